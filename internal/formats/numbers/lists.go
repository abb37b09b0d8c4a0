package numbers

import (
	"bytes"
	"math"
	"slices"
	"strings"

	"github.com/setcover/setcover/internal/files/fileids"
	"github.com/setcover/setcover/internal/formats/codec"
)

// Lists is the family that people invent: a set a line, perhaps below counts, and
// perhaps after the set's cost, size or id.
var Lists = &codec.Format{
	Name: "lists", Homemade: true, Takes: []string{"counts", "lead", "first-id"},
	Layouts: listLayouts, Weigh: weighLists, Parse: parseLists,
}

func listLayouts(given codec.ListOptions) (layouts []codec.ListOptions) {
	for _, counts := range codec.Open(given.Counts, codec.CountsWords...) {
		for _, lead := range codec.Open(given.Lead, codec.LeadWords...) {
			layouts = append(layouts, codec.ListOptions{Counts: counts, Lead: lead, FirstID: given.FirstID})
		}
	}
	return layouts
}

// fields returns the parts of a value such as "cost-size".
func fields(value string) []string {
	if value == "" || value == "none" {
		return nil
	}
	return strings.Split(value, "-")
}

func weighLists(sample *codec.Sample, layout codec.ListOptions) codec.Weight {
	counts, lead := fields(layout.Counts), fields(layout.Lead)
	header := 0
	for found := 0; found < len(counts) && header < len(sample.Lines); header++ {
		found += len(sample.Lines[header].Numbers)
	}
	lines := sample.Below(header)
	w := codec.AsIDs(lines, len(lead)).Plus(codec.Weight{Uncounted: len(counts) == 0})
	if place := slices.Index(lead, "size"); place >= 0 {
		w = w.Plus(codec.AsSizes(lines, place, len(lead)))
	}
	if slices.Index(lead, "cost") == 0 {
		w = w.Plus(codec.AsCosts(lines))
	}
	return w
}

const uncounted = -1

// A listReader reads one layout. Until it has seen all ids, its items count from 0.
type listReader struct {
	*codec.Scanner
	draft          *codec.Draft
	lead           []string
	sets, elements int64           // as announced, or uncounted
	least, most    int64           // the ids allowed
	names          *codec.Interner // of the elements, if nothing gives their range
	firstSet       int64           // if the lines give it
}

func parseLists(s *codec.Scanner) *codec.Draft {
	start, firstID := *s, s.Options.Lists.FirstID
	r := &listReader{Scanner: s, draft: codec.NewLists(codec.SetLists, 0, "lines", "numbers on them"), lead: fields(s.Options.Lists.Lead)}
	s.Comments = "#%"
	r.readCounts()
	r.allowIDs(firstID)
	r.readSets()
	if r.names != nil {
		r.draft.Width, r.draft.ItemNames = int64(len(r.names.IDs.Codes)), r.names.IDs
	} else if !r.settleFirstID(firstID) {
		// The ids run from 0 to the count, which is one too many. This finds the line.
		*s = start
		s.Options.Lists.FirstID = "0"
		return parseLists(s)
	}
	if slices.Contains(r.lead, "id") {
		r.draft.ListNames = fileids.From(int(r.firstSet))
	}
	r.noteLayout()
	return r.draft
}

func (r *listReader) readCounts() {
	r.sets, r.elements = uncounted, uncounted
	counts, lines := fields(r.Options.Lists.Counts), int64(0)
	for i, what := range counts {
		if i == 0 || !r.More() {
			r.NextLine()
			lines++
		}
		if n := r.Number("the number of " + what); what == "sets" {
			r.sets = n
		} else {
			r.elements, r.Range = n, n
		}
	}
	if len(counts) > 0 {
		r.EndLine("the counts")
		r.SkipLine()
	}
	if r.sets != uncounted {
		r.Lines = lines + r.sets
	}
}

func (r *listReader) allowIDs(firstID string) {
	r.most = codec.MaxCount - 1
	switch {
	case r.elements == uncounted && firstID == "":
		r.names = codec.NewInterner()
	case r.elements != uncounted && firstID == "0":
		r.most = r.elements - 1
	case r.elements != uncounted:
		r.most = r.elements
	}
	if firstID == "1" {
		r.least = 1
	}
	r.draft.Width = r.most + 1
}

