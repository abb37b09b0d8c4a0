// Package formats is the wing for the formats of instances and solutions. Each family
// has a package below this one, which registers them and chooses among them.
package formats

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/setcover/setcover/internal/base/option"
	"github.com/setcover/setcover/internal/files/input"
	"github.com/setcover/setcover/internal/formats/codec"
	"github.com/setcover/setcover/internal/formats/tables"
	"github.com/setcover/setcover/spec"
)

// Read unpacks a file, chooses its format and returns its instance. The name starts
// every error, and its extension is a hint.
func Read(r io.Reader, name string, options codec.Options) (*codec.File, error) {
	if options.Format != "" && Named(options.Format) == nil {
		return nil, fmt.Errorf("unknown format %q: choose one of %s", options.Format, strings.Join(Readable(), ", "))
	}
	if options.As != "" && options.As != codec.VertexCover && options.As != codec.DominatingSet {
		return nil, option.Errorf("unknown problem %q for {as}: choose %s or %s", options.As, codec.VertexCover, codec.DominatingSet)
	}
	for _, choice := range options.Lists.Choices() {
		if choice.Value != "" && !slices.Contains(choice.Words, choice.Value) {
			return nil, option.Errorf("unknown value %q for %s: choose %s", choice.Value, option.Named(choice.Name), strings.Join(choice.Words, ", "))
		}
	}
	if err := tables.CheckOptions(options.CSV, options.Format); err != nil {
		return nil, err
	}
	file, err := read(r, name, options)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	return file, nil
}

func read(r io.Reader, name string, options codec.Options) (*codec.File, error) {
	text, err := input.ReadInstance(r, options.Limits)
	if err != nil {
		return nil, err
	}
	if text.Workbook {
		return tables.ReadWorkbook(text.Bytes, options)
	}
	layers, size := text.Layers, len(text.Bytes)
	codec.Collect(size)
	chosen, err := source{text.Bytes, options, hintOf(text.Member, name)}.choose()
	if err != nil {
		return nil, err
	}
	if chosen.fault != nil {
		return nil, option.Errorf("%s", chosen.complaint())
	}
	codec.Collect(size) // the text, to which no draft refers
	file, err := chosen.draft.Build(chosen.Name, options)
	if err == nil && len(layers) > 0 {
		file.Notes = append(file.Notes, "Unpacked from "+strings.Join(layers, ", then ")+".")
	}
	return file, err
}

// Write refuses an instance that the format cannot hold before it writes anything.
func Write(w io.Writer, in *spec.Instance, format string) error {
	f := Named(format)
	switch {
	case f == nil || f.Write == nil:
		return fmt.Errorf("cannot write the format %q: choose %s", format, strings.Join(Names(), ", "))
	case in == nil:
		return codec.ErrNoInstance
	}
	for _, met := range f.Needs {
		if err := met(in); err != nil {
			return fmt.Errorf("cannot write %s: %w", format, err)
		}
	}
	return f.Write(w, in)
}

// WriteInteger writes the integer program, where [Write] writes its relaxation.
func WriteInteger(w io.Writer, in *spec.Instance, format string) error {
	f := Named(format)
	switch {
	case f == nil || f.WriteInteger == nil:
		return option.Errorf("{integer} is for the formats lp and mps, not for %q", format)
	case in == nil:
		return codec.ErrNoInstance
	}
	return f.WriteInteger(w, in)
}
