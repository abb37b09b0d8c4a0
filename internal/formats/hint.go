package formats

import (
	"cmp"
	"path/filepath"
	"slices"
	"strings"

	"github.com/setcover/setcover/internal/formats/codec"
)

var packedExtensions = []string{".gz", ".tgz", ".xz", ".txz", ".zst", ".bz2", ".tar"}

// A .csv or .tsv file that has no sign of CSV is lines of numbers, like any .dat file.
var vagueExtensions = []string{".dat", ".csv", ".tsv"}

// A hint is what a file's name says about its format.
type hint struct {
	*codec.Format // nil if the extension is usual for none
	// vague marks an extension that files of other formats have too.
	vague bool
}

func hintOf(member, name string) hint {
	name = strings.ToLower(cmp.Or(member, name))
	for slices.Contains(packedExtensions, filepath.Ext(name)) {
		name = strings.TrimSuffix(name, filepath.Ext(name))
	}
	extension := filepath.Ext(name)
	return hint{find(func(f *codec.Format) bool { return slices.Contains(f.Extensions, extension) }), slices.Contains(vagueExtensions, extension)}
}
