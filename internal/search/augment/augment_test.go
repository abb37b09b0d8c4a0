package augment

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/setcover/setcover/internal/dev/testgen"
	"github.com/setcover/setcover/lp"
	"github.com/setcover/setcover/spec"
)

// randomCase has loops and repeated edges, and a maximal matching taken in their order.
func randomCase(seed uint64, vertices, edges, rank int) (*spec.Instance, []int32) {
	random, rows := rand.New(rand.NewPCG(seed, 1)), make([][]int32, edges)
	for e := range rows {
		for range rank {
			rows[e] = append(rows[e], random.Int32N(int32(vertices)))
		}
	}
	in := testgen.Must(spec.New(vertices, rows)).Transpose()
	return in, extended(in, nil)
}

func extended(in *spec.Instance, matching []int32) []int32 {
	for e := range int32(in.NumElements()) {
		if more := append(slices.Clone(matching), e); lp.VerifyMatching(in, more) == nil {
			matching = more
		}
	}
	return matching
}

// largest tries every way to use each set of vertices.
func largest(in *spec.Instance) int {
	most := make([]int, 1<<in.NumSets())
	for e := range int32(in.NumElements()) {
		ends := 0
		for _, v := range in.SetsOf(e) {
			ends |= 1 << v
		}
		for vertices := range most {
			if vertices&ends == ends {
				most[vertices] = max(most[vertices], most[vertices&^ends]+1)
			}
		}
	}
	return most[len(most)-1]
}

func TestAGraphGetsALargestMatching(t *testing.T) {
	for seed := range 1500 {
		in, start := randomCase(uint64(seed), 6+seed%9, 4+seed%23, 2)
		got := Matching(t.Context(), in, start, Options{Work: math.MaxInt64, Ceiling: math.MaxInt})
		if err := lp.VerifyMatching(in, got); err != nil || len(got) != largest(in) {
			t.Fatalf("seed %d: %d edges of %d: %v", seed, len(got), largest(in), err)
		}
	}
}

// Blossoms nest deeply only in larger graphs, where the size is known by construction.
func TestAHiddenPerfectMatchingIsFound(t *testing.T) {
	for seed := range 200 {
		random, n := rand.New(rand.NewPCG(uint64(seed), 2)), 2*(20+seed)
		var rows [][]int32
		for i := range int32(n * (2 + seed%3) / 2) { // short edges make many odd cycles
			rows = append(rows, []int32{i % int32(n), (i + 2 + random.Int32N(int32(3+seed%7))) % int32(n)})
		}
		start := extended(testgen.Must(spec.New(n, rows)).Transpose(), nil)
		for v := int32(0); int(v) < n; v += 2 {
			rows = append(rows, []int32{v, v + 1})
		}
		in := testgen.Must(spec.New(n, rows)).Transpose()
		got := Matching(t.Context(), in, start, Options{Work: math.MaxInt64, Ceiling: math.MaxInt})
		if err := lp.VerifyMatching(in, got); err != nil || len(got) != n/2 {
			t.Fatalf("seed %d: %d edges of %d: %v", seed, len(got), n/2, err)
		}
	}
}

func TestAnyWorkLeavesAMaximalMatchingThatIsNoSmaller(t *testing.T) {
	gains := map[int]int{}
	for seed := range 300 {
		rank := 2 + seed%3
		in, start := randomCase(uint64(seed), 40, 60, rank)
		got := Matching(t.Context(), in, start, Options{Seed: uint64(seed), Work: int64(seed * seed), Ceiling: math.MaxInt})
		if err := lp.VerifyMatching(in, got); err != nil || len(got) < len(start) || len(extended(in, got)) > len(got) || !slices.IsSorted(got) {
			t.Fatalf("seed %d: %v from %v: %v", seed, got, start, err)
		}
		gains[rank] += len(got) - len(start)
	}
	if min(gains[2], gains[3], gains[4]) < 100 {
		t.Errorf("by rank, 100 instances gain only %v edges", gains)
	}
}

func TestTheSearchEndsAtTheCeilingOrWithItsContext(t *testing.T) {
	in, start := randomCase(1, 40, 60, 3)
	if got := Matching(t.Context(), in, start, Options{Work: math.MaxInt64, Ceiling: len(start) + 1}); len(got) <= len(start) {
		t.Errorf("%d edges from %d", len(got), len(start))
	}
	ctx, cancel := context.WithCancel(t.Context())
	if got := Matching(ctx, in, start, Options{Work: math.MaxInt64, Ceiling: math.MaxInt, Progress: func(int) { cancel() }}); !slices.Equal(got, start) {
		t.Errorf("got %v from %v", got, start)
	}
}
