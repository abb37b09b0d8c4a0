package codec

import (
	"errors"
	"fmt"
	"slices"

	"github.com/setcover/setcover/internal/base/option"
	"github.com/setcover/setcover/spec"
)

// A Shape says what a draft's items are.
type Shape int

// The shapes.
const (
	ElementLists  Shape = iota // list t holds the sets of element t
	SetLists                   // list s holds the elements of set s
	Graph                      // the two ends of each edge, with no offsets
	MatrixEntries              // the row and column of each entry, likewise
)

// A Draft is what a parser found. Its memory is in proportion to the text,
// whatever the header says, so detection can afford to try several formats.
type Draft struct {
	Shape           Shape
	Offsets, Items  []int32
	Width           int64      // items are below it
	Height          int64      // the rows of matrixEntries
	HeaderLine      int        // where the text gives those two
	ItemNames       spec.Names // nil for numbers from 1
	ListNames       spec.Names // likewise
	Costs           []spec.Cost
	Weights         map[int32]spec.Cost // the costs, where a file gives only some
	CostsError      error               // why the file's weights cannot serve as costs
	As              string              // a graph's problem, unless the user chooses
	Sets, Elements  string              // what the file calls them
	MayBeDirected   bool                // nothing says that the graph is undirected
	Transposed      bool                // the parser has followed that option itself, to keep the other side's costs
	NoDirections    bool                // the order of its edges' ends is lost
	Notes, Warnings []string

	// The sets that the file says a cover must use, and must not use, in any order.
	Required, Forbidden []int32

	HelperColumns []int32 // see [File]
	Caveat        string  // likewise
}

// NewLists returns an empty draft of lists, with the file's words for sets and elements.
func NewLists(shape Shape, width int64, sets, elements string) *Draft {
	return &Draft{Shape: shape, Width: width, Sets: sets, Elements: elements, Offsets: []int32{0}}
}

// Add doubles the array when it is full: append would copy it more often.
func (d *Draft) Add(item int32) {
	if len(d.Items) == cap(d.Items) {
		d.Items = slices.Grow(d.Items, len(d.Items)+16)
	}
	d.Items = append(d.Items, item)
}

// EndList closes a list and returns it.
func (d *Draft) EndList() []int32 {
	start := d.Offsets[len(d.Offsets)-1]
	d.Offsets = append(d.Offsets, int32(min(len(d.Items), MaxCount)))
	return d.Items[start:]
}

// Note adds a sentence on how the file was read. Its template may name options.
func (d *Draft) Note(text string, args ...any) {
	d.Notes = append(d.Notes, option.Sprintf(text, args...))
}

// Warn is Note for a doubt about the reading, which the user must see even if they asked for quiet.
func (d *Draft) Warn(text string, args ...any) {
	d.Note(text, args...)
	d.Warnings = append(d.Warnings, d.Notes[len(d.Notes)-1])
}

// Build makes the instance, and uses the draft up.
func (d *Draft) Build(format string, options Options) (*File, error) {
	if d.Shape == MatrixEntries {
		if err := d.arrangeEntries(options); err != nil {
			return nil, err
		}
	}
	if options.As != "" && d.Shape != Graph {
		return nil, option.Errorf("{as} is for graphs, but this is a %s file", format)
	}
	if err := d.checkSize(d.Width, len(d.Items), options.Limits); err != nil {
		return nil, err
	}
	d.spreadWeights()
	if err := d.direct(options); err != nil {
		return nil, err
	}
	in, err := d.instance(options.As)
	if err == nil {
		in, err = d.withCosts(in, options.UnitCosts)
	}
	if err != nil {
		return nil, err
	}
	if options.Transpose && !d.Transposed {
		if in.HasCosts() {
			return nil, option.Errorf("{transpose} would drop the file's costs, since its sets become elements: add {unit-costs}")
		}
		in = in.Transpose()
	}
	in, restriction, err := d.restrict(in, options)
	if err != nil {
		return nil, err
	}
	return &File{Instance: in, Restriction: restriction, Format: format, Notes: d.AllNotes(options.Transpose), Warnings: d.Warnings, HelperColumns: d.HelperColumns, Caveat: d.Caveat}, nil
}

