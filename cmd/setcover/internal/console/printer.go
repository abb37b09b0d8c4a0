// Package console is what a command shows of itself: its two output streams, a
// progress bar and the exit status.
package console

import (
	"encoding/json"
	"os"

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
	return summary.WriteLines(os.Stderr, lines)
}

// Answer prints a result that is itself a summary, in one form or the other.
func (p *Printer) Answer(report any, lines []summary.Line) error {
	if p.JSON {
		return PrintJSON(report)
	}
	return summary.WriteLines(os.Stdout, lines)
}

// PrintJSON prints a report as one line of standard output.
func PrintJSON(report any) error { return json.NewEncoder(os.Stdout).Encode(report) }

// IsTerminal reports whether a person is likely to be at the other end of f.
func IsTerminal(f *os.File) bool { return term.IsTerminal(int(f.Fd())) }
