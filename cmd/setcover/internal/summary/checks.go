package summary

import (
	"cmp"
	"fmt"
	"io"
	"unicode/utf8"

	"github.com/setcover/setcover/internal/judge/paper"
	"github.com/setcover/setcover/ref/lemma"
)

// headings prints those that stand before a check, unless the check before had them.
type headings struct{ last paper.Topic }

func (h *headings) before(w io.Writer, c lemma.Check) {
	topic := paper.Topics[paper.Place(c.Statement, c.Name)]
	if topic.Section != h.last.Section {
		fmt.Fprintf(w, "\n== %s\n", topic.Section)
	}
	if topic.Title != h.last.Title || topic.Section != h.last.Section {
		fmt.Fprintf(w, "\n%s\n  %s\n", topic.Heading(), topic.Says)
		for _, gap := range topic.Gaps() {
			fmt.Fprintf(w, "  Gap %s\n", gap.Title)
		}
	}
	h.last = topic
}

func basisOf(c lemma.Check) string {
	if c.Theorem != "" {
		return string(c.Basis) + ", Coq"
	}
	return string(c.Basis)
}

func partOf(c lemma.Check) string {
	if c.Part == "" {
		return c.Name
	}
	return "(" + c.Part + ") " + c.Name
}

// WriteCheckReport prints the rows under the paper's statements, and then the details
// of the rows that did not pass, or of all rows.
func WriteCheckReport(w io.Writer, report *lemma.Report, explainAll bool) error {
	cells, widths := [][]any{{"verdict", "check", "back end", "basis", "claimed", "measured"}}, make([]int, 6)
	count := map[lemma.Verdict]int{}
	for _, r := range report.Rows {
		cells = append(cells, []any{string(r.Verdict), partOf(r.Check), r.Backend, basisOf(r.Check), r.Claimed, cmp.Or(r.Measured, "-")})
		count[r.Verdict]++
	}
	for _, row := range cells {
		for i, cell := range row {
			widths[i] = max(widths[i], utf8.RuneCountInString(cell.(string)))
		}
	}
	layout := fmt.Sprintf("  %%-%ds  %%-%ds  %%-%ds  %%-%ds  %%-%ds  %%s\n", widths[0], widths[1], widths[2], widths[3], widths[4])
	fmt.Fprintf(w, layout, cells[0]...)
	var h headings
	for i, r := range report.Rows {
		h.before(w, r.Check)
		fmt.Fprintf(w, layout, cells[1+i]...)
	}
	for _, r := range report.Rows {
		if explainAll || r.Verdict != lemma.Pass {
			fmt.Fprintf(w, "\n%s: %s\n  %s\n  %s\n  Cases in which the premise held: %d.\n  %s\n", r.Name, r.Verdict, r.Says, r.Detail, r.Premises, whereIs(r.Check))
		}
	}
	fmt.Fprintf(w, "\n%s: %d passed, %d failed, %d inconclusive (seed %d, false-alarm budget %g)\n",
		report.Verdict, count[lemma.Pass], count[lemma.Fail], count[lemma.Inconclusive], report.Seed, report.Alpha)
	return nil
}

func whereIs(c lemma.Check) string {
	text := fmt.Sprintf("Method: %s. Notes: proofs-notes/%s. Source: %s.", c.Method, c.Notes, c.Source)
	if c.Theorem != "" {
		text += fmt.Sprintf(" Coq: %s.", c.Theorem)
	}
	return text
}

// WriteCheckList explains each check.
func WriteCheckList(w io.Writer, checks []lemma.Check) error {
	var h headings
	for _, c := range checks {
		h.before(w, c)
		fmt.Fprintf(w, "\n  %-7s %s (%s)\n          %s\n          %s", cmp.Or(c.Number(), "-"), c.Name, basisOf(c), c.Says, whereIs(c))
		if c.OnInstance {
			fmt.Fprint(w, " Takes --instance.")
		}
		fmt.Fprintln(w)
	}
	return nil
}
