package fuzzing

import (
	"fmt"
	"slices"
	"strings"

	"github.com/setcover/setcover/internal/judge/claims"
)

// input describes the files and the answers, as package claims takes that.
func (f *Campaign) input() string {
	words := []string{f.Input}
	for word, given := range map[string]bool{claims.NoLoops: f.NoLoops, claims.NoRepeats: f.NoRepeats, claims.NoCount: f.NoCount, claims.Vector: f.Vector} {
		if given {
			words = append(words, word)
		}
	}
	if f.Reading.As == claims.AsDominatingSet && claims.ServesBothProblems(f.Input) {
		words = append(words, claims.AsDominatingSet)
	}
	return strings.Join(words, " ")
}

// claimHints points from a ratio that one run broke to the claim about the mean.
func (f *Campaign) claimHints(property string) []string {
	factor, isRatio := strings.CutPrefix(property, claims.EveryRatio)
	if !isRatio || slices.Contains(f.Claims, "greedy") {
		return nil
	}
	hint := fmt.Sprintf("%s is a claim about every run. If the solver is random and its bound holds in expectation, claim %s%s", property, claims.MeanRatio, factor)
	if factor == "f" || factor == "H" {
		hint += fmt.Sprintf(", or a multiple such as %s1.2%s", claims.MeanRatio, factor)
	}
	return []string{hint + ", with " + claims.SeedMark + " in the command for its seed"}
}
