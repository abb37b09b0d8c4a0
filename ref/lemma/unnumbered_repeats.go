package lemma

import (
	"github.com/setcover/setcover/internal/base/must"
	"github.com/setcover/setcover/properties/gen"
	"github.com/setcover/setcover/spec"
)

func init() {
	define(
		definition{run: testCoverBoosting(spec.Coins.Repeat), Check: statistical("repeats-find-a-small-cover", "", "",
			"All of r repeats exceed 1+ε times the bound on the mean cover with probability at most (1+ε)^−r (section 6.5).")},
		definition{run: testMatchingBoosting(spec.Coins.Repeat), Check: statistical("repeats-find-a-large-matching", "", "",
			"If the mean matching is ρ·OPT or more, all of r repeats fall below (1−ε)ρ·OPT with probability at most (1−ερ/(1−ρ+ερ))^r.")},
	)
}

// Both instances are one gadget, on which about a fifth of single runs are bad.
// Many copies would concentrate the result, and leave nothing to boost.

func testCoverBoosting(repeat repeater) func(*trial) error {
	return func(t *trial) error {
		t.Claimed = "P(all bad) ≤ (1+ε)^−r"
		s := setting{name: "identical sets", in: must.Get(gen.Twins(1, 200, 1)), schedule: must.Get(spec.FastSchedule(0.25))}
		// The optimum is 1 and the cover is |R_z|, whose mean is at most 1+2ε.
		excess := 1 + s.schedule.Eps()
		good := func(size float64) bool { return size <= excess*strongerMean(s) }
		return t.decide(boosting(t, s, spec.Log, repeat, 1/excess, good))
	}
}

func testMatchingBoosting(repeat repeater) func(*trial) error {
	return func(t *trial) error {
		t.Claimed = "P(all bad) ≤ (1−q)^r"
		s := setting{name: "a star", in: must.Get(gen.Star(1, 98)), schedule: must.Get(spec.FastSchedule(0.2))}
		// The optimum is 1, so Markov's inequality applies to the shortfall 1 − |M|.
		share := matchingShare(s)
		least := (1 - s.schedule.Eps()) * share
		good := func(size float64) bool { return size >= least }
		return t.decide(boosting(t, s, spec.Matching, repeat, (1-share)/(1-least), good))
	}
}
