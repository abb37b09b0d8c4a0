// Package option lets one message serve Go callers and the command line. A template
// names an option in braces, as in "add {unit-costs}". Go callers then read
// "add Options.UnitCosts", and the command prints "add --unit-costs".
//
// Only templates are searched for braces, so a user's own text is never changed.
package option

import (
	"fmt"
	"strings"
)

// inGo gives each option the name by which Go callers know it. Where one flag has
// two such names, "for-" marks the second.
var inGo = map[string]string{
	"format": "Options.Format", "as": "Options.As", "direction": "Options.Direction",
	"transpose": "Options.Transpose", "unit-costs": "Options.UnitCosts",

	"counts": "ListOptions.Counts", "lead": "ListOptions.Lead", "first-id": "ListOptions.FirstID", "rows": "ListOptions.Rows",

	"layout": "CSVOptions.Layout", "header": "CSVOptions.Header", "separator": "CSVOptions.Separator", "decimal": "CSVOptions.Decimal",
	"set-column": "CSVOptions.SetColumn", "element-column": "CSVOptions.ElementColumn", "cost-column": "CSVOptions.CostColumn",
	"list-separator": "CSVOptions.ListSeparator", "member-column": "CSVOptions.MemberColumn", "sheet": "CSVOptions.Sheet",
	"within": "CSVOptions.Within", "distance-column": "CSVOptions.DistanceColumn",

	"require": "Options.Require", "forbid": "Options.Forbid", "skip-uncoverable": "Options.SkipUncoverable",

	"no-dominance": "setcover.Options.NoDominance",

	"no-end": "Options.NoEnd", "for-matching": "Options.Matching", "integer": "format.WriteInteger",
	"no-count": "SolutionOptions.NoCount", "vector": "SolutionOptions.Vector",

	"max-bytes": "Limits.Bytes", "max-nesting": "Limits.Nesting", "max-unused": "Limits.Unused", "max-digits": "Limits.Digits",

	"solution": "format.ReadSolution", "matching": "format.Matching", "cert": "exchange.VerifyCertificate", "dual": "exchange.ReadDual",
}

var (
	marks   = replacer(func(name string) (string, string) { return "{" + name + "}", Named(name) })
	goNames = replacer(func(name string) (string, string) { return Named(name), inGo[name] })
	flags   = replacer(func(name string) (string, string) { return Named(name), "--" + strings.TrimPrefix(name, "for-") })
)

func replacer(pair func(name string) (old, now string)) *strings.Replacer {
	var pairs []string
	for name := range inGo {
		old, now := pair(name)
		pairs = append(pairs, old, now)
	}
	return strings.NewReplacer(pairs...)
}

// Named returns the marked name of an option. No text file has its zero bytes.
func Named(name string) string { return "\x00" + name + "\x00" }

// Sprintf returns a marked text, which [InGo] or [AsFlags] must spell before it is shown.
func Sprintf(template string, args ...any) string {
	marked := make([]any, len(args))
	for i, arg := range args {
		marked[i] = arg
		if err, ok := arg.(error); ok {
			marked[i] = Text(err)
		}
	}
	return fmt.Sprintf(marks.Replace(template), marked...)
}

// InGo spells a marked text for Go callers.
func InGo(marked string) string { return goNames.Replace(marked) }

// AsFlags spells a marked text for the command line.
func AsFlags(marked string) string { return flags.Replace(marked) }

type markedError struct {
	marked string
	inner  error
}

func (e *markedError) Error() string { return InGo(e.marked) }
func (e *markedError) Unwrap() error { return e.inner }

// Errorf is fmt.Errorf for a template. The error is spelt for Go callers, and
// [Text] finds its marks again, however it is wrapped.
func Errorf(template string, args ...any) error {
	return &markedError{Sprintf(strings.ReplaceAll(template, "%w", "%v"), args...), fmt.Errorf(template, args...)}
}

// Text returns an error's message as a marked text.
func Text(err error) string {
	var wrapped []error
	switch e := err.(type) { //nolint:errorlint // this is the walk down the chain
	case *markedError:
		return e.marked
	case interface{ Unwrap() error }:
		wrapped = []error{e.Unwrap()}
	case interface{ Unwrap() []error }:
		wrapped = e.Unwrap()
	}
	text := err.Error()
	for _, inner := range wrapped {
		if inner == nil {
			continue
		}
		if at := strings.LastIndex(text, inner.Error()); at >= 0 {
			text = text[:at] + Text(inner) + text[at+len(inner.Error()):]
		}
	}
	return text
}
