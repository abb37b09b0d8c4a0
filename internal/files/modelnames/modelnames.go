// Package modelnames names the rows and columns of an instance's linear program,
// for the writers of models and for the readers of solvers' answers.
package modelnames

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/setcover/setcover/spec"
)

// Objective is the name of the objective, which no row or column has.
const Objective = "obj"

// The columns that modelling libraries add to stand for 1 and for 0.
const (
	PyomoConstant = "ONE_VAR_CONSTANT"
	PuLPDummy     = "__dummy"
)

// IsHelper reports whether the name is that of such a column, or of the row that fixes it.
func IsHelper(name string) bool {
	return name == PyomoConstant || name == "c_e_"+PyomoConstant || name == PuLPDummy || name == "_dummy"
}

// maxLength is the longest name that CLP keeps from an LP file.
const maxLength = 100

// reserved holds the words that some solver takes for syntax in some form.
var reserved = regexp.MustCompile(`^(?i:inf.*|nan.*|` + Objective + `|` +
	`min|max|(min|max)i(mize|mise|mum)|subject|such|st\.?|s\.t\.?|bounds?|free|end|problem|prob|` +
	`gen|generals?|int|integers?|bin|binary|binaries|semis?|sos[12]?|s[12]|` +
	`name|objsense|objname|refrow|rows|columns|rhs|ranges|endata|marker|sets|indicators|` +
	`[qc]section|qc?matrix|quadobj|delayedrows|modelcuts|usercuts|gencons|pwl(obj|nam|con))$`)

// Rows returns a name for each element. These are the elements' ids if all are
// distinct and safe in both MPS and LP form. Otherwise each is "r" and a number:
// the id if all ids are numbers, or else the position from 1.
func Rows(in *spec.Instance) []string { return choose(in.NumElements(), in.ElementName, "r") }

// Columns is [Rows] for the sets, with the letter "x".
func Columns(in *spec.Instance) []string { return choose(in.NumSets(), in.SetName, "x") }

func choose(count int, id func(int32) string, prefix string) []string {
	names := make([]string, count)
	for i := range names {
		names[i] = id(int32(i))
	}
	if all(names, isSafe) && distinct(names) {
		return names
	}
	numbered := all(names, isNumber) && distinct(names)
	for i, name := range names {
		if !numbered {
			name = strconv.Itoa(i + 1)
		}
		names[i] = prefix + name
	}
	return names
}

func all(names []string, holds func(string) bool) bool {
	return !slices.ContainsFunc(names, func(name string) bool { return !holds(name) })
}

func distinct(names []string) bool {
	seen := make(map[string]struct{}, len(names))
	for _, name := range names {
		seen[name] = struct{}{}
	}
	return len(seen) == len(names)
}

func isNumber(id string) bool {
	return id != "" && len(id) < maxLength && strings.Trim(id, "0123456789") == ""
}

func isSafe(id string) bool {
	if id == "" || len(id) > maxLength {
		return false
	}
	for i, r := range id {
		starts := 'a' <= r && r <= 'z' || 'A' <= r && r <= 'Z' || r == '_'
		if !starts && (i == 0 || !strings.ContainsRune("0123456789.,()", r)) {
			return false
		}
	}
	return !reserved.MatchString(id)
}
