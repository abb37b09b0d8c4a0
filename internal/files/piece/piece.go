// Package piece lends the parsers of spec/format to readers that see only some
// of a file's lines, without making them part of that package's API.
package piece

import "github.com/setcover/setcover/spec"

// Parsers is set by package spec/format as it starts.
var Parsers interface {
	// Guess tells from a file's head, which may be all of it, whether it can be
	// read in pieces. The format is empty if not. With onlyPairs the guess stands
	// only if every line turns out to be two numbers.
	Guess(head []byte, all bool, name string) (format string, onlyPairs bool)
	// Survey counts the lines with data, and returns the first one's number and the first two.
	Survey(format string, text []byte) (lines int64, firstLine int, first []string)
	// Counts returns the numbers on a line that could be an edge list's header.
	Counts(line string) (vertices, edges int64, ok bool)
	// Parse reads whole lines from anywhere in a file.
	Parse(text []byte, place Place) Piece
	// Notes returns a file's notes, or the reason to refuse the file.
	Notes(Facts) ([]string, error)
	// Line returns an item's line in a solution file.
	Line(in *spec.Instance, item int32, matching bool) string
}

// A Place is what a parser must know about the rest of the file.
type Place struct {
	Format        string   // pace-hs, edges or fimi
	First         []string // the file's first two lines with data
	Before, Total int64    // lines with data: in earlier pieces, and in all
	Header        bool     // the first line is a header, which pace-hs always has
	Followed      bool     // a later piece is not blank
}

// A Piece holds lists end to end or, without Offsets, the two ends of each edge.
type Piece struct {
	// Offsets cuts Items into lists.
	Offsets, Items []int32
	// Width bounds the items. Where the file has ids, they are numbered by their
	// first appearance in the piece.
	Width int64
	// ID returns the file's id of an item. It is nil where the file numbers them.
	ID func(item int32) []byte
	// AnyWord says that some id is not a number, and Weighted that edges have weights.
	AnyWord, Weighted bool
	// Fault is the first; a Late one counts only if no piece has another.
	Fault, Late *Fault
}

// A Fault is what is wrong with a piece.
type Fault struct {
	Line  int    // in the piece, from 1; 0 is the file's end
	Cause string // without file or line
}

// Facts are what all pieces together have shown.
type Facts struct {
	Format                 string // as in [Place]
	Width                  int64  // the number of items, as announced or counted
	Listed                 int64  // the ids in the body, repeats included
	MaxUnused              int64  // the limit on Width − Listed; 0 means the default
	Merged                 int    // repeated edges, or ids repeated in a list
	Loops                  int    // edges with one end
	Header                 bool   // an edge list's first line was taken for its counts
	NearHeader             bool   // it counts the edges but not the vertices, and was taken for an edge
	Weighted               bool   // the edges have weights, which are ignored
	Dominating, Transposed bool   // how the user asked to read the file
}
