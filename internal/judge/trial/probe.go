package trial

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/setcover/setcover/internal/base/must"
	"github.com/setcover/setcover/spec"
)

// Probe returns the given algorithms or, given none, those that the solver has, and
// learns whether it follows coins. Its own runs are judged like any other, since a
// fault may show only in a solver's first call, or only with the seed 0. A finding
// is on the smallest instance there is.
func (e *Examiner) Probe(ctx context.Context, algorithms []spec.Algorithm) (supported []spec.Algorithm, _ *Finding, _ error) {
	if e.Solver == nil {
		return nil, nil, errors.New("there is no solver")
	}
	named := len(algorithms) > 0
	if !named {
		algorithms = []spec.Algorithm{spec.Log, spec.F, spec.Matching}
	}
	for _, algorithm := range algorithms {
		switch finding, err := e.probe(ctx, algorithm); {
		case errors.Is(err, errors.ErrUnsupported) && !named:
		case finding != nil || err != nil:
			return nil, finding, err
		case !slices.Contains(supported, algorithm):
			supported = append(supported, algorithm)
		}
	}
	if len(supported) == 0 {
		return nil, nil, fmt.Errorf("the solver has none of the algorithms: %w", errors.ErrUnsupported)
	}
	return supported, nil, nil
}

func (e *Examiner) probe(ctx context.Context, algorithm spec.Algorithm) (finding *Finding, err error) {
	t := Trial{Instance: must.Get(spec.New(1, [][]int32{{0}})), Algorithm: algorithm, Schedule: cmp.Or(e.Opening, Schedules()[0]), Runs: 1}
	request := t.request()
	if err := request.Validate(); err != nil {
		return nil, err
	}
	results, err := e.call(ctx, request, 1, false)
	if fatal := blameless(ctx, err); fatal != nil {
		return nil, fatal
	}
	if errors.Is(err, errors.ErrUnsupported) {
		return nil, fmt.Errorf("the solver lacks algorithm %s: %w", algorithm, err)
	}
	tally := e.Tally(algorithm)
	tally.Follows = len(results) > 0 && results[0].FollowsCoins
	if err != nil {
		finding, err = noAnswer(t, err), nil
	} else {
		results[0].Solution = slices.Sorted(slices.Values(results[0].Solution))
		finding, err = newJudge("", &Tally{}).run(ctx, t, request, results[0]) // a sound probe is no part of the tally
	}
	if finding != nil {
		tally.Runs++
		finding.followed = tally.Follows
	}
	return finding, err
}
