package spec

import (
	"math"
	"math/big"
)

// A ladder gives (1+ε)^j, rounded up, without a table of them all. Costs that lie far
// apart can have tens of millions of rounds under a small ε.
type ladder struct {
	fine, coarse []*big.Float // (1+ε)^j, and (1+ε)^(j·rungsPerCoarse)
	logBase      float64
}

const rungsPerCoarse = 1 << 12

// newLadder returns one that reaches beyond top.
func newLadder(schedule *Schedule, top float64) *ladder {
	l := &ladder{logBase: math.Log1p(schedule.eps)}
	var stride *big.Float
	for power := range powers(schedule.exactEps) {
		if stride = wide().Set(power); len(l.fine) == rungsPerCoarse {
			break
		}
		l.fine = append(l.fine, stride)
	}
	l.coarse = l.fine[:1:1]
	for last := l.coarse[0]; roundUp(last) <= top; {
		last = wide().Mul(last, stride)
		l.coarse = append(l.coarse, last)
	}
	return l
}

func (l *ladder) at(j int) float64 {
	return roundUp(wide().Mul(l.coarse[j/rungsPerCoarse], l.fine[j%rungsPerCoarse]))
}

// floor returns the last j whose power is at most x, or −1. The logarithm only
// says where to start, so the result is the same on every platform.
func (l *ladder) floor(x float64) int {
	if x < 1 {
		return -1
	}
	j := int(math.Log(x) / l.logBase)
	for l.at(j) > x {
		j--
	}
	for l.at(j+1) <= x {
		j++
	}
	return j
}
