package solution

import (
	"bufio"
	"fmt"
	"io"

	"github.com/setcover/setcover/internal/files/fileids"
	"github.com/setcover/setcover/internal/formats/codec"
	"github.com/setcover/setcover/spec"
)

// Write writes a count, and then one id a line.
func Write(w io.Writer, in *spec.Instance, solution []int32, kind Kind) error {
	if in == nil {
		return codec.ErrNoInstance
	}
	items := ItemsOf(in, kind)
	for _, item := range solution {
		if item < 0 || int(item) >= items.NumElements() {
			return fmt.Errorf("the solution lists %s %d, but there are %d, numbered from 0", items.kind, item, items.NumElements())
		}
	}
	out := bufio.NewWriter(w)
	fmt.Fprintln(out, len(solution))
	for _, item := range solution {
		fmt.Fprintln(out, items.line(item))
	}
	return out.Flush()
}

// A View is an instance whose elements are what a solution lists.
type View struct {
	*spec.Instance
	kind string
}

// ItemsOf returns the view for a kind of solution.
func ItemsOf(in *spec.Instance, kind Kind) View {
	if kind == Matching {
		return View{in, "element"}
	}
	return View{in.Transpose(), "set"}
}

func (items View) line(item int32) string {
	if u, v, isEdge := items.ends(item); isEdge {
		return fileids.Quoted(u) + " " + fileids.Quoted(v)
	}
	return fileids.Quoted(items.ElementName(item))
}

// ends recognises a graph's edge by its being named after its ends.
func (items View) ends(item int32) (u, v string, isEdge bool) {
	ends := items.SetsOf(item)
	if len(ends) == 0 || len(ends) > 2 {
		return "", "", false
	}
	u, v = items.SetName(ends[0]), items.SetName(ends[len(ends)-1])
	return u, v, items.ElementName(item) == fileids.Edge(u, v)
}

// A Kind says what a solution lists.
type Kind bool

const (
	// Cover is a solution that lists sets.
	Cover Kind = false
	// Matching is a solution that lists elements.
	Matching Kind = true
)

// Line returns an item's line in a solution file.
func Line(in *spec.Instance, item int32, kind Kind) string { return ItemsOf(in, kind).line(item) }