func (r *listReader) readSets() {
	// A blank line is an empty set only where nothing else can make up the count.
	blanks := r.lead == nil && r.sets != uncounted && hasBlankLine(r.Text[r.At:]) && codec.CountLines(*r.Scanner, r.sets) < r.sets
	var plain *codec.Layout
	if r.lead == nil && !blanks && r.names == nil && r.least == 0 {
		plain = &codec.Layout{FromZero: true}
	}
	most := r.sets
	if most == uncounted {
		most = math.MaxInt64
	}
	for r.Records < most && (blanks && r.nextRow() || r.NextLine()) {
		if r.readSet(); r.OK() {
			r.Records++
			r.SkipLine()
			r.ReadPlain(r.draft, plain, most-r.Records)
		}
	}
	if r.Records < r.sets {
		r.EndsEarly(r.Records, r.sets, "sets")
	}
	r.End(r.sets, "sets")
}

func hasBlankLine(text []byte) bool {
	for line := range bytes.Lines(text) {
		if len(bytes.TrimSpace(line)) == 0 {
			return true
		}
	}
	return false
}

// nextRow moves past comments to a line that may be blank.
func (r *listReader) nextRow() bool {
	for r.AtComment() {
		r.SkipLine()
	}
	return r.At < len(r.Text)
}

func (r *listReader) readSet() {
	size := int64(uncounted)
	for _, field := range r.lead {
		switch field {
		case "cost":
			r.draft.Costs = append(r.draft.Costs, r.Cost("the set's cost"))
		case "size":
			size = r.Number("the set's size")
		default:
			r.readSetID()
		}
	}
	for r.More() && !r.AtComment() {
		r.draft.Add(r.readElement())
	}
	switch listed := int64(len(r.draft.EndList())); {
	case listed < size && r.Records > 1 && len(bytes.TrimSpace(r.Text[r.At:])) == 0:
		r.FailAtEnd("the file ends after %d of the last set's %d elements", listed, size)
	case size != uncounted && listed != size:
		r.Fail("the set's size is given as %d, but it lists %d", size, listed)
	}
}

func (r *listReader) readSetID() {
	id := r.Number("the set's id")
	if r.Records == 0 {
		r.firstSet = min(id, 1)
	}
	if want := r.firstSet + r.Records; id != want {
		r.Fail("expected the set's id, %d, but found %d", want, id)
	}
}

func (r *listReader) readElement() int32 {
	if r.names != nil {
		element := r.names.Read(r.Scanner)
		if r.names.AnyWord {
			r.Fail("expected an element, a whole number, but found %.40q", r.names.IDs.ID(element))
		}
		return element
	}
	id := r.Number("an element")
	if id < r.least || id > r.most {
		r.Fail("expected an element from %d to %d, but found %d", r.least, r.most, id)
		id = r.least
	}
	return int32(min(id, math.MaxInt32)) // a larger count is refused with the draft
}

// settleFirstID counts from 1 unless a 0 occurs, and reports whether all ids are then in range.
func (r *listReader) settleFirstID(given string) bool {
	d := r.draft
	first, largest := int32(1), int32(-1)
	if len(d.Items) > 0 {
		first, largest = min(slices.Min(d.Items), 1), slices.Max(d.Items)
	}
	if given != "" {
		first = int32(r.least)
	}
	for i := range d.Items {
		d.Items[i] -= first
	}
	if d.Width = r.elements; r.elements == uncounted {
		d.Width = max(int64(largest-first)+1, 0)
	}
	d.ItemNames, d.ListNames = fileids.From(int(first)), fileids.From(int(first))
	d.Note("Sets and elements count from %d.", first)
	return given != "" || int64(largest-first) < d.Width || !r.OK()
}

func (r *listReader) noteLayout() {
	if counts := fields(r.Options.Lists.Counts); counts != nil {
		r.draft.Note("The file starts with the number of %s.", strings.Join(counts, ", then that of "))
	}
	if !slices.Contains(r.lead, "cost") && !r.Options.Transpose {
		r.draft.Note("Each line is taken for a set. If it lists the sets that hold an element, add {transpose}.")
	}
	if r.lead != nil {
		r.draft.Elements = "numbers after each set's " + strings.Join(r.lead, " and ")
	}
}
