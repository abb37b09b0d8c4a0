package stats

import (
	"fmt"
	"math"
	"slices"
)

// A Claim says that the mean of independent observations lies in [Least, Most].
type Claim struct {
	// Low and High bound every observation, whether the claim is true or not.
	Low, High float64
	// Least and Most are the claimed limits. One at or beyond Low or High is no limit.
	Least, Most float64
	// Resolution is how far beyond a limit the mean may lie and still pass. At 0,
	// a pass establishes the claim itself, and a mean at the limit is never decided.
	Resolution float64
}

// AtMost claims a mean of at most most, for observations from 0 to high.
func AtMost(most, high float64) Claim { return Claim{High: high, Least: math.Inf(-1), Most: most} }

// AtLeast claims a mean of at least least, for observations from 0 to high.
func AtLeast(least, high float64) Claim { return Claim{High: high, Least: least, Most: math.Inf(1)} }

// Equals claims exactly that mean, for observations from 0 to high. It needs a resolution.
func Equals(mean, high float64) Claim { return Claim{High: high, Least: mean, Most: mean} }

// Within returns the claim with the given resolution.
func (c Claim) Within(resolution float64) Claim {
	c.Resolution = resolution
	return c
}

// A Decision is the state of a [Test].
type Decision int

// The decisions.
const (
	Undecided   Decision = iota // more observations are needed
	Refuted                     // the claim is false
	Established                 // the claim is true, up to its resolution
)

// A Test decides a [Claim]. It refutes a true claim with probability at most
// alpha, and establishes one that is off by more than the resolution with
// probability at most alpha.
type Test struct {
	claim    Claim
	alpha    float64
	limits   []limit
	sum      float64
	count    int
	decision Decision
}

// A limit is one side of a claim, as "the mean of sign·x is at most bound".
type limit struct {
	sign, bound, floor, ceiling float64
	against, inFavour           Bet
}

// NewTest returns a test with no observations. It panics on a malformed claim or
// level, and on a claim that no observations could refute or that its resolution
// makes empty, since that would be a check that cannot fail.
func NewTest(c Claim, alpha float64) *Test {
	if wellFormed := c.Low < c.High && !math.IsInf(c.High-c.Low, 0) && c.Least <= c.Most && c.Resolution >= 0 && 0 < alpha && alpha < 1; !wellFormed {
		panic(fmt.Sprintf("stats: the claim %+v at level %v is malformed", c, alpha))
	}
	t := &Test{claim: c, alpha: alpha}
	if c.Most < c.High {
		t.limits = append(t.limits, limit{sign: 1, bound: c.Most, floor: c.Low, ceiling: c.High})
	}
	if c.Least > c.Low {
		t.limits = append(t.limits, limit{sign: -1, bound: -c.Least, floor: -c.High, ceiling: -c.Low})
	}
	binds := func(l limit) bool { return l.bound+c.Resolution < l.ceiling }
	if !slices.ContainsFunc(t.limits, binds) {
		panic(fmt.Sprintf("stats: the claim %+v cannot fail", c))
	}
	return t
}

// Add takes the next observation. One outside the claim's range refutes it.
func (t *Test) Add(x float64) {
	t.sum += x
	t.count++
	if !(t.claim.Low <= x && x <= t.claim.High) {
		t.decision = Refuted
		return
	}
	for i := range t.limits {
		l := &t.limits[i]
		y, lenient := l.sign*x, l.bound+t.claim.Resolution
		l.against.Add(gain(y-l.bound, l.bound-l.floor))
		l.inFavour.Add(gain(lenient-y, l.ceiling-lenient))
	}
}

// gain scales an excess so that the worst possible one is −1. Where nothing can
// be lost, any excess is proof.
func gain(excess, worstLoss float64) float64 {
	switch {
	case worstLoss > 0:
		return max(excess/worstLoss, -1)
	case excess > 0:
		return math.Inf(1)
	}
	return 0
}

// Decision returns the verdict so far. A refutation is final; an established
// claim can still be refuted by more observations.
func (t *Test) Decision() Decision {
	established := true
	for i := range t.limits {
		if t.limits[i].against.refutes(t.alpha / float64(len(t.limits))) {
			t.decision = Refuted
		}
		established = established && t.limits[i].inFavour.refutes(t.alpha)
	}
	if t.decision == Undecided && established {
		t.decision = Established
	}
	return t.decision
}

// Count returns the number of observations.
func (t *Test) Count() int { return t.count }

// Mean returns their average, or 0 if there are none.
func (t *Test) Mean() float64 { return t.sum / float64(max(t.count, 1)) }
