// Package fileids says which ids a written file gives to sets and elements, for
// the writers and for the command that must not lose a name unasked.
package fileids

import (
	"regexp"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/setcover/setcover/spec"
)

// IDs returns the id of each item.
type IDs func(item int32) string

// Name makes the ids a [spec.Names].
func (ids IDs) Name(item int32) string { return ids(item) }

// From returns the ids that count from first.
func From(first int) IDs { return func(item int32) string { return strconv.Itoa(int(item) + first) } }

// every reports whether each of count items and its id pass the test.
func (ids IDs) every(count int, passes func(item int32, id string) bool) bool {
	for item := range int32(count) {
		if !passes(item, ids(item)) {
			return false
		}
	}
	return true
}

// Equal reports whether the first count ids are the same.
func (ids IDs) Equal(count int, other IDs) bool {
	return ids.every(count, func(item int32, id string) bool { return id == other(item) })
}

// ArePositions reports whether the ids only count the items, from 0 or from 1.
func (ids IDs) ArePositions(count int) bool {
	return ids.Equal(count, From(0)) || ids.Equal(count, From(1))
}

// Items returns the elements' ids if all are numbers, as FIMI's items must be,
// and otherwise positions from 1.
func Items(in *spec.Instance) IDs {
	return keptIf(in.NumElements(), in.ElementName, func(_ int32, id string) bool {
		return id != "" && strings.Trim(id, "0123456789") == ""
	})
}

// Vertices returns the sets' ids if each can be a word of an edge list, and
// otherwise positions from 1.
func Vertices(in *spec.Instance) IDs {
	breaksWord := func(r rune) bool { return unicode.IsSpace(r) || !unicode.IsGraphic(r) }
	return keptIf(in.NumSets(), in.SetName, func(_ int32, id string) bool {
		return id != "" && id[0] != '#' && id[0] != '%' && !HasSeparator(id) && utf8.ValidString(id) && !strings.ContainsFunc(id, breaksWord)
	})
}

// joined matches the commas of "2,3" and of NetworkX's "a,b,{'weight':", but not that of "(2,3)".
var joined = regexp.MustCompile(`^[0-9]+([,;][0-9]+)+$|[,;]\{`)

// HasSeparator reports whether a word of an edge list is more likely an id with
// punctuation, as in "1, 2" and "1: 2", than an id.
func HasSeparator(word string) bool {
	if len(word) < 2 || !strings.ContainsAny(word, ",;:") {
		return false
	}
	return strings.ContainsAny(word[:1], ",;") || strings.ContainsAny(word[len(word)-1:], ",;:") || joined.MatchString(word)
}

func keptIf(count int, ids IDs, fits func(int32, string) bool) IDs {
	if ids.every(count, fits) {
		return ids
	}
	return From(1)
}
