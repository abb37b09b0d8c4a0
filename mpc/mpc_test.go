package mpc_test

import (
	"cmp"
	"context"
	"fmt"
	"math/rand/v2"
	"slices"
	"sync"
	"testing"

	diff "github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"github.com/setcover/setcover/internal/dev/ranktest"
	"github.com/setcover/setcover/internal/dev/testgen"
	"github.com/setcover/setcover/mpc"
	"github.com/setcover/setcover/properties/gen"
	"github.com/setcover/setcover/ref"
	"github.com/setcover/setcover/spec"
)

var (
	algorithms = []spec.Algorithm{spec.Log, spec.F, spec.Matching}
	coarse     = testgen.Must(spec.FastSchedule(0.5))
	fast       = testgen.Must(spec.FastSchedule(0.1))
	paper      = testgen.Must(spec.PaperSchedule(0.1))
)

func reference(s mpc.Solver, r spec.Request) spec.Result {
	if r.Algorithm == spec.Log && s.SamplingConstant != 0 && !r.Instance.HasCosts() {
		return testgen.Must(ref.Estimating{Constant: s.SamplingConstant}.Solve(context.Background(), r))
	}
	return testgen.Must(ref.Solver{}.Solve(context.Background(), r))
}

func equalsReference(t rapid.TB, s mpc.Solver, r spec.Request) mpc.Usage {
	t.Helper()
	r.Trace = true
	got, usage, err := s.Measure(context.Background(), r)
	if err != nil {
		t.Fatalf("%+v, %s: %v", s, r.Algorithm, err)
	}
	sameResult(t, reference(s, r), got)
	if usage.PeakMachineWords > usage.MachineWords || usage.Rounds < 1 {
		t.Fatalf("%+v, %s: usage %+v", s, r.Algorithm, usage)
	}
	return usage
}

func sameResult(t rapid.TB, want, got spec.Result) {
	t.Helper()
	if fmt.Sprint(want) != fmt.Sprint(got) {
		t.Fatalf("(-ref +mpc):\n%s", diff.Diff(want, got))
	}
}

// split cuts an instance into parts at the given rows.
func split(in *spec.Instance, bySet bool, cuts ...int32) (parts []mpc.Part) {
	row, rows := in.SetsOf, int32(in.NumElements())
	if bySet {
		row, rows = in.Set, int32(in.NumSets())
	}
	var next int32
	for _, cut := range append(cuts, rows) {
		p := mpc.Part{Sets: in.NumSets(), Elements: in.NumElements(), BySet: bySet, First: next, Offsets: []int32{0}}
		for ; next < min(cut, rows); next++ {
			p.Members = append(p.Members, row(next)...)
			if p.Offsets = append(p.Offsets, int32(len(p.Members))); bySet && in.HasCosts() {
				p.Costs = append(p.Costs, in.Cost(next))
			}
		}
		parts = append(parts, p)
	}
	return parts
}

// onRanks joins the ranks' shares, after checking that they agree on the rest.
func onRanks(t rapid.TB, s mpc.Solver, r spec.Request, parts []mpc.Part) (spec.Result, mpc.Usage, error) {
	t.Helper()
	r.Instance, r.Trace = nil, true
	return onUnequalRanks(t, slices.Repeat([]mpc.Solver{s}, len(parts)), slices.Repeat([]spec.Request{r}, len(parts)), parts)
}

func onUnequalRanks(t rapid.TB, solvers []mpc.Solver, requests []spec.Request, parts []mpc.Part) (spec.Result, mpc.Usage, error) {
	t.Helper()
	results, usages, errs := make([]spec.Result, len(parts)), make([]mpc.Usage, len(parts)), make([]error, len(parts))
	var group sync.WaitGroup
	for rank, network := range ranktest.Networks(len(parts)) {
		group.Go(func() {
			results[rank], usages[rank], errs[rank] = solvers[rank].SolvePart(context.Background(), network, parts[rank], requests[rank])
		})
	}
	group.Wait()
	whole := spec.Result{FollowsCoins: results[0].FollowsCoins}
	for rank, share := range results {
		if usages[rank] != usages[0] || fmt.Sprint(errs[rank]) != fmt.Sprint(errs[0]) {
			t.Fatalf("rank %d has %+v, %v; rank 0 has %+v, %v", rank, usages[rank], errs[rank], usages[0], errs[0])
		}
		whole.Solution = append(whole.Solution, share.Solution...)
		for _, batch := range share.Trace {
			i, found := slices.BinarySearchFunc(whole.Trace, batch, func(a, b spec.Batch) int { return cmp.Or(b.Round-a.Round, b.Step-a.Step) })
			if found {
				whole.Trace[i].Items = append(whole.Trace[i].Items, batch.Items...)
			} else {
				whole.Trace = slices.Insert(whole.Trace, i, batch)
			}
		}
	}
	return whole, usages[0], errs[0]
}

