// Package piece parses some of a file's lines, for the ranks of a cluster. It knows
// pace-hs, edges and fimi.
package piece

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
	// Undirected says that the comments with which the file opens do.
	Undirected bool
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
	Format                 string   // as in [Place]
	Width                  int64    // the number of items, as announced or counted
	Listed                 int64    // the ids in the body, repeats included
	MaxUnused              int64    // the limit on Width − Listed; 0 means the default
	Merged                 int      // repeated edges, or ids repeated in a list
	Loops                  int      // edges with one end
	Header                 bool     // an edge list's first line was taken for its counts
	Remarks                []string // on the other readings
	Weighted               bool     // the edges have weights, which are ignored
	OneWay                 bool     // some edge of a dominating set may be directed
	Dominating, Transposed bool     // how the user asked to read the file
}
