package layout

import "math/bits"

// A digit is one place of the keys. It divides by multiplying, which is several times as fast.
type digit struct{ byUnit, byNextUnit, radix uint64 }

func (p *Plan) digitAt(place int) digit {
	unit, radix := uint64(1), uint64(p.radix)
	for range place {
		unit *= radix
	}
	return digit{1<<63/unit + 1, 1<<63/(unit*radix) + 1, radix}
}

// of is exact for every key below 2³¹.
func (d digit) of(key int32) uint64 {
	from, _ := bits.Mul64(d.byUnit, uint64(key)<<1)
	above, _ := bits.Mul64(d.byNextUnit, uint64(key)<<1)
	return from - above*d.radix
}

// run counts the records at the front that have the first one's digit.
func (d digit) run(records []record) int {
	n := 1
	for first := d.of(records[0].key); n < len(records) && d.of(records[n].key) == first; {
		n++
	}
	return n
}
