package formats

import (
	"bytes"
	"iter"

	"github.com/setcover/setcover/internal/formats/codec"
)

// Earlier yields the readings that the first release may have given a file, with the options
// that a user chose. A certificate that was stored then is for one of them. Today's format
// is empty if the file is now refused.
func Earlier(content []byte, name string, options codec.Options, today string) iter.Seq[*codec.File] {
	// Where today's choice is an established format, the release made the same one or went by the extension.
	anyFormat := options.Format == "" && (today == "" || Named(today).Homemade)
	hinted := hintOf("", name).Format
	options.AsReleased = true
	return func(yield func(*codec.File) bool) {
		for _, f := range table {
			if f.Homemade || !anyFormat && !f.Is(today, options.Format) && (f != hinted || options.Format != "") {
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
