package augment

import (
	"slices"

	"github.com/setcover/setcover/internal/base/must"
	"github.com/setcover/setcover/spec"
)

const none = -1

// withoutLoops gives each edge with one end a second end of its own.
func withoutLoops(in *spec.Instance) *spec.Instance {
	if in.NumMemberships() == 2*in.NumElements() {
		return in
	}
	vertices, offsets, ends := in.NumSets(), make([]int32, 1, in.NumElements()+1), make([]int32, 0, 2*in.NumElements())
	for e := range int32(in.NumElements()) {
		if ends = append(ends, in.SetsOf(e)...); len(ends)%2 == 1 {
			ends, vertices = append(ends, int32(vertices)), vertices+1
		}
		offsets = append(offsets, int32(len(ends)))
	}
	return must.Get(spec.FromElements(vertices, offsets, ends))
}

// A forest is Edmonds' search from all unmatched vertices at once. Two trees that meet
// are augmented and left alone until the next phase. A phase in which none meet proves
// the matching largest.
type forest struct {
	*budget
	in       *spec.Instance
	vertices []vertex
	queue    []int32 // of even vertices
	climb    int32
}

type vertex struct {
	mate, parent int32 // from an even vertex, mate and parent in turn lead to the root
	root, base   int32 // base leads to that of its blossom
	climbed      int32
	even, used   bool // used is for a root
}

func growForest(in *spec.Instance, matching []int32, b *budget) *forest {
	f := &forest{budget: b, in: in, vertices: slices.Repeat([]vertex{{mate: none}}, in.NumSets())}
	for _, e := range matching {
		f.pair(in.SetsOf(e)[0], in.SetsOf(e)[1])
	}
	for before := none; before < f.size && f.lasts(); {
		before = f.size
		f.phase()
	}
	return f
}

// roles reads them off a phase in which no trees met.
func (f *forest) roles() []int32 {
	roles := make([]int32, len(f.vertices))
	for v, own := range f.vertices {
		switch {
		case own.even:
			roles[v] = f.baseOf(int32(v))
		case own.root == none:
			roles[v] = Paired
		default:
			roles[v] = Barrier
		}
	}
	return roles
}

// matching spoils the forest.
func (f *forest) matching() []int32 {
	in, matching := f.in, make([]int32, 0, f.size)
	for e := range int32(in.NumElements()) {
		if ends := in.SetsOf(e); f.vertices[ends[0]].mate == ends[1] {
			matching, f.vertices[ends[0]].mate = append(matching, e), none // a parallel edge is passed over
		}
	}
	return matching
}

func (f *forest) pair(v, w int32) { f.vertices[v].mate, f.vertices[w].mate = w, v }

func (f *forest) phase() {
	f.queue, f.climb, f.done = f.queue[:0], 0, f.done+int64(len(f.vertices))
	for i := range f.vertices {
		v := int32(i)
		if f.vertices[v] = (vertex{mate: f.vertices[v].mate, root: none, base: v}); f.vertices[v].mate == none {
			f.makeEven(v, v)
		}
	}
	for next := 0; next < len(f.queue) && f.lasts(); next++ {
		v := f.queue[next]
		for _, e := range f.in.Set(v) {
			if f.done += 2; f.vertices[f.vertices[v].root].used {
				break
			}
			f.follow(v, f.in.SetsOf(e)[0]^f.in.SetsOf(e)[1]^v)
		}
	}
}

func (f *forest) makeEven(v, root int32) {
	f.vertices[v].even, f.vertices[v].root, f.queue = true, root, append(f.queue, v)
}

// follow looks along the edge from the even vertex v to w.
func (f *forest) follow(v, w int32) {
	switch root, far := f.vertices[v].root, &f.vertices[w]; {
	case far.root == none:
		far.root, far.parent = root, v
		f.makeEven(far.mate, root)
	case !far.even || f.vertices[far.root].used:
	case far.root != root:
		f.vertices[root].used, f.vertices[far.root].used = true, true
		f.release(v)
		f.release(w)
		f.pair(v, w)
		f.size++
	case f.baseOf(v) != f.baseOf(w):
		base := f.meeting(v, w)
		f.shrink(v, w, base)
		f.shrink(w, v, base)
	}
}

// release flips the path from an even vertex to its root, which leaves that vertex without a mate.
func (f *forest) release(v int32) {
	for odd := f.vertices[v].mate; odd != none; {
		parent := f.vertices[odd].parent
		next := f.vertices[parent].mate
		f.pair(odd, parent)
		odd = next
	}
}

func (f *forest) baseOf(v int32) int32 {
	for x := f.vertices; x[v].base != v; v = x[v].base {
		x[v].base = x[x[v].base].base
	}
	return v
}

// meeting returns the first blossom that the paths from v and w to their root share.
func (f *forest) meeting(v, w int32) int32 {
	for f.climb++; ; v, w = w, v {
		if f.done++; v == none {
			continue
		}
		if v = f.baseOf(v); f.vertices[v].climbed == f.climb {
			return v
		}
		if f.vertices[v].climbed, v = f.climb, f.vertices[v].mate; v != none {
			v = f.vertices[v].parent
		}
	}
}

// shrink joins the path from v to the base to its blossom. The odd vertices on it
// become even, and reach the root the other way round, through w.
func (f *forest) shrink(v, w, base int32) {
	var joined []int32
	for x := f.vertices; f.baseOf(v) != base; v = x[w].parent {
		if x[v].parent, w = w, x[v].mate; !x[w].even {
			f.makeEven(w, x[w].root)
		}
		joined, f.done = append(joined, v, w), f.done+2
	}
	for _, u := range joined {
		f.vertices[f.baseOf(u)].base = base
	}
}
