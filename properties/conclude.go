package properties

import (
	"fmt"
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
			s.stage+1, len(s.plan), s.plan[s.stage].name))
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
		a := &account{Tally: tally, draw: s.draw(algorithm, 0)}
		a.describe()
		if lack := a.lack(); lack != "" {
			verdict, a.sentences = lemma.Inconclusive, append(a.sentences, lack)
		}
		for _, sentence := range a.sentences {
			sentences = append(sentences, string(algorithm)+": "+sentence)
		}
	}
	return verdict, append(sentences, fmt.Sprintf("These statements rest on random runs: each is wrong with a chance of at most %g. A correct solver fails with at most the same chance.", s.Alpha))
}

// lack says what the runs have not established, though a pass needs it.
func (a *account) lack() string {
	if hasEstimates(a.draw) && !slices.ContainsFunc(a.Laws, func(s trial.Scale) bool { return s.Estimated }) {
		return "No set was large enough for q_j < 1, so Algorithm 5 was tested only where it is Algorithm 2. Take a smaller sampling constant, a larger ε or larger instances."
	}
	if a.Follows || a.config.Instance != nil {
		return ""
	}
	if sorted := slices.Sorted(slices.Values(a.Resolutions)); len(sorted) > 0 && sorted[0] <= finestResolution && sorted[len(sorted)/2] <= medianResolution {
		return ""
	}
	return fmt.Sprintf("There were too few runs to measure the probabilities of the outputs closely. "+
		"A pass needs them to %v percentage points on half of the small instances, and to %v on one: allow more time, a larger alpha or larger instances.",
		points(medianResolution), points(finestResolution))
}

func (s *search) largestTested() int {
	var reached []int
	for _, algorithm := range s.Algorithms {
		reached = append(reached, largest(s.examiner.Tally(algorithm).Laws).Memberships)
	}
	if reached == nil {
		return 0
	}
	return slices.Min(reached)
}
