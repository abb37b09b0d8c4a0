package summary

import (
	"cmp"
	"fmt"
	"io"
	"text/tabwriter"

	"github.com/setcover/setcover/ref/lemma"
)

// WriteCheckReport prints the table, and then the details of the rows that did
// not pass, or of all rows.
func WriteCheckReport(w io.Writer, report *lemma.Report, explainAll bool) error {
	table := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	fmt.Fprintln(table, "no.\tcheck\tback end\tmethod\tclaimed\tmeasured\tverdict")
	count := map[lemma.Verdict]int{}
	for _, r := range report.Rows {
		fmt.Fprintf(table, "%s\t%s\t%s\t%s\t%s\t%s\t%s\n", cmp.Or(r.Number(), "-"), r.Name, r.Backend, r.Method, r.Claimed, cmp.Or(r.Measured, "-"), r.Verdict)
		count[r.Verdict]++
	}
	if err := table.Flush(); err != nil {
		return err
	}
	for _, r := range report.Rows {
		if explainAll || r.Verdict != lemma.Pass {
			fmt.Fprintf(w, "\n%s: %s\n  %s\n  %s\n  Cases in which the premise held: %d.\n", r.Name, r.Verdict, r.Says, r.Detail, r.Premises)
		}
	}
	fmt.Fprintf(w, "\n%s: %d passed, %d failed, %d inconclusive (seed %d, false-alarm budget %g)\n",
		report.Verdict, count[lemma.Pass], count[lemma.Fail], count[lemma.Inconclusive], report.Seed, report.Alpha)
	return nil
}

// WriteCheckList explains each check.
func WriteCheckList(w io.Writer, checks []lemma.Check) error {
	for _, c := range checks {
		fmt.Fprintf(w, "%-7s %s\n        %s\n        Method: %s. Notes: proofs-notes/%s.", cmp.Or(c.Number(), "-"), c.Name, c.Says, c.Method, c.Notes)
		if c.Theorem != "" {
			fmt.Fprintf(w, " Coq: %s.", c.Theorem)
		}
		if c.OnInstance {
			fmt.Fprint(w, " Takes --instance.")
		}
		fmt.Fprint(w, "\n\n")
	}
	return nil
}
