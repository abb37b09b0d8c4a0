package claims

import (
	"math"
	"math/big"
	"math/rand"
	"slices"
	"testing"

	"github.com/setcover/setcover/internal/dev/testgen"
	classic "github.com/setcover/setcover/internal/search/greedy"
)

func prepared(f file) *subject { return testgen.Must(f.prepare()) }

func (b bracket) is(optimum *big.Rat) bool { return b.exact() && b.bound.Cmp(optimum) == 0 }

func maskOf(sets []int32) (mask int) {
	for _, s := range sets {
		mask |= 1 << s
	}
	return mask
}

// followEveryTie records all that the classic greedy can return.
func followEveryTie(c coverage, answers map[int]bool) {
	if c.done() {
		answers[maskOf(c.taken)] = true
	}
	for _, s := range c.tied() {
		next := coverage{c.in, slices.Clone(c.covered), slices.Clone(c.taken)}
		next.take(s)
		followEveryTie(next, answers)
	}
}

func TestGreedyIsDecidedExactly(t *testing.T) {
	rng := rand.New(rand.NewSource(1))
	for i := range 300 {
		m := maker{dialectOf(inputs[i%3]), rng}
		f := m.random(m.between(2, 8), m.between(1, 12))
		in, possible := prepared(f).in, map[int]bool{}
		followEveryTie(*newCoverage(in), possible)
		for _, answer := range subsets(allSets(in)) {
			shuffle(rng, answer)
			if can, decided := greedyCanReturn(in, answer); !decided || can != possible[maskOf(answer)] {
				t.Fatalf("sets %v: got %v, decided %v, on\n%s", answer, can, decided, prepared(f).text)
			}
		}
	}
}

func TestGreedyMayCountRepeatedEdgesOrNot(t *testing.T) {
	// Merged, vertex 1 is the largest, and then 5 and 6 tie with 2 and 3.
	// As listed, 2 and 3 come first, and then 1 ties with 4.
	edges := [][]int32{{1, 2}, {1, 3}, {1, 4}, {2, 5}, {5, 2}, {2, 5}, {3, 6}, {6, 3}, {3, 6}}
	for _, input := range []string{hittingSet, vertexCover} {
		for output, greedyCan := range map[string]bool{"3\n1\n5\n6\n": true, "3\n2\n3\n4\n": true, "4\n1\n2\n3\n4\n": false} {
			got, err := judgeOutput(t.Context(), prepared(file{dialectOf(input), 6, edges, nil}), claimSet{cover, greedy}, []byte(output))
			if err != nil || (got.findings == nil) != greedyCan {
				t.Errorf("%s, %q: got %v, %v", input, output, got.findings, err)
			}
		}
	}
}

func TestReductionKeepsBothOptima(t *testing.T) {
	rng := rand.New(rand.NewSource(2))
	for i := range 1500 {
		f := maker{dialectOf(inputs[i%3]), rng}.small()
		in := prepared(f).in
		for forMatching, solve := range map[bool]algorithm{false: smallest, true: largest} {
			want := len(solve(in))
			if got, err := bracketOptimum(t.Context(), in, forMatching); err != nil || !got.is(whole(want)) {
				t.Fatalf("matching %v: got %v, %v, want %d, on\n%s", forMatching, got, err, want, prepared(f).text)
			}
		}
	}
}

func TestPlantedOptimaAndTrapsAreRecovered(t *testing.T) {
	for _, input := range inputs {
		m := maker{dialectOf(input), rand.New(rand.NewSource(3))}
		for _, forMatching := range []bool{false, true} {
			if got, err := bracketOptimum(t.Context(), prepared(m.planted(70, 900)).in, forMatching); err != nil || !got.is(whole(70)) {
				t.Errorf("%s: got %v, %v, want the planted 70", input, got, err)
			}
		}
		trap, err := m.trap(9)
		if err != nil {
			t.Fatal(err)
		}
		in := prepared(trap).in
		got, err := bracketOptimum(t.Context(), in, false)
		if size := len(classic.Cover(in)); err != nil || !got.exact() || float64(size) <= 3*approximate(got.reached) {
			t.Errorf("%s: greedy takes %d sets against %v, %v: want more than 3 times the optimum", input, size, got, err)
		}
	}
}

func TestThePlanIsShortLegalAndReachesPast65536(t *testing.T) {
	for input, tiny := range map[string]int{hittingSet: 71, dominatingSet: 75, vertexCover: 71} {
		m := maker{dialectOf(input), rand.New(rand.NewSource(4))}
		plan, err := m.plan(scope{largest: math.MaxInt})
		if err != nil || len(m.tiny()) != tiny || len(plan) != tiny+151 {
			t.Fatalf("%s: %d tiny files of %d, %v", input, len(m.tiny()), len(plan), err)
		}
		for _, f := range plan {
			if f.validate() != nil || f.size() < 5000 && !slices.EqualFunc(f.edges, f.legal().edges, slices.Equal) {
				t.Errorf("illegal file:\n%s", prepared(f.file).listing())
			}
		}
		if last := plan[len(plan)-1]; min(last.vertices, len(last.edges)) <= 1<<16 {
			t.Errorf("%s: the largest file has %v", input, last)
		}
	}
}
