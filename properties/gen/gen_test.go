package gen_test

import (
	"fmt"
	"hash/crc32"
	"math"
	"math/bits"
	"slices"
	"strings"
	"testing"

	"github.com/setcover/setcover/internal/dev/testgen"
	"github.com/setcover/setcover/internal/search/greedy"
	"github.com/setcover/setcover/properties/gen"
	"github.com/setcover/setcover/ref"
	"github.com/setcover/setcover/spec"
)

func Example() {
	in, err := gen.Planted(7, 50, 20, 1000)
	if err != nil {
		panic(err)
	}
	fmt.Println(in.NumSets(), "sets, of which 50 cover all", in.NumElements(), "elements")
	// Output: 1050 sets, of which 50 cover all 1000 elements
}

type instance = *spec.Instance

var families = []struct {
	name         string
	build        func(seed uint64, n []int) (instance, error)
	small, large []int  // large has about 2·10⁷ memberships
	frozen       uint32 // the digest of small with seed 1
}{
	{"uniform", func(s uint64, n []int) (instance, error) { return gen.Uniform(s, n[0], n[1], n[2]) }, []int{30, 200, 7}, []int{2e6, 2e6, 10}, 0x680cca27},
	{"power-law", func(s uint64, n []int) (instance, error) { return gen.PowerLaw(s, n[0], n[1]) }, []int{300, 900}, []int{2e6, 1e7}, 0x99952d8f},
	{"planted", func(s uint64, n []int) (instance, error) { return gen.Planted(s, n[0], n[1], n[2]) }, []int{20, 5, 40}, []int{2e5, 10, 18e5}, 0x6921d245},
	{"sparse graph", func(s uint64, n []int) (instance, error) { return gen.Graph(s, n[0], n[1]) }, []int{200, 1200}, []int{2e6, 1e7}, 0x5443f01a},
	{"dense graph", func(s uint64, n []int) (instance, error) { return gen.Graph(s, n[0], n[1]) }, []int{20, 150}, []int{5000, 1e7}, 0x1958cd54},
	{"hypergraph", func(s uint64, n []int) (instance, error) { return gen.Hypergraph(s, n[0], n[1], n[2]) }, []int{40, 90, 4}, []int{2e6, 4e6, 5}, 0xccfd71d5},
	{"planted-matching", func(s uint64, n []int) (instance, error) { return gen.PlantedMatching(s, n[0], n[1], n[2]) }, []int{20, 3, 40}, []int{4e5, 5, 36e5}, 0xd2162afb},
	{"greedy-trap", func(_ uint64, n []int) (instance, error) { return gen.GreedyTrap(n[0]) }, []int{5}, []int{22}, 0xc4d987b5},
	{"frequency-trap", func(_ uint64, n []int) (instance, error) { return gen.FrequencyTrap(n[0], n[1]) }, []int{4, 3}, []int{2e6, 10}, 0x0ed7f85b},
	{"star", func(_ uint64, n []int) (instance, error) { return gen.Star(n[0], n[1]) }, []int{4, 3}, []int{1e4, 1000}, 0x0616d987},
	{"twins", func(_ uint64, n []int) (instance, error) { return gen.Twins(n[0], n[1], n[2]) }, []int{4, 3, 2}, []int{2e4, 100, 10}, 0xa14990c6},
}

func digest(in instance) uint32 {
	h := crc32.NewIEEE()
	for s := range int32(in.NumSets()) {
		fmt.Fprintln(h, in.Set(s))
	}
	return h.Sum32()
}

func TestOutputIsFrozen(t *testing.T) {
	for i, f := range families {
		in := testgen.Must(f.build(1, f.small))
		if got := digest(in); got != f.frozen || in.Coverable() != nil {
			t.Errorf("%s: digest %#08x, want %#x; %v", f.name, got, f.frozen, in.Coverable())
		}
		const randomFamilies = 7
		if differs := digest(testgen.Must(f.build(2, f.small))) != digest(in); differs != (i < randomFamilies) {
			t.Errorf("%s: another seed changes it: %v", f.name, differs)
		}
	}
}

func TestEverySizeGivesACoverableInstanceOrAnError(t *testing.T) {
	for _, f := range families {
		for i := range f.small {
			for _, size := range []int{math.MinInt, -1, 0, 1, 2, math.MaxInt32, math.MaxInt} {
				sizes := slices.Clone(f.small)
				sizes[i] = size
				in, err := f.build(1, sizes)
				if err == nil && (size < 0 || size > 2 || in.Coverable() != nil) {
					t.Errorf("%s %v was accepted; %v", f.name, sizes, in.Coverable())
				}
			}
		}
		if _, err := f.build(1, []int{1 << 30, 1 << 30, 4}); err == nil || len(f.small) > 1 && !strings.Contains(err.Error(), "memberships") {
			t.Errorf("%s with too many memberships: %v", f.name, err)
		}
	}
}

// optima tries every choice of sets: the smallest cover, and the most that are disjoint.
func optima(in instance) (cover, packing int) {
	cover = in.NumSets()
	for choice := range uint(1) << in.NumSets() {
		union, total := uint64(0), 0
		for s := range int32(in.NumSets()) {
			if choice>>s&1 == 1 {
				for _, element := range in.Set(s) {
					union, total = union|1<<element, total+1
				}
			}
		}
		if bits.OnesCount64(union) == in.NumElements() {
			cover = min(cover, bits.OnesCount(choice))
		}
		if bits.OnesCount64(union) == total {
			packing = max(packing, bits.OnesCount(choice))
		}
	}
	return cover, packing
}

