package codec

import (
	"math"
	"slices"
)

// A Weight is what a sample says for and against one reading of a file.
type Weight struct {
	// Bits is about log₂ of how much likelier the lines are if the reading is right.
	Bits float64
	// Flaws counts what the reading allows, but people rarely write.
	Flaws int
	// A reading is not taken unasked if it is Absurd, nor without its extension if it is Unsigned.
	// An Excluded one is not even tried.
	Absurd, Unsigned, Excluded bool
	// Uncounted says that nothing later in the file can speak for the reading, so the sample will do.
	Uncounted bool
}

// Plus adds two weights.
func (w Weight) Plus(other Weight) Weight {
	return Weight{
		w.Bits + other.Bits, w.Flaws + other.Flaws,
		w.Absurd || other.Absurd, w.Unsigned || other.Unsigned, w.Excluded || other.Excluded, w.Uncounted || other.Uncounted,
	}
}

// Flaws is the weight of n flaws. One is too little to decide between two readings, and two are enough.
func Flaws(n int) Weight { return Weight{Bits: -2 * float64(n), Flaws: n} }

// notChance is the evidence, in bits, from which an order counts as meant.
const notChance = 10

// AsIDs weighs the lines as lists of ids from the given place on. It counts against them if a list
// has an id twice, or if the first ids are unlike the rest, as costs or the lines' numbers would be.
func AsIDs(lines []Line, from int) Weight {
	const mostFlaws = 6
	repeats, outOfOrder, order := 0, 0, 0.0
	for _, line := range lines {
		if line.lastRepeat >= from {
			repeats++
		}
		if line.ascendsFrom == from+1 {
			outOfOrder++
		} else if line.ascendsFrom > from {
			order = math.Inf(-1)
		}
		orders, _ := math.Lgamma(float64(max(len(line.Numbers)-from, 1)))
		order += orders / math.Ln2
	}
	w := Flaws(min(repeats, mostFlaws))
	w.Absurd = repeats > 1 && 2*repeats > len(lines)
	if order >= notChance && 8*outOfOrder >= len(lines) || from == 0 && areNumbered(lines) {
		w = w.Plus(Flaws(1))
	}
	return w
}

// AsCosts weighs the lines as a cost and then ids. It counts against them if a set is empty,
// if the costs are the lines' numbers, or if each is in order with the ids after it.
func AsCosts(lines []Line) (w Weight) {
	order := 0.0
	for _, line := range lines {
		if order += math.Log2(float64(len(line.Numbers))); line.ascendsFrom > 0 {
			order = math.Inf(-1)
		}
	}
	if order >= notChance || slices.ContainsFunc(lines, func(l Line) bool { return len(l.Numbers) == 1 }) {
		w = Flaws(1)
	}
	if areNumbered(lines) {
		w = w.Plus(Flaws(2))
	}
	return w
}

// areNumbered reports whether the lines start with 0, 1, 2, … or 1, 2, 3, …, and are too many for chance.
func areNumbered(lines []Line) bool {
	for i, line := range lines {
		if first := lines[0].Numbers[0]; first>>1 != 0 || line.Numbers[0] != first+int64(i) {
			return false
		}
	}
	return len(lines) >= 6
}

// AsSizes weighs the claim that the number at a place is the length of its line, less extra.
// A size that is the same as the one before it says little.
func AsSizes(lines []Line, place, extra int) Weight {
	changes, steady, last := 0.0, 0.0, int64(-1)
	for i, line := range lines {
		switch size := int64(len(line.Numbers) - extra); {
		case place >= len(line.Numbers) || size < 0 || line.Numbers[place] != size:
			if i < len(lines)-1 { // the last may be cut off
				changes -= 4
			}
		case size != last:
			changes, last = changes+3, size
		default:
			steady = min(steady+0.5, 4)
		}
	}
	return Weight{Bits: max(changes+steady-0.5, 0)}
}

// AsPairs weighs the lines as edges, which explain why each has two numbers.
func AsPairs(lines []Line) Weight {
	if slices.ContainsFunc(lines, func(l Line) bool { return len(l.Numbers) != 2 || slices.Min(l.Numbers) < 0 }) {
		return Weight{}
	}
	return Weight{Bits: float64(min(len(lines), 8))}
}
