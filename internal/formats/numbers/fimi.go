package numbers

import (
	"slices"

	"github.com/setcover/setcover/internal/files/fileids"
	"github.com/setcover/setcover/internal/formats/codec"
	"github.com/setcover/setcover/spec"
)

// FIMI is the format of frequent itemset mining.
var FIMI = &codec.Format{
	Name: "fimi", Extensions: []string{".dat", ".fimi"}, Outputs: []string{".dat", ".fimi"},
	Weigh: func(sample *codec.Sample, _ codec.ListOptions) codec.Weight {
		return codec.AsIDs(sample.Lines, 0).Plus(codec.Weight{Uncounted: true, Unsigned: true})
	},
	Parse: parseFIMI, Write: codec.Buffered(writeFIMI),
	Needs:    []codec.Need{codec.UnitCosts, codec.EveryItemOccurs, codec.LastSetNotEmpty, codec.SoundItems},
	Elements: codec.AsItems,
}

// parseFIMI reads a transaction a line. Blank lines before the last transaction
// are empty sets, so that a set's id is its line number.
func parseFIMI(s *codec.Scanner) *codec.Draft {
	d, items := codec.NewLists(codec.SetLists, 0, "lines", "items"), codec.NewInterner()
	plain := &codec.Layout{BlankIsList: true, IDs: true}
	for s.At < len(s.Text) {
		for s.More() {
			item := items.Read(s)
			if items.AnyWord {
				s.Fail("expected an item, a whole number, but found %.40q", items.IDs.ID(item))
			}
			d.Add(item)
		}
		d.EndList()
		s.SkipLine()
		items.ReadPlain(s, d, plain)
	}
	lines, _ := slices.BinarySearch(d.Offsets, d.Offsets[len(d.Offsets)-1])
	d.Offsets, d.Width, d.ItemNames = d.Offsets[:lines+1], int64(len(items.IDs.Codes)), items.IDs
	return d
}

func writeFIMI(out codec.Sink, in *spec.Instance) {
	item := fileids.Items(in)
	for s := range int32(in.NumSets()) {
		for i, t := range in.Set(s) {
			if i > 0 {
				out.Text(" ")
			}
			out.Text(item(t))
		}
		out.Text("\n")
	}
}
