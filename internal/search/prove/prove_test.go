package prove

import (
	"context"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/setcover/setcover/internal/base/lists"
	"github.com/setcover/setcover/internal/dev/testgen"
	"github.com/setcover/setcover/internal/search/polish"
	"github.com/setcover/setcover/lp"
	"github.com/setcover/setcover/properties/gen"
	"github.com/setcover/setcover/spec"
)

func randomInstance(seed uint64, sets, elements, rank int, costs ...string) *spec.Instance {
	random, rows := rand.New(rand.NewPCG(seed, 1)), make([][]int32, elements)
	for t := range rows {
		for range rank {
			rows[t] = append(rows[t], random.Int32N(int32(sets)))
		}
	}
	in := testgen.Must(spec.New(sets, rows)).Transpose()
	if costs == nil {
		return in
	}
	exact := make([]spec.Cost, sets)
	for s := range exact {
		exact[s] = testgen.Must(spec.ParseCost(costs[random.IntN(len(costs))]))
	}
	return testgen.Must(in.WithCosts(exact))
}

// cover starts from all sets and no prices, and returns the verified cost and bound.
func cover(ctx context.Context, in *spec.Instance, options Options) (cost, bound *big.Rat, proof lp.Proof) {
	options.Prices = make([]float64, in.NumElements())
	sets, proof := Cover(ctx, in, lists.UpTo(in.NumSets()), options)
	return testgen.Must(lp.VerifyCover(in, sets)), testgen.Must(lp.VerifyCoverProof(in, proof)), proof
}

func TestCoversAreProvedOptimal(t *testing.T) {
	drops, splits, cuts := 0, 0, 0
	for seed := range uint64(900) {
		costs := [][]string{nil, {"1", "2", "3", "0"}, {"0.25", "1.5", "0.001"}, {"20", "30", "7000000"}}[seed%4]
		in, options := randomInstance(seed, 2+int(seed%45), int(seed%83), 2+int(seed%3), costs...), Options{KeepDominated: seed%5 == 0, Threads: 1 + int(seed%7)/6}
		cost, bound, proof := cover(t.Context(), in, options)
		if cost.Cmp(bound) != 0 || options.KeepDominated && len(proof.Drops) > 0 {
			t.Fatalf("seed %d: the cost is %v and the bound %v, with %d drops", seed, cost, bound, len(proof.Drops))
		}
		drops += len(proof.Drops)
		for _, step := range proof.Steps {
			splits, cuts = splits+len(step.Cases)/2, cuts+min(len(step.Left)/3, 1)
		}
	}
	if min(drops, splits, cuts) < 200 {
		t.Errorf("the proofs have only %d drops, %d splits and %d longer claims", drops, splits, cuts)
	}
}

func TestCostsBeyondTheSimplexMethodsPrecisionAreClosedBySplits(t *testing.T) {
	for seed := range uint64(100) {
		costs := [][]string{{"10000000000000", "1", "2"}, {"10000000000007", "10000000000035", "10000000000001"}}[seed%2]
		in := randomInstance(seed, 9, 14, 2+int(seed%3), costs...)
		if s, bound := interrupted(t, in, 100_000); s.lower() != s.upper() {
			t.Errorf("seed %d: the bound is %v, and the cost %d", seed, bound, s.upper())
		}
	}
}

func TestCostsOffTheGridLoseLittle(t *testing.T) {
	for seed := range uint64(60) {
		costs := [][]string{{"0.33333333333333333333333", "1"}, {"1e-100", "1e100", "3"}, {"9999999999999999999", "9999999999999999998"}}[seed%3]
		in := randomInstance(seed, 12, 20, 3, costs...)
		sets, proof := Cover(t.Context(), in, polish.Cover(t.Context(), in, lists.UpTo(12), 1), Options{Prices: make([]float64, 20), Threads: 1})
		cost, bound := testgen.Must(lp.VerifyCover(in, polish.DropRedundant(in, sets))), testgen.Must(lp.VerifyCoverProof(in, proof))
		if share, _ := new(big.Rat).Quo(bound, cost).Float64(); share < 1-1e-9 {
			t.Errorf("seed %d: the bound is %v of the cost", seed, share)
		}
	}
}

