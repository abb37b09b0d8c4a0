package pram

// The blocks of a chain grow from the first size to the second.
const (
	firstBlockWords = 32
	blockWords      = 1 << 13
)

// A chain is a list of words that grows by blocks, and so never moves.
type chain struct {
	open []int32 // the last block
	used int     // its words that are filled
	full [][]int32
}

// extend returns room for n more words, all in one block, and one more that may be spoilt.
func (c *chain) extend(n int, from *store) []int32 {
	if c.used+n >= len(c.open) {
		c.grow(n+1, from)
	}
	c.used += n
	return c.open[c.used-n : c.used+1]
}

func (c *chain) grow(n int, from *store) {
	if c.used > 0 {
		c.full = append(c.full, c.open[:c.used])
	}
	c.open, c.used = from.get(max(n, firstBlockWords, min(4*len(c.open), blockWords))), 0
}

// drain appends the chain's blocks to a list, and empties the chain.
func (c *chain) drain(blocks [][]int32) [][]int32 {
	if c.used > 0 {
		blocks = append(append(blocks, c.full...), c.open[:c.used])
	}
	*c = chain{}
	return blocks
}

// A store hands out blocks, and takes back those that have been read: memory
// that is used again needs no clearing and no page fault. Each lane has its own,
// as writing to what lies in another core's cache is slower still.
type store struct{ free [][]int32 }

func (s *store) get(words int) []int32 {
	last := len(s.free) - 1
	if words != blockWords || last < 0 {
		return make([]int32, words)
	}
	block := s.free[last]
	s.free = s.free[:last]
	return block
}

func (s *store) put(blocks ...[]int32) {
	for _, block := range blocks {
		if cap(block) == blockWords {
			s.free = append(s.free, block[:blockWords])
		}
	}
}
