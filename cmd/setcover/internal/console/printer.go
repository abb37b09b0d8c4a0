// Package console is what a command shows of itself: its two output streams, a
// progress bar and the exit status.
package console

import (
	"encoding/json"
	"os"
	"slices"

	"golang.org/x/term"

	"github.com/setcover/setcover/cmd/setcover/internal/summary"
)

// A Printer holds the flags that every command has, and prints as they say.
type Printer struct{ JSON, Quiet bool }

// Summarise prints lines for a person beside a result that went elsewhere.
func (p *Printer) Summarise(lines []summary.Line) error {
	if p.Quiet {
		return nil
	}
	return summary.WriteLines(os.Stderr, withoutWarnings(lines))
}

// Answer prints a result that is itself a summary, in one form or the other.
func (p *Printer) Answer(report any, lines []summary.Line) error {
	if p.JSON {
		return PrintJSON(report)
	}
	if IsTerminal(os.Stdout) {
		lines = withoutWarnings(lines)
	}
	return summary.WriteLines(os.Stdout, lines)
}

// Warn prints on standard error, whatever the flags say.
func Warn(warnings ...string) error {
	var lines []summary.Line
	for _, text := range warnings {
		lines = append(lines, summary.Line{Label: summary.Warning, Text: text})
	}
	return summary.WriteLines(os.Stderr, lines)
}

// withoutWarnings is for a screen on which [Warn] has shown them already.
func withoutWarnings(lines []summary.Line) []summary.Line {
	return slices.DeleteFunc(slices.Clone(lines), func(l summary.Line) bool { return l.Label == summary.Warning })
}

// PrintJSON prints a report as one line of standard output.
func PrintJSON(report any) error { return json.NewEncoder(os.Stdout).Encode(report) }

// IsTerminal reports whether a person is likely to be at the other end of f.
func IsTerminal(f *os.File) bool { return term.IsTerminal(int(f.Fd())) }
