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
	"github.com/setcover/setcover/lp"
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

func costOf(in *spec.Instance, cover []int32) *big.Rat {
	return testgen.Must(lp.VerifyCover(in, cover))
}

func optimum(in *spec.Instance) *big.Rat {
	best := costOf(in, allSets(in))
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
		x := newSearch(newPrices(in), allSets(in), rand.NewPCG(seed, 0))
		previous := costOf(in, allSets(in))
		for range 20 {
			x.run(t.Context(), int64(20*size))
			for _, s := range allSets(in) {
				fixed := x.sets[s].chosen && !slices.Contains(x.cover, s)
				if want := recount(x, s); !fixed && x.sets[s].score != want {
					t.Fatalf("seed %d: set %d has the score %d, want %d", seed, s, x.sets[s].score, want)
				}
			}
			cost := costOf(in, x.best())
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
		if got, want := costOf(in, Short(t.Context(), in, allSets(in), seed)), optimum(in); got.Cmp(want) != 0 {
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
		if got := Short(t.Context(), in, start, 1); costOf(in, got).Cmp(optimum(in)) != 0 {
			t.Errorf("from %v: got %v", start, got)
		}
	}
}

func TestTheWalkIsTheSameOnEveryPlatform(t *testing.T) {
	for want, prices := range map[uint32][]string{3112472651: nil, 259756932: ordinaryCosts, 3318200736: extremeCosts} {
		in := randomInstance(7, 600, 3000, prices)
		x := newSearch(newPrices(in), allSets(in), rand.NewPCG(1, 0))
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
	if short, long := Short(ctx, in, all, 1), Improve(ctx, in, all, costOf(in, all), Options{}); !slices.Equal(short, all) || !slices.Equal(long, all) {
		t.Errorf("got %v and %v", short, long)
	}
}

func TestImproveEndsAtTheFloor(t *testing.T) {
	for seed := range uint64(6) {
		in := randomInstance(seed, 10, 30, [][]string{nil, ordinaryCosts}[seed%2])
		options := Options{Seed: seed, Threads: int(seed % 3), Floor: optimum(in)}
		if got := costOf(in, Improve(t.Context(), in, allSets(in), costOf(in, allSets(in)), options)); got.Cmp(options.Floor) != 0 {
			t.Errorf("seed %d: cost %v, want %v", seed, got, options.Floor)
		}
	}
}

func TestAFloorIsNotRoundedUpUnderFractionalCosts(t *testing.T) {
	costs := []spec.Cost{testgen.Must(spec.ParseCost("0.9")), testgen.Must(spec.ParseCost("0.5"))}
	in := testgen.Must(testgen.Must(spec.New(1, [][]int32{{0}, {0}})).WithCosts(costs))
	if got := Improve(t.Context(), in, []int32{0}, costs[0].Rat(), Options{Floor: costs[1].Rat()}); !slices.Equal(got, []int32{1}) {
		t.Errorf("got %v", got)
	}
}

func TestImproveEndsWhenEverySetIsForced(t *testing.T) {
	in := testgen.Must(spec.New(2, [][]int32{{0, 1}, {1}}))
	if got := Improve(t.Context(), in, allSets(in), big.NewRat(2, 1), Options{}); !slices.Equal(got, []int32{0}) {
		t.Errorf("got %v", got)
	}
}

func TestAThreadThatStallsBehindTheTeamGivesUp(t *testing.T) {
	in := randomInstance(1, 10, 30, nil)
	ahead := &team{prices: newPrices(in), cost: new(big.Rat)}
	x := newSearch(ahead.prices, allSets(in), rand.NewPCG(1, 0))
	if ahead.follow(t.Context(), x, 1); x.spent() || x.work < 2*sliceWork || ahead.cost.Sign() != 0 {
		t.Errorf("it ended after %d units of work, and the team's cost is %v", x.work, ahead.cost)
	}
}
