package claims

import (
	"bytes"
	"fmt"
	"strconv"
	"strings"

	"github.com/setcover/setcover/internal/files/fileids"
	"github.com/setcover/setcover/internal/formats"
	"github.com/setcover/setcover/internal/formats/codec"
	"github.com/setcover/setcover/spec"
)

// problemWords holds what follows the "p" of each PACE format's header.
var problemWords = map[string]string{hittingSet: "hs", dominatingSet: "ds", vertexCover: "td"}

// A subject is a file as the solver gets it, and as verify would read it.
type subject struct {
	file
	text   []byte
	in     *spec.Instance
	optima map[bool]bracket // by whether loops are left out; computed on demand
}

func (f file) prepare() (*subject, error) {
	text, err := f.write()
	if err != nil {
		return nil, err
	}
	options := codec.Options{Format: f.format}
	options.Limits.Unused = int64(f.vertices)
	if ServesBothProblems(f.format) && f.shape == neighbourhoods {
		options.As, options.Direction = codec.DominatingSet, codec.Undirected
	}
	if f.format == "edges" {
		options.Lists.Counts = "none"
	}
	read, err := formats.Read(bytes.NewReader(text), "the "+f.format+" file", options)
	if err != nil {
		return nil, err
	}
	if read.Instance.NumSets() != f.vertices {
		return nil, fmt.Errorf("the format %s cannot hold this file with %v", f.format, f)
	}
	return &subject{f, text, read.Instance, map[bool]bracket{}}, nil
}

// write gives what convert does, but for PACE files, which keep their edges as they are listed.
func (f file) write() ([]byte, error) {
	if word := problemWords[f.format]; word != "" {
		text := fmt.Appendf(nil, "p %s %d %d\n", word, f.vertices, len(f.edges))
		for _, edge := range f.edges {
			for _, v := range edge {
				text = append(strconv.AppendInt(text, int64(v), 10), ' ')
			}
			text[len(text)-1] = '\n'
		}
		return text, nil
	}
	in, err := fromOwners(f.vertices, f.edges, 1, f.costs)
	if err != nil {
		return nil, err
	}
	if f.format != "json" { // whose positions count from 0
		in = in.WithNames(fileids.From(1), fileids.From(1))
	}
	write := formats.Write
	if f.model {
		write = formats.WriteInteger
	}
	var text bytes.Buffer
	err = write(&text, in, f.format)
	return text.Bytes(), err
}

// listing indents the file, or the start of a long one.
func (s *subject) listing() string {
	const mostLines, mostRunes = 40, 200
	lines := strings.Split(strings.TrimSuffix(string(s.text), "\n"), "\n")
	if len(lines) > mostLines {
		lines = append(lines[:mostLines/4], fmt.Sprintf("… %d more lines", len(lines)-mostLines/4))
	}
	for i, line := range lines {
		if len(line) > mostRunes {
			lines[i] = fmt.Sprintf("%.*s…", mostRunes, line)
		}
	}
	return "    " + strings.Join(lines, "\n    ")
}
