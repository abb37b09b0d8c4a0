package formats

import (
	"bytes"
	"iter"

	"github.com/setcover/setcover/internal/formats/codec"
)

// Earlier yields the readings that the first release could have given a file, with the
// options that a user chose. A certificate that was stored then is for one of them.
func Earlier(content []byte, name string, options codec.Options) iter.Seq[*codec.File] {
	return func(yield func(*codec.File) bool) {
		options.AsReleased = true
		for _, f := range table {
			if f.Homemade || options.Format != "" && options.Format != f.Name {
				continue
			}
			for _, layout := range f.AllLayouts(options.Lists) {
				named := options
				named.Format, named.Lists = f.Name, layout
				if file, err := Read(bytes.NewReader(content), name, named); err == nil && !yield(file) {
					return
				}
			}
		}
	}
}
