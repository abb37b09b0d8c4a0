package polish

const (
	// Divisible is the least common multiple of 1 to 16, so that the fractions
	// which small optimal solutions are made of lie on every grid.
	Divisible = 720720
	// Whole is a weight of 1 in a fractional cover. It is below 2³⁰, so no sum of
	// weights overflows.
	Whole = Divisible * 1000
)

// Lower returns the least weight for a set that leaves each of its elements the
// coverage needed, and takes the rest of the given weight off their coverage.
func Lower[T int32 | uint64](weight T, elements []int32, coverage []T, needed T) T {
	spare := weight
	for _, t := range elements {
		if spare = min(spare, coverage[t]-needed); spare == 0 {
			return weight
		}
	}
	for _, t := range elements {
		coverage[t] -= spare
	}
	return weight - spare
}
