package cluster

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strings"
	"testing"

	"github.com/setcover/setcover"
	"github.com/setcover/setcover/internal/base/lists"
	"github.com/setcover/setcover/internal/cluster/collective"
	"github.com/setcover/setcover/internal/cluster/spread"
	"github.com/setcover/setcover/internal/dev/ranktest"
	"github.com/setcover/setcover/internal/dev/testenv"
	"github.com/setcover/setcover/internal/dev/testgen"
	"github.com/setcover/setcover/internal/formats/codec"
	"github.com/setcover/setcover/lp"
	"github.com/setcover/setcover/lp/exchange"
	"github.com/setcover/setcover/mpc"
	"github.com/setcover/setcover/pram"
	"github.com/setcover/setcover/properties/gen"
	"github.com/setcover/setcover/spec"
	"github.com/setcover/setcover/spec/format"
)

var schedule = testgen.Must(spec.FastSchedule(0.25))

func onRanks(ranks int, whole *spec.Instance, body func(*spread.Instance) error) []error {
	return ranktest.Each(ranks, func(g *collective.Group) error {
		in, err := spread.Read(g, "-", codec.Options{}, func() (*codec.File, error) { return &codec.File{Instance: whole}, nil })
		if err != nil {
			return err
		}
		return body(in)
	})
}

// asSolver solves the whole instance on every rank, and gives all of it to the last.
func asSolver(solve func(spec.Request) (spec.Result, error)) Solver {
	return func(_ context.Context, n mpc.Network, _ mpc.Part, r spec.Request) (spec.Result, error) {
		result, err := solve(r)
		if n.Rank() < n.Ranks()-1 {
			result = spec.Result{}
		}
		return result, err
	}
}

func pramOn(whole *spec.Instance) Solver {
	return asSolver(func(r spec.Request) (spec.Result, error) {
		r.Instance = whole
		return pram.Solver{Threads: 1}.Solve(context.Background(), r)
	})
}

func realSolver(ctx context.Context, network mpc.Network, part mpc.Part, r spec.Request) (spec.Result, error) {
	result, _, err := mpc.Solver{Threads: 1}.SolvePart(ctx, network, part, r)
	return result, err
}

// An outcome is the two files that the ranks write, and the figures that they report.
type outcome struct{ solution, certificate, value, bound string }

func solveOn(t *testing.T, ranks int, whole *spec.Instance, solver Solver, options setcover.Options) (o outcome) {
	t.Helper()
	if err := errors.Join(onRanks(ranks, whole, func(in *spread.Instance) error {
		answer, err := Solve(t.Context(), in, solver, options)
		if err != nil {
			return err
		}
		return answer.Write(func(texts *Texts) error {
			var solution, certificate strings.Builder
			err := errors.Join(texts.Solution(&solution), texts.Certificate(&certificate))
			o = outcome{solution.String(), certificate.String(), answer.Value.RatString(), answer.Bound.RatString()}
			return err
		})
	})...); err != nil {
		t.Fatalf("%+v on %d ranks: %v", options, ranks, err)
	}
	return o
}

// verified checks both files against the whole instance, as a user would, and returns the solution.
func (o outcome) verified(t *testing.T, in *spec.Instance, matching bool) []int32 {
	t.Helper()
	solution := testgen.Must(format.ReadSolution(strings.NewReader(o.solution), "solution", in, format.Kind(matching), format.Limits{}))
	values := testgen.Must(exchange.VerifyCertificate(strings.NewReader(o.certificate), "certificate", in, format.Limits{})).Values
	var bound *big.Rat
	value, err := big.NewRat(int64(len(solution)), 1), error(nil)
	if matching {
		err, bound = lp.VerifyMatching(in, solution), testgen.Must(lp.VerifyFractionalCover(in, values))
	} else {
		value, bound = testgen.Must(lp.VerifyCover(in, solution)), testgen.Must(lp.VerifyDual(in, values))
	}
	if err != nil || value.RatString() != o.value || bound.RatString() != o.bound {
		t.Fatalf("the files give %v and %v (%v), but the ranks say %s and %s", value, bound, err, o.value, o.bound)
	}
	return solution
}

// improvable returns a set that a cover can lose, or an edge that a matching can take.
func improvable(in *spec.Instance, solution []int32, matching bool) (item int32, found bool) {
	for t := int32(0); matching && int(t) < in.NumElements(); t++ {
		if !slices.Contains(solution, t) && lp.VerifyMatching(in, append(slices.Clone(solution), t)) == nil {
			return t, true
		}
	}
	for i := 0; !matching && i < len(solution); i++ {
		if _, err := lp.VerifyCover(in, slices.Delete(slices.Clone(solution), i, i+1)); err == nil {
			return solution[i], true
		}
	}
	return 0, false
}

