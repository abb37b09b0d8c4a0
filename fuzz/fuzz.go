// Package fuzz tests an implementation of the paper's algorithms from go test, in a line:
//
//	func TestMine(t *testing.T) { fuzz.Test(t, mine.Solver{}) }
//	func FuzzMine(f *testing.F) { fuzz.Fuzz(f, mine.Solver{}) }
//
// Import it from tests only: it brings in rapid, which registers flags.
package fuzz

import (
	"context"
	"errors"
	"flag"
	"math/rand/v2"
	"reflect"
	"testing"

	"pgregory.net/rapid"

	"github.com/setcover/setcover/internal/base/must"
	"github.com/setcover/setcover/internal/judge/trial"
	"github.com/setcover/setcover/properties"
	"github.com/setcover/setcover/ref/lemma"
	"github.com/setcover/setcover/spec"
)

const (
	examples = 100 // that Test draws with rapid
	corpus   = 16  // inputs from which Fuzz starts
)

// Test fails t unless the solver passes on instances that rapid draws, and then passes
// [properties.Check]. With no algorithms, it tests all that the solver supports. It is
// seeded, so a solver that takes its randomness from the request always gets the same verdict.
func Test(t testing.TB, solver spec.Solver, algorithms ...spec.Algorithm) {
	t.Helper()
	switch report, err := test(t.Context(), solver, algorithms); {
	case err != nil:
		t.Fatal(err)
	case report.Verdict != lemma.Pass:
		t.Fatal(report)
	default:
		t.Log(report)
	}
}

func test(ctx context.Context, solver spec.Solver, algorithms []spec.Algorithm) (*properties.Report, error) {
	examiner := &trial.Examiner{Solver: solver}
	algorithms, err := probe(ctx, examiner, algorithms)
	for seed := 0; seed < examples && err == nil; seed++ {
		err = try(ctx, examiner, trials(algorithms).Example(seed))
	}
	if err != nil {
		return nil, err
	}
	return properties.Check(ctx, solver, properties.Config{Algorithms: algorithms, Seed: 1})
}

// Fuzz lets go test -fuzz choose instances and coins by the solver's coverage. It checks
// the properties that a single run can break, so it raises no false alarm however long
// it runs. Plain go test runs a small fixed corpus.
//
// Fuzz shrinks a failure itself, and turns Go's minimizer off unless -fuzzminimizetime is given.
func Fuzz(f *testing.F, solver spec.Solver, algorithms ...spec.Algorithm) {
	f.Helper()
	examiner := &trial.Examiner{Solver: solver}
	algorithms, err := probe(f.Context(), examiner, algorithms)
	if err != nil {
		f.Fatal(err)
	}
	random := rand.NewChaCha8([32]byte{})
	for range corpus {
		input := make([]byte, 4096)
		_, _ = random.Read(input) // never fails
		f.Add(input)
	}
	defer suspendMinimizer(flag.CommandLine)()
	f.Fuzz(rapid.MakeFuzz(func(t *rapid.T) {
		if err := try(t.Context(), examiner, trials(algorithms).Draw(t, "trial")); err != nil {
			t.Fatal(err)
		}
	}))
}

const minimizeFlag = "test.fuzzminimizetime"

// suspendMinimizer turns Go's minimizer off, unless its flag was given. It would hold a
// worker for up to a minute on every input that reaches new code, which at first is nearly
// every input. The flag is restored for the sake of the package's other fuzz tests.
func suspendMinimizer(flags *flag.FlagSet) (restore func()) {
	limit, given := flags.Lookup(minimizeFlag), false
	flags.Visit(func(set *flag.Flag) { given = given || set == limit })
	if limit == nil || given {
		return func() {}
	}
	// The value is copied whole, because once Go's flag has been set it refuses 0.
	value := reflect.ValueOf(limit.Value).Elem()
	before := reflect.ValueOf(value.Interface())
	_ = limit.Value.Set("0") // at worst the minimizer stays on
	return func() { value.Set(before) }
}

// probe returns the algorithms to test, or describes a failure of the first calls.
func probe(ctx context.Context, examiner *trial.Examiner, algorithms []spec.Algorithm) ([]spec.Algorithm, error) {
	algorithms, finding, err := examiner.Probe(ctx, algorithms)
	if finding != nil {
		return nil, describe(finding)
	}
	return algorithms, err
}

// try runs a trial, and describes its shrunk failure.
func try(ctx context.Context, examiner *trial.Examiner, t trial.Trial) error {
	finding, err := examiner.Examine(ctx, t, "")
	if finding == nil {
		return err
	}
	return describe(examiner.Shrink(ctx, finding))
}

func describe(finding *trial.Finding) error {
	c := finding.AsSent()
	return errors.New(properties.Failure{
		Property: c.Property, Message: c.Message, Elements: c.Elements, Sets: c.Sets, Expected: finding.Expected, Got: finding.Got, Hints: finding.Hints,
		Algorithm: c.Algorithm, Eps: c.Eps, B: c.B, Seed: c.Seed, Runs: c.Runs, Requests: c.Requests, Steps: c.Steps,
	}.String())
}

// trials draws each element's sets, so that there is always a cover.
func trials(algorithms []spec.Algorithm) *rapid.Generator[trial.Trial] {
	return rapid.Custom(func(t *rapid.T) trial.Trial {
		sets := make([][]int32, rapid.IntRange(1, 80).Draw(t, "sets"))
		owners := rapid.SliceOfN(rapid.SliceOfN(rapid.IntRange(0, len(sets)-1), 1, 8), 1, 80).Draw(t, "elements")
		for element := range owners {
			for _, s := range owners[element] {
				sets[s] = append(sets[s], int32(element))
			}
		}
		return trial.Trial{
			Instance:  must.Get(spec.New(len(owners), sets)),
			Algorithm: rapid.SampledFrom(algorithms).Draw(t, "algorithm"),
			Schedule:  rapid.SampledFrom(trial.Schedules()).Draw(t, "schedule"),
			Seed:      rapid.Uint64Range(0, trial.SeedLimit-1).Draw(t, "seed"),
			Runs:      4,
		}
	})
}