func drawRun(t *rapid.T) (mpc.Solver, spec.Request) {
	r := testgen.Request().Draw(t, "request")
	if seed := rapid.Uint64().Draw(t, "family"); seed%3 == 1 { // long rows on both sides
		r.Instance = testgen.Must(gen.Hypergraph(seed, 30, 40, 1+int(seed/3%12)))
	} else if seed%3 == 2 { // short rows, and so cones
		r.Instance = testgen.Must(gen.Hypergraph(seed, 120, 150, 2+int(seed/3%2)))
	}
	s := mpc.Solver{
		Compression:      mpc.Compression(rapid.IntRange(0, 1).Draw(t, "compression")),
		NoCompression:    rapid.IntRange(0, 4).Draw(t, "mode") == 4,
		SamplingConstant: rapid.SampledFrom([]float64{0, 0.001, 0.01, 0.1}).Draw(t, "constant"),
		Threads:          rapid.SampledFrom([]int{0, 1, 1, 3}).Draw(t, "threads"),
	}
	if s.SamplingConstant != 0 && r.Schedule.B() > 5 {
		r.Schedule = fast // the reference tests every set at every step
	}
	if rapid.IntRange(0, 3).Draw(t, "regime") == 3 {
		s.Regime, r.Instance = mpc.NearLinear, r.Instance.WithUnitCosts()
	} else {
		s.MachineWords = mpc.MinMachineWords + rapid.IntRange(0, 3000).Draw(t, "words above the floor")
	}
	if r.Algorithm == spec.Log && s.Regime == mpc.Sublinear && rapid.IntRange(0, 3).Draw(t, "costs") == 3 {
		costs := rapid.SliceOfN(rapid.Map(rapid.Uint32Range(0, 9), spec.WholeCost), r.Instance.NumSets(), r.Instance.NumSets()).Draw(t, "costs")
		r.Instance = testgen.Must(r.Instance.WithCosts(costs))
	}
	if rapid.IntRange(0, 3).Draw(t, "coins") == 3 {
		rounds, items := 1, r.Instance.NumElements()
		if r.Algorithm == spec.Log {
			rounds, items = spec.NewRounds(r.Instance, r.Schedule).Top()+1, r.Instance.NumSets()
		}
		// Few different steps make large batches.
		steps := rapid.SliceOfN(rapid.SampledFrom([]int32{0, 1, 2, int32(r.K())}), items, items).Draw(t, "steps")
		r.Coins = spec.TableCoins(slices.Repeat([][]int32{steps}, max(rounds, 1)))
	}
	return s, r
}

func TestEqualsTheReference(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		for range 4 {
			s, r := drawRun(t)
			equalsReference(t, s, r)
		}
	})
}

func TestRanksChangeNeitherTheResultNorTheUsage(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		s, r := drawRun(t)
		bySet := rapid.Bool().Draw(t, "by set") || r.Instance.HasCosts()
		cuts := rapid.SliceOfN(rapid.Int32Range(0, 60), 1, 4).Draw(t, "cuts")
		got, usage, err := onRanks(t, s, r, split(r.Instance, bySet, cuts...))
		if err != nil {
			t.Fatal(err)
		}
		sameResult(t, reference(s, r), got)
		s.Threads = 1
		if _, alone, _ := onRanks(t, s, r, split(r.Instance, bySet)); alone != usage {
			t.Fatalf("one rank uses %+v, several %+v", alone, usage)
		}
	})
}

