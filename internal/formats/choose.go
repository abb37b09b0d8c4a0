package formats

import (
	"bytes"
	"errors"
	"fmt"
	"slices"

	"github.com/setcover/setcover/internal/base/option"
	"github.com/setcover/setcover/internal/formats/codec"
	"github.com/setcover/setcover/internal/formats/graphs"
	"github.com/setcover/setcover/internal/formats/tables"
)

// choose returns the reading that the user names or the text shows. It has a fault if the
// format is beyond doubt and the text is damaged.
func (src source) choose() (*reading, error) {
	f, err := src.evident()
	if err != nil {
		return nil, err
	}
	if f != nil {
		if src.options.Format = f.Name; len(f.AllLayouts(src.options.Lists)) == 1 {
			return src.parse(src.text, f, f.AllLayouts(src.options.Lists)[0]), nil
		}
	}
	best, rivals, err := src.compete()
	if err != nil {
		return nil, err
	}
	if best = src.whole(best); best.fault == nil {
		best.draft.Notes = slices.Concat(best.draft.Notes, rivals.warnings, rivals.notes)
		best.draft.Warnings = append(best.draft.Warnings, rivals.warnings...)
	}
	return best, nil
}

// evident returns the format that the options or the text's own mark give, if any.
func (src source) evident() (f *codec.Format, err error) {
	switch options := src.options; {
	case options.Format != "":
		f = Named(options.Format)
	case options.CSV != codec.CSVOptions{}:
		f = tables.CSV
	case len(bytes.TrimSpace(src.text)) == 0:
		return nil, errors.New("the file is empty")
	default:
		if f, err = marked(src.text, src.hint); f == nil {
			return nil, err
		}
	}
	if name := refusedChoice(f, src.options.Lists); name != "" {
		return nil, option.Errorf("%s does not go with the format %s", option.Named(name), f.Name)
	}
	return f, nil
}

// refusedChoice returns an option that is set, but that the format does not take.
func refusedChoice(f *codec.Format, given codec.ListOptions) string {
	for _, choice := range given.Choices() {
		if choice.Value != "" && !slices.Contains(f.Takes, choice.Name) {
			return choice.Name
		}
	}
	return ""
}

// marked returns the format that the text says it is in, if any.
func marked(text []byte, hint hint) (*codec.Format, error) {
	var hinted string
	if hint.Format != nil {
		hinted = hint.Name
	}
	for _, f := range slices.Backward(table) {
		if f.Marked != nil && f.Marked(text, hinted) {
			return f, nil
		}
	}
	if word, s := codec.ProblemWord(text); word != "" && s.More() {
		return nil, fmt.Errorf("line %d: unknown problem %.40q after \"p\": expected hs, ds, td, edge or col", s.Line(), word)
	}
	return nil, nil
}

// compete takes a clear winner, or else the established format among those that tie.
func (src source) compete() (*reading, remarks, error) {
	sample := codec.NewSample(src.text)
	readings := distinct(src.rank(sample))
	if len(readings) == 0 {
		return nil, remarks{}, errors.New("no format takes these options together")
	}
	if len(readings) == 1 && src.isStated() {
		return readings[0], remarks{}, nil
	}
	leaders := slices.DeleteFunc(slices.Clone(readings), func(r *reading) bool { return r.bits <= readings[0].bits-clearLead })
	best := src.settle(leaders)
	if !src.isStated() && src.hint.Format == nil && (best == nil || best.Homemade) && looksLikeSolution(src.text) {
		return nil, remarks{}, option.Errorf("this looks like a solution, not an instance: give it to verify with {solution}, or name its format with {format}")
	}
	if best == nil {
		return nil, remarks{}, src.refusal(readings, leaders, "")
	}
	said := src.remarkOn(best, slices.DeleteFunc(slices.Clone(readings), func(r *reading) bool { return r.presumed && (r.Odd || r.Lines != sample.TotalLines()) }))
	if sign, bits := unknownLayout(sample, best); sign != "" && !src.isStated() {
		if bits > best.bits-clearLead {
			return nil, remarks{}, src.refusal(readings, nil, sign)
		} else if bits > best.bits-2*clearLead {
			said.warnings = append(said.warnings, "The file may be in another layout: "+sign+".")
		}
	}
	if best.Format == graphs.Edges && best.Lines == 0 && !src.isStated() {
		const sign = "its first line looks like two counts above pairs of a set and an element. Such pairs are read as CSV, under the header set,element"
		if best = src.whole(best); best.fault == nil && graphs.MayBeMemberships(best.draft) {
			if src.hint.Format != graphs.Edges {
				return nil, remarks{}, src.refusal(readings, nil, sign)
			}
			said.warnings = append(said.warnings, "The file may be in another layout: "+sign+".")
		}
	}
	return best, said, nil
}

// distinct keeps one of the readings that give the same instance: the established one, or else the heaviest.
func distinct(readings []*reading) (kept []*reading) {
	for _, r := range readings {
		if i := slices.IndexFunc(kept, r.same); i < 0 {
			kept = append(kept, r)
		} else if kept[i].Homemade && !r.Homemade {
			r.bits, kept[i] = kept[i].bits, r
		}
	}
	return kept
}

// settle returns the one of the leading readings to take, or nil.
func (src source) settle(leaders []*reading) *reading {
	if slices.ContainsFunc(leaders, func(r *reading) bool { return r.fault != nil }) {
		return nil
	}
	if len(leaders) == 1 && src.isTakeable(leaders[0]) {
		return leaders[0]
	}
	// Content cannot break some ties. Then an established format stands, if no more speaks against it than against the others.
	fewest := slices.MinFunc(leaders, func(a, b *reading) int { return a.weight.Flaws - b.weight.Flaws }).weight.Flaws
	standing := slices.DeleteFunc(slices.Clone(leaders), func(r *reading) bool { return r.Homemade || r.weight.Flaws > fewest || !src.isTakeable(r) })
	for _, prefer := range []func(*reading) bool{
		func(r *reading) bool { return r.Lines > 0 },
		func(r *reading) bool { return r.layout == codec.ListOptions{} && r.Lines > 0 },
	} {
		if slices.ContainsFunc(standing, prefer) {
			standing = slices.DeleteFunc(standing, func(r *reading) bool { return !prefer(r) })
		}
	}
	if len(standing) != 1 {
		return nil
	}
	return standing[0]
}

// isTakeable wants a positive sign, since any lines of numbers fit some reading.
func (src source) isTakeable(r *reading) bool {
	switch {
	case src.isStated():
		return true
	case r.weight.Absurd:
		return false
	case r.Homemade:
		return r.bits >= homemadeBits && r.weight.Flaws == 0 && r.unused == 0
	}
	return !r.weight.Unsigned || r.Format == src.hint.Format
}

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