func checkAnswer(t *testing.T, whole *spec.Instance, algorithm spec.Algorithm, solver Solver, seed int) {
	t.Helper()
	matching, effort := algorithm == spec.Matching, []setcover.Bound{setcover.BoundQuick, setcover.BoundAuto, setcover.BoundQuick, setcover.BoundTight}[seed%4]
	options := setcover.Options{Algorithm: algorithm, Schedule: schedule, Seed: uint64(seed), Repeat: 1 + seed%2, Raw: seed%3 == 0, Bound: effort}
	got := solveOn(t, 2+seed%5, whole, solver, options)
	if alone := solveOn(t, 1, whole, solver, options); got != alone {
		t.Fatalf("%+v: several ranks give\n%v\nand one gives\n%v", options, got, alone)
	}
	solution := got.verified(t, whole, matching)
	if options.Bound = setcover.BoundNone; !options.Raw {
		if item, found := improvable(whole, solution, matching); found {
			t.Errorf("%+v: polishing missed item %d", options, item)
		}
	} else if want := inMemory(whole, options); !slices.Equal(solution, want) {
		t.Errorf("%+v: the raw solution is %v, and in one process %v", options, solution, want)
	}
}

func inMemory(in *spec.Instance, options setcover.Options) []int32 {
	if options.Algorithm == spec.Matching {
		return testgen.Must(setcover.Match(context.Background(), in, options)).Elements
	}
	return testgen.Must(setcover.Solve(context.Background(), in, options)).Sets
}

func TestTheAnswerIsValidAndTheSameOnAnyRanks(t *testing.T) {
	defer func(old int32) { batchMembers = old }(batchMembers)
	batchMembers = 16
	for seed := range 120 {
		r := testgen.Request().Example(seed)
		if seed%7 == 0 {
			r.Instance = testgen.Must(gen.Hypergraph(uint64(seed), 60, 150, 2+seed%3))
		}
		checkAnswer(t, r.Instance, r.Algorithm, pramOn(r.Instance), seed)
	}
}

func TestTheRealSolverServesAsWell(t *testing.T) {
	for seed := range 4 {
		if seed == 3 && !testenv.RunsSlow() { // its bound is tight
			break
		}
		whole := testgen.Must(gen.PowerLaw(uint64(seed), 200, 600))
		for _, algorithm := range []spec.Algorithm{spec.Log, spec.F, spec.Matching} {
			checkAnswer(t, whole, algorithm, realSolver, seed)
		}
		costs := convert(lists.UpTo(200), func(s int32) spec.Cost { return testgen.Must(spec.ParseCost(fmt.Sprint(s%7, ".", s%10))) })
		checkAnswer(t, testgen.Must(whole.WithCosts(costs)), spec.Log, realSolver, seed)
	}
}

// path has the vertices 0 to 6 as sets, and edge t between t and t+1.
var path = testgen.Must(spec.New(6, [][]int32{{0}, {0, 1}, {1, 2}, {2, 3}, {3, 4}, {4, 5}, {5}}))

func wantOnEveryRank(t *testing.T, want string, whole *spec.Instance, body func(*spread.Instance) error) {
	t.Helper()
	for _, ranks := range []int{1, 3, 8} {
		for rank, err := range onRanks(ranks, whole, body) {
			if !strings.Contains(fmt.Sprint(err), want) {
				t.Errorf("rank %d of %d: got %v, want %q", rank, ranks, err, want)
			}
		}
	}
}

func TestAWrongSolutionIsRefused(t *testing.T) {
	for want, c := range map[string]struct {
		algorithm spec.Algorithm
		solution  []int32
	}{
		"element #5 is not covered":       {spec.F, []int32{1, 3, 4}},
		"index 3 is listed twice":         {spec.F, []int32{1, 3, 5, 3}},
		"there is no index 7":             {spec.Log, []int32{1, 3, 5, 7}},
		"there is no index -1":            {spec.Matching, []int32{-1}},
		"edges #1 and #2 share vertex #2": {spec.Matching, []int32{1, 2, 5}},
	} {
		wantOnEveryRank(t, "the solver's output is invalid: "+want, path, func(in *spread.Instance) error {
			solver := asSolver(func(spec.Request) (spec.Result, error) { return spec.Result{Solution: c.solution}, nil })
			_, err := Solve(t.Context(), in, solver, setcover.Options{Algorithm: c.algorithm})
			return err
		})
	}
}

