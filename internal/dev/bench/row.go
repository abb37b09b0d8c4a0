package main

import (
	"fmt"
	"strconv"
	"strings"
)

// A target is a limit on a row's value. The zero value is no target.
type target struct {
	limit float64
	upper bool
}

func atLeast(limit float64) target { return target{limit, false} }
func atMost(limit float64) target  { return target{limit, true} }

type row struct {
	measure, workload string
	figures           string // what the value is made of
	value             float64
	target            target
}

// margin is the factor by which the row beats its target: below 1 it misses.
func (r row) margin() float64 {
	if r.target.upper {
		return r.target.limit / r.value
	}
	return r.value / r.target.limit
}

func (r row) hasTarget() bool { return r.target != target{} }
func (r row) met() bool       { return r.margin() >= 1 }

func slowness(measure, workload string, ours, theirs result, t target) row {
	return row{measure, workload, duration(ours.seconds) + " against " + duration(theirs.seconds), ours.seconds / theirs.seconds, t}
}

func speed(measure, workload string, ours, theirs result, t target) row {
	r := slowness(measure, workload, ours, theirs, t)
	r.value = 1 / r.value
	return r
}

func size(measure, workload string, ours, theirs result) row {
	return row{measure, workload, fmt.Sprint(ours.size, " against ", theirs.size), float64(ours.size) / float64(theirs.size), target{}}
}

// peerRows holds each peer to the target, and so the fastest.
func peerRows(algorithm, workload string, ours result, peers []result, t target) []row {
	var rows []row
	for _, peer := range peers {
		rows = append(rows,
			speed(algorithm+", speed over "+peer.name, workload, ours, peer, t),
			size(algorithm+", size over "+peer.name, workload, ours, peer))
	}
	return rows
}

// figure gives at least three digits, and four where three would hide a small loss.
func figure(x float64) string {
	switch {
	case x >= 100:
		return strconv.FormatFloat(x, 'f', 0, 64)
	case x >= 1 && x < 1.01:
		return strconv.FormatFloat(x, 'f', 3, 64)
	}
	return strings.TrimSuffix(fmt.Sprintf("%#.3g", x), ".")
}

func duration(seconds float64) string {
	for _, unit := range []string{"s", "ms", "µs"} {
		if seconds >= 1 {
			return figure(seconds) + " " + unit
		}
		seconds *= 1000
	}
	return figure(seconds) + " ns"
}

func table(rows []row) string {
	var text strings.Builder
	text.WriteString("| Measure | Workload | Figures | Measured | Target | Met |\n|---|---|---|--:|--:|---|\n")
	for _, r := range rows {
		var limit, met string
		if r.hasTarget() {
			limit, met = fmt.Sprint("≥ ", r.target.limit), "**no**"
			if r.target.upper {
				limit = fmt.Sprint("≤ ", r.target.limit)
			}
			if r.met() {
				met = "yes"
			}
		}
		fmt.Fprintf(&text, "| %s | %s | %s | %s | %s | %s |\n", r.measure, r.workload, r.figures, figure(r.value), limit, met)
	}
	return text.String()
}
