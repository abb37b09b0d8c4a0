// Package codec has what every format is made of: the description that registers it,
// a scanner of text, the draft that a parser fills, and the helpers of writers.
package codec

import (
	"io"
	"slices"

	"github.com/setcover/setcover/spec"
)

// A Format describes one kind of file. It is registered by a line in the table of package formats.
type Format struct {
	Name string
	// Extensions are usual for its files, and so are a hint when one is read.
	Extensions []string
	// Outputs are the extensions that ask convert for it.
	Outputs []string
	// Marked reports whether the text says that it is in this format, given the format
	// that its extension hints at.
	Marked func(text []byte, hint string) bool
	// Weigh lets a format without a mark compete for a text, by what its first lines say.
	Weigh func(*Sample, ListOptions) Weight
	// Takes names the options of [ListOptions] that it heeds. Layouts returns every way to
	// complete those that the user has given; each is a reading of its own.
	Takes   []string
	Layouts func(given ListOptions) []ListOptions
	// Homemade says that it is no established format, and so wins no tie.
	Homemade bool
	// Parse reads a text. Its result counts only if the scanner has no fault.
	Parse func(*Scanner) *Draft
	// Write either refuses an instance before its first byte, or writes it whole.
	// It is nil for a format that is only read.
	Write func(io.Writer, *spec.Instance) error
	// WriteInteger is Write for the integer program, in a format of models.
	WriteInteger func(io.Writer, *spec.Instance) error
	// Needs must all be met before Write is called.
	Needs []Need
	// Costs says that a written file holds them. Sets and Elements say which ids it holds.
	Costs          bool
	Sets, Elements Naming
}

// Is reports whether the format has one of the names.
func (f *Format) Is(names ...string) bool { return f != nil && slices.Contains(names, f.Name) }

// AllLayouts is Layouts, or just the given one.
func (f *Format) AllLayouts(given ListOptions) []ListOptions {
	if f.Layouts == nil {
		return []ListOptions{given}
	}
	return f.Layouts(given)
}

// A Naming is how a format identifies sets or elements.
type Naming int

// The namings.
const (
	ByPosition Naming = iota // from 1
	ByName                   // any id is kept
	ByEnds                   // an edge is "u v"
	AsVertices               // element i is vertex i
	AsItems                  // see [fileids.Items]
	AsWords                  // see [fileids.Vertices]
	AsJSON                   // names are kept, and positions count from 0
	AsModel                  // see [modelnames.Rows]
)

// ProblemLine returns the mark of a format that starts with "p" and one of the words.
func ProblemLine(words ...string) func([]byte, string) bool {
	return func(text []byte, _ string) bool {
		word, _ := ProblemWord(text)
		return slices.Contains(words, word)
	}
}

// ProblemWord returns the word after an opening "p", if there is one, and a scanner behind it.
func ProblemWord(text []byte) (string, *Scanner) {
	s := &Scanner{Text: text, Comments: "c"}
	if !s.NextLine() || string(s.Token()) != "p" {
		return "", s
	}
	return string(s.Token()), s
}
