package cluster

import "math"

// The ranks work from their elements. Each pulls a value of every set that its elements
// are in, and pushes back what they have to say to those sets. So all work at once, and
// since only whole numbers are added, no result depends on how many they are.

// eachElement returns f of each of this rank's elements. F sees the sets' values as
// all[s] for each s in sets.
func (p problem) eachElement(setValues []int64, f func(t int, sets []int32, all []int64) int64) []int64 {
	rows, _ := p.Elements.Local()
	all, results := p.Elements.Pull(setValues), make([]int64, rows.Len())
	for t := range results {
		results[t] = f(t, rows.Row(t), all)
	}
	return results
}

// eachSet returns for each of this rank's sets the merge of 0 and its elements' values.
func (p problem) eachSet(elementValues []int64, merge func(a, b int64) int64) []int64 {
	rows, neighbours := p.Elements.Local()
	partial := make([]int64, len(neighbours))
	for t, value := range elementValues {
		for i := 0; value != 0 && i < len(rows.Row(t)); i++ {
			s := rows.Row(t)[i]
			partial[s] = merge(partial[s], value)
		}
	}
	return p.Elements.Push(partial, merge)
}

// plus adds two numbers that are not negative, and stops at the greatest.
func plus(a, b int64) int64 { return min(a, math.MaxInt64-b) + b }

func larger(a, b int64) int64 { return max(a, b) }

func sum(_ int, members []int32, all []int64) (total int64) {
	for _, m := range members {
		total = plus(total, all[m])
	}
	return total
}

func greatest(_ int, members []int32, all []int64) (most int64) {
	for _, m := range members {
		most = max(most, all[m])
	}
	return most
}

// least serves for floats too: those that are not negative are ordered as their bits are.
func least(_ int, members []int32, all []int64) int64 {
	result := int64(math.MaxInt64)
	for _, m := range members {
		result = min(result, all[m])
	}
	return result
}

func toBits(x float64) int64   { return int64(math.Float64bits(x)) }
func fromBits(x int64) float64 { return math.Float64frombits(uint64(x)) }

// rankOf orders rows by a measure, and those that are within 3% in a random way. So the
// chains of rows that wait for each other are short, whatever the instance. It is positive.
func rankOf(measure float64, id int32) int64 {
	const low31 = 1<<31 - 1
	x := int64(id) * 0x2545f491 & low31 // each step can be undone, so no two rows tie
	x = (x ^ x>>15) * 0x6b43a9b5 & low31
	return (toBits(measure)>>47+1)<<31 | (x ^ x>>13)
}

// addUp returns the sum of all ranks' terms. It rounds them to whole numbers of a
// common unit first, so that their order does not matter.
func (p problem) addUp(terms []float64) float64 {
	var own float64
	for _, term := range terms {
		own = max(own, term)
	}
	_, exponent := math.Frexp(fromBits(p.Group.Max(toBits(own))))
	scale := math.Ldexp(1, min(62-exponent, 1000))
	units := make([]int64, len(terms))
	for i, term := range terms {
		units[i] = int64(term * scale)
	}
	return toFloat(p.total(units)) / scale
}
