package summary

import (
	"slices"
	"strings"
)

// A Scope holds the JSON keys that say how the question differs from covering the whole file with any sets.
type Scope struct {
	Required  []string `json:"required,omitempty"`
	Forbidden []string `json:"forbidden,omitempty"`
	Skipped   []string `json:"skipped,omitempty"`
	Partial   bool     `json:"partial,omitempty"`
}

// Qualify ends a claim with what it is limited to.
func (s Scope) Qualify(claim string) string {
	var limits []string
	if n := len(s.Required); n > 0 {
		limits = append(limits, Count(n, "set")+" required")
	}
	if n := len(s.Forbidden); n > 0 {
		limits = append(limits, Count(n, "set")+" forbidden")
	}
	if s.Partial {
		claim += " for the coverable part only"
		limits = append(limits, Count(len(s.Skipped), "element")+" left out")
	}
	if len(limits) == 0 {
		return claim
	}
	return claim + ", with " + strings.Replace(strings.Join(limits, " and "), " and ", ", ", max(len(limits)-2, 0))
}

// QualifyLines qualifies each line that makes a claim about a cover.
func (s Scope) QualifyLines(lines []Line) []Line {
	lines = slices.Clone(lines)
	for i, line := range lines {
		if slices.Contains([]string{"cover", "bound", "quality"}, line.Label) {
			lines[i].Text = s.Qualify(line.Text)
		}
	}
	return lines
}
