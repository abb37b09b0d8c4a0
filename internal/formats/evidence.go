package formats

import (
	"fmt"

	"github.com/setcover/setcover/internal/files/input"
)

// A reading is the outcome of parsing a text in one format.
type reading struct {
	*format
	draft *draft // nil with a fault
	fault *fault
	evidence
}

// A source is a file's text, and the limits within which it is parsed.
type source struct {
	text   []byte
	limits input.Limits
}

func (src source) try(f *format) *reading {
	s := &scanner{text: src.text, limits: src.limits}
	r := &reading{format: f, draft: f.parse(s)}
	r.fault, r.evidence = s.fault, s.evidence
	if !s.ok() {
		r.draft = nil
		collect(r.fault.at)
	} else if r.draft.headerLine == 0 {
		start := scanner{text: src.text, comments: s.comments}
		start.nextLine()
		r.draft.headerLine = start.line()
	}
	return r
}

func (r *reading) complaint() string {
	return fmt.Sprintf("line %d: %s (read as %s)", r.fault.line, r.fault.cause, r.name)
}

// seemsDamaged reports whether a failed reading went too well for chance. The
// body is the number of lines after the first, and pairs says that every line
// has two numbers.
func (r *reading) seemsDamaged(text []byte, body int64, pairs bool) bool {
	// A few records fit by chance, and many more do where they are short.
	const few, many, manyPairs = 3, 8, 1000
	switch {
	case pairs && r.is("scp", "rail"):
		// Their files look like pairs only if cut off in the body's first line.
		return r.fault.atEnd && (body == 0 || body == 1 && text[len(text)-1] != '\n')
	case pairs && r.is("steiner"):
		return r.fault.atEnd
	case r.fault.atEnd, r.lines == body && (body > few || body > 1 && !pairs) && r.fault.line > 1:
		return true
	case r.records >= few && r.fault.at > len(text)/2:
		return true
	case pairs:
		return r.records >= manyPairs
	}
	return r.records >= many
}

// closerThan orders failed readings by how nearly the text is in their format.
func (r *reading) closerThan(other *reading) bool {
	if r.convincing() != other.convincing() {
		return r.convincing()
	}
	if r.fault.at != other.fault.at {
		return r.fault.at > other.fault.at
	}
	return r.records > 0 && other.records == 0
}

// convincing leaves out odd readings, and those that failed before a record.
func (r *reading) convincing() bool { return !r.odd && (r.records > 0 || r.fault.atEnd) }
