package formats

import (
	"slices"

	"github.com/setcover/setcover/internal/formats/codec"
)

// A Guess is what the head of a file says of its format, for those who read the rest in pieces.
type Guess struct {
	// Format is empty if only the whole file can tell.
	Format string
	// OnlyPairs lets the guess stand only if every line is two numbers, and OnlyCounted
	// only if the first line counts the vertices and edges.
	OnlyPairs, OnlyCounted bool
	// Notes name the other readings, as marked texts.
	Notes []string
}

// GuessFrom judges a file by its head, which may be all of it.
func GuessFrom(head []byte, all bool, name string, options codec.Options) Guess {
	src := source{head, options, hintOf("", name)}
	evident, err := src.evident()
	if err != nil {
		return Guess{}
	} else if evident != nil {
		if src.options.Format = evident.Name; evident.Layouts == nil || !all {
			return Guess{Format: evident.Name}
		}
	}
	if !all {
		sample := codec.NewSample(head)
		mayFit := func(r *reading) bool { return r.Lines+r.Range > 0 && (r.fault == nil || r.fault.AtEnd) }
		// Whether a short first line counts the others shows only at the file's end.
		pairs := codec.AsPairs(sample.Lines).Bits > 0
		if counted := slices.ContainsFunc(src.rank(sample), mayFit); counted && pairs && src.hint.Is("edges") {
			return Guess{Format: "edges", OnlyCounted: true}
		} else if counted && !pairs || len(sample.Opening()) <= 3 && src.hint.Is("fimi") {
			return Guess{}
		}
	}
	best, said, err := src.compete()
	if err != nil || said.warnings != nil || !all && best.Lines > 0 {
		return Guess{}
	}
	return Guess{Format: best.Name, OnlyPairs: !all && !src.hint.Is("edges") && best.Is("edges"), Notes: said.notes}
}
