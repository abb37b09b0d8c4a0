// Package greedy is the classic sequential greedy algorithm, tuned, as the
// baseline against which the parallel solver is timed.
package greedy

import (
	"slices"

	"github.com/setcover/setcover/internal/parallel"
	"github.com/setcover/setcover/spec"
)

const (
	// blockWords is the size at which a bucket's blocks stop doubling.
	blockWords = 1 << 16
	// batchSets is how many scattered sets are fetched at once.
	batchSets = 64
)

// A bucket holds the sets that had one size when last seen.
type bucket struct {
	fresh  []int32   // ids of the sets that have not been seen yet
	blocks [][]int32 // the others: each is its id and its uncovered elements
}

type state struct {
	buckets []bucket // by size
	covered parallel.Bitset
	record  []int32   // scratch
	spare   [][]int32 // emptied blocks of blockWords, which save page faults
	touched int32     // keeps the compiler from dropping the loads of visitFresh
	cover   []int32
}

// Cover returns sets in the order in which they were taken, each with the most
// uncovered elements at its time. It ignores costs and elements in no set.
//
// Sizes only fall, so a set in the highest bucket that still has that bucket's
// size is a largest one. Any other is packed and moved down.
func Cover(in *spec.Instance) []int32 {
	g := state{
		buckets: make([]bucket, in.MaxSetSize()+1),
		covered: parallel.NewBitset(in.NumElements()),
		record:  make([]int32, in.MaxSetSize()+1),
	}
	for s := range int32(in.NumSets()) {
		b := &g.buckets[len(in.Set(s))]
		b.fresh = append(b.fresh, s)
	}
	for size := in.MaxSetSize(); size > 0; size-- {
		for batch := range slices.Chunk(g.buckets[size].fresh, batchSets) {
			g.visitFresh(in, batch)
		}
		for _, block := range g.buckets[size].blocks {
			for record := range slices.Chunk(block, size+1) {
				g.visit(record[0], record[1:])
			}
			if cap(block) == blockWords {
				g.spare = append(g.spare, block[:0])
			}
		}
		g.buckets[size] = bucket{}
	}
	return g.cover
}

// visitFresh first touches all the sets, so that their cache misses overlap.
func (g *state) visitFresh(in *spec.Instance, batch []int32) {
	for _, s := range batch {
		elements := in.Set(s)
		g.touched += elements[0] + elements[len(elements)-1]
	}
	for _, s := range batch {
		g.visit(s, in.Set(s))
	}
}

func (g *state) visit(s int32, elements []int32) {
	switch size := int(g.covered.Filter(g.record[1:], elements)); size {
	case 0:
	case len(elements):
		g.cover = append(g.cover, s)
		for _, t := range elements {
			g.covered.AddAlone(t)
		}
	default:
		g.record[0] = s
		g.add(&g.buckets[size], g.record[:size+1])
	}
}

func (g *state) add(b *bucket, record []int32) {
	last := len(b.blocks) - 1
	if last < 0 {
		b.blocks = append(b.blocks, g.newBlock(len(record)))
	} else if block := b.blocks[last]; cap(block)-len(block) < len(record) {
		b.blocks = append(b.blocks, g.newBlock(max(len(record), min(2*cap(block), blockWords))))
	}
	block := &b.blocks[len(b.blocks)-1]
	*block = append(*block, record...)
}

func (g *state) newBlock(words int) []int32 {
	last := len(g.spare) - 1
	if last < 0 || words != blockWords {
		return make([]int32, 0, words)
	}
	block := g.spare[last]
	g.spare = g.spare[:last]
	return block
}
