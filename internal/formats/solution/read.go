// Package solution reads and writes covers and matchings.
package solution

import (
	"errors"
	"fmt"
	"io"
	"math"
	"strconv"
	"strings"

	"github.com/setcover/setcover/internal/base/option"
	"github.com/setcover/setcover/internal/files/certtext"
	"github.com/setcover/setcover/internal/files/input"
	"github.com/setcover/setcover/internal/formats/codec"
	"github.com/setcover/setcover/spec"
)

// ErrInvalid marks a file that is readable but wrong.
var ErrInvalid = errors.New("invalid solution")

func invalid(err error) error { return fmt.Errorf("%w: %w", ErrInvalid, err) }

// Options say how to read a solution. The public format.SolutionOptions explains them.
type Options struct {
	Kind            Kind
	NoCount, Vector bool
	Limits          input.Limits
	HelperColumns   []int32 // see [codec.File]
}

// A Solution is what a file lists, and how it was read.
type Solution struct {
	Items    []int32
	Format   string   // empty for a count and then one id a line
	Warnings []string // marked texts of package option
	HasIDs   bool     // it lists ids, and not a value for each column
}

// Read returns the items that a file lists, without judging them.
func Read(r io.Reader, name string, in *spec.Instance, kind Kind, limits input.Limits) ([]int32, error) {
	solution, err := ReadWith(r, name, in, Options{Kind: kind, Limits: limits})
	return solution.Items, err
}

// ReadWith is [Read] with choices, and with what it has to say of the file.
func ReadWith(r io.Reader, name string, in *spec.Instance, options Options) (Solution, error) {
	if in == nil {
		return Solution{}, codec.ErrNoInstance
	}
	if options.NoCount && options.Vector {
		return Solution{}, option.Errorf("{no-count} is for a list of ids, and {vector} for 0s and 1s: give one of them")
	}
	text, err := input.ReadWithin(r, options.Limits)
	if err != nil {
		return Solution{}, fmt.Errorf("%s: %w", name, err)
	}
	f := &reader{Options: options, in: in, items: ItemsOf(in, options.Kind)}
	if err := f.read(text.Bytes); err != nil {
		return Solution{}, fmt.Errorf("%s: %w", name, err)
	}
	f.compareObjective()
	return f.Solution, nil
}

// A reader holds what is known of one file.
type reader struct {
	Options
	Solution
	in        *spec.Instance
	items     View
	names     *names
	objective string // as the file states it, if it does
	paceError error  // why it is no valid file in PACE's form
}

// read tries PACE's form first, so that no other reading can change what such a file means.
func (f *reader) read(data []byte) (err error) {
	if !f.NoCount && !f.Vector {
		if f.Items, f.paceError = readPACE(data, f.items); f.paceError == nil {
			f.HasIDs = true
			return nil
		}
	}
	text := string(data)
	if s := (&codec.Scanner{Text: data, Comments: solutionComments}); s.NextLine() && strings.HasPrefix(text[s.At:], certtext.Magic) {
		return option.Errorf("line %d: this is a certificate, not a solution: pass it with {cert}", s.Line())
	}
	if f.names, err = newNames(f.in, f.items); err != nil {
		return err
	}
	lines := splitLines(text)
	if len(lines) > 0 && startsJSON.MatchString(text) {
		return f.readJSON(text)
	}
	if parse := f.solverOf(lines); parse != nil {
		file := &solverFile{lines: lines, text: text, reader: f}
		if err := parse(file); err != nil {
			return err
		}
		return file.choose()
	}
	return f.readList(lines)
}

// A line is not blank, and is trimmed.
type line struct {
	number int
	text   string
}

func splitLines(text string) (lines []line) {
	number := 0
	for text := range strings.Lines(text) {
		number++
		if text = strings.TrimSpace(text); text != "" {
			lines = append(lines, line{number, text})
		}
	}
	return lines
}

func (f *reader) warn(text string, args ...any) {
	f.Warnings = append(f.Warnings, option.Sprintf(text, args...))
}

// compareObjective only decides a warning: the cost that counts is found exactly, elsewhere.
func (f *reader) compareObjective() {
	const tolerance = 1e-6
	stated, ok := parseValue(f.objective)
	if !ok {
		return
	}
	total, what := float64(len(f.Items)), "its matching has size"
	if f.Kind == Cover {
		total, what = 0, "its sets cost"
		for _, s := range f.Items {
			cost, _ := f.in.Cost(s).Rat().Float64()
			total += cost
		}
	}
	// A model may maximise the negated costs.
	if math.Abs(math.Abs(stated)-total) > tolerance*total+1e-8 {
		f.warn("The solution states the objective %.40s, but %s %.12g: it may be cut off, or be for a model with other costs or a constant.", f.objective, what, total)
	}
}

// parseValue reads a finite decimal.
func parseValue(text string) (float64, bool) {
	if text == "" || strings.Trim(text, "0123456789+-.eE") != "" {
		return 0, false
	}
	value, err := strconv.ParseFloat(text, 64)
	return value, err == nil
}

func isValue(text string) bool {
	_, ok := parseValue(text)
	return ok
}
