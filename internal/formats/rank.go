package formats

import (
	"cmp"
	"math"
	"slices"

	"github.com/setcover/setcover/internal/formats/codec"
)

// A text without a mark is parsed in every format and layout. Each reading, whole or
// damaged, gets a weight in bits for what it explains. The figures here were chosen so that
// files of a few lines come out right; on a longer file one reading leads by far.
const (
	// clearLead is what a reading must be ahead by to win.
	clearLead = 3
	// beyondChance is the lead from which the others are not even named.
	beyondChance = 16
	// extensionBits is what a format's usual extension adds.
	extensionBits = 12
	// damageBits is what a fault costs, unless the file merely stops.
	damageBits = 6
	// homemadeBits is what a layout must explain to be taken for a file that could be anything.
	homemadeBits = 5
)

// rank returns the readings that the options allow, the heaviest first. All are tried on the sample,
// and given the benefit of the doubt for the rest. Only those that then lead are parsed whole.
func (src source) rank(sample *codec.Sample) (readings []*reading) {
	for _, f := range table {
		if src.options.Format != "" && src.options.Format != f.Name || refusedChoice(f, src.options.Lists) != "" || f.Weigh == nil && f != src.hint.Format {
			continue
		}
		for _, layout := range f.AllLayouts(src.options.Lists) {
			var signs codec.Weight
			if f.Weigh != nil {
				signs = f.Weigh(sample, layout)
			}
			if !signs.Excluded {
				readings = append(readings, src.weigh(sample, sample.Head, f, layout, signs))
			}
		}
	}
	for {
		// Whoever names an established format does not mean a damaged variant of it.
		readings = slices.DeleteFunc(readings, func(r *reading) bool {
			return r.fault != nil && !r.Homemade && src.options.Format != "" && !src.isFirstLayout(r)
		})
		sortReadings(sample, readings)
		i := slices.IndexFunc(readings, func(r *reading) bool { return r.presumed && r.bits > readings[0].bits-clearLead })
		if i < 0 {
			return readings
		}
		r := readings[i]
		readings[i] = src.weigh(sample, src.text, r.Format, r.layout, r.signs)
	}
}

func (src source) isFirstLayout(r *reading) bool {
	return r.layout == r.AllLayouts(src.options.Lists)[0]
}

func sortReadings(sample *codec.Sample, readings []*reading) {
	explained := slices.ContainsFunc(readings, func(r *reading) bool {
		return r.fault == nil && !r.presumed && r.Lines > 0 && r.reachesRange && !r.Odd && !r.weight.Unsigned
	})
	for _, r := range readings {
		if r.bits = r.weight.Bits; r.fault != nil {
			r.bits -= r.damage(sample, explained)
		}
	}
	slices.SortStableFunc(readings, func(a, b *reading) int { return cmp.Or(cmp.Compare(b.bits, a.bits), b.reach()-a.reach()) })
}

// weigh parses the text, which is the source's or its start, and adds what that shows to the signs.
func (src source) weigh(sample *codec.Sample, text []byte, f *codec.Format, layout codec.ListOptions, signs codec.Weight) *reading {
	r := src.parse(text, f, layout)
	if r.partial && !signs.Uncounted && (r.fault == nil || r.fault.AtEnd) {
		r.presumed, r.fault, r.reachesRange, r.unused = true, nil, r.Range > 0, 0
	}
	w := signs.Plus(codec.Weight{Bits: r.Bits + r.rangeBits()})
	if r.Odd {
		w = w.Plus(codec.Flaws(2))
	}
	if r.fault == nil && r.Lines > 0 {
		w.Bits += r.countBits()
	}
	if f == src.hint.Format && src.hint.vague {
		w = w.Plus(codec.AsPairs(sample.Lines)) // its lines may be pairs too
	} else if f == src.hint.Format && (r.fault == nil || src.isFirstLayout(r)) {
		w.Bits += extensionBits
	}
	r.signs, r.weight = signs, w
	return r
}

// reach says how far the parser came.
func (r *reading) reach() int {
	if r.fault == nil {
		return math.MaxInt / 2
	}
	return r.fault.Line
}

// countBits is what it says that the header has the number of lines right.
func (r *reading) countBits() float64 { return math.Log2(float64(r.Lines)) + 2 }

// damage returns the bits that a fault costs. They are more if a whole reading explains the header.
func (r *reading) damage(sample *codec.Sample, explained bool) float64 {
	bits, rightLength := float64(damageBits), r.Lines > 2 && r.Lines == sample.TotalLines() && !r.weight.Unsigned
	switch {
	case r.fault.AtEnd && rightLength && r.Records == r.Lines-2 && !r.Odd && (!r.Homemade || r.weight.Bits > damageBits): // cut in its last line
		return -r.countBits()
	case r.fault.AtEnd && (r.Range > 0 || r.Bits > 0):
		bits = 0
	case r.Homemade && r.Records < 8: // they are many, and so some go well by chance
	case !explained && rightLength && r.fault.Line > 1:
		bits -= min(r.countBits(), damageBits+float64(r.Records))
	case r.Records >= 3 && r.Range > 0 && r.fault.At > len(sample.Text)/2:
		bits /= 3
	}
	if explained {
		bits += clearLead
	}
	return bits
}

// rangeBits judges the ids against the count that a header gives for them. It speaks for
// a reading if the largest id is that count, and against it if some are unused.
func (r *reading) rangeBits() (bits float64) {
	if r.reachesRange && !r.Odd {
		bits = math.Log2(float64(r.Range + 1))
	}
	switch {
	case r.fault != nil && r.fault.AtEnd:
		return min(bits, damageBits) // a list that descends starts with its largest ids too
	case r.fault != nil:
		return 0
	case r.unused > 0:
		return bits - clearLead - float64(min(r.unused, 6))/2
	}
	return bits
}

// unknownLayout weighs the signs that a file is in a layout that no reading has: counts at the
// top that fit what follows, or a number that follows the length of its line.
func unknownLayout(sample *codec.Sample, best *reading) (sign string, bits float64) {
	const sizesDoubt, countsDoubt = 12, 9
	bits = math.Inf(-1)
	for place := range 2 {
		for extra := range 5 {
			if sizes := codec.AsSizes(sample.Below(1), place, extra).Bits - sizesDoubt; sizes > max(bits, 0) {
				sign, bits = "a number near the start of each line follows that line's length", sizes
			}
		}
	}
	counts, below := sample.Counts()
	if best.Lines > 0 || best.Range > 0 || len(counts) > 3 || len(below) < 2 {
		return sign, bits
	}
	lines, largest := sample.TotalLines()-int64(len(sample.Lines)-len(below)), codec.Largest(below)
	fit := 0.0
	for _, count := range slices.Compact(slices.Clone(counts)) {
		// A line of costs may be among the lines, or each set may have two.
		countsLines := count == lines || count == lines-1 || 2*count == lines
		countsIDs := (count == largest || count == largest+1) && codec.AsPairs(sample.Lines).Bits == 0
		if count > 1 && (countsLines || countsIDs) {
			fit += math.Log2(float64(count + 1))
		}
	}
	if fit > 0 && fit-countsDoubt > bits {
		return "its first numbers look like counts of what follows", fit - countsDoubt
	}
	return sign, bits
}
