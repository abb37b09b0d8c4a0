package parallel

import "math/bits"

// A Cost adds up phases that run one after another. A phase is charged as if
// each item had a processor; the chunks of a [Pool] are a schedule of that phase
// on fewer. One unit is a constant number of word operations.
type Cost struct {
	Work, Depth int64 // on the arbitrary-write CRCW PRAM
	ForkDepth   int64 // in the binary-forking model
}

// Serial charges n operations that follow one another.
func (c *Cost) Serial(n int) { c.Chains(1, n) }

// Loop charges n independent operations.
func (c *Cost) Loop(n int) { c.Chains(n, 1) }

// Chains charges n independent chains of the given length. Binary forking needs
// ⌈log₂ n⌉ further levels to start them.
func (c *Cost) Chains(n, length int) {
	if n > 0 {
		c.Work += int64(n) * int64(length)
		c.Depth += int64(length)
		c.ForkDepth += int64(length + Log2(n))
	}
}

// Sums charges independent binary trees of additions with n leaves in all, of
// which the largest tree has longest.
func (c *Cost) Sums(n, longest int) {
	c.Loop(n)
	c.Depth += int64(Log2(longest))
	c.ForkDepth += int64(Log2(longest))
}

// Scans charges prefix sums: a sweep up the trees of [Cost.Sums] and one down.
func (c *Cost) Scans(n, longest int) {
	c.Sums(n, longest)
	c.Sums(n, longest)
}

// Distribute charges one pass of a counting sort of n items with the given
// members in all. Blocks of radix items, the shortest for which the table is
// linear, count their words; the table is scanned; the blocks place their items;
// and each member finds its item by prefix sums and moves.
func (c *Cost) Distribute(n, members, radix int) {
	c.countDigits(n, radix)
	c.moveByDigit(n, members, radix)
}

func (c *Cost) countDigits(n, radix int) {
	blocks := (n + radix - 1) / radix
	c.Chains(blocks, min(n, radix))
	c.Scans(blocks*radix, blocks*radix)
}

func (c *Cost) moveByDigit(n, members, radix int) {
	c.Chains((n+radix-1)/radix, min(n, radix))
	c.Scans(members, members)
}

// Log2 returns ⌈log₂ n⌉, and 0 for n = 0.
func Log2(n int) int { return bits.Len(uint(max(n, 1) - 1)) }
