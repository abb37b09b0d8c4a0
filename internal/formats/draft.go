package formats

import (
	"errors"
	"fmt"
	"slices"

	"github.com/setcover/setcover/spec"
)

// A shape says what a draft's items are.
type shape int

const (
	elementLists  shape = iota // list t holds the sets of element t
	setLists                   // list s holds the elements of set s
	graph                      // the two ends of each edge, with no offsets
	matrixEntries              // the row and column of each entry, likewise
)

// A draft is what a parser found. Its memory is in proportion to the text,
// whatever the header says, so detection can afford to try several formats.
type draft struct {
	shape          shape
	offsets, items []int32
	width          int64      // items are below it
	height         int64      // the rows of matrixEntries
	headerLine     int        // where the text gives those two
	itemNames      spec.Names // nil for numbers from 1
	listNames      spec.Names // likewise
	costs          []spec.Cost
	weights        map[int32]spec.Cost // the costs, where a file gives only some
	costsError     error               // why the file's weights cannot serve as costs
	as             string              // a graph's problem, unless the user chooses
	sets, elements string              // what the file calls them
	notes          []string
}

func newLists(shape shape, width int64, sets, elements string) *draft {
	return &draft{shape: shape, width: width, sets: sets, elements: elements, offsets: []int32{0}}
}

// add doubles the array when it is full: append would copy it more often.
func (d *draft) add(item int32) {
	if len(d.items) == cap(d.items) {
		d.items = slices.Grow(d.items, len(d.items)+16)
	}
	d.items = append(d.items, item)
}

// endList closes a list and returns it.
func (d *draft) endList() []int32 {
	start := d.offsets[len(d.offsets)-1]
	d.offsets = append(d.offsets, int32(min(len(d.items), maxCount)))
	return d.items[start:]
}

func (d *draft) note(text string, args ...any) { d.notes = append(d.notes, fmt.Sprintf(text, args...)) }

func (d *draft) build(format string, options Options) (*File, error) {
	if d.shape == matrixEntries {
		if err := d.arrangeEntries(options); err != nil {
			return nil, err
		}
	}
	if options.As != "" && d.shape != graph {
		return nil, fmt.Errorf("--as is for graphs, but this is a %s file", format)
	}
	if err := d.checkSize(d.width, len(d.items), options.Limits); err != nil {
		return nil, err
	}
	d.spreadWeights()
	in, err := d.instance(options.As)
	if err == nil {
		in, err = d.withCosts(in, options.UnitCosts)
	}
	if err != nil {
		return nil, err
	}
	if options.Transpose {
		if in.HasCosts() {
			return nil, errors.New("--transpose would drop the file's costs, since its sets become elements: add --unit-costs")
		}
		in = in.Transpose()
	}
	return &File{Instance: in, Format: format, Notes: d.allNotes(options.Transpose)}, nil
}

func (d *draft) allNotes(transposed bool) []string {
	if transposed {
		d.sets, d.elements = d.elements, d.sets
		d.note("Transposed: sets and elements have changed places.")
	}
	return append([]string{fmt.Sprintf("The sets are the %s; the elements are the %s.", d.sets, d.elements)}, d.notes...)
}

func (d *draft) noteMergedIDs(repeats int) {
	if repeats > 0 {
		d.note("Merged %s within a list.", plural(repeats, "repeated id"))
	}
}

func (d *draft) instance(as string) (*spec.Instance, error) {
	if d.itemNames == nil {
		d.itemNames = fromOne{}
	}
	if d.listNames == nil {
		d.listNames = fromOne{}
	}
	if d.shape == graph {
		return d.graphInstance(as)
	}
	listed := len(d.items)
	in, err := spec.FromElements(int(d.width), d.offsets, d.items)
	if err != nil {
		return nil, err
	}
	d.noteMergedIDs(listed - in.NumMemberships())
	in = in.WithNames(d.itemNames, d.listNames)
	if d.shape == setLists {
		in = in.Transpose()
	}
	return in, nil
}

func (d *draft) withCosts(in *spec.Instance, unit bool) (*spec.Instance, error) {
	one := spec.WholeCost(1)
	switch {
	case d.costsError == nil && !slices.ContainsFunc(d.costs, func(c spec.Cost) bool { return c != one }):
		return in, nil
	case unit:
		d.note("The file's costs are ignored: every set costs 1.")
		return in, nil
	case d.costsError != nil:
		return nil, d.costsError
	}
	d.note("The sets have the file's costs.")
	return in.WithCosts(d.costs)
}

func plural(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return fmt.Sprintf("%d %s", n, noun)
}

// A File is an instance and how it was read.
type File struct {
	Instance *spec.Instance
	Format   string
	Notes    []string
}

// spreadWeights allocates by the header's count, so that must have been checked.
func (d *draft) spreadWeights() {
	if len(d.weights) == 0 {
		return
	}
	d.costs = slices.Repeat([]spec.Cost{spec.WholeCost(1)}, int(d.width))
	for vertex, cost := range d.weights {
		d.costs[vertex] = cost
	}
	if len(d.weights) < len(d.costs) {
		d.note("Vertices without a weight cost 1.")
	}
	d.weights = nil
}

// addHyperedge reads the rest of the line as a list of vertices, and returns it.
func (d *draft) addHyperedge(s *scanner) []int32 {
	for s.more() {
		d.add(s.index("a vertex", d.width))
	}
	return d.endList()
}

var errNoInstance = errors.New("there is no instance")

// fitsSwappedHeader reports whether the header's other count bounds the ids more
// tightly than their own. Formats differ in which of the two comes first.
func (d *draft) fitsSwappedHeader(other int64) bool {
	return other < d.width && len(d.items) > 0 && int64(slices.Max(d.items)) < other
}
