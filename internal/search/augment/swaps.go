package augment

import (
	"math/rand/v2"
	"slices"

	"github.com/setcover/setcover/spec"
)

// A packing is a matching of a hypergraph, as the edge that holds each vertex.
type packing struct {
	*budget
	in      *spec.Instance
	holders []int32
}

// bySwaps walks among matchings of equal size. An edge that meets only one edge of the
// matching may take its place, and the vertices that this frees may let further edges in.
func bySwaps(in *spec.Instance, matching []int32, b *budget, random *rand.PCG) []int32 {
	p := &packing{b, in, slices.Repeat([]int32{none}, in.NumSets())}
	for _, e := range matching {
		p.give(e, e)
	}
	for e := int32(0); p.lasts(); e = (e + 1) % int32(in.NumElements()) {
		// An edge that takes more vertices than it frees is rarely a step forward.
		if rival, alone := p.rivalOf(e); alone && rival != e && rival != none {
			if growth := len(in.SetsOf(e)) - len(in.SetsOf(rival)); random.Uint64()>>(63-min(max(3*growth, 0), 20)) == 0 {
				p.swap(rival, e)
			}
		}
	}
	matching = nil
	for e := range int32(in.NumElements()) {
		if p.holders[in.SetsOf(e)[0]] == e {
			matching = append(matching, e)
		}
	}
	return matching
}

func (p *packing) give(e, holder int32) {
	for _, v := range p.in.SetsOf(e) {
		p.holders[v] = holder
	}
	p.done += int64(len(p.in.SetsOf(e)))
}

// rivalOf returns an edge of the matching that e meets, if any, and whether there is no other.
func (p *packing) rivalOf(e int32) (rival int32, alone bool) {
	rival = none
	for _, v := range p.in.SetsOf(e) {
		if p.done += 2; p.holders[v] != none && p.holders[v] != rival {
			if rival != none {
				return rival, false
			}
			rival = p.holders[v]
		}
	}
	return rival, true
}

func (p *packing) swap(out, in int32) {
	p.give(out, none)
	p.give(in, in)
	for _, v := range p.in.SetsOf(out) {
		for _, e := range p.in.Set(v) {
			if p.holders[v] != none {
				break
			}
			if rival, _ := p.rivalOf(e); rival == none {
				p.give(e, e)
				p.size++
			}
		}
	}
}
