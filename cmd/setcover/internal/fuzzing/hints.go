package fuzzing

import (
	"context"
	"slices"

	"github.com/setcover/setcover/fuzz/program"
	"github.com/setcover/setcover/internal/judge/trial"
	"github.com/setcover/setcover/properties"
	"github.com/setcover/setcover/spec"
)

// hints names the misunderstandings that fit what was seen of a failing program.
func (f *Campaign) hints(failure properties.Failure) []string {
	property, hints := failure.Property, slices.Clone(failure.Hints)
	// A program that takes every candidate never varies either, but its sampling may be sound.
	if trial.IsStatistical(property) && f.variety.compared && !f.variety.differed && !slices.Contains(hints, trial.TooManyAtOnce) {
		hints = []string{"the runs of a request never differed: seed once for all of them. A solver that is not random, such as a greedy, is tested with --input and --claims"}
	}
	if property == trial.Coins {
		hints = append(hints, `--given-steps is only for a program that takes every random choice from the request's "steps"`)
	}
	if f.DefaultAlgorithm {
		hints = append(hints, "--algorithm was not given, so the program was tested as log (Algorithm 2); Algorithm 1 is f, and Algorithm 4 is matching")
	}
	return append(hints, f.claimHints(property)...)
}

// A variety says whether any request had several runs, and whether any two of those differed.
type variety struct{ compared, differed bool }

// A watched program has the variety of its answers noted.
type watched struct {
	*program.Solver
	*variety
}

func (w watched) SolveMany(ctx context.Context, request spec.Request, runs int) ([]spec.Result, error) {
	results, err := w.Solver.SolveMany(ctx, request, runs)
	for i := 1; i < len(results) && !w.differed; i++ {
		w.compared, w.differed = true, !slices.Equal(results[i].Solution, results[0].Solution)
	}
	return results, err
}
