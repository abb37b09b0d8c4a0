package properties

import (
	"fmt"
	"math"
	"slices"

	"github.com/setcover/setcover/internal/judge/trial"
	"github.com/setcover/setcover/ref/lemma"
)

// A pass needs, from a solver with coins of its own, some exact law established to
// within finestResolution and half of them to within medianResolution.
const (
	finestResolution = 0.05
	medianResolution = 0.25
)

// conclude gives the verdict of a search that found no failure.
func (s *search) conclude() (lemma.Verdict, []string) {
	if s.Replay != "" {
		return lemma.Pass, []string{"The saved case does not fail. Nothing else was tested."}
	}
	var missing []string
	if !s.complete() {
		missing = append(missing, fmt.Sprintf("Nothing failed, but the time ran out in stage %d of %d (%s). A pass needs them all: allow more time.",
			s.stage+1, len(plan), plan[s.stage].name))
	}
	if stall := s.examiner.Waits.Stall(); stall != "" {
		missing = append(missing, stall)
	}
	if missing != nil {
		return lemma.Inconclusive, missing
	}
	verdict, sentences := lemma.Pass, []string(nil)
	for _, algorithm := range s.Algorithms {
		tally := s.examiner.Tally(algorithm)
		said, enough := describe(tally, s.Alpha)
		if !enough {
			verdict, said = lemma.Inconclusive, append(said, fmt.Sprintf("A pass needs the best law within %v and half within %v: allow more time, or a larger alpha.", finestResolution, medianResolution))
		}
		for _, sentence := range said {
			sentences = append(sentences, string(algorithm)+": "+sentence)
		}
	}
	return verdict, append(sentences, fmt.Sprintf("Each bound holds, and a correct solver does not fail, but for a chance of %g.", s.Alpha))
}

func describe(t *trial.Tally, alpha float64) (sentences []string, enough bool) {
	say := func(format string, args ...any) { sentences = append(sentences, fmt.Sprintf(format, args...)) }
	say("All %d runs on %d instances were valid and possible, with up to %d sets, %d elements, set size %d and frequency %d.",
		t.Runs, t.Trials, t.Sets, t.Elements, t.SetSize, t.Frequency)
	say("A fault that a single run shows comes in fewer than 1 of %d such runs.", int(float64(t.Runs)/-math.Log(alpha)))
	if t.Traced > 0 {
		say("%d traces kept every invariant.", t.Traced)
	}
	if t.Compared > 0 {
		say("%d runs equalled the reference's with the same coins, %d of them given as tables.", t.Compared, t.Tables)
	}
	if t.Follows {
		say("The coins were given, so any sampling that the solver does by itself, with its probabilities and its generator, was not tested.")
		return sentences, true
	}
	if len(t.Resolutions) == 0 {
		return sentences, false
	}
	sorted := slices.Sorted(slices.Values(t.Resolutions))
	up := func(x float64) float64 { return math.Ceil(x*1000) / 1000 }
	finest, median := sorted[0], sorted[len(sorted)/2]
	say("In %d exact laws every output's probability is right to within %v; in half of them %v, and at best %v.",
		len(sorted), up(sorted[len(sorted)-1]), up(median), up(finest))
	say("No difference showed from the reference on %d instances, or under relabelling on %d; no dependence on %d; no ratio beyond the proved one on %d.",
		t.Tested[trial.SameLaw], t.Tested[trial.Symmetric], t.Tested[trial.Independent], t.Tested[trial.Ratio])
	return sentences, finest <= finestResolution && median <= medianResolution
}