// AllNotes puts first what the sets and elements are.
func (d *Draft) AllNotes(transposed bool) []string {
	if transposed {
		d.Sets, d.Elements = d.Elements, d.Sets
		d.Note("Transposed: sets and elements have changed places.")
	}
	return append([]string{fmt.Sprintf("The sets are the %s; the elements are the %s.", d.Sets, d.Elements)}, d.Notes...)
}

// NoteMergedIDs tells of ids that stood twice in a list.
func (d *Draft) NoteMergedIDs(repeats int) {
	if repeats > 0 {
		d.Note("Merged %s within a list.", Plural(repeats, "repeated id"))
	}
}

func (d *Draft) instance(as string) (*spec.Instance, error) {
	if d.ItemNames == nil {
		d.ItemNames = FromOne{}
	}
	if d.ListNames == nil {
		d.ListNames = FromOne{}
	}
	if d.Shape == Graph {
		return d.graphInstance(as)
	}
	listed := len(d.Items)
	in, err := spec.FromElements(int(d.Width), d.Offsets, d.Items)
	if err != nil {
		return nil, err
	}
	d.NoteMergedIDs(listed - in.NumMemberships())
	in = in.WithNames(d.ItemNames, d.ListNames)
	if d.Shape == SetLists {
		in = in.Transpose()
	}
	return in, nil
}

func (d *Draft) withCosts(in *spec.Instance, unit bool) (*spec.Instance, error) {
	one := spec.WholeCost(1)
	switch {
	case d.CostsError == nil && !slices.ContainsFunc(d.Costs, func(c spec.Cost) bool { return c != one }):
		return in, nil
	case unit:
		d.Note("The file's costs are ignored: every set costs 1.")
		return in, nil
	case d.CostsError != nil:
		return nil, d.CostsError
	}
	d.Note("The sets have the file's costs.")
	return in.WithCosts(d.Costs)
}

// Plural returns "1 set" or "2 sets".
func Plural(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return fmt.Sprintf("%d %s", n, noun)
}

// A File is an instance and how it was read.
type File struct {
	Instance *spec.Instance
	Format   string
	Notes    []string // marked texts of package option
	Warnings []string // those of the notes that cast doubt on the reading

	Restriction *Restriction // nil if the instance is the file's own

	// HelperColumns are the places, ascending, at which a model has a column that was dropped.
	HelperColumns []int32
	// Caveat goes beside every claim about the optimum, where that is not the model's own.
	Caveat string
}

// spreadWeights allocates by the header's count, so that must have been checked.
func (d *Draft) spreadWeights() {
	if len(d.Weights) == 0 {
		return
	}
	d.Costs = slices.Repeat([]spec.Cost{spec.WholeCost(1)}, int(d.Width))
	for vertex, cost := range d.Weights {
		d.Costs[vertex] = cost
	}
	if len(d.Weights) < len(d.Costs) {
		d.Note("Vertices without a weight cost 1.")
	}
	d.Weights = nil
}

// AddHyperedge reads the rest of the line as a list of vertices, and returns it.
func (d *Draft) AddHyperedge(s *Scanner) []int32 {
	for s.More() {
		d.Add(s.Index("a vertex", d.Width))
	}
	return d.EndList()
}

// ErrNoInstance refuses a nil instance.
var ErrNoInstance = errors.New("there is no instance")

// Spell makes the notes and warnings fit to be shown.
func (f *File) Spell(spell func(marked string) string) {
	for _, texts := range [][]string{f.Notes, f.Warnings} {
		for i, text := range texts {
			texts[i] = spell(text)
		}
	}
}
