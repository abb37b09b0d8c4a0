// Package paper is the outline of the paper: its sections, its statements in this
// project's words, and the gaps in its proofs. The reports of the checks follow it.
package paper

import (
	"regexp"
	"slices"
	"strings"
)

// A Topic is a statement of the paper, or a group of claims that have no number.
type Topic struct {
	Section string
	// Kind and Number are as in "Lemma 4.3". A topic without a number lists its Checks.
	Kind, Number string
	Title, Says  string
	Checks       []string
}

// Heading returns the topic's name, such as "Lemma 4.3: batches".
func (t Topic) Heading() string {
	if t.Number == "" {
		return t.Title
	}
	return t.Kind + " " + t.Number + ": " + t.Title
}

// Place returns the index in [Topics] of a check with that statement and name, or −1.
func Place(statement, name string) int {
	return slices.IndexFunc(Topics, func(t Topic) bool { return statement != "" && t.Number == statement || slices.Contains(t.Checks, name) })
}

var citation = regexp.MustCompile(`(?i)^\s*(?:lemma|theorem|claim|observation|corollary|thm\.?)[\s\x{a0}~]*(\d\.\d+)\s*(\(?[a-z]\)?)?\s*$`)

// Number returns "4.3(a)" for "Lemma 4.3 (a)", and any other name as it is.
func Number(name string) string {
	if match := citation.FindStringSubmatch(name); match != nil {
		return match[1] + strings.ToLower(match[2])
	}
	return name
}

// A Gap is a step of the paper that does not follow as printed.
type Gap struct {
	// At is the number of the statement, or the title of the topic, in which it occurs.
	At []string
	// Title is its heading in proofs-notes/gaps.md, with its number.
	Title, Says string
}

// Gaps returns those that occur in a topic.
func (t Topic) Gaps() []Gap {
	return slices.DeleteFunc(slices.Clone(Gaps), func(g Gap) bool { return !slices.Contains(g.At, t.Number) && !slices.Contains(g.At, t.Title) })
}

// Gaps lists the nine.
var Gaps = []Gap{
	{[]string{"3.2"}, "1. The range of ε in 3.2", "The proof needs ε ≤ 1/2, although the lemma is stated for every ε. The stronger lemma covers the rest."},
	{[]string{"4.3"}, "2. 4.3(b) needs a conditional mean", "An element can outlast many rounds, so the mean must be bounded given that the round covers it. The stronger lemma does that."},
	{[]string{"4.5"}, "3. The covering order in 4.5 is random", "The proof treats the i-th element to be covered as a fixed one. The repair bounds each price by the round that covers the element."},
	{[]string{"6.6"}, "4. The size ratio in 6.6(a)", "The argument gives (1+ε)³, not (1+ε)². With the constant 100 a sharper one recovers the stated ratio."},
	{[]string{"6.9"}, "5. A lost 6 in 6.9", "The theorem needs ε = ε′/(6h), not ε′/h. That changes the rounds by a constant factor."},
	{[]string{"6.3"}, "6. Two misprints in Algorithm 5", "The estimate should read |N(s) ∩ X_i|/q_j, and “i < A” should read “i < k”."},
	{[]string{"4.2", "4.4"}, "7. One run's dual is no certificate", "Only the means of the dual values are feasible. One run's values must be scaled down and checked."},
	{[]string{"7.4", "7.5"}, "8. 7.4(b) and 7.5 need estimates that never grow", "An estimate that rises can let all twins in at the last step. Both of our estimators only fall."},
	{[]string{boosting}, "9. Boosting a matching", "Markov's inequality bounds the wrong side for a matching. It needs about h times more runs."},
}
