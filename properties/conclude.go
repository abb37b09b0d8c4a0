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
			verdict, said = lemma.Inconclusive, append(said, fmt.Sprintf(
				"There were too few runs to measure the probabilities of the outputs closely. A pass needs them to %v percentage points on half of the small instances, and to %v on one: allow more time, or a larger alpha.",
				points(medianResolution), points(finestResolution)))
		}
		for _, sentence := range said {
			sentences = append(sentences, string(algorithm)+": "+sentence)
		}
	}
	return verdict, append(sentences, fmt.Sprintf("These statements rest on random runs: each is wrong with a chance of at most %g. A correct solver fails with at most the same chance.", s.Alpha))
}

func describe(t *trial.Tally, alpha float64) (sentences []string, enough bool) {
	say := func(format string, args ...any) { sentences = append(sentences, fmt.Sprintf(format, args...)) }
	say("All %d runs on %d instances gave valid answers, and none was found that the algorithm cannot give. The instances had up to %d sets, %d elements, %d elements in a set and %d sets sharing an element.",
		t.Runs, t.Trials, t.Sets, t.Elements, t.SetSize, t.Frequency)
	say("So if a bug gives wrong answers on such instances, it does so in fewer than 1 of %d runs.", int(float64(t.Runs)/-math.Log(alpha)))
	if t.Traced > 0 {
		say("%d traces kept every invariant.", t.Traced)
	}
	if t.Compared > 0 {
		say("%d runs gave the same answer as the reference with the same random choices. In %d of them the choices came from a table and not from a seed.", t.Compared, t.Tables)
	}
	if t.Follows {
		say("The coins were given, so any sampling that the solver does by itself, with its probabilities and its generator, was not tested.")
		return sentences, true
	}
	if len(t.Resolutions) == 0 {
		return sentences, false
	}
	sorted := slices.Sorted(slices.Values(t.Resolutions))
	finest, median := sorted[0], sorted[len(sorted)/2]
	say("On %d small instances, how often each output came was compared with its exact probability. A small error could have gone unnoticed: "+
		"up to %v percentage points on the instance that was measured best, up to %v on half of the instances, and up to %v on the worst.",
		len(sorted), points(finest), points(median), points(sorted[len(sorted)-1]))
	say("Four more tests found nothing, which is no proof. They looked for outputs unlike the reference's (on %d instances), a change when the ids are reversed (%d), "+
		"random choices that depend on each other (%d), and a mean size beyond the proved ratio (%d).",
		t.Tested[trial.SameLaw], t.Tested[trial.Symmetric], t.Tested[trial.Independent], t.Tested[trial.Ratio])
	return sentences, finest <= finestResolution && median <= medianResolution
}

// points gives a difference of probabilities in percentage points, rounded up to a tenth.
func points(difference float64) float64 { return math.Ceil(difference*1000) / 10 }
