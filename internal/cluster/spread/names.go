package spread

import (
	"slices"
	"sort"
	"strconv"

	"github.com/setcover/setcover/internal/cluster/collective"
	"github.com/setcover/setcover/internal/files/fileids"
	"github.com/setcover/setcover/internal/formats/piece"
)

// A namer returns the file's ids of some rows, plain or as a solution's lines.
type namer func(rows []int32, asLines bool) []string

// Names returns the file's ids of some of this rank's rows, given by their
// numbers: plain, or as the lines of a solution file.
func (s *Side) Names(rows []int32, asLines bool) []string { return s.names(rows, asLines) }

func fromOne(rows []int32, _ bool) []string {
	names := make([]string, len(rows))
	for i, row := range rows {
		names[i] = strconv.Itoa(int(row) + 1)
	}
	return names
}

// directory asks the rank that knows each name.
func directory(g *collective.Group, o owners, name func(row int32, asLine bool) string) namer {
	return func(rows []int32, asLines bool) []string {
		route, asked := g.Send(o.ofAll(rows), func(words []int32, i int) []int32 { return append(words, rows[i]) })
		names := make([]string, len(rows))
		route.Reply(
			func(words []int32, i int) []int32 {
				return collective.AppendText(words, []byte(name(asked[i], asLines)))
			},
			func(words []int32, i int) int {
				names[i] = string(collective.Text(words))
				return len(collective.FirstText(words))
			})
		return names
	}
}

// afterEnds names an edge "u v".
func afterEnds(edges *Side, vertices namer) namer {
	return func(rows []int32, asLines bool) []string {
		ends := make([]int32, 0, 2*len(rows))
		for _, edge := range rows {
			row := edges.Row(int(edge - edges.First))
			ends = append(ends, row[0], row[len(row)-1])
		}
		names := vertices(ends, asLines)
		for i := range rows {
			if u, v := names[2*i], names[2*i+1]; asLines {
				names[i] = u + " " + v
			} else {
				names[i] = fileids.Edge(u, v)
			}
		}
		return names[:len(rows)]
	}
}

// A census has brought all ranks' mentions of an id to one rank, and a greater
// id to no earlier rank.
type census struct {
	route  *collective.Route
	ids    Rows    // packed, as they arrived
	sorted []int32 // equal ids in the order of their ranks
}

func takeCensus(g *collective.Group, p *piece.Piece) *census {
	pack := func(words []int32, i int) []int32 { return collective.AppendText(words, p.ID(int32(i))) }
	splitters, to := chooseSplitters(g, int(p.Width), pack), make([]int32, p.Width)
	var id []int32
	for i := range to {
		id = pack(id[:0], i)
		to[i] = int32(sort.Search(len(splitters), func(r int) bool { return slices.Compare(id, splitters[r]) < 0 }))
	}
	route, words := g.Send(to, pack)
	c := &census{route: route, ids: Rows{[]int32{0}, words[:0]}}
	for id := range collective.Packed(words) {
		c.sorted = append(c.sorted, int32(c.ids.Len()))
		c.ids.add(id...)
	}
	slices.SortFunc(c.sorted, func(i, j int32) int {
		if order := slices.Compare(c.ids.Row(int(i)), c.ids.Row(int(j))); order != 0 {
			return order
		}
		return int(i - j)
	})
	return c
}

func chooseSplitters(g *collective.Group, count int, pack func([]int32, int) []int32) (splitters [][]int32) {
	const samplesPerRank = 256
	var mine []int32
	for i := 0; i < count; i += count/samplesPerRank + 1 {
		mine = pack(mine, i)
	}
	samples := slices.SortedFunc(collective.Packed(slices.Concat(g.Share(mine)...)), slices.Compare)
	for r := 1; r < g.Ranks && len(samples) > 0; r++ {
		splitters = append(splitters, samples[r*len(samples)/g.Ranks])
	}
	return splitters
}

// firsts returns 1 for the first mention of each id, and 0 for the others.
func (c *census) firsts() []int64 {
	firsts := make([]int64, len(c.sorted))
	for k, i := range c.sorted {
		if k == 0 || !slices.Equal(c.ids.Row(int(i)), c.ids.Row(int(c.sorted[k-1]))) {
			firsts[i] = 1
		}
	}
	return firsts
}

// numberIDs renumbers the piece's items as a reader of the whole file would: by
// their ids' values, or by first appearance. It returns how many there are.
func numberIDs(g *collective.Group, p *piece.Piece, byValue bool) (int64, namer) {
	c := takeCensus(g, p)
	firsts, numbers := c.firsts(), make([]int64, len(c.sorted))
	kept := Rows{Offsets: []int32{0}} // the ids that this rank numbers
	if byValue {
		for _, i := range c.sorted {
			if numbers[i] = int64(kept.Len()); firsts[i] == 1 {
				kept.add(c.ids.Row(int(i))...)
			}
		}
	} else {
		numbers = c.route.Back(firsts)
		for i, first := range numbers {
			if numbers[i] = int64(kept.Len()); first == 1 {
				kept.add(collective.AppendText(nil, p.ID(int32(i)))...)
			}
		}
	}
	starts := g.Starts(int64(kept.Len()))
	for i := range numbers {
		numbers[i] += starts[g.Rank]
	}
	if !byValue {
		numbers = c.route.Forward(numbers)
	}
	for k, i := range c.sorted {
		if firsts[i] == 0 {
			numbers[i] = numbers[c.sorted[k-1]]
		}
	}
	numbers = c.route.Back(numbers)
	for i, item := range p.Items {
		p.Items[i] = int32(numbers[item])
	}
	return starts[g.Ranks], directory(g, starts, func(row int32, asLine bool) string {
		id := string(collective.Text(kept.Row(int(int64(row) - starts[g.Rank]))))
		if asLine {
			return fileids.Quoted(id)
		}
		return id
	})
}
