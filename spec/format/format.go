// Package format reads instances in the formats in which they are published,
// writes them, and reads and writes solutions.
//
// [Read] unpacks a file, tells its format from its content, and returns an
// instance that carries the file's own ids.
package format

import (
	"io"

	"github.com/setcover/setcover/internal/base/option"
	"github.com/setcover/setcover/internal/formats"
	"github.com/setcover/setcover/spec"
)

// A File is an instance and how it was read.
type File struct {
	// Instance may have an element that is in no set.
	Instance *spec.Instance
	// Format is a value for [Options.Format].
	Format string
	// Notes are short sentences: first what the sets and elements are, then
	// what was merged, ignored or unpacked.
	Notes []string
	// Warnings are those of the notes that cast doubt on the reading. Show them to the user.
	Warnings []string
	// Skipped has the ids of the elements that [Options.SkipUncoverable] removed.
	Skipped []string
}

// Read reads an instance, which may be compressed with gzip, xz, zstd or bzip2
// and may be the one file of a tar archive. The name starts every error message,
// and its extension is a hint where the content leaves the format open.
//
// A large file is read on up to GOMAXPROCS threads, with a garbage collection
// between the stages.
func Read(r io.Reader, name string, options Options) (*File, error) {
	file, err := formats.Read(r, name, options.internal())
	if err != nil {
		return nil, err
	}
	file.Spell(option.InGo)
	return &File{file.Instance, file.Format, file.Notes, file.Warnings, file.SkippedIDs()}, nil
}

// Write writes an instance in a format, which is one of [Names]. An instance whose
// memberships or costs the format cannot hold is refused before anything is written,
// as is one that would be written with an id twice.
//
// Ids are kept where the format has room for them, and otherwise replaced by
// positions. "mps" and "lp" hold the linear relaxation, with no upper bounds: a
// column for each set and a row for each element, in order.
func Write(w io.Writer, in *spec.Instance, format string) error { return formats.Write(w, in, format) }

// WriteInteger is [Write] for "mps" or "lp", with every column declared to be 0 or 1.
func WriteInteger(w io.Writer, in *spec.Instance, format string) error {
	return formats.WriteInteger(w, in, format)
}

// Names returns the formats that can be read and written.
func Names() []string { return formats.Names() }
