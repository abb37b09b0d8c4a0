package formats

import (
	"fmt"
	"slices"
	"strings"

	"github.com/setcover/setcover/internal/base/option"
	"github.com/setcover/setcover/internal/formats/codec"
	"github.com/setcover/setcover/spec"
)

// A source is a file's text, and what is known of how to read it.
type source struct {
	text    []byte
	options codec.Options
	hint    hint
}

// A reading is the outcome of parsing a text in one format and layout.
type reading struct {
	*codec.Format
	layout codec.ListOptions
	draft  *codec.Draft // nil with a fault, and perhaps if presumed
	fault  *codec.Fault
	codec.Evidence
	// signs is what the sample shows, weight adds what the parser found, and bits takes off any damage.
	signs, weight codec.Weight
	bits          float64
	// partial says that only the sample was parsed, and presumed that the rest is yet to bear out its counts.
	partial, presumed bool
	// Of the ids that a header announces, whether the last occurs, and how many do not.
	reachesRange bool
	unused       int64
}

// parse reads the text, which is the source's or its start.
func (src source) parse(text []byte, f *codec.Format, layout codec.ListOptions) *reading {
	s := &codec.Scanner{Text: text, Options: src.options}
	s.Options.Lists = layout
	d := f.Parse(s)
	r := &reading{Format: f, layout: layout, fault: s.Fault, Evidence: s.Evidence, partial: len(text) < len(src.text)}
	r.reachesRange = r.Range > 0 && len(d.Items) > 0 && int64(slices.Max(d.Items))+1 == r.Range
	if !s.OK() {
		codec.Collect(r.fault.At)
		return r
	}
	if r.draft, r.unused = d, unusedIDs(d, r.Range); d.HeaderLine == 0 {
		start := codec.Scanner{Text: text, Comments: s.Comments}
		start.NextLine()
		d.HeaderLine = start.Line()
	}
	return r
}

// unusedIDs may count too few where there are many, since it allocates no more than the draft has.
func unusedIDs(d *codec.Draft, count int64) int64 {
	const many = 8
	if count == 0 || d.Shape != codec.SetLists && int64(len(d.Costs)) == count {
		return 0 // an id is used by its cost
	}
	if count > int64(len(d.Items))+many {
		return many
	}
	used := make([]bool, count)
	for _, item := range d.Items {
		if !used[item] {
			used[item], count = true, count-1
		}
	}
	return count
}

// whole parses all of the text, if that has not been done.
func (src source) whole(r *reading) *reading {
	if r.partial {
		return src.parse(src.text, r.Format, r.layout)
	}
	return r
}

func (r *reading) complaint() string {
	name := r.Name
	if r.Homemade {
		name = strings.TrimPrefix(r.flags(), option.Named("format")+" ")
	}
	return fmt.Sprintf("line %d: %s (read as %s)", r.fault.Line, r.fault.Cause, name)
}

// flags returns the options that choose the reading, as a marked text.
func (r *reading) flags() string {
	text := option.Sprintf("{format} %s", r.Name)
	for _, choice := range r.layout.Choices() {
		if choice.Value != "" {
			text += " " + option.Named(choice.Name) + " " + choice.Value
		}
	}
	return text
}

// same reports whether two whole readings give one instance, apart from empty sets and names.
func (r *reading) same(other *reading) bool {
	a, b := r.draft, other.draft
	unit := func(costs []spec.Cost) bool {
		return !slices.ContainsFunc(costs, func(c spec.Cost) bool { return c != spec.WholeCost(1) })
	}
	return a != nil && b != nil && a.Shape == b.Shape && a.Width == b.Width && slices.Equal(a.Items, b.Items) &&
		slices.Equal(slices.Compact(slices.Clone(a.Offsets)), slices.Compact(slices.Clone(b.Offsets))) &&
		(slices.Equal(a.Costs, b.Costs) || unit(a.Costs) && unit(b.Costs))
}

// isStated reports whether the user has said what kind of file it is.
func (src source) isStated() bool {
	return src.options.Format != "" || src.options.Lists != codec.ListOptions{}
}
