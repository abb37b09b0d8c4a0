package parallel

import (
	"math/bits"
	"sync/atomic"
)

// A Bitset is a set of small numbers. Threads may read it together or add to it
// together, but not both in one loop.
type Bitset struct {
	words  []uint32
	ledger *Ledger
}

// NewBitset returns an empty set of numbers below n.
func NewBitset(n int) Bitset { return Bitset{words: make([]uint32, n/32+1)} }

// NewBitset returns one that is charged for, and whose use is in the pool's ledger.
func (p *Pool) NewBitset(n int) Bitset {
	set := NewBitset(n)
	set.ledger = p.ledger
	p.Cost.Loop(len(set.words))
	return set
}

func (b Bitset) bit(i int32) int32 { return int32(b.words[uint32(i)/32] >> (uint32(i) % 32) & 1) }

// Either returns 1 if i or j is in the set and otherwise 0, to count without branches.
func (b Bitset) Either(i, j int32) int32 {
	b.ledger.note(2, 0)
	return b.bit(i) | b.bit(j)
}

// Add adds i and reports whether it was there already. Of the threads that add
// a new number together, exactly one is told that it was not.
func (b Bitset) Add(i int32) bool {
	word, bit := &b.words[uint32(i)/32], uint32(1)<<(uint32(i)%32)
	return atomic.LoadUint32(word)&bit != 0 || atomic.OrUint32(word, bit)&bit != 0
}

// AddAlone is [Bitset.Add] for a thread that has the set to itself.
func (b Bitset) AddAlone(numbers ...int32) {
	b.ledger.note(0, len(numbers))
	for _, i := range numbers {
		b.words[uint32(i)/32] |= 1 << (uint32(i) % 32)
	}
}

// Any returns 1 if one of the numbers is in the set and otherwise 0. It reads
// them all, which for short lists is faster than a branch on each.
func (b Bitset) Any(numbers ...int32) int32 {
	b.ledger.note(len(numbers), 0)
	var found uint32
	for _, i := range numbers {
		found |= b.words[uint32(i)/32] >> (uint32(i) % 32)
	}
	return int32(found & 1)
}

// All reports whether all the numbers are in the set.
func (b Bitset) All(numbers []int32) bool {
	b.ledger.note(len(numbers), 0)
	all := int32(1)
	for _, i := range numbers {
		all &= b.bit(i)
	}
	return all == 1
}

// List returns the numbers in the set, ascending, or nil if there is none.
func (b Bitset) List(p *Pool) []int32 {
	starts := make([]int32, p.Chunks(len(b.words)))
	p.Split(len(b.words), len(starts), func(chunk, lo, hi int) {
		count := 0
		for _, word := range b.words[lo:hi] {
			count += bits.OnesCount32(word)
		}
		starts[chunk] = int32(count)
		b.ledger.noteCount(32 * (hi - lo))
	})
	p.Cost.Sums(32*len(b.words), 32*len(b.words))
	var list []int32
	if total := scanFrom(0, starts); total > 0 {
		list = make([]int32, total)
	}
	p.Split(len(b.words), len(starts), func(chunk, lo, hi int) {
		at := starts[chunk]
		for w := lo; w < hi; w++ {
			for word := b.words[w]; word != 0; word &= word - 1 {
				list[at] = int32(32*w + bits.TrailingZeros32(word))
				at++
			}
		}
		b.ledger.note(0, int(at-starts[chunk]))
	})
	p.Cost.Sums(32*len(b.words), 32*len(b.words))
	return list
}

// Filter copies the numbers that are not in the set to dst and returns how many
// they are. To save a branch it may overwrite all of dst[:len(numbers)], which
// may be numbers itself.
func (b Bitset) Filter(dst, numbers []int32) int32 {
	b.ledger.noteCount(len(numbers))
	var kept int32
	for len(numbers) > 0 {
		// All bits are read before any is acted on, which lets their cache misses overlap.
		part := numbers[:min(len(numbers), MaskBits)]
		absent := b.missing(part)
		Select(dst[kept:], part, absent)
		kept, numbers = kept+int32(bits.OnesCount64(absent)), numbers[len(part):]
	}
	return kept
}

// MaskBits is the most numbers that [Bitset.Missing] takes.
const MaskBits = 64

// Missing returns a mask of the places whose numbers are not in the set.
func (b Bitset) Missing(numbers []int32) uint64 {
	b.ledger.noteCount(len(numbers))
	return b.missing(numbers)
}

func (b Bitset) missing(numbers []int32) (mask uint64) {
	for at := len(numbers) - 1; at >= 0; at-- {
		i := uint32(numbers[at])
		mask += mask + uint64(^b.words[i/32]>>(i%32)&1)
	}
	return mask
}

// Select copies the numbers at a mask's places to dst, which needs room for one more, or for all.
func Select(dst, numbers []int32, mask uint64) {
	var kept uint64
	for _, i := range numbers {
		dst[kept] = i
		kept, mask = kept+mask&1, mask>>1
	}
}
