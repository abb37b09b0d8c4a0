package localsearch

import (
	"context"
	"fmt"
	"hash/crc32"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/setcover/setcover/internal/dev/testgen"
	"github.com/setcover/setcover/internal/search/reduce"
	"github.com/setcover/setcover/lp"
	"github.com/setcover/setcover/properties/gen"
	"github.com/setcover/setcover/spec"
)

var (
	ordinaryCosts = []string{"1", "2", "3.5", "0.7", "10"}
	extremeCosts  = []string{"0", "1", "2", "1e-100", "3e-100", "1e100", "9999999999999999998e100", "9999999999999999999e100"}
)

// These differ only after the 19th digit.
var longCosts = []string{"1", "1.00000000000000000000001", "1.00000000000000000000002", "12345678901234567891"}

// randomInstance has unit costs if there are no prices to draw from.
func randomInstance(seed uint64, sets, elements int, prices []string) *spec.Instance {
	random := rand.New(rand.NewPCG(seed, 1))
	rows := make([][]int32, elements)
	for t := range rows {
		for range 1 + min(random.IntN(20), 3) {
			rows[t] = append(rows[t], random.Int32N(int32(sets)))
		}
	}
	in := testgen.Must(spec.New(sets, rows)).Transpose()
	if prices == nil {
		return in
	}
	costs := make([]spec.Cost, sets)
	for s := range costs {
		costs[s] = testgen.Must(spec.ParseCost(prices[random.IntN(len(prices))]))
	}
	return testgen.Must(in.WithCosts(costs))
}

func allSets(in *spec.Instance) []int32 {
	sets := make([]int32, in.NumSets())
	for s := range sets {
		sets[s] = int32(s)
	}
	return sets
}

func verifiedCost(in *spec.Instance, cover []int32) *big.Rat {
	return testgen.Must(lp.VerifyCover(in, cover))
}

func optimum(in *spec.Instance) *big.Rat {
	best := verifiedCost(in, allSets(in))
	for mask := range 1 << in.NumSets() {
		sets := slices.DeleteFunc(allSets(in), func(s int32) bool { return mask>>s&1 == 0 })
		if cost, err := lp.VerifyCover(in, sets); err == nil && cost.Cmp(best) < 0 {
			best = cost
		}
	}
	return best
}

// recount returns the score of s from the definition.
func recount(x *search, s int32) (score int64) {
	for _, t := range x.in.Set(s) {
		if !slices.ContainsFunc(x.in.SetsOf(t), func(other int32) bool { return other != s && x.sets[other].chosen }) {
			score += int64(x.elements[t].weight)
		}
	}
	return score
}

func TestEveryStepKeepsScoresRightAndTheBestCoverNoWorse(t *testing.T) {
	for seed := range uint64(24) {
		size := []int{12, 400}[seed%2]
		in := randomInstance(seed, size, 4*size, [][]string{nil, ordinaryCosts, extremeCosts, longCosts}[seed/2%4])
		x := newSearch(newPrices(in), allSets(in), rand.NewPCG(seed, 0), stylesFor(in)[int(seed/8)%len(stylesFor(in))])
		previous := verifiedCost(in, allSets(in))
		for range 20 {
			x.run(t.Context(), int64(20*size))
			for _, s := range allSets(in) {
				fixed := x.sets[s].chosen && !slices.Contains(x.cover, s)
				if want := recount(x, s); !fixed && x.sets[s].score != want {
					t.Fatalf("seed %d: set %d has the score %d, want %d", seed, s, x.sets[s].score, want)
				}
			}
			cost := verifiedCost(in, x.best())
			if cost.Cmp(previous) > 0 || cost.Cmp(x.ledger.bestCost()) != 0 {
				t.Fatalf("seed %d: cost %v after %v, booked as %v", seed, cost, previous, x.ledger.bestCost())
			}
			previous = cost
		}
	}
}

func TestShortReturnsACoverOfAnyInstance(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		in := testgen.Instance().Draw(t, "instance")
		if _, err := lp.VerifyCover(in, Short(t.Context(), in, allSets(in), 1)); err != nil {
			t.Fatal(err)
		}
	})
}

func TestShortSolvesTinyInstances(t *testing.T) {
	for seed := range uint64(90) {
		in := randomInstance(seed, 9, 20, [][]string{nil, ordinaryCosts, longCosts}[seed%3])
		if got, want := verifiedCost(in, Short(t.Context(), in, allSets(in), seed)), optimum(in); got.Cmp(want) != 0 {
			t.Errorf("seed %d: cost %v, want %v", seed, got, want)
		}
	}
}

func TestSavingsBelowFloatingPointAreFoundAndLossesRefused(t *testing.T) {
	var costs []spec.Cost
	for _, text := range []string{"1e100", "2e-100", "1e-100", "1e100", "0"} {
		costs = append(costs, testgen.Must(spec.ParseCost(text)))
	}
	in := testgen.Must(testgen.Must(spec.New(3, [][]int32{{0}, {1, 2}, {1}, {0}, {2}})).WithCosts(costs))
	for _, start := range [][]int32{{0, 1}, {0, 2, 4}} {
		if got := Short(t.Context(), in, start, 1); verifiedCost(in, got).Cmp(optimum(in)) != 0 {
			t.Errorf("from %v: got %v", start, got)
		}
	}
}

