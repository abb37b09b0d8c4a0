package properties

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/setcover/setcover/internal/judge/trial"
	"github.com/setcover/setcover/spec"
)

// validate refuses a config that cannot be run.
func (c Config) validate() error {
	onlyOthers := len(c.Algorithms) > 0 && !slices.Contains(c.Algorithms, spec.Log)
	switch {
	case !(0 < c.Alpha && c.Alpha < 1):
		return fmt.Errorf("alpha is %v, but must be between 0 and 1", c.Alpha)
	case c.Time < 0:
		return fmt.Errorf("the time is %v, but must not be negative", c.Time)
	case c.MaxMemberships < 0:
		return fmt.Errorf("the bound on memberships is %d, but must not be negative", c.MaxMemberships)
	case c.Schedule != "" && c.Schedule != "paper" && c.Schedule != "fast":
		return fmt.Errorf("the schedule is %q, but must be paper or fast", c.Schedule)
	case !(c.SamplingConstant >= 0) || math.IsInf(c.SamplingConstant, 1):
		return fmt.Errorf("the sampling constant is %v, but must be a positive number", c.SamplingConstant)
	case c.Costs && c.SamplingConstant != 0:
		return errors.New("costs and a sampling constant do not go together, since Algorithm 5 is for unit costs")
	case onlyOthers && (c.Costs || c.SamplingConstant != 0):
		return errors.New("costs and a sampling constant are only for the algorithm log")
	case c.Instance == nil:
		return nil
	case c.Instance.NumElements() == 0:
		return errors.New("the instance has no elements, so there is nothing to test")
	case c.Instance.HasCosts() && !c.Costs:
		return errors.New("the instance has costs: ask for them to be sent, or give it unit costs")
	case c.MaxMemberships != 0 && c.Instance.NumMemberships() > c.MaxMemberships:
		return fmt.Errorf("the instance has %d memberships, more than the bound of %d", c.Instance.NumMemberships(), c.MaxMemberships)
	}
	return c.Instance.Coverable()
}

// schedules returns what stands in for each of [trial.Schedules], under the config's ε and kind.
func (c Config) schedules() ([]*spec.Schedule, error) {
	type choice struct {
		eps   float64
		paper bool
	}
	aimed, made := slices.Clone(trial.Schedules()), map[choice]*spec.Schedule{}
	for i, usual := range aimed {
		wanted := choice{cmp.Or(c.Eps, usual.Eps()), c.Schedule == "paper" || c.Schedule == "" && usual.B() > 1}
		if wanted == (choice{usual.Eps(), usual.B() > 1}) {
			made[wanted] = usual
		}
		if made[wanted] == nil {
			create := spec.FastSchedule
			if wanted.paper {
				create = spec.PaperSchedule
			}
			var err error
			if made[wanted], err = create(wanted.eps); err != nil {
				return nil, err
			}
		}
		aimed[i] = made[wanted]
	}
	return aimed, nil
}

// admits reports whether a trial is among those that the config asks for.
func (c Config) admits(t trial.Trial) bool {
	return (c.MaxMemberships == 0 || t.Instance.NumMemberships() <= c.MaxMemberships) &&
		(c.Costs || !t.Instance.HasCosts()) &&
		(c.Eps == 0 || t.Schedule.Eps() == c.Eps) &&
		(c.Schedule == "" || c.Schedule == "fast" == (t.Schedule.B() == 1))
}

// plan returns the stages that a pass needs.
func (c Config) plan(schedules []*spec.Schedule) []stage {
	if c.Instance != nil {
		return planFor(c.Instance, schedules)
	}
	var asked []stage
	if c.Costs {
		asked = costStages
	} else if c.SamplingConstant != 0 {
		asked = estimateStages
	}
	plan := slices.Concat(smallStages[:cheapStages], asked, smallStages[cheapStages:])
	if c.Time == 0 { // otherwise the sizes rise with the solver's speed
		plan = append(plan, stage{name: "large instances", trials: len(kinds), draw: fixedLarge})
	}
	return plan
}

// planFor tests one instance: each run alone under every schedule, and then the law.
func planFor(in *spec.Instance, schedules []*spec.Schedule) []stage {
	const work, fewestRuns, mostRuns = 2_000_000, 16, 4000
	var distinct []int
	for _, i := range scheduleOrder {
		if !slices.ContainsFunc(distinct, func(j int) bool {
			return schedules[i].Eps() == schedules[j].Eps() && schedules[i].B() == schedules[j].B()
		}) {
			distinct = append(distinct, i)
		}
	}
	runs := func(d draw, schedule, count int) trial.Trial {
		if d.algorithm != spec.Log {
			return d.runs(in.WithUnitCosts(), schedule, count)
		}
		return d.runs(in, schedule, count)
	}
	laws := len(distinct)
	if in.NumMemberships() > work/100 { // the other schedules come as time allows
		laws = min(laws, 2)
	}
	return []stage{
		{name: "single runs", trials: len(distinct), draw: func(d draw) trial.Trial { return runs(d, distinct[d.index], 1+d.effort) }},
		{name: "the law", trials: laws, draw: func(d draw) trial.Trial {
			schedule := distinct[d.index]
			if d.effort > 1 {
				schedule = d.pick(distinct...)
			}
			t := runs(d, schedule, max(d.effort*min(work/laws/(in.NumMemberships()+in.NumSets()), mostRuns), fewestRuns))
			t.Statistics = true
			return t
		}},
	}
}
