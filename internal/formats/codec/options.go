package codec

import "github.com/setcover/setcover/internal/files/input"

// Options say how to read an instance. The public format.Options explains them.
type Options struct {
	Format, As, Direction string
	Transpose, UnitCosts  bool
	CSV                   CSVOptions
	Lists                 ListOptions
	Limits                input.Limits
	Require, Forbid       string
	SkipUncoverable       bool
	NoEnd                 bool
	Purpose               Purpose
	// AsReleased reads a file as the first release did, even where that is now known to be
	// wrong. A certificate that was stored then is for that reading.
	AsReleased bool
}

// A Purpose is what an instance is read for. A model states its problem, which must be that one.
type Purpose int

// The purposes.
const (
	ForCover Purpose = iota
	ForMatching
	ForEither
)

// PurposeOf returns the purpose of a command that has a flag for matchings.
func PurposeOf(matching bool) Purpose {
	if matching {
		return ForMatching
	}
	return ForCover
}

// The values of [Options.As].
const (
	VertexCover   = "vertex-cover"
	DominatingSet = "dominating-set"
)