func TestMatchingsAreProvedLargest(t *testing.T) {
	oddSets := 0
	for seed := range uint64(900) {
		rank := 2 + int(seed%3)/2
		in := randomInstance(seed, 2+int(seed%61), int(seed%71)/(rank-1), rank)
		edges, proof := Matching(t.Context(), in, polish.Complete(in, nil, 1), Options{Prices: slices.Repeat([]float64{1}, in.NumSets()), Threads: 1})
		if bound := testgen.Must(lp.VerifyMatchingProof(in, proof)); lp.VerifyMatching(in, edges) != nil || bound.Cmp(big.NewRat(int64(len(edges)), 1)) != 0 {
			t.Fatalf("seed %d: the matching is %v, and the bound %v", seed, edges, bound)
		}
		if rank == 2 {
			oddSets += len(proof.Steps) - 1
		}
	}
	if oddSets < 40 {
		t.Errorf("only %d odd sets were used", oddSets)
	}
}

// interrupted runs the search for the bound until it has asked so often whether to go on.
func interrupted(t *testing.T, in *spec.Instance, polls int) (*search, *big.Rat) {
	all := lists.UpTo(in.NumSets())
	p := &problem{Instance: in, grid: newGrid(in, all), Options: Options{Prices: make([]float64, in.NumElements())}}
	s := p.newSearch(t.Context(), all, 0)
	s.going = func() bool {
		polls--
		return polls >= 0
	}
	s.goRound()
	testgen.Must(lp.VerifyCover(in, s.solution()))
	return s, testgen.Must(lp.VerifyCoverProof(in, s.proof()))
}

func TestThereIsAProofAtEveryMoment(t *testing.T) {
	in, seen := testgen.Must(gen.Hypergraph(1, 40, 150, 3)), map[int64]bool{}
	for polls := 0; polls < 20_000; polls += 1 + polls/3 {
		s, bound := interrupted(t, in, polls)
		if seen[s.lower()] = true; bound.Cmp(big.NewRat(s.lower(), 1)) != 0 {
			t.Fatalf("after %d polls the search has %d, but proves %v", polls, s.lower(), bound)
		}
	}
	if len(seen) < 4 {
		t.Errorf("the bounds were only %v", seen)
	}
}

// Each of the nine-point planes in this space of 81 points needs five points, where the LP has three.
func TestDensePartsRaiseABoundThatSplitsCannot(t *testing.T) {
	var lines [][]int32
	for a := range int32(81) {
		for b := range a {
			var c int32
			for unit := int32(1); unit < 81; unit *= 3 {
				c += (6 - a/unit%3 - b/unit%3) % 3 * unit
			}
			if c < b {
				lines = append(lines, []int32{a, b, c})
			}
		}
	}
	if s, _ := interrupted(t, testgen.Must(spec.New(81, lines)).Transpose(), 15_000); s.lower() < 42 {
		t.Errorf("the bound is %d, and the LP's is 27", s.lower())
	}
}

// Long odd cycles have no dense part, and this component is too large for a tree.
func TestRegionsCloseAChainOfLongCycles(t *testing.T) {
	const cycles, length = 60, 35
	var edges [][]int32
	for v := range int32(cycles * length) {
		if edges = append(edges, []int32{v, v/length*length + (v+1)%length}); v%length == 0 && v > 0 {
			edges = append(edges, []int32{v, v - length/2})
		}
	}
	if s, _ := interrupted(t, testgen.Must(spec.New(cycles*length, edges)).Transpose(), 60_000); s.lower() < cycles*(length+1)/2-5 || s.components[0].tree != nil {
		t.Errorf("the bound is %d, and the LP's is %d", s.lower(), cycles*length/2)
	}
}

func TestAFullProofGrowsNoMore(t *testing.T) {
	in := testgen.Must(gen.Hypergraph(1, 40, 150, 3))
	s, _ := interrupted(t, in, 0)
	s.stored = extent{uses: 1<<25 + 1}
	if s.raiseBounds(func(struct{}) bool { return true }); s.lower() != 0 {
		t.Errorf("the bound rose to %d", s.lower())
	}
}
