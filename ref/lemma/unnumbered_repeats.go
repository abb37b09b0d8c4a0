package lemma

import (
	"github.com/setcover/setcover/ref/lemma/internal/experiment"
	"github.com/setcover/setcover/ref/lemma/internal/trial"
	"github.com/setcover/setcover/spec"
)

// The paper's section 6.5 turns a bound on a mean into high probability, by
// keeping the best of several runs.

func init() {
	define(Check{
		Name:   "repeats-find-a-small-cover",
		Says:   "All of r repeats exceed 1+ε times the bound on the mean cover with probability at most (1+ε)^−r (section 6.5).",
		Method: Statistical, Notes: "statistics.md", Theorem: "some_run_is_within_all_limits",
	}, solverUnderTest, repeatsFindASmallCover(spec.Coins.Repeat))
}

func repeatsFindASmallCover(repeat experiment.Repeater) trial.Func {
	return func(t *trial.Trial) error {
		t.Claimed = "P(all bad) ≤ (1+ε)^−r"
		// The optimum is 1 and the cover is |R_z|, whose mean is at most 1+2ε.
		s := experiment.IdenticalSets()
		eps := s.Schedule.Eps()
		good := func(size float64) bool { return size <= (1+eps)*(1+2*eps) }
		return experiment.RepeatsRarelyAllFail(t, s, spec.Log, repeat, 1/(1+eps), good)
	}
}

func init() {
	define(Check{
		Name:   "repeats-find-a-large-matching",
		Says:   "If the mean matching is ρ·OPT or more, all of r repeats fall below (1−ε)ρ·OPT with probability at most (1−ερ/(1−ρ+ερ))^r.",
		Method: Statistical, Notes: "statistics.md", Theorem: "some_run_is_large",
	}, solverUnderTest, repeatsFindALargeMatching(spec.Coins.Repeat))
}

func repeatsFindALargeMatching(repeat experiment.Repeater) trial.Func {
	return func(t *trial.Trial) error {
		t.Claimed = "P(all bad) ≤ (1−q)^r"
		// The optimum is 1, so Markov's inequality applies to the shortfall 1 − |M|.
		s := experiment.OneStar()
		eps := s.Schedule.Eps()
		share := matchingShare(float64(s.In.MaxFrequency()), eps)
		least := (1 - eps) * share
		good := func(size float64) bool { return size >= least }
		return experiment.RepeatsRarelyAllFail(t, s, spec.Matching, repeat, (1-share)/(1-least), good)
	}
}
