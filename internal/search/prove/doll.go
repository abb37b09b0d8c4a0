package prove

import "math/bits"

// A doll knows how many variables of a growing part can be 0 together. It is Östergård's
// Russian doll search: a new variable raises that number by at most 1, and the numbers
// for the smaller parts cut the search short.
type doll struct {
	rows  []smallRow
	of    [64][]int32 // the rows of each variable
	most  []int       // by the last variable of a part
	known map[int32]int32
	steps int // that are left
}

// A smallRow lets so many of its variables be 0.
type smallRow struct {
	variables uint64
	spare     int
}

func (d *doll) reset(steps int) {
	for v := range d.most {
		d.of[v] = d.of[v][:0]
	}
	if d.known == nil {
		d.known = map[int32]int32{}
	}
	clear(d.known)
	d.rows, d.most, d.steps = d.rows[:0], d.most[:0], steps
}

// add takes the grower's latest variable, and reports whether the steps were enough.
func (d *doll) add(g *grower) bool {
	own := len(d.most)
	for _, e := range g.columns[g.part[own]] {
		r := g.rows[e.row]
		if spare := int(r.total - r.right); r.fact.proof == nil && int(g.inside[e.row]) > spare {
			d.bind(g, e.row, spare)
		}
	}
	most := 0
	if own > 0 {
		most = d.most[own-1]
	}
	if d.most = append(d.most, most); d.clears(own, 0, 1<<own-1, most+1) {
		d.most[own]++
	}
	return d.steps > 0
}

// bind enters a row that has more variables in the part than it can spare.
func (d *doll) bind(g *grower, row int32, spare int) {
	number, known := d.known[row]
	if !known {
		number = int32(len(d.rows))
		d.known[row], d.rows = number, append(d.rows, smallRow{spare: spare})
	}
	for _, v := range g.rows[row].variables {
		for own := 0; g.likings[v] < 0 && own < len(g.part); own++ {
			if g.part[own] == v && d.rows[number].variables>>own&1 == 0 {
				d.rows[number].variables |= 1 << own
				d.of[own] = append(d.of[own], number)
			}
		}
	}
}

// clears reports whether v and some candidates, wanted in all, can be 0 beside the zeros.
func (d *doll) clears(v int, zeros, candidates uint64, wanted int) bool {
	if wanted--; wanted == 0 {
		return true
	}
	zeros |= 1 << v
	for _, number := range d.of[v] {
		if r := d.rows[number]; bits.OnesCount64(zeros&r.variables) >= r.spare {
			candidates &^= r.variables
		}
	}
	for d.steps--; d.steps > 0 && bits.OnesCount64(candidates) >= wanted; {
		next := bits.Len64(candidates) - 1
		if candidates &^= 1 << next; d.most[next] < wanted {
			return false
		}
		if d.clears(next, zeros, candidates, wanted) {
			return true
		}
	}
	return false
}
