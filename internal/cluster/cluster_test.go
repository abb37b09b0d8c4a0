package cluster

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/setcover/setcover"
	"github.com/setcover/setcover/internal/cluster/collective"
	"github.com/setcover/setcover/internal/cluster/spread"
	"github.com/setcover/setcover/internal/dev/ranktest"
	"github.com/setcover/setcover/internal/dev/testgen"
	"github.com/setcover/setcover/internal/formats/codec"
	"github.com/setcover/setcover/internal/search/polish"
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

// A fakeSolver solves the whole instance, and gives all of it to the last rank.
type fakeSolver func(spec.Algorithm, spec.Coins) (spec.Result, error)

func (f fakeSolver) ProfilePart(_ context.Context, n mpc.Network, _ mpc.Part, r spec.Request) (spec.Result, mpc.Profile, error) {
	result, err := f(r.Algorithm, r.Coins)
	if n.Rank() < n.Ranks()-1 {
		result = spec.Result{}
	}
	return result, mpc.Profile{}, err
}

// solveAndDrop polishes as the ranks do, without the local search.
func solveAndDrop(ctx context.Context, request spec.Request) (spec.Result, error) {
	result, err := pram.Solver{}.Solve(ctx, request)
	result.Solution = polish.DropRedundant(request.Instance, result.Solution)
	return result, err
}

// inMemory returns the root package's solution and certificate.
func inMemory(in *spec.Instance, options setcover.Options) string {
	var solution []int32
	var c exchange.Certificate
	if options.Algorithm == spec.Matching {
		m := testgen.Must(setcover.Match(context.Background(), in, options))
		solution, c = m.Elements, exchange.Certificate{Matching: true, Values: m.FractionalCover}
	} else {
		if !options.Raw {
			options.Raw, options.Solver = true, spec.SolverFunc(solveAndDrop)
		}
		cover := testgen.Must(setcover.Solve(context.Background(), in, options))
		solution, c = cover.Sets, exchange.Certificate{Values: cover.Dual}
	}
	var text bytes.Buffer
	return fmt.Sprint(errors.Join(format.WriteSolution(&text, in, solution, format.Kind(c.Matching)), exchange.WriteCertificate(&text, in, c)), &text)
}

func compare(t *testing.T, whole *spec.Instance, solver Solver, seed int) {
	t.Helper()
	for _, algorithm := range []spec.Algorithm{spec.Log, spec.F, spec.Matching} {
		options := setcover.Options{Algorithm: algorithm, Schedule: schedule, Seed: uint64(seed), Repeat: 1 + seed%2, Raw: seed%3 == 0, Bound: setcover.BoundQuick}
		var text bytes.Buffer
		err := errors.Join(onRanks(1+seed%5, whole, func(in *spread.Instance) error {
			answer, err := Solve(t.Context(), in, solver, options)
			if err != nil {
				return err
			}
			return answer.Write(func(texts *Texts) error { return errors.Join(texts.Solution(&text), texts.Certificate(&text)) })
		})...)
		if got, want := fmt.Sprint(err, &text), inMemory(whole, options); got != want {
			t.Fatalf("%s with seed %d: got\n%s\nwant\n%s", algorithm, seed, got, want)
		}
	}
}

func TestSolutionAndCertificateAreThoseOfOneProcess(t *testing.T) {
	for seed := range 90 {
		in := testgen.Instance().Example(seed)
		if seed%4 == 0 {
			in = testgen.Must(gen.Hypergraph(uint64(seed), 60, 150, 2+seed%3))
		}
		compare(t, in, fakeSolver(func(algorithm spec.Algorithm, coins spec.Coins) (spec.Result, error) {
			return pram.Solver{}.Solve(t.Context(), spec.Request{Instance: in, Algorithm: algorithm, Schedule: schedule, Coins: coins, Trace: true})
		}), seed)
	}
}

func TestTheRealSolverGivesTheSame(t *testing.T) {
	for seed := range 5 {
		compare(t, testgen.Must(gen.PowerLaw(uint64(seed), 200, 600)), mpc.Solver{}, seed)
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
			solver := fakeSolver(func(spec.Algorithm, spec.Coins) (spec.Result, error) { return spec.Result{Solution: c.solution}, nil })
			_, err := Solve(t.Context(), in, solver, setcover.Options{Algorithm: c.algorithm})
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
			bound, err := problem{in, c.algorithm}.verifyBound(vector{c.tenths[side.First:][:side.Len()], 10})
			if err != nil {
				return err
			}
			return errors.New("proves " + bound.RatString())
		})
	}
}

func TestAMalformedBoundIsRefused(t *testing.T) {
	for want, spoil := range map[string]func(*vector){
		"values, but has":   func(v *vector) { v.values = append(v.values, 100) }, // in no constraint, but in the sum
		"denominator is 0":  func(v *vector) { v.unit = 0 },
		"denominator is -1": func(v *vector) { v.unit = -1 },
	} {
		wantOnEveryRank(t, want, path, func(in *spread.Instance) error {
			v := vector{make([]int64, in.Elements.Len()), 10}
			if in.Group.Rank == in.Group.Ranks-1 {
				spoil(&v)
			}
			_, err := problem{in, spec.F}.verifyBound(v)
			return err
		})
	}
	// Each rank's constraints hold in its own unit, but the values are those of all.
	for _, err := range onRanks(2, path, func(in *spread.Instance) error {
		_, err := problem{in, spec.F}.verifyBound(vector{make([]int64, in.Elements.Len()), int64(1 + in.Group.Rank)})
		return err
	}) {
		if !strings.Contains(fmt.Sprint(err), "denominator is 1, but") {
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
			_, err := Solve(t.Context(), in, nil, setcover.Options{Algorithm: spec.Log})
			return err
		})
	}
}

func TestARunBeyondTheTotalSpaceIsDropped(t *testing.T) {
	solver := fakeSolver(func(_ spec.Algorithm, coins spec.Coins) (spec.Result, error) {
		if coins.Seed() == 0 {
			return spec.Result{}, mpc.ErrTotalSpace
		}
		return spec.Result{Solution: []int32{1, 3, 5}}, nil
	})
	for repeat, want := range map[int]string{1: mpc.ErrTotalSpace.Error(), 3: "2 runs"} {
		wantOnEveryRank(t, want, path, func(in *spread.Instance) error {
			answer, err := Solve(t.Context(), in, solver, setcover.Options{Algorithm: spec.F, Repeat: repeat})
			if err != nil {
				return err
			}
			return fmt.Errorf("%d runs", len(answer.Profiles))
		})
	}
}
