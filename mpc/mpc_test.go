package mpc_test

import (
	"cmp"
	"context"
	"fmt"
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
	if r.Algorithm == spec.Log && s.SamplingConstant != 0 {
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
			p.Offsets = append(p.Offsets, int32(len(p.Members)))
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
	r.Instance = r.Instance.WithUnitCosts()
	s := mpc.Solver{
		NoCompression:    rapid.IntRange(0, 4).Draw(t, "mode") == 4,
		SamplingConstant: rapid.SampledFrom([]float64{0, 0.001, 0.01, 0.1}).Draw(t, "constant"),
		Threads:          rapid.SampledFrom([]int{0, 1, 1, 3}).Draw(t, "threads"),
	}
	if s.SamplingConstant != 0 && r.Schedule.B() > 5 {
		r.Schedule = fast // the reference tests every set at every step
	}
	if rapid.IntRange(0, 3).Draw(t, "regime") == 3 {
		s.Regime = mpc.NearLinear
	} else {
		s.MachineWords = mpc.MinMachineWords + rapid.IntRange(0, 3000).Draw(t, "words above the floor")
	}
	if rapid.IntRange(0, 3).Draw(t, "coins") == 3 {
		rounds, items := 1, r.Instance.NumElements()
		if r.Algorithm == spec.Log {
			rounds, items = r.Schedule.Round(r.Instance.MaxSetSize())+1, r.Instance.NumSets()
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
		bySet := rapid.Bool().Draw(t, "by set")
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
				for _, s := range []mpc.Solver{{}, {NoCompression: true}, {Regime: mpc.NearLinear}, {SamplingConstant: 0.3}, {SamplingConstant: 0.3, Regime: mpc.NearLinear}} {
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

// chain returns a path in which each item waits for the one before it.
func chain(algorithm spec.Algorithm, schedule *spec.Schedule, length int32) spec.Request {
	var pairs [][]int32
	var steps []int32
	for i := range length {
		pairs, steps = append(pairs, []int32{i, i + 1}), append(steps, length-1-i)
	}
	in := testgen.Must(spec.New(int(length)+1, pairs))
	if algorithm != spec.Log {
		in = in.Transpose()
	}
	return spec.Request{Instance: in, Algorithm: algorithm, Schedule: schedule, Coins: spec.TableCoins([][]int32{steps, steps})}
}

func TestDoublingResolvesAChainInLogarithmicRounds(t *testing.T) {
	schedule := testgen.Must(spec.NewSchedule(0.5, 1024))
	for _, algorithm := range []spec.Algorithm{spec.F, spec.Log} {
		for _, length := range []int32{64, 512, 4096} {
			usage := equalsReference(t, mpc.Solver{MachineWords: 1024}, chain(algorithm, schedule, length))
			t.Logf("%s, chain of %d: %d rounds, %d phases", algorithm, length, usage.Rounds, usage.Phases)
			if usage.Rounds > 140 || usage.Phases > 7 {
				t.Errorf("%s takes %d rounds and %d phases for a chain of %d", algorithm, usage.Rounds, usage.Phases, length)
			}
		}
	}
	if usage := equalsReference(t, mpc.Solver{NoCompression: true}, chain(spec.F, schedule, 64)); usage.Phases < 32 {
		t.Errorf("without compression, a chain of 64 takes only %d phases", usage.Phases)
	}
}

func TestCompressionSavesRoundsInLinearSpace(t *testing.T) {
	r := spec.Request{Instance: testgen.Must(gen.Graph(1, 4000, 20000)), Algorithm: spec.F, Schedule: paper}
	with, without := equalsReference(t, mpc.Solver{MachineWords: 2048}, r), equalsReference(t, mpc.Solver{MachineWords: 2048, NoCompression: true}, r)
	if 8*with.Rounds > without.Rounds || with.PeakTotalWords > 16*with.InputWords {
		t.Errorf("with compression %+v, without %+v", with, without)
	}
}
