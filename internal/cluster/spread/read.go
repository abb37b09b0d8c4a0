package spread

import (
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strconv"

	"github.com/setcover/setcover/internal/base/must"
	"github.com/setcover/setcover/internal/cluster/collective"
	"github.com/setcover/setcover/internal/files/input"
	"github.com/setcover/setcover/internal/formats"
	"github.com/setcover/setcover/internal/formats/codec"
	"github.com/setcover/setcover/internal/formats/piece"
	"github.com/setcover/setcover/internal/formats/solution"
	"github.com/setcover/setcover/spec"
)

// headBytes is how much of a file its format is told from.
var headBytes int64 = 1 << 20

// An Instance is one rank's share of an instance, with the figures of the whole.
type Instance struct {
	Group           *collective.Group // the ranks that hold it
	Sets, Elements  *Side             // each the transpose of the other
	Memberships     int               // on all ranks
	Format          string            // as in [codec.File]
	Notes, Warnings []string          // likewise
	HasCosts        bool              // on any rank
	Costs           []spec.Cost       // of this rank's sets, if HasCosts
	ReadWhole       bool              // by rank 0
}

func newInstance(g *collective.Group, sets, elements *Side, format string) *Instance {
	return &Instance{Group: g, Sets: sets, Elements: elements, Format: format, Memberships: int(g.Sum(int64(len(sets.Members))))}
}

// Read gives each rank its share of what [formats.Read] would return. Where the
// file cannot be read in pieces, rank 0 calls whole. All ranks get the same error.
func Read(g *collective.Group, path string, options codec.Options, whole func() (*codec.File, error)) (*Instance, error) {
	own, err := compareCopies(g, path)
	if err != nil {
		return nil, err
	}
	var plan []string
	if g.Rank == 0 {
		plan = planPieces(path, options)
	}
	if plan = g.Texts(plan...); len(plan) > 0 {
		text, err := own.readPiece(g)
		if err := g.Agree(err); err != nil {
			return nil, err
		}
		guess := formats.Guess{Format: plan[0], OnlyPairs: plan[1] == "true", OnlyCounted: plan[2] == "true", Notes: plan[3:]}
		r := &pieceReader{g: g, text: text, place: piece.Place{Format: guess.Format}, guess: guess}
		if in, err := r.read(options); err == nil {
			return in, nil
		} else if !errors.Is(err, errReadWhole) {
			return nil, fmt.Errorf("%s: %w", path, err)
		}
	}
	return dealOut(g, whole)
}

// planPieces returns what the file's head says of the format;
// or nothing, which leaves any error to the reader of the whole.
func planPieces(path string, options codec.Options) []string {
	// A pipe must be opened only once.
	info, err := os.Stat(path)
	if path == "-" || err != nil || !info.Mode().IsRegular() || !suitPieces(options, info.Size()) {
		return nil
	}
	var plan []string
	_ = withFile(path, func(file *io.SectionReader) error {
		head := input.Head(file, headBytes)
		if head == nil {
			return nil
		}
		if guess := formats.GuessFrom(head, file.Size() <= headBytes, path, options); slices.Contains([]string{"pace-hs", "edges", "fimi"}, guess.Format) {
			plan = append([]string{guess.Format, strconv.FormatBool(guess.OnlyPairs), strconv.FormatBool(guess.OnlyCounted)}, guess.Notes...)
		}
		return nil
	})
	return plan
}

// suitPieces leaves to the reader of the whole the options that it would refuse,
// those that make a file CSV, and those that restrict the instance.
func suitPieces(options codec.Options, size int64) bool {
	limits := options.Limits
	return options.CSV == codec.CSVOptions{} && options.Lists == codec.ListOptions{} &&
		slices.Contains([]string{"", "vertex-cover", "dominating-set"}, options.As) &&
		(options.Direction == "" || options.Direction == codec.Undirected) &&
		options.Require == "" && options.Forbid == "" && !options.SkipUncoverable &&
		limits.Check() == nil && (limits.Bytes == 0 || size <= limits.Bytes)
}

func withFile(path string, use func(*io.SectionReader) error) error {
	file, err := os.Open(path)
	if err != nil {
		return err
	}
	info, err := file.Stat()
	if err == nil {
		err = use(io.NewSectionReader(file, 0, info.Size()))
	}
	return errors.Join(err, file.Close())
}

// dealOut shares the instance that rank 0 reads. That rank keeps it, for its ids.
func dealOut(g *collective.Group, whole func() (*codec.File, error)) (*Instance, error) {
	file := &codec.File{Instance: &spec.Instance{}}
	var about []string
	var err error
	if g.Rank == 0 {
		if file, err = whole(); err == nil {
			about = append([]string{file.Format}, file.Notes...)
		}
	}
	if err := g.Agree(err); err != nil {
		return nil, err
	}
	all, out, before := file.Instance, g.Outbox(), int64(0)
	for t := range int32(all.NumElements()) {
		r := before * int64(g.Ranks) / (int64(all.NumMemberships()) + int64(all.NumElements()))
		out[r], before = appendRow(out[r], all.SetsOf(t)), before+1+int64(len(all.SetsOf(t)))
	}
	names := func(o owners, plain func(int32) string, ofElements bool) namer {
		return directory(g, o, func(row int32, asLine bool) string {
			if asLine {
				return solution.Line(all, row, solution.Kind(ofElements))
			}
			return plain(row)
		})
	}
	setOwners, elementOwners := g.Starts(int64(all.NumSets())), g.Starts(int64(all.NumElements()))
	elements := newSide(g, unpackRows(slices.Clone(g.Exchange(out)[0])), names(elementOwners, all.ElementName, true))
	sets := elements.transpose(int(setOwners[g.Ranks]), names(setOwners, all.SetName, false))
	about = g.Texts(about...)
	in := newInstance(g, sets, elements, about[0])
	in.Notes, in.Warnings, in.HasCosts, in.ReadWhole = about[1:], g.Texts(file.Warnings...), g.Any(all.HasCosts()), true
	if in.HasCosts {
		in.Costs = dealCosts(g, all, sets.owners)
	}
	return in, nil
}

func dealCosts(g *collective.Group, all *spec.Instance, owners owners) []spec.Cost {
	out := g.Outbox()
	for s := range int32(all.NumSets()) {
		out[owners.of(s)] = collective.AppendText(out[owners.of(s)], []byte(all.Cost(s).String()))
	}
	costs := []spec.Cost{}
	for text := range collective.Packed(g.Exchange(out)[0]) {
		costs = append(costs, must.Get(spec.ParseCost(string(collective.Text(text)))))
	}
	return costs
}

// Cost returns that of one of this rank's sets, by its place here.
func (in *Instance) Cost(set int32) spec.Cost {
	if in.Costs == nil {
		return spec.WholeCost(1)
	}
	return in.Costs[set]
}
