package formats

import (
	"slices"

	"github.com/setcover/setcover/internal/formats/codec"
	"github.com/setcover/setcover/internal/formats/graphs"
	"github.com/setcover/setcover/internal/formats/jsonform"
	"github.com/setcover/setcover/internal/formats/models"
	"github.com/setcover/setcover/internal/formats/numbers"
	"github.com/setcover/setcover/internal/formats/tables"
)

// table registers the formats. Among those that a damaged file resembles equally, the
// earlier is blamed. Where a text has two marks, the later format's counts.
var table = []*codec.Format{
	numbers.PaceHS, graphs.PaceDS, graphs.PaceVC, numbers.SCP, numbers.Rail, numbers.Steiner, numbers.FIMI, numbers.HMetis,
	graphs.Metis, graphs.DIMACS, graphs.Edges, numbers.MTX, numbers.Lists, numbers.Dense,
	models.MPS, models.LP, tables.CSV, tables.XLSX, jsonform.JSON, jsonform.HIF,
}

// Writable returns the formats that have a writer.
func Writable() []*codec.Format {
	return slices.DeleteFunc(slices.Clone(table), func(f *codec.Format) bool { return f.Write == nil })
}

// Names returns the formats that can be read and written.
func Names() []string { return names(func(f *codec.Format) bool { return f.Write != nil }) }

// Readable returns all formats.
func Readable() []string { return names(func(*codec.Format) bool { return true }) }

func names(match func(*codec.Format) bool) (found []string) {
	for _, f := range table {
		if match(f) {
			found = append(found, f.Name)
		}
	}
	return found
}

func find(match func(*codec.Format) bool) *codec.Format {
	if i := slices.IndexFunc(table, match); i >= 0 {
		return table[i]
	}
	return nil
}

// Named returns the format with the name, or nil.
func Named(name string) *codec.Format {
	return find(func(f *codec.Format) bool { return f.Name == name })
}