func TestPlantedOptimaAreExact(t *testing.T) {
	for seed := range uint64(20) {
		cover, _ := optima(testgen.Must(gen.Planted(seed, 4, 3, 7)))
		_, matching := optima(testgen.Must(gen.PlantedMatching(seed, 4, 3, 7)).Transpose())
		if cover != 4 || matching != 4 {
			t.Errorf("seed %d: cover %d and matching %d, want 4", seed, cover, matching)
		}
	}
	for _, in := range []instance{testgen.Must(gen.FrequencyTrap(3, 2)), testgen.Must(gen.Star(3, 2)), testgen.Must(gen.Twins(3, 2, 2))} {
		cover, _ := optima(in)
		if _, matching := optima(in.Transpose()); cover != 3 || matching != 3 {
			t.Errorf("three copies have cover %d and matching %d", cover, matching)
		}
	}
}

func TestGreedyFallsIntoItsTrap(t *testing.T) {
	for levels := 2; levels <= 5; levels++ {
		in := testgen.Must(gen.GreedyTrap(levels))
		if optimum, _ := optima(in); optimum != 2 || len(greedy.Cover(in)) != levels {
			t.Errorf("%d levels: optimum %d, greedy takes %v", levels, optimum, greedy.Cover(in))
		}
	}
}

func TestGadgetsShowTheSamples(t *testing.T) {
	const copies = 200
	schedule := testgen.Must(spec.FastSchedule(0.5))
	run := func(in instance, algorithm spec.Algorithm) (cover, sampled int) {
		result := testgen.Must(ref.Solver{}.Solve(t.Context(), spec.Request{Instance: in, Algorithm: algorithm, Schedule: schedule, Trace: true}))
		for _, batch := range result.Trace {
			sampled += len(batch.Items)
		}
		return len(result.Solution), sampled
	}
	if cover, _ := run(testgen.Must(gen.FrequencyTrap(copies, 4)), spec.F); cover != 4*copies {
		t.Errorf("the frequency trap has a cover of %d", cover)
	}
	if cover, sampled := run(testgen.Must(gen.Star(copies, 9)), spec.F); cover != copies+sampled || sampled <= copies {
		t.Errorf("stars: a cover of %d from %d samples", cover, sampled)
	}
	if cover, sampled := run(testgen.Must(gen.Twins(copies, 9, 2)), spec.Log); cover != sampled || sampled <= copies || sampled > 2*copies {
		t.Errorf("twins: a cover of %d from %d samples", cover, sampled)
	}
}

// Each of the possible edges must occur as often as any other, to five standard deviations.
func TestEdgesAreUniform(t *testing.T) {
	for _, c := range []struct {
		name                  string
		build                 func(seed uint64) (instance, error)
		edges, rank, possible int
		simple                bool
	}{
		{"sparse", func(s uint64) (instance, error) { return gen.Graph(s, 17, 8) }, 8, 2, 136, true},
		{"dense", func(s uint64) (instance, error) { return gen.Graph(s, 6, 8) }, 8, 2, 15, true},
		{"rank 3", func(s uint64) (instance, error) { return gen.Hypergraph(s, 6, 8, 3) }, 8, 3, 20, false},
	} {
		const seeds = 2000
		counts := map[string]float64{}
		for seed := range uint64(seeds) {
			in, seen := testgen.Must(c.build(seed)), map[string]bool{}
			for e := range int32(in.NumElements()) {
				seen[fmt.Sprint(in.SetsOf(e))] = true
				counts[fmt.Sprint(in.SetsOf(e))]++
			}
			if in.NumElements() != c.edges || in.NumMemberships() != c.edges*c.rank || c.simple && len(seen) != c.edges {
				t.Fatalf("%s, seed %d: edges %v", c.name, seed, seen)
			}
		}
		mean := float64(seeds*c.edges) / float64(c.possible)
		for edge, count := range counts {
			if len(counts) != c.possible || math.Abs(count-mean) > 5*math.Sqrt(mean) {
				t.Fatalf("%s: %d different edges; %s occurs %v times, want %.0f", c.name, len(counts), edge, count, mean)
			}
		}
	}
}

func TestUniformAddsOnlyTheElementsThatNobodyDrew(t *testing.T) {
	const n = 100_000 // an element is missed with probability e⁻¹⁰
	in := testgen.Must(gen.Uniform(1, n, n, 10))
	if extra := in.NumMemberships() - 10*n; in.Coverable() != nil || in.MaxSetSize() != 11 || extra < 1 || extra > 20 {
		t.Errorf("largest set %d, %d further memberships; %v", in.MaxSetSize(), extra, in.Coverable())
	}
}

func TestPowerLawIsASkewedGraphsClosedNeighbourhoods(t *testing.T) {
	const n = 10_000
	in := testgen.Must(gen.PowerLaw(1, n, 5*n))
	for v := range int32(n) {
		if !slices.Contains(in.Set(v), v) || !slices.Equal(in.Set(v), in.SetsOf(v)) {
			t.Fatalf("vertex %d has the set %v and is in %v", v, in.Set(v), in.SetsOf(v))
		}
	}
	// The first position gets 10n·n^(−1/2.2) = 1520 ends, some of them repeats.
	if m, top := in.NumMemberships(), in.MaxSetSize(); m < 10*n || m > 11*n || top < 1000 || top > 1600 {
		t.Errorf("%d memberships, largest set %d", m, top)
	}
}

func BenchmarkLarge(b *testing.B) {
	for _, f := range families {
		b.Run(f.name, func(b *testing.B) {
			for b.Loop() {
				testgen.Must(f.build(1, f.large))
			}
		})
	}
}
