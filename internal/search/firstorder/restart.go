package firstorder

import "math"

const (
	// A restart is due when the residual has fallen to greatFall of its first value,
	// or to smallFall and rises again, or after longRun of all iterations so far.
	greatFall, smallFall, longRun = 0.2, 0.8, 0.36
	// maxBalance keeps either side from coming to a standstill.
	maxBalance = 1e3
	// stepMargin keeps the steps strictly within the condition for convergence.
	stepMargin = 0.99
	// The weight of a value in its scale, where that of its first guess is 1. Of
	// those from 0 to 30, these took the fewest iterations on eight public files.
	learnX, learnY = 1, 0.3
)

// restartIfDue moves the anchor to the projected point, and adapts the steps to it.
func (p *pdhg) restartIfDue() {
	residual := p.residual()
	due := residual <= greatFall*p.first || residual <= smallFall*p.first && residual > p.last ||
		float64(p.age) >= longRun*float64(p.total)
	if p.last = residual; !due {
		return
	}
	// Half of the way, in logarithms, to where both sides have come equally far.
	if dx, dy := p.squaredDistance(&p.x, p.x.anchor), p.squaredDistance(&p.y, p.y.anchor); dx > 0 && dy > 0 {
		p.balance = min(max(p.balance*math.Sqrt(math.Sqrt(dy/dx)), 1/maxBalance), maxBalance)
	}
	for _, v := range []*side{&p.x, &p.y} {
		copy(v.point, v.projected)
		copy(v.anchor, v.projected)
	}
	p.age = 0
	p.rescale()
}

// rescale gives each value a step of its own scale over the sum of the scales in
// its row. By Schur's test, the method converges with any positive scales. These
// follow the values, so that the many sets which stay at 0 do not shorten the steps.
func (p *pdhg) rescale() {
	p.x.setScales(learnX)
	p.y.setScales(learnY)
	p.setSteps(&p.x, &p.y, stepMargin/p.balance)
	p.setSteps(&p.y, &p.x, stepMargin*p.balance)
}

func (v *side) setScales(learn float64) {
	for i, guess := range v.guess {
		v.scale[i] = (guess + float64(learn*v.anchor[i])) / (1 + learn)
	}
}

func (p *pdhg) setSteps(v, other *side, factor float64) {
	scales := v.Fetch(other.scale)
	p.pool.Split(len(v.step), p.chunks, func(_, lo, hi int) {
		for i := lo; i < hi; i++ {
			if sum := sumOf(scales, v.Row(int32(i))); sum > 0 {
				v.step[i] = factor * v.scale[i] / sum
			}
		}
	})
}
