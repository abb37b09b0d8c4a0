package lemma

import (
	"github.com/setcover/setcover/ref/internal/game"
	"github.com/setcover/setcover/spec"
)

func init() {
	define(Check{
		Statement: "3.1", Name: "vertices-have-few-sampled-edges",
		Says:   "In a graph, Algorithm 1 samples at most 1+2ε edges at each vertex in expectation.",
		Method: Statistical, Notes: "statistics.md",
	}, solverUnderTest, fewSampledEdges)
}

func fewSampledEdges(t *trial) error {
	t.Claimed = "E deg_D(v) ≤ 1+2ε"
	return samplesPerSet.meanAtMost(t, t.solver, starsAndAGraph(), func(eps float64) float64 { return 1 + 2*eps })
}

func init() {
	define(Check{
		Statement: "3.2", Name: "first-sample-is-small",
		Says:   "Against any adversary, the first non-empty sample has a mean size of at most 1+4ε.",
		Method: AllAdversaries, Notes: "sampling-process.md", Theorem: "first_sample_is_small",
	}, mathematics, withPlotOfTheMean(firstSampleIsSmall(sspPaperGrid)))
}

func firstSampleIsSmall(grid sspGrid) trialFunc {
	return sspOver(grid, "E|R_z| ≤ 1+4ε", sspEveryone, func(j *sspJudge, p sspPoint) error {
		return j.worst(p, game.Mean, p.linear(1, 4))
	})
}

func init() {
	define(Check{
		Statement: "3.3", Name: "alias-table-draws-the-step-law",
		Says:   "The alias table gives an item step i with probability p_i·∏_{j>i}(1−p_j), apart from other items and rounds.",
		Method: Statistical, Notes: "statistics.md",
	}, "ref", stepsHaveTheirLaw(aliasSteps))
}

func stepsHaveTheirLaw(source stepSource) trialFunc {
	return func(t *trial) error {
		t.Claimed = "P(step = i) = p̃_i"
		return source.follows(t, firstSampledAt)
	}
}

// firstSampledAt returns the paper's p̃_i, by step.
func firstSampledAt(schedule *spec.Schedule, k int) []float64 {
	law, unsampled := make([]float64, k+1), 1.0
	for i := k; i >= 0; i-- {
		law[i] = unsampled * schedule.P(i)
		unsampled -= law[i]
	}
	return law
}

func init() {
	define(Check{
		Statement: "3.4", Name: "sampled-item-is-usually-alone",
		Says:   "An item of the first non-empty sample has company there with probability at most 6ε.",
		Method: AllAdversaries, Notes: "sampling-process.md",
	}, mathematics, usuallyAlone(sspPaperGrid))
}

func usuallyAlone(grid sspGrid) trialFunc {
	return sspOver(grid, "P(not alone) ≤ 6ε", sspEveryone, func(j *sspJudge, p sspPoint) error {
		return j.worst(p, game.NotAlone, p.linear(0, 6))
	})
}

// The stronger sampling lemma is not in the paper. It implies 3.2, and is why
// other checks claim 1+2ε where the paper states 1+4ε.

func init() {
	define(Check{
		Name:   "stronger-mean-given-a-stop",
		Says:   "For every b, the first non-empty sample has a mean size of at most 1+2ε, given that there is one.",
		Method: AllAdversaries, Notes: "stronger-lemma.md", Theorem: "stronger_sampling_lemma",
	}, mathematics, smallMeanGivenAStop(sspBothGrids))
}

func smallMeanGivenAStop(grid sspGrid) trialFunc {
	return sspOver(grid, "E|R_z|/P(z≥0) ≤ 1+2ε", sspEveryone, func(j *sspJudge, p sspPoint) error {
		return j.worst(p, game.MeanGivenStop, p.linear(1, 2))
	})
}

func init() {
	define(Check{
		Name:   "stronger-few-items-have-company",
		Says:   "For every b, samples of two or more items add at most 2ε to that mean.",
		Method: AllAdversaries, Notes: "stronger-lemma.md", Theorem: "stronger_sampling_lemma",
	}, mathematics, fewItemsHaveCompany(sspBothGrids))
}

func fewItemsHaveCompany(grid sspGrid) trialFunc {
	return sspOver(grid, "E[|R_z|; >1]/P(z≥0) ≤ 2ε", sspEveryone, func(j *sspJudge, p sspPoint) error {
		return j.worst(p, game.CrowdGivenStop, p.linear(0, 2))
	})
}

func init() {
	define(Check{
		Name:   "stronger-premises-hold-for-schedules",
		Says:   "Both schedules start with p_k·n ≤ ε and rise by a factor of at most 1+ε a step.",
		Method: AllAdversaries, Notes: "stronger-lemma.md", Theorem: "schedules_meet_the_premises",
	}, mathematics, schedulesMeetThePremises(sspEverySize))
}

func schedulesMeetThePremises(grid sspGrid) trialFunc {
	return sspOver(grid, "p_k·n ≤ ε, rise ≤ 1+ε", "Both premises hold in exact arithmetic", func(j *sspJudge, p sspPoint) error {
		if err := p.roundsToNearest(); err != nil {
			return err
		}
		if err := j.firstSamplesAtMost(p, 1, p.ExactEps()); err != nil {
			return err
		}
		return j.riseAtMost(p, 1, ratOnePlus(p.ExactEps()))
	})
}
