package lemma

import (
	"fmt"
	"math"

	"github.com/setcover/setcover/ref/lemma/internal/trial"
)

// A Report is the result of a [Run].
type Report struct {
	// Verdict is [Fail] if any row's is, else [Inconclusive] if any row's is.
	Verdict Verdict `json:"verdict"`
	// Seed is [Config.Seed].
	Seed uint64 `json:"seed"`
	// Alpha bounds the probability that any check fails although all claims hold.
	Alpha float64 `json:"alpha"`
	// Rows has one for each check, in the paper's order.
	Rows []Row `json:"checks"`
}

// A Row is the result of one check.
type Row struct {
	Check
	// Backend names what was examined: [Config.Backend], or for a check that is
	// tied to one implementation its package's name, or "none" for mathematics.
	Backend  string  `json:"backend"`
	Claimed  string  `json:"claimed"`  // the bound, in a few characters
	Measured string  `json:"measured"` // the greatest share of it that was used, or "no exception"
	Verdict  Verdict `json:"verdict"`  // of this check alone
	// Premises counts the cases in which the statement's premise held.
	Premises int `json:"premises"`
	// Detail says what was established and at what resolution, or what went wrong.
	Detail  string  `json:"detail"`
	Seconds float64 `json:"seconds"`          // elapsed, with other checks running beside it
	Plots   []Plot  `json:"plots,omitempty"`  // few checks have any
	Tables  []Table `json:"tables,omitempty"` // such as the phases of a run
}

// A Table lists measured values.
type Table struct {
	Title   string     `json:"title"`   // what was measured
	Columns []string   `json:"columns"` // their headings
	Rows    [][]string `json:"rows"`    // a cell for each column
}

// A Plot shows measured values beside their bounds.
type Plot struct {
	Title   string   `json:"title"`   // the quantity and the setting
	Caption string   `json:"caption"` // how to read it
	XLabel  string   `json:"x_label"` // what the horizontal axis measures
	YLabel  string   `json:"y_label"` // what the vertical axis measures
	LogX    bool     `json:"log_x"`   // the horizontal axis is logarithmic
	LogY    bool     `json:"log_y"`   // the vertical axis is logarithmic
	Series  []Series `json:"series"`  // the curves, on common axes
}

// A Series is one curve of a [Plot].
type Series struct {
	Name  string    `json:"name"`  // for the legend
	Bound bool      `json:"bound"` // a stated bound, not a measurement
	X     []float64 `json:"x"`     // one value a point
	Y     []float64 `json:"y"`     // as many values as X
}

func worse(a, b Verdict) Verdict {
	switch {
	case a == Fail || b == Fail:
		return Fail
	case a == Inconclusive || b == Inconclusive:
		return Inconclusive
	}
	return Pass
}

var verdicts = map[trial.Outcome]Verdict{trial.Passed: Pass, trial.Failed: Fail, trial.Unsettled: Inconclusive}

func rowOf(check Check, t *trial.Trial) Row {
	row := Row{
		Check: check, Backend: t.Backend, Claimed: t.Claimed,
		Verdict: verdicts[t.Outcome], Premises: t.Premises, Detail: t.Detail, Seconds: t.Seconds,
	}
	if c := t.Closest; c.Seen {
		row.Measured = fmt.Sprintf("%.1f%% of bound", math.Ceil(1000*c.Share-1e-9)/10)
		if c.Values != "" && t.Outcome == trial.Passed {
			row.Detail += " The closest call was " + c.Values + "."
		}
	} else if t.Outcome == trial.Passed {
		row.Measured = "no exception"
	}
	for _, table := range t.Tables {
		row.Tables = append(row.Tables, Table(table))
	}
	for _, p := range t.Plots {
		plot := Plot{Title: p.Title, Caption: p.Caption, XLabel: p.XLabel, YLabel: p.YLabel, LogX: p.LogX, LogY: p.LogY}
		for _, series := range p.Series {
			plot.Series = append(plot.Series, Series(series))
		}
		row.Plots = append(row.Plots, plot)
	}
	return row
}
