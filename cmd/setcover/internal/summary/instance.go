package summary

import (
	"fmt"
	"slices"
)

// A Conversion holds the JSON keys of convert.
type Conversion struct {
	Shape
	To          string `json:"to"`
	Renumbered  bool   `json:"renumbered"`
	NeedsFormat bool   `json:"needs_format"`
}

// Shape holds the JSON keys that describe an instance.
type Shape struct {
	Format       string   `json:"format"`
	Sets         int      `json:"sets"`
	Elements     int      `json:"elements"`
	Memberships  int      `json:"memberships"`
	MaxSetSize   int      `json:"max_set_size"`
	MaxFrequency int      `json:"max_frequency"`
	HasCosts     bool     `json:"has_costs"`
	Notes        []string `json:"notes"`
	Warnings     []string `json:"warnings,omitempty"`
	Uncoverable  []string `json:"uncoverable,omitempty"`
	Scope
}

// Lines say how the named file was read, and what it holds.
func (s Shape) Lines(name string) []Line {
	lines := []Line{{"file", fmt.Sprintf("%s, read as %s", name, s.Format)}}
	for _, note := range s.Notes {
		label := ""
		if slices.Contains(s.Warnings, note) {
			label = Warning
		}
		lines = append(lines, Line{label, note})
	}
	costs := "unit costs"
	if s.HasCosts {
		costs = "with costs"
	}
	return append(lines, Line{"instance", fmt.Sprintf("%s, %s, %s; Δ = %d, f = %d; %s", Count(s.Sets, "set"),
		Count(s.Elements, "element"), Count(s.Memberships, "membership"), s.MaxSetSize, s.MaxFrequency, costs)})
}

// Info holds the JSON keys of info.
type Info struct {
	Shape
	FirstSets []string `json:"first_sets"`
}

// SetLines show the first sets.
func (i Info) SetLines() (lines []Line) {
	label := "sets"
	for _, set := range i.FirstSets {
		lines, label = append(lines, Line{label, set}), ""
	}
	if more := i.Sets - len(i.FirstSets); more > 0 {
		lines = append(lines, Line{"", fmt.Sprintf("and %d more", more)})
	}
	return lines
}
