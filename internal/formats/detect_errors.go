package formats

import (
	"bytes"
	"strings"

	"github.com/setcover/setcover/internal/base/option"
	"github.com/setcover/setcover/internal/formats/codec"
)

// looksLikeSolution reports whether the text is "s vc" or a count, and then that
// many lines of one id.
func looksLikeSolution(text []byte) bool {
	s := &codec.Scanner{Text: text, Comments: "c"}
	if s.NextLine(); bytes.HasPrefix(text[s.At:], []byte("s vc ")) {
		return true
	}
	count := s.Number("")
	s.EndLine("")
	s.Each(count, "", func() {
		s.Token()
		s.EndLine("")
	})
	s.End(count, "")
	return s.OK() && count > 0
}

func (d *detector) unknown(edges *reading) error {
	message := option.Sprintf("cannot tell the format: name it with {format} (%s)", strings.Join(Names(), ", "))
	best := d.nearest(d.failed)
	if edges.fault != nil && !edges.Odd && edges.fault.Line > best.fault.Line {
		best = edges
	}
	if best.fault.Line > 1 {
		message = best.complaint() + "; " + message
	}
	if d.try(Named("fimi")).fault == nil {
		message = option.Sprintf("if this is a set a line with no header, pass {format} fimi; otherwise: %s", message)
	} else if edges.fault == nil {
		message = option.Sprintf("if this is an edge a line, pass {format} edges; otherwise: %s", message)
	}
	return option.Errorf("%s", message)
}

func ambiguous(fits ...*reading) error {
	var names []string
	for _, r := range fits {
		names = append(names, r.Name)
	}
	return option.Errorf("the file fits more than one format: choose {format} %s", strings.Join(names, option.Sprintf(" or {format} ")))
}

// damagedOr blames the damaged reading, and names the other if that is whole.
func damagedOr(damaged, other *reading) error {
	if other == nil || other.fault != nil {
		return option.Errorf("%s; if it is in another format, name that with {format}", damaged.complaint())
	}
	return option.Errorf("%s; if it is a whole file in another format, it fits {format} %s", damaged.complaint(), other.Name)
}
