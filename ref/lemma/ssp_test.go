package lemma

import (
	"math"
	"math/big"

	"github.com/setcover/setcover/internal/base/must"
	"github.com/setcover/setcover/ref/lemma/internal/trial"
	"github.com/setcover/setcover/ref/lemma/internal/worstcase"
	"github.com/setcover/setcover/spec"
)

// A sspLateStart leaves out the first steps of a schedule.
type sspLateStart struct {
	*spec.Schedule
	skipped int
}

func (s sspLateStart) K(n int) int { return max(s.Schedule.K(n)-s.skipped, 0) }

// A sspHasty schedule claims the paper's ε = 0.1 and b = 8, and starts low
// enough, but rises almost sevenfold at every step.
type sspHasty struct{ *spec.Schedule }

const sspHaste = 160 // of the paper's steps in one

func (s sspHasty) K(n int) int { return (s.Schedule.K(n) + sspHaste - 1) / sspHaste }

func (s sspHasty) P(i int) float64 { return s.Schedule.P(i * sspHaste) }

func (s sspHasty) ExactP(i int) *big.Rat { return s.Schedule.ExactP(i * sspHaste) }

// A sspMisrounded schedule has float64 probabilities that are not its exact ones.
type sspMisrounded struct{ *spec.Schedule }

func (s sspMisrounded) P(i int) float64 { return math.Nextafter(s.Schedule.P(i), 0) }

func init() {
	only := func(s worstcase.Schedule) worstcase.Grid {
		return func() []worstcase.Point { return []worstcase.Point{{Schedule: s, N: 100}} }
	}
	paper := must.Get(spec.PaperSchedule(0.1))
	sound, fast, hasty := only(paper), only(must.Get(spec.FastSchedule(0.1))), only(sspHasty{paper})
	oneLate, veryLate := only(sspLateStart{paper, 1}), only(sspLateStart{paper, 240})
	// With the parity of all samples at stake, it pays to watch them.
	parity := func(samples []uint) (odd uint) {
		for _, sample := range samples {
			odd ^= sample
		}
		return odd
	}
	add := func(check, reason string, run trial.Func) {
		sabotages = append(sabotages, sabotage{check: check, reason: reason, run: run})
	}
	const exceeds = "exceeds the bound"
	add("lower-tail-is-exponentially-small", exceeds, chernoffTail{divisor: 1}.check)
	add("upper-tail-is-exponentially-small", exceeds, chernoffTail{upper: true, divisor: 2}.check)
	add("first-sample-is-small", exceeds, firstSampleIsSmall(veryLate))
	add("sampled-item-is-usually-alone", exceeds, usuallyAlone(veryLate))
	add("adapting-gains-the-adversary-nothing", "adapting reaches", adaptingGainsNothing(parity))
	add("adapting-gains-the-adversary-nothing", "disagrees", adaptingGainsNothing(func(samples []uint) uint { return samples[0] }))
	add("first-steps-sample-little", "p·n at step", firstStepsSampleLittle(oneLate))
	add("probabilities-rise-slowly", "the rise of p", probabilitiesRiseSlowly(hasty))
	add("heavy-steps-are-hard-to-reach", exceeds, heavyStepsAreHardToReach(fast))
	add("reach-falls-geometrically", exceeds, reachFallsGeometrically(fast))
	add("non-empty-sample-is-small", exceeds, nonEmptySampleIsSmall(sound, 0.85))
	add("mean-is-bounded-by-stopping-step", exceeds, stoppingStepBoundsTheMean(sound, 0.9))
	add("light-steps-pay-for-heavy-ones", exceeds, lightStepsPayForHeavyOnes(fast))
	add("stronger-mean-given-a-stop", exceeds, smallMeanGivenAStop(hasty))
	add("stronger-few-items-have-company", exceeds, fewItemsHaveCompany(hasty))
	add("stronger-premises-hold-for-schedules", "p·n at step", schedulesMeetThePremises(only(sspLateStart{paper, 8})))
	add("stronger-premises-hold-for-schedules", "the rise of p", schedulesMeetThePremises(hasty))
	add("stronger-premises-hold-for-schedules", "rounds to", schedulesMeetThePremises(only(sspMisrounded{paper})))
}
