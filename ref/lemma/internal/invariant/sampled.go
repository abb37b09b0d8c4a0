package invariant

import (
	"fmt"
	"math"
	"strings"

	"github.com/setcover/setcover/internal/judge/replay"
	"github.com/setcover/setcover/ref/lemma/internal/trial"
	"github.com/setcover/setcover/spec"
)

// A samplingExam checks one run, and counts the cases of its premise.
type samplingExam func(SizeSampling, spec.Request, spec.Result) (premises int, err error)

// LeftoversBelow checks that round j of Algorithm 5 leaves every set below
// slack·(1+ε)^j. The slack is for the paper's constant; a small one gets 1+ε.
func LeftoversBelow(t *trial.Trial, solver func(constant float64) spec.Solver, slack float64) error {
	return examineSamplings(t, solver, slack, false, "sets entered an estimated round above its bound",
		func(s SizeSampling, request spec.Request, result spec.Result) (int, error) {
			worst, premises, err := s.Leftovers(request, result)
			t.See(worst, s.Slack)
			return premises, err
		})
}

// EstimatedRatioAtMost checks that when Algorithm 5 takes a set, no set is more than
// limit(ε, slack) times as large. The slack is paperSlack with the paper's
// constant, and 1+ε with a small one.
func EstimatedRatioAtMost(t *trial.Trial, solver func(constant float64) spec.Solver, paperSlack float64, limit func(eps, slack float64) float64) error {
	return examineSamplings(t, solver, paperSlack, true, "sets were taken on an estimate",
		func(s SizeSampling, request spec.Request, result spec.Result) (int, error) {
			bound := limit(request.Schedule.Eps(), s.Slack)
			worst, err := replay.Ratio(request, result, bound)
			t.See(worst, bound)
			if err != nil {
				return 0, err
			}
			return s.TakenAboveFloor(request, result)
		})
}

func examineSamplings(t *trial.Trial, solver func(float64) spec.Solver, paperSlack float64, floors bool, premise string, exam samplingExam) error {
	var findings []string
	for _, s := range sizeSamplings(paperSlack, floors, t.Alpha) {
		chance := s.chance(floors)
		if !(chance <= t.Alpha/2) {
			return trial.Undecided("with constant %v a correct solver may fail with probability %.1g, above the budget", s.Constant, chance)
		}
		premises, err := s.examine(t, solver(s.Constant), exam)
		if err != nil {
			return fmt.Errorf("constant %v, %w", s.Constant, err)
		}
		if premises == 0 {
			return trial.Undecided("with constant %v no %s", s.Constant, premise)
		}
		t.Premises += premises
		findings = append(findings, fmt.Sprintf("constant %v (%d runs, sets of up to %d, failure chance about %.1g or less)",
			s.Constant, s.runs*len(s.schedules), s.In.MaxSetSize(), max(chance, 1e-99))) // a float64 may flush it to 0
	}
	t.Detail = fmt.Sprintf("Held at ε = 1/2 with %s; %d %s.", strings.Join(findings, " and "), t.Premises, premise)
	return nil
}

func (s SizeSampling) examine(t *trial.Trial, solver spec.Solver, exam samplingExam) (total int, err error) {
	for run := range s.runs * len(s.schedules) {
		request := t.Request(s.In, spec.Log, s.schedules[run%len(s.schedules)])
		result, err := t.Traced(solver, request)
		if err != nil {
			return 0, err
		}
		premises, err := exam(s, request, result)
		if err == nil {
			err = replay.Agrees(request, result)
		}
		if err != nil {
			return 0, fmt.Errorf("%s: %w", trial.Describe(request), err)
		}
		total += premises
	}
	return total, nil
}

// Leftovers checks what each round j leaves, and returns the largest size left
// over (1+ε)^j, and how many sets entered an estimated round at its ceiling.
func (s SizeSampling) Leftovers(request spec.Request, result spec.Result) (worst float64, premises int, err error) {
	schedule, round := request.Schedule, -1
	_, err = replay.Run(request, result, func(batch spec.Batch, before *replay.State) error {
		if batch.Round == round {
			return nil
		}
		round = batch.Round
		if s.estimates(schedule, round) {
			premises += setsOfAtLeast(s.In, before, s.ceiling(schedule, round))
		}
		j := round + 1 // the last round, and so the lowest ceiling, that left this state
		worst = max(worst, float64(before.MaxSize())/math.Pow(1+schedule.Eps(), float64(j)))
		if ceiling := s.ceiling(schedule, j); before.MaxSize() >= ceiling {
			return fmt.Errorf("round %d left a set with %d uncovered elements, but must leave fewer than %d", j, before.MaxSize(), ceiling)
		}
		return nil
	})
	return worst, premises, err
}

// TakenAboveFloor checks the lower half of 6.6(a), and counts the sets that were
// taken in an estimated round.
func (s SizeSampling) TakenAboveFloor(request spec.Request, result spec.Result) (premises int, err error) {
	_, err = replay.Run(request, result, func(batch spec.Batch, before *replay.State) error {
		floor := s.floor(request.Schedule, batch.Round)
		for _, set := range batch.Items {
			if before.Size(set) <= floor {
				return fmt.Errorf("set %d is taken with %d uncovered elements, but must have more than %d", set, before.Size(set), floor)
			}
		}
		if s.estimates(request.Schedule, batch.Round) {
			premises += len(batch.Items)
		}
		return nil
	})
	return premises, err
}
