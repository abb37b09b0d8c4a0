package lemma

import (
	"github.com/setcover/setcover/ref/internal/game"
	"github.com/setcover/setcover/ref/lemma/internal/experiment"
	"github.com/setcover/setcover/ref/lemma/internal/fraction"
	"github.com/setcover/setcover/ref/lemma/internal/trial"
	"github.com/setcover/setcover/ref/lemma/internal/worstcase"
	"github.com/setcover/setcover/spec"
)

func init() {
	define(Check{
		Statement: "3.1", Name: "vertices-have-few-sampled-edges",
		Says:   "In a graph, Algorithm 1 samples at most 1+2ε edges at each vertex in expectation.",
		Method: Statistical, Notes: "statistics.md", Theorem: "few_samples_in_each_set",
	}, solverUnderTest, fewSampledEdges)
}

func fewSampledEdges(t *trial.Trial) error {
	t.Claimed = "E deg_D(v) ≤ 1+2ε"
	bound := func(eps float64) float64 { return 1 + 2*eps }
	return experiment.SamplesPerSet.MeanAtMost(t, t.Solver, experiment.StarsAndAGraph(), bound)
}

func init() {
	define(Check{
		Statement: "3.2", Name: "first-sample-is-small",
		Says:   "Against any adversary, the first non-empty sample has a mean size of at most 1+4ε.",
		Method: AllAdversaries, Notes: "sampling-process.md", Theorem: "first_sample_is_small",
	}, mathematics, worstcase.WithPlotOfTheMean(firstSampleIsSmall(worstcase.PaperGrid)))
}

func firstSampleIsSmall(grid worstcase.Grid) trial.Func {
	return worstcase.Over(grid, "E|R_z| ≤ 1+4ε", worstcase.EveryAdversary, func(j *worstcase.Judge, p worstcase.Point) error {
		return j.Worst(p, game.Mean, p.Linear(1, 4))
	})
}

func init() {
	define(Check{
		Statement: "3.3", Name: "alias-table-draws-the-step-law",
		Says:   "The alias table gives an item step i with probability p_i·∏_{j>i}(1−p_j).",
		Method: Statistical, Basis: Cited, Notes: "statistics.md",
	}, "ref", stepsHaveTheirLaw(experiment.AliasSteps))
}

func stepsHaveTheirLaw(source experiment.StepSource) trial.Func {
	return func(t *trial.Trial) error {
		t.Claimed = "P(step = i) = p̃_i"
		return source.Follows(t, firstSampledAt)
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
		Method: AllAdversaries, Notes: "sampling-process.md", Theorem: "sampled_items_are_mostly_alone",
	}, mathematics, usuallyAlone(worstcase.PaperGrid))
}

func usuallyAlone(grid worstcase.Grid) trial.Func {
	return worstcase.Over(grid, "P(not alone) ≤ 6ε", worstcase.EveryAdversary, func(j *worstcase.Judge, p worstcase.Point) error {
		return j.Worst(p, game.NotAlone, p.Linear(0, 6))
	})
}

// The stronger sampling lemma is not in the paper. It implies 3.2, and is why
// other checks claim 1+2ε where the paper states 1+4ε.

func init() {
	define(Check{
		Name:   "stronger-mean-given-a-stop",
		Says:   "For every b, the first non-empty sample has a mean size of at most 1+2ε, given that there is one.",
		Method: AllAdversaries, Notes: "stronger-lemma.md", Theorem: "stronger_sampling_lemma",
	}, mathematics, smallMeanGivenAStop(worstcase.BothGrids))
}

func smallMeanGivenAStop(grid worstcase.Grid) trial.Func {
	return worstcase.Over(grid, "E|R_z|/P(z≥0) ≤ 1+2ε", worstcase.EveryAdversary, func(j *worstcase.Judge, p worstcase.Point) error {
		return j.Worst(p, game.MeanGivenStop, p.Linear(1, 2))
	})
}

func init() {
	define(Check{
		Name:   "stronger-few-items-have-company",
		Says:   "For every b, samples of two or more items add at most 2ε to that mean.",
		Method: AllAdversaries, Notes: "stronger-lemma.md", Theorem: "stronger_sampling_lemma",
	}, mathematics, fewItemsHaveCompany(worstcase.BothGrids))
}

func fewItemsHaveCompany(grid worstcase.Grid) trial.Func {
	return worstcase.Over(grid, "E[|R_z|; >1]/P(z≥0) ≤ 2ε", worstcase.EveryAdversary, func(j *worstcase.Judge, p worstcase.Point) error {
		return j.Worst(p, game.CrowdGivenStop, p.Linear(0, 2))
	})
}

func init() {
	define(Check{
		Name:   "stronger-premises-hold-for-schedules",
		Says:   "Both schedules start with p_k·n ≤ ε and rise by a factor of at most 1+ε a step.",
		Method: AllAdversaries, Notes: "stronger-lemma.md", Theorem: "schedules_meet_the_premises",
	}, mathematics, schedulesMeetThePremises(worstcase.EverySize))
}

func schedulesMeetThePremises(grid worstcase.Grid) trial.Func {
	return worstcase.Over(grid, "p_k·n ≤ ε, rise ≤ 1+ε", "Both premises hold in exact arithmetic", func(j *worstcase.Judge, p worstcase.Point) error {
		if err := p.RoundsToNearest(); err != nil {
			return err
		}
		if err := j.FirstSamplesAtMost(p, 1, p.ExactEps()); err != nil {
			return err
		}
		return j.RiseAtMost(p, 1, fraction.OnePlus(p.ExactEps()))
	})
}
