package formats

import (
	"slices"

	"github.com/setcover/setcover/internal/files/fileids"
	"github.com/setcover/setcover/spec"
)

// parseFIMI reads a transaction a line. Blank lines before the last transaction
// are empty sets, so that a set's id is its line number.
func parseFIMI(s *scanner) *draft {
	d, items := newLists(setLists, 0, "lines", "items"), newInterner()
	plain := &layout{blankIsList: true, ids: true}
	for s.at < len(s.text) {
		for s.more() {
			item := items.read(s)
			if items.anyWord {
				s.fail("expected an item, a whole number, but found %.40q", items.ids.id(item))
			}
			d.add(item)
		}
		s.noteRepeats(d.endList())
		s.skipLine()
		items.readPlain(s, d, plain)
	}
	lines, _ := slices.BinarySearch(d.offsets, d.offsets[len(d.offsets)-1])
	d.offsets, d.width, d.itemNames = d.offsets[:lines+1], int64(len(items.ids.codes)), items.ids
	return d
}

func writeFIMI(out sink, in *spec.Instance) {
	item := fileids.Items(in)
	for s := range int32(in.NumSets()) {
		for i, t := range in.Set(s) {
			if i > 0 {
				out.text(" ")
			}
			out.text(item(t))
		}
		out.text("\n")
	}
}