func TestTheWalkIsTheSameOnEveryPlatform(t *testing.T) {
	for want, prices := range map[uint32][]string{3946431257: nil, 892535975: ordinaryCosts, 4247440387: extremeCosts} {
		in := randomInstance(7, 600, 3000, prices)
		x := newSearch(newPrices(in), allSets(in), rand.NewPCG(1, 0), stylesFor(in)[0])
		x.run(t.Context(), 1_000_000)
		if got := crc32.ChecksumIEEE(fmt.Append(nil, x.best(), x.cover)); got != want {
			t.Errorf("checksum %d, want %d", got, want)
		}
	}
}

func TestAnEndedContextLeavesTheCoverAsItIs(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	in := randomInstance(1, 50, 200, nil)
	all := allSets(in)
	if short, long := Short(ctx, in, all, 1), Improve(ctx, in, all, Options{}); !slices.Equal(short, all) || !slices.Equal(long, all) {
		t.Errorf("got %v and %v", short, long)
	}
}

func TestImproveEndsAtTheFloor(t *testing.T) {
	for seed := range uint64(6) {
		in := randomInstance(seed, 10, 30, [][]string{nil, ordinaryCosts}[seed%2])
		options := Options{Seed: seed, Threads: int(seed % 3), Floor: optimum(in)}
		if got := verifiedCost(in, Improve(t.Context(), in, allSets(in), options)); got.Cmp(options.Floor) != 0 {
			t.Errorf("seed %d: cost %v, want %v", seed, got, options.Floor)
		}
	}
}

func TestAFloorIsNotRoundedUpUnderFractionalCosts(t *testing.T) {
	costs := []spec.Cost{testgen.Must(spec.ParseCost("0.9")), testgen.Must(spec.ParseCost("0.5"))}
	in := testgen.Must(testgen.Must(spec.New(1, [][]int32{{0}, {0}})).WithCosts(costs))
	if got := Improve(t.Context(), in, []int32{0}, Options{Floor: costs[1].Rat()}); !slices.Equal(got, []int32{1}) {
		t.Errorf("got %v", got)
	}
}

func TestImproveEndsWhenEverySetIsForced(t *testing.T) {
	in := testgen.Must(spec.New(2, [][]int32{{0, 1}, {1}}))
	if got := Improve(t.Context(), in, allSets(in), Options{}); !slices.Equal(got, []int32{0}) {
		t.Errorf("got %v", got)
	}
}

// torus is the dominating set problem of a wrapped grid. If 5 divides the side, a fifth of the cells suffice.
func torus(side int32) *spec.Instance {
	var rows [][]int32
	for v := range side * side {
		x, y := v%side, v/side
		rows = append(rows, []int32{v, y*side + (x+1)%side, y*side + (x+side-1)%side, (y+1)%side*side + x, (y+side-1)%side*side + x})
	}
	return testgen.Must(spec.New(len(rows), rows))
}

func TestExchangesFindALatticesPerfectCover(t *testing.T) {
	in := torus(15)
	if got := Short(t.Context(), in, allSets(in), 1); verifiedCost(in, got).Cmp(big.NewRat(45, 1)) != 0 {
		t.Errorf("%d sets, want 45", len(got))
	}
}

func newTeam(in *spec.Instance, threads int) *team {
	return &team{Options: Options{Threads: threads}, in: in, random: rand.New(rand.NewPCG(1, 1)), styles: chooser{map[int]float64{}, -1}, finish: func() {}}
}

func TestThreadsAnnounceTheCoverThatTheyMerge(t *testing.T) {
	in := torus(20)
	three := newTeam(in, 3)
	cover := three.search(t.Context(), reduce.Whole(in, allSets(in)), style{true, 30}, 1000, three.announce)
	if cost := verifiedCost(in, cover); cost.Cmp(three.cost) != 0 || len(cover) > 110 {
		t.Errorf("the cover costs %v, and %v was announced", cost, three.cost)
	}
}

func TestALegInACoreNeverLosesGround(t *testing.T) {
	costs, random := make([]spec.Cost, 600), rand.New(rand.NewPCG(1, 1))
	for s := range costs {
		costs[s] = spec.WholeCost(1 + random.Uint32N(9))
	}
	in := testgen.Must(testgen.Must(gen.Uniform(1, 600, 30, 4)).WithCosts(costs))
	one, good := newTeam(in, 1), Short(t.Context(), in, allSets(in), 1)
	one.Price = func(int) float64 { return 0.25 }
	if core, dived := one.core(t.Context(), good, 1); !dived || core.NumSets() == in.NumSets() {
		t.Fatalf("the core has %d sets, and dived is %v", core.NumSets(), dived)
	}
	if next := one.leg(t.Context(), good, 1); verifiedCost(in, next).Cmp(verifiedCost(in, good)) > 0 {
		t.Errorf("%v became %v", good, next)
	}
}

func TestEachStyleIsTriedAndThenTheBestKept(t *testing.T) {
	c, styles, order := chooser{map[int]float64{}, -1}, []style{{firstWeight: 0}, {firstWeight: 1}, {firstWeight: 2}}, ""
	for _, gain := range []float64{0, 5, 1, 4, 0, 0, 0, 0} {
		order += fmt.Sprint(c.next(styles).firstWeight)
		c.gains[c.last] = gain
	}
	if order != "01211201" {
		t.Errorf("got %s", order)
	}
}
