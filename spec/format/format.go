// Package format reads instances in the formats in which they are published,
// writes them, and reads and writes solutions.
//
// [Read] unpacks a file, tells its format from its content, and returns an
// instance that carries the file's own ids.
package format

import (
	"errors"
	"fmt"
	"io"
	"runtime"
	"strings"

	"github.com/setcover/setcover/internal/files/input"
	"github.com/setcover/setcover/spec"
)

// The values of [Options.As].
const (
	vertexCover   = "vertex-cover"
	dominatingSet = "dominating-set"
)

var errNoInstance = errors.New("there is no instance")

// Options says how to read an instance. The zero value reads it as published.
type Options struct {
	// Format is one of [Names], or empty to tell it from the content.
	Format string
	// As is the problem on a graph: "vertex-cover" or "dominating-set". Empty
	// means dominating set for pace-ds and vertex cover for other graphs.
	As string
	// Transpose makes sets and elements change places, along with their ids.
	Transpose bool
	// UnitCosts replaces the file's costs by 1.
	UnitCosts bool
	// CSV settles what a CSV file leaves open.
	CSV CSVOptions
	// Limits raises or lowers the limits on a file's size.
	Limits Limits
}

// A File is an instance and how it was read.
type File struct {
	// Instance may have an element that is in no set.
	Instance *spec.Instance
	// Format is one of [Names].
	Format string
	// Notes are short sentences: first what the sets and elements are, then
	// what was merged, ignored or unpacked.
	Notes []string
}

// Read reads an instance, which may be compressed with gzip, xz, zstd or bzip2
// and may be the one file of a tar archive. The name starts every error message,
// and its extension is a hint where the content leaves the format open.
//
// A large file is read on up to GOMAXPROCS threads, with a garbage collection
// between the stages.
func Read(r io.Reader, name string, options Options) (*File, error) {
	if options.Format != "" && named(options.Format) == nil {
		return nil, fmt.Errorf("unknown format %q: choose one of %s", options.Format, strings.Join(Names(), ", "))
	}
	if options.As != "" && options.As != vertexCover && options.As != dominatingSet {
		return nil, fmt.Errorf("unknown problem %q for --as: choose %s or %s", options.As, vertexCover, dominatingSet)
	}
	if err := options.CSV.check(options.Format); err != nil {
		return nil, err
	}
	file, err := read(r, name, options)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	return file, nil
}

// collect frees a finished stage's memory for the next, if it is much. Left to
// itself the collector would first let the heap double.
func collect(bytes int) {
	const much = 32 << 20
	if bytes >= much {
		runtime.GC()
	}
}

func read(r io.Reader, name string, options Options) (*File, error) {
	text, err := input.ReadWithin(r, input.Limits(options.Limits))
	if err != nil {
		return nil, err
	}
	layers, size := text.Layers, len(text.Bytes)
	collect(size)
	chosen, err := source{text.Bytes, input.Limits(options.Limits)}.choose(hintOf(text.Member, name), options)
	if err != nil {
		return nil, err
	}
	if chosen.fault != nil {
		return nil, errors.New(chosen.complaint())
	}
	collect(size) // the text, to which no draft refers
	file, err := chosen.draft.build(chosen.name, options)
	if err == nil && len(layers) > 0 {
		file.Notes = append(file.Notes, "Unpacked from "+strings.Join(layers, ", then ")+".")
	}
	return file, err
}

// choose returns the reading in the format that the user names or the text shows.
func (src source) choose(hint hint, options Options) (*reading, error) {
	switch {
	case options.Format == "csv", options.CSV != CSVOptions{}, options.Format == "" && looksLikeCSV(src.text, hint.format):
		csv := *named("csv")
		csv.parse = options.parseCSV
		return src.try(&csv), nil
	case options.Format != "":
		return src.try(named(options.Format)), nil
	}
	return src.detect(hint)
}
