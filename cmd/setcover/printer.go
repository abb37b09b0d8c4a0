package main

import (
	"encoding/json"
	"fmt"
	"io"
	"math/big"
	"os"
	"strconv"
	"strings"
	"time"
	"unicode"

	"golang.org/x/term"

	"github.com/setcover/setcover/internal/base/numeric"
	"github.com/setcover/setcover/internal/files/output"
)

// A printer holds the flags that every command has, and prints as they say.
type printer struct{ json, quiet bool }

// A line is one labelled line of a summary.
type line struct{ label, text string }

func writeLines(w io.Writer, lines []line) error {
	return output.Buffered(w, func(w io.Writer) error {
		for _, l := range lines {
			fmt.Fprintf(w, "%-9s %s\n", l.label, printable(l.text))
		}
		return nil
	})
}

// printable escapes what would end a line or steer a terminal. A user's name
// could otherwise forge a verdict.
func printable(text string) string {
	var safe strings.Builder
	for _, r := range text {
		if unicode.IsGraphic(r) {
			safe.WriteRune(r)
		} else {
			safe.WriteString(strings.Trim(strconv.QuoteRune(r), "'"))
		}
	}
	return safe.String()
}

// indented is printable for a message that may have several lines of its own.
func indented(message string) string {
	lines := strings.Split(strings.ReplaceAll(strings.TrimRight(message, "\n"), "\t", "  "), "\n")
	for i, text := range lines {
		lines[i] = printable(text)
	}
	return strings.Join(lines, "\n  ")
}

// summarise prints lines for a person beside a result that went elsewhere.
func (p *printer) summarise(lines []line) error {
	if p.quiet {
		return nil
	}
	return writeLines(os.Stderr, lines)
}

// answer prints a result that is itself a summary, in one form or the other.
func (p *printer) answer(report any, lines []line) error {
	if p.json {
		return printJSON(report)
	}
	return writeLines(os.Stdout, lines)
}

func printJSON(report any) error { return json.NewEncoder(os.Stdout).Encode(report) }

func isTerminal(f *os.File) bool { return term.IsTerminal(int(f.Fd())) }

// jsonDigits is as many as survive a trip through a float64.
const jsonDigits = 15

// jsonLower and jsonUpper round a bound to its safe side. Nil is left out.
func jsonLower(x *big.Rat) json.Number { return jsonBound(x, numeric.Down) }
func jsonUpper(x *big.Rat) json.Number { return jsonBound(x, numeric.Up) }

func jsonBound(x *big.Rat, round func(*big.Rat, int) string) json.Number {
	if x == nil {
		return ""
	}
	return json.Number(round(x, jsonDigits))
}

// started is when the command began.
var started = time.Now()

// times are the stages' durations in a report of solve or match.
type times struct {
	ReadSeconds    float64    `json:"read_seconds"`
	SolveSeconds   float64    `json:"solve_seconds"`
	BoundSeconds   *float64   `json:"bound_seconds,omitempty"`
	ImproveSeconds float64    `json:"improve_seconds,omitempty"`
	TotalSeconds   sinceStart `json:"total_seconds"`
}

// sinceStart is read off the clock as it is printed, so it counts the writing of files.
type sinceStart struct{}

func (sinceStart) MarshalJSON() ([]byte, error) { return json.Marshal(time.Since(started).Seconds()) }

// line is to be called last, since its total runs up to the call.
func (t times) line() line {
	text := fmt.Sprintf("%.3f s to read, %.3f s to solve", t.ReadSeconds, t.SolveSeconds)
	if t.BoundSeconds != nil {
		text += fmt.Sprintf(", %.3f s for the bound", *t.BoundSeconds)
	}
	if t.ImproveSeconds > 0 {
		text += fmt.Sprintf(", %.3f s to improve", t.ImproveSeconds)
	}
	return line{"time", fmt.Sprintf("%s; %.3f s in all", text, time.Since(started).Seconds())}
}
