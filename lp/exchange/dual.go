package exchange

import (
	"errors"
	"fmt"
	"io"
	"math"
	"math/big"
	"strconv"
	"strings"

	"github.com/setcover/setcover/internal/base/option"
	"github.com/setcover/setcover/internal/files/certtext"
	"github.com/setcover/setcover/internal/files/input"
	"github.com/setcover/setcover/lp"
	"github.com/setcover/setcover/spec"
	"github.com/setcover/setcover/spec/format"
)

// objectiveTolerance is the relative difference between a file's objective and
// its duals' sum that printing six digits cannot explain. It only decides notes.
const objectiveTolerance = 1e-4

// A Dual is what an LP solver's solution file says. It proves nothing until
// [lp.VerifyDual] accepts its values.
type Dual struct {
	// Format names the kind of file, for a person.
	Format string
	// Values has the exact value that the file gives each element.
	Values lp.Vector
	// Notes say why the values may be infeasible, or weaker than expected.
	Notes []string
}

// ReadDual reads the row duals of the instance's covering LP from a file that
// may be compressed. It detects the formats that docs/reference/duals.md lists. Errors
// start with name.
func ReadDual(r io.Reader, name string, in *spec.Instance, limits format.Limits) (Dual, error) {
	if in == nil {
		return Dual{}, fmt.Errorf("%s: there is no instance to read it for", name)
	}
	text, err := input.ReadWithin(r, input.Limits(limits))
	if err != nil {
		return Dual{}, fmt.Errorf("%s: %w", name, err)
	}
	f := &solverFile{in: in, limits: input.Limits(limits), rest: string(text.Bytes)}
	dual, err := f.read()
	switch {
	case err == nil:
		return dual, nil
	case f.line > 0:
		return Dual{}, fmt.Errorf("%s: line %d: %w", name, f.line, err)
	}
	return Dual{}, fmt.Errorf("%s: %w", name, err)
}

// A solverFile is a solution file as far as it has been read.
type solverFile struct {
	in     *spec.Instance
	limits input.Limits
	rest   string // the unread text
	line   int    // the line that an error is about; 0 for the whole file

	format    string
	status    string // empty where the format has none
	objective string
	rows      []solverRow
	sparse    bool // rows with the value 0 are left out
	notes     []string
}

type solverRow struct {
	name, value string
	line        int
}

func (f *solverFile) read() (Dual, error) {
	f.rows = make([]solverRow, 0, f.in.NumElements())
	if err := f.parse(); err != nil {
		return Dual{}, err
	}
	f.line = 0
	rows, err := f.rowsByElement()
	if err != nil {
		return Dual{}, err
	}
	builder := newVectorBuilder(newNumberLimit(f.limits))
	for _, row := range rows {
		if p, q, ok := parseShortDecimal(row.value); ok && builder.addScaled(p, q) {
			continue
		}
		if err := builder.add(row.value); err != nil {
			f.line = row.line
			return Dual{}, err
		}
	}
	values := builder.vector()
	grid, _ := onCommonGrid(values) // the builder defines every value
	if err := f.diagnose(grid.sums()); err != nil {
		return Dual{}, err
	}
	return Dual{Format: f.format, Values: values, Notes: f.notes}, nil
}

// parse chooses a format by the first line that is not blank.
func (f *solverFile) parse() error {
	first, _, _ := strings.Cut(strings.TrimSpace(f.rest), "\n")
	first = strings.TrimSpace(first)
	starts := func(prefix string) bool { return strings.HasPrefix(first, prefix) }
	switch {
	case starts(certtext.Magic):
		return option.Errorf("this is a certificate, not a solver's solution: pass it with {cert}")
	case starts("<"):
		return f.parseCPLEX()
	case starts("{"):
		return f.parseGurobi()
	case hasNamedValues(f.rest):
		return f.parseNamed()
	case starts("Problem:"):
		return f.parseGLPKReport()
	case starts("c "), first == "c", starts("s bas "), starts("s ipt "), starts("s mip "):
		return f.parseGLPKRaw()
	case first == "Model status":
		return f.parseHiGHSRaw()
	case first == "Columns":
		return f.parseHiGHSPretty()
	case starts("status "):
		return f.parseQSopt()
	case strings.Contains(first, clpObjective):
		return f.parseCLP()
	}
	return f.parsePlain()
}

