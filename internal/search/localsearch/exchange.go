package localsearch

import "math"

// A set that has left stays out for a random number of steps below this.
const longestRest = 8

// An exchange takes one set in and another out.
type exchange struct {
	in, out int32
	gain    int64
	moved   uint64 // the sum of the steps at which the two last moved
}

// exchange is a step for unit costs. It weighs each set of an uncovered element together
// with the set that could then leave. Where sets overlap as discs do, the good moves shift a
// set a little, and neither half of such a move looks good alone.
func (x *search) exchange() {
	if x.step++; len(x.uncovered) == 0 {
		if x.record(); len(x.cover) > 0 {
			x.remove(x.leaver())
		}
		return
	}
	if len(x.cover) == 0 {
		x.step = maxSteps // the best cover has one set beside the fixed ones
		return
	}
	owners, far := x.in.SetsOf(x.uncovered[x.below(len(x.uncovered))]), x.leaver()
	rest := uint32(2 + x.below(longestRest-2))
	best := exchange{in: owners[x.below(len(owners))], out: far, gain: math.MinInt64}
	for _, s := range owners {
		if state := &x.sets[s]; state.moved+rest < x.step && state.score >= best.gain {
			x.weigh(s, far, &best)
		}
	}
	x.add(best.in)
	x.remove(best.out)
	if best.gain <= 0 && len(x.uncovered) > 0 {
		x.raise(x.uncovered[x.below(len(x.uncovered))])
	}
	x.work += rowWork + int64(len(owners))
}

// weigh offers the exchanges of s for a far set, and for each set whose loss it would lower.
func (x *search) weigh(s, far int32, best *exchange) {
	sets, relief, near := x.sets, x.relief, x.near[:0]
	near = append(near, far)
	for _, t := range x.in.Set(s) {
		if e := &x.elements[t]; e.times == 1 {
			if relief[e.owners] == 0 {
				near = append(near, e.owners)
			}
			relief[e.owners] += int64(e.weight)
		}
	}
	for _, out := range near {
		own := exchange{s, out, sets[s].score - sets[out].score + relief[out], uint64(sets[s].moved) + uint64(sets[out].moved)}
		if relief[out] = 0; (own.gain > best.gain || own.gain == best.gain && own.moved < best.moved) && sets[out].moved+1 < x.step {
			*best = own
		}
	}
	x.near = near
	x.work += 2*rowWork + int64(3*len(x.in.Set(s))/2+3*len(near))
}
