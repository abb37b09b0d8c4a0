package lemma

import (
	"fmt"
	"math"
	"strings"

	"github.com/setcover/setcover/internal/judge/replay"
	"github.com/setcover/setcover/spec"
)

// A samplingExam checks one run, and counts the cases of its premise.
type samplingExam func(sizeSampling, spec.Request, spec.Result) (premises int, err error)

// leftoversBelow checks that round j of Algorithm 5 leaves every set below
// slack·(1+ε)^j. The slack is for the paper's constant; a small one gets 1+ε.
func leftoversBelow(t *trial, solver func(constant float64) spec.Solver, slack float64) error {
	var closest closestCall
	return examineSamplings(t, solver, slack, false, "sets entered an estimated round above its bound",
		func(s sizeSampling, request spec.Request, result spec.Result) (int, error) {
			worst, premises, err := s.leftovers(request, result)
			closest.see(t, worst, s.slack)
			return premises, err
		})
}

// estimatedRatioAtMost checks that when Algorithm 5 takes a set, no set is more than
// limit(ε, slack) times as large. The slack is paperSlack with the paper's
// constant, and 1+ε with a small one.
func estimatedRatioAtMost(t *trial, solver func(constant float64) spec.Solver, paperSlack float64, limit func(eps, slack float64) float64) error {
	var closest closestCall
	return examineSamplings(t, solver, paperSlack, true, "sets were taken on an estimate",
		func(s sizeSampling, request spec.Request, result spec.Result) (int, error) {
			bound := limit(request.Schedule.Eps(), s.slack)
			worst, err := replay.Ratio(request, result, bound)
			closest.see(t, worst, bound)
			if err != nil {
				return 0, err
			}
			return s.takenAboveFloor(request, result)
		})
}

func examineSamplings(t *trial, solver func(float64) spec.Solver, paperSlack float64, floors bool, premise string, exam samplingExam) error {
	var findings []string
	for _, s := range sizeSamplings(paperSlack, floors, t.alpha) {
		chance := s.chance(floors)
		if !(chance <= t.alpha/2) {
			return undecided("with constant %v a correct solver may fail with probability %.1g, above the budget", s.constant, chance)
		}
		premises, err := s.examine(t, solver(s.constant), exam)
		if err != nil {
			return fmt.Errorf("constant %v, %w", s.constant, err)
		}
		if premises == 0 {
			return undecided("with constant %v no %s", s.constant, premise)
		}
		t.Premises += premises
		findings = append(findings, fmt.Sprintf("constant %v (%d runs, sets of up to %d, failure chance about %.1g or less)",
			s.constant, s.runs*len(s.schedules), s.in.MaxSetSize(), max(chance, 1e-99))) // a float64 may flush it to 0
	}
	t.Detail = fmt.Sprintf("Held at ε = 1/2 with %s; %d %s.", strings.Join(findings, " and "), t.Premises, premise)
	return nil
}

func (s sizeSampling) examine(t *trial, solver spec.Solver, exam samplingExam) (total int, err error) {
	for run := range s.runs * len(s.schedules) {
		request := t.request(s.in, spec.Log, s.schedules[run%len(s.schedules)])
		result, err := t.traced(solver, request)
		if err != nil {
			return 0, err
		}
		premises, err := exam(s, request, result)
		if err == nil {
			err = replay.Agrees(request, result)
		}
		if err != nil {
			return 0, fmt.Errorf("%s: %w", describe(request), err)
		}
		total += premises
	}
	return total, nil
}

// leftovers checks what each round j leaves, and returns the largest size left
// over (1+ε)^j, and how many sets entered an estimated round at its ceiling.
func (s sizeSampling) leftovers(request spec.Request, result spec.Result) (worst float64, premises int, err error) {
	schedule, round := request.Schedule, -1
	_, err = replay.Run(request, result, func(batch spec.Batch, before *replay.State) error {
		if batch.Round == round {
			return nil
		}
		round = batch.Round
		if s.estimates(schedule, round) {
			premises += setsOfAtLeast(s.in, before, s.ceiling(schedule, round))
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

// takenAboveFloor checks the lower half of 6.6(a), and counts the sets that were
// taken in an estimated round.
func (s sizeSampling) takenAboveFloor(request spec.Request, result spec.Result) (premises int, err error) {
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
