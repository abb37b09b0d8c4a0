package trial

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/setcover/setcover/internal/judge/casefile"
	"github.com/setcover/setcover/internal/judge/shrink"
	"github.com/setcover/setcover/spec"
)

// Case returns the finding in its stored form.
func (f *Finding) Case() casefile.Case {
	in := shrink.Of(f.Instance)
	return casefile.Case{
		Property: f.Property, Message: f.Message, Elements: in.Elements, Sets: in.Sets, Costs: casefile.CostsOf(f.Instance),
		Algorithm: f.Algorithm, Eps: f.Schedule.Eps(), B: f.Schedule.B(), Seed: f.Seed,
		Runs: f.Runs, Requests: f.Requests, Steps: f.Steps, GivenSteps: f.followed, Optimum: f.Optimum, SamplingConstant: f.SamplingConstant,
	}
}

// AsSent is [Finding.Case] with the request as the solver saw it. A table of coins has no
// seed, a seed's coins are spelled out if they were followed, and only batches split runs.
func (f *Finding) AsSent() casefile.Case {
	c := f.Case()
	if !f.batched || c.Requests == 1 {
		c.Requests = 0
	}
	if f.Steps != nil {
		c.Seed = 0
	} else if f.followed && f.Runs == 1 && f.FitsTable() {
		request := f.request()
		request.Coins = spec.SeededCoins(f.Seed)
		c.Steps = Steps(request)
	}
	return c
}

// FromCase returns the trial that a case records.
func FromCase(c casefile.Case) (Trial, error) {
	t := Trial{
		Algorithm: c.Algorithm, Seed: c.Seed, Runs: max(c.Runs, 1), Requests: c.Requests, Steps: c.Steps, Optimum: c.Optimum,
		Statistics: IsStatistical(c.Property), Relabel: c.Property == Symmetric, SamplingConstant: c.SamplingConstant,
	}
	if !t.Statistics && !slices.Contains(ofOneRun, c.Property) {
		return t, fmt.Errorf("unknown property %q", c.Property)
	}
	if c.Elements == 0 || c.Steps != nil && (t.Runs > 1 || t.Statistics) {
		return t, errors.New("a case needs an element, and with steps it is a single run")
	}
	if t.SamplingConstant < 0 || t.SamplingConstant > 0 && c.Costs != nil {
		return t, errors.New("a sampling constant is positive, and for unit costs")
	}
	if t.Requests > t.Runs {
		return t, fmt.Errorf("%d requests cannot share %d runs", t.Requests, t.Runs)
	}
	var badInstance, badSchedule error
	t.Instance, badInstance = c.Instance()
	t.Schedule, badSchedule = spec.NewSchedule(c.Eps, c.B)
	if err := cmp.Or(badInstance, badSchedule); err != nil {
		return t, err
	}
	request := t.request()
	if c.Steps != nil {
		request.Coins = spec.TableCoins(c.Steps)
	}
	return t, request.Validate()
}
