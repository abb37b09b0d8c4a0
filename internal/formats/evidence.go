package formats

import (
	"fmt"

	"github.com/setcover/setcover/internal/formats/codec"
)

// A reading is the outcome of parsing a text in one format.
type reading struct {
	*codec.Format
	draft *codec.Draft // nil with a fault
	fault *codec.Fault
	codec.Evidence
}

// A source is a file's text, and how the user wants it read.
type source struct {
	text    []byte
	options codec.Options
}

func (src source) try(f *codec.Format) *reading {
	s := &codec.Scanner{Text: src.text, Options: src.options}
	r := &reading{Format: f, draft: f.Parse(s)}
	r.fault, r.Evidence = s.Fault, s.Evidence
	if !s.OK() {
		r.draft = nil
		codec.Collect(r.fault.At)
	} else if r.draft.HeaderLine == 0 {
		start := codec.Scanner{Text: src.text, Comments: s.Comments}
		start.NextLine()
		r.draft.HeaderLine = start.Line()
	}
	return r
}

func (r *reading) complaint() string {
	return fmt.Sprintf("line %d: %s (read as %s)", r.fault.Line, r.fault.Cause, r.Name)
}

// seemsDamaged reports whether a failed reading went too well for chance. The
// body is the number of lines after the first, and pairs says that every line
// has two numbers.
func (r *reading) seemsDamaged(text []byte, body int64, pairs bool) bool {
	// A few records fit by chance, and many more do where they are short.
	const few, many, manyPairs = 3, 8, 1000
	switch {
	case pairs && r.Is("scp", "rail"):
		// Their files look like pairs only if cut off in the body's first line.
		return r.fault.AtEnd && (body == 0 || body == 1 && text[len(text)-1] != '\n')
	case pairs && r.Is("steiner"):
		return r.fault.AtEnd
	case r.fault.AtEnd, r.Lines == body && (body > few || body > 1 && !pairs) && r.fault.Line > 1:
		return true
	case r.Records >= few && r.fault.At > len(text)/2:
		return true
	case pairs:
		return r.Records >= manyPairs
	}
	return r.Records >= many
}

// closerThan orders failed readings by how nearly the text is in their format.
func (r *reading) closerThan(other *reading) bool {
	if r.convincing() != other.convincing() {
		return r.convincing()
	}
	if r.fault.At != other.fault.At {
		return r.fault.At > other.fault.At
	}
	return r.Records > 0 && other.Records == 0
}

// convincing leaves out odd readings, and those that failed before a record.
func (r *reading) convincing() bool { return !r.Odd && (r.Records > 0 || r.fault.AtEnd) }