func TestNoMachineIsFloodedByTheWorstRowsOrCoins(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		// Rows of one, of half a block and of several blocks fill a machine the most.
		words := rapid.SampledFrom([]int{256, 257, 300, 511, 1024}).Draw(t, "words")
		random := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
		lengths := []int{1, 1, 1, 1, 1, 1, 2, words / 64, words / 48, words / 42, words / 32, words / 16, words / 3}
		lengths = lengths[:rapid.IntRange(7, len(lengths)).Draw(t, "kinds of row")]
		others := rapid.SampledFrom([]int{40, 400, 2000}).Draw(t, "members")
		rows := make([][]int32, 300)
		for i := range rows {
			for range lengths[random.IntN(len(lengths))] {
				rows[i] = append(rows[i], int32(random.IntN(1+random.IntN(others))))
			}
		}
		for member := range int32(others) {
			rows = append(rows, []int32{member})
		}
		in := testgen.Must(spec.New(others, rows))
		if rapid.Bool().Draw(t, "transposed") {
			in = in.Transpose()
		}
		r := spec.Request{Instance: in, Algorithm: rapid.SampledFrom(algorithms).Draw(t, "algorithm"), Schedule: coarse}
		steps := make([]int32, in.NumElements())
		if r.Algorithm == spec.Log {
			steps = make([]int32, in.NumSets())
		}
		spread := rapid.IntRange(1, r.K()+1).Draw(t, "steps in use")
		for i := range steps {
			steps[i] = int32(r.K() - random.IntN(spread))
		}
		r.Coins = spec.TableCoins(slices.Repeat([][]int32{steps}, coarse.Round(in.MaxSetSize())+1))
		equalsReference(t, mpc.Solver{
			MachineWords: words, Compression: mpc.Compression(rapid.IntRange(0, 1).Draw(t, "compression")),
			SamplingConstant: rapid.SampledFrom([]float64{0, 0, 0.05}).Draw(t, "constant"),
		}, r)
	})
}

func TestCornerCases(t *testing.T) {
	star := testgen.Must(gen.Star(1, 700))
	for name, in := range map[string]*spec.Instance{
		"empty instance":          testgen.Must(spec.New(0, nil)),
		"only empty sets":         testgen.Must(spec.New(0, [][]int32{{}, {}})),
		"empty and repeated":      testgen.Must(spec.New(3, [][]int32{{}, {0, 1}, {0, 1}, {}, {2}, {2}, {0, 1}})),
		"rows of one":             testgen.Must(gen.Twins(400, 1, 1)),
		"Δ above a machine":       star,
		"f above a machine":       star.Transpose(),
		"both above a machine":    cross(300),
		"three levels of sorting": testgen.Must(gen.PowerLaw(1, 1500, 2700)),
	} {
		t.Run(name, func(t *testing.T) {
			for _, algorithm := range algorithms {
				r := spec.Request{Instance: in, Algorithm: algorithm, Schedule: coarse, Coins: spec.SeededCoins(5)}
				for _, s := range []mpc.Solver{
					{}, {Compression: mpc.Windows}, {NoCompression: true}, {Regime: mpc.NearLinear},
					{SamplingConstant: 0.3}, {SamplingConstant: 0.3, Compression: mpc.Windows}, {SamplingConstant: 0.3, Regime: mpc.NearLinear},
				} {
					if s.SamplingConstant == 0 || algorithm == spec.Log {
						equalsReference(t, s, r)
					}
				}
			}
		})
	}
}

// cross has a set with all n elements, and an element in all n sets.
func cross(n int32) *spec.Instance {
	sets := [][]int32{{0}}
	for i := int32(1); i < n; i++ {
		sets[0] = append(sets[0], i)
		sets = append(sets, []int32{0, i})
	}
	return testgen.Must(spec.New(int(n), sets))
}

func TestThePapersConstantSamplesLargeSets(t *testing.T) {
	in := testgen.Must(gen.Uniform(1, 3, 9000, 7000))
	r := spec.Request{Instance: in, Algorithm: spec.Log, Schedule: coarse}
	if q := r.Coins.Samples(coarse, spec.PaperSamplingConstant, in.NumSets()+in.NumElements(), coarse.Round(in.MaxSetSize())).Rate(); q == 1 {
		t.Fatal("the instance is too small to be sampled")
	}
	for _, regime := range []mpc.Regime{mpc.Sublinear, mpc.NearLinear} {
		equalsReference(t, mpc.Solver{Regime: regime, Delta: 0.7, SamplingConstant: spec.PaperSamplingConstant}, r)
	}
}