// next returns the next line that is not blank, with its indentation.
func (f *solverFile) next() (text string, ok bool) {
	for f.rest != "" {
		text, f.rest, _ = strings.Cut(f.rest, "\n")
		f.line++
		if text = strings.TrimRight(text, " \t\r"); text != "" {
			return text, true
		}
	}
	return "", false
}

func (f *solverFile) lines(yield func(string) bool) {
	for text, ok := f.next(); ok && yield(text); {
		text, ok = f.next()
	}
}

// skipTo reads up to a line with the prefix, and returns the rest of that line.
func (f *solverFile) skipTo(prefix string) (string, error) {
	for text := range f.lines {
		if after, ok := strings.CutPrefix(strings.TrimSpace(text), prefix); ok {
			return strings.TrimSpace(after), nil
		}
	}
	return "", cutOffBefore(prefix)
}

func (f *solverFile) add(name, value string) {
	f.rows = append(f.rows, solverRow{name, value, f.line})
}

// addNumbered adds a row whose number, counted from first, must be the next.
func (f *solverFile) addNumbered(number string, first int, name, value string) error {
	if n, err := strconv.Atoi(number); err != nil || n != first+len(f.rows) {
		return fmt.Errorf("expected row %d, found %.40q", first+len(f.rows), number)
	}
	f.add(name, value)
	return nil
}

func cutOffBefore(mark string) error { return fmt.Errorf("the file is cut off before %q", mark) }

func (f *solverFile) unexpected(want, text string) error {
	if f.rest == "" {
		return fmt.Errorf("the file is cut off: expected %s, found %.60q", want, strings.TrimSpace(text))
	}
	return fmt.Errorf("expected %s, found %.60q", want, strings.TrimSpace(text))
}

func (f *solverFile) stoppedEarly() bool {
	return f.status != "" && !strings.Contains(strings.ToLower(f.status), "optimal") ||
		strings.HasPrefix(strings.ToLower(f.status), "non")
}

func (f *solverFile) noDuals() error {
	f.line = 0
	if f.stoppedEarly() {
		return fmt.Errorf("the file has no dual values: the solver's status is %.60q, not optimal", f.status)
	}
	return errors.New("the file has only primal values, as a MIP solution does: solve the LP relaxation and write its row duals")
}

// diagnose compares the values with what the file says about them.
func (f *solverFile) diagnose(sums dualSums) error {
	if f.stoppedEarly() {
		f.note("the solver's status is %.60q, not optimal", f.status)
	}
	if sums.flipped() {
		f.note("the values are negative: their sign is flipped, as for rows written with ≤")
	}
	stated, _ := newNumberLimit(f.limits).parse(f.objective)
	if stated == nil || f.stoppedEarly() {
		return nil // there is no optimum to compare with
	}
	objective, _ := stated.Abs(stated).Float64()
	sum, _ := sums.usable().Float64()
	magnitudes, _ := new(big.Rat).Add(sums.positive, sums.negative).Float64()
	switch slack := objectiveTolerance*objective + 1e-6; {
	case sum == 0 && objective > slack:
		return fmt.Errorf("every dual is 0, but the objective is %.8g: %w", objective, f.noDuals())
	case sum > objective+slack:
		f.note("the values sum to %.8g, above the file's objective %.8g: the model probably has upper bounds x ≤ 1, whose duals make up the difference", sum, objective)
	case sum < objective-slack && math.Abs(magnitudes-objective) <= slack:
		f.note("the values have both signs, as when only some rows are written with ≤, and a repair keeps one sign: solve the model that setcover convert writes")
	case sum < objective-slack:
		f.note("the values sum to %.8g, below the file's objective %.8g: it may be a MIP solution, or another model's", sum, objective)
	}
	return nil
}

func (f *solverFile) note(text string, args ...any) {
	f.notes = append(f.notes, fmt.Sprintf(text, args...))
}

// parseShortDecimal reads the usual output of a solver, such as 0.25 and -0,
// as p/q without big numbers.
func parseShortDecimal(text string) (p, q uint64, ok bool) {
	if text == "-0" {
		return 0, 1, true
	}
	whole, fraction, _ := strings.Cut(text, ".")
	if len(whole)+len(fraction) > 19 {
		return 0, 0, false
	}
	p, err := strconv.ParseUint(whole+fraction, 10, 64)
	q = 1
	for range len(fraction) {
		q *= 10
	}
	return p, q, err == nil
}