func over(denominator uint64, values []int64) vector {
	return vector{values, func(units []uint64) lp.Vector { return lp.Scaled(units, denominator) }}
}

func TestABoundIsHeldToEachSetsOwnCost(t *testing.T) {
	whole := testgen.Must(path.WithCosts(convert([]uint32{9, 9, 9, 9, 2, 9, 9}, spec.WholeCost)))
	for want, values := range map[string][]int64{"<nil>": {4, 5, 4, 1, 1, 8}, "set #4 is overloaded": {4, 5, 4, 1, 2, 7}} {
		wantOnEveryRank(t, want, whole, func(in *spread.Instance) error {
			_, err := problem{in, spec.Log}.verifyBound(over(1, values[in.Elements.First:][:in.Elements.Len()]))
			return err
		})
	}
}

func TestAWrongBoundIsRefused(t *testing.T) {
	for want, c := range map[string]struct {
		algorithm spec.Algorithm
		tenths    []int64
	}{
		"proves 3":                  {spec.F, []int64{5, 5, 5, 5, 5, 5}},
		"set #4 is overloaded":      {spec.F, []int64{5, 5, 4, 6, 5, 5}},
		"set #0 is overloaded":      {spec.F, []int64{1 << 62, 0, 0, 0, 0, 0}},
		"a value is negative":       {spec.Matching, []int64{-1, 10, 5, 5, 5, 5, 5}},
		"proves 7/2":                {spec.Matching, []int64{5, 5, 5, 5, 5, 5, 5}},
		"element #3 is not covered": {spec.Matching, []int64{5, 5, 5, 5, 4, 6, 5}},
	} {
		wantOnEveryRank(t, want, path, func(in *spread.Instance) error {
			side := in.Elements
			if c.algorithm == spec.Matching {
				side = in.Sets
			}
			bound, err := problem{in, c.algorithm}.verifyBound(over(10, c.tenths[side.First:][:side.Len()]))
			if err != nil {
				return err
			}
			return errors.New("proves " + bound.RatString())
		})
	}
}

func TestAMalformedBoundIsRefused(t *testing.T) {
	for want, spoil := range map[string]func(*vector){
		"values, but has":  func(v *vector) { v.values = append(v.values, 100) }, // in no constraint, but in the sum
		"must be positive": func(v *vector) { *v = over(0, v.values) },
	} {
		wantOnEveryRank(t, want, path, func(in *spread.Instance) error {
			v := over(10, make([]int64, in.Elements.Len()))
			if in.Group.Rank == in.Group.Ranks-1 {
				spoil(&v)
			}
			_, err := problem{in, spec.F}.verifyBound(v)
			return err
		})
	}
	// Each rank's constraints hold in its own unit, but the values are those of all.
	for _, err := range onRanks(2, path, func(in *spread.Instance) error {
		_, err := problem{in, spec.F}.verifyBound(over(uint64(1+in.Group.Rank), make([]int64, in.Elements.Len())))
		return err
	}) {
		if !strings.Contains(fmt.Sprint(err), "a unit is 1/2, but") {
			t.Errorf("with two denominators: got %v", err)
		}
	}
}

func TestUnsolvableInstancesAreRefused(t *testing.T) {
	for want, whole := range map[string]*spec.Instance{
		"element 2 is in no set": testgen.Must(spec.New(5, [][]int32{{0, 1}, {3}})),
		spec.ErrCosts.Error():    testgen.Must(testgen.Must(spec.New(1, [][]int32{{0}})).WithCosts([]spec.Cost{spec.WholeCost(2)})),
	} {
		wantOnEveryRank(t, want, whole, func(in *spread.Instance) error {
			_, err := Solve(t.Context(), in, nil, setcover.Options{Algorithm: spec.F})
			return err
		})
	}
}

func TestARunBeyondTheTotalSpaceIsDropped(t *testing.T) {
	solver := asSolver(func(r spec.Request) (spec.Result, error) {
		if r.Coins.Seed() == 0 {
			return spec.Result{}, mpc.ErrTotalSpace
		}
		return spec.Result{Solution: []int32{1, 3, 5}}, nil
	})
	for repeat, want := range map[int]string{1: mpc.ErrTotalSpace.Error(), 3: "3 sets"} {
		wantOnEveryRank(t, want, path, func(in *spread.Instance) error {
			answer, err := Solve(t.Context(), in, solver, setcover.Options{Algorithm: spec.F, Repeat: repeat})
			if err != nil {
				return err
			}
			return fmt.Errorf("%d sets", answer.Size)
		})
	}
}
