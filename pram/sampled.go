package pram

import (
	"context"
	"math"
	"math/bits"

	"github.com/setcover/setcover/spec"
)

// samplesPerLog is the c in a sample's size. An estimate is off with probability at most 2n^(−c/2).
const samplesPerLog = 8

// A sizeSampling reaches the depth of Theorem 7.2 without Lemma 7.3. A set that was
// packed to d elements when the round began draws s = O(log n) of them, and at its
// step counts only those. Its estimate is d·(uncovered in the sample)/s + δ′·d/2.
//
// The sample does not depend on the step, so the estimate never grows within a round.
// Step 0 counts exactly, and sees again every set that was refused. So none is lost.
type sizeSampling struct {
	*setSampler
	margin  float64 // δ′/2
	size    int     // s
	windows []window
	coins   spec.Coins // of the current round
	refused tally
}

func newSizeSampling(s *setSampler, delta float64) *sizeSampling {
	// The error δ′·d is additive, and d is below 1+ε times the round's threshold.
	additive := delta / ((1 + s.Schedule.Eps()) * (1 + delta))
	logN := math.Ln2 * float64(bits.Len(uint(s.Instance.NumSets()+s.Instance.NumElements()))) // the same on every platform
	return &sizeSampling{
		setSampler: s, margin: additive / 2, size: int(min(math.Ceil(samplesPerLog*logN/(additive*additive)), math.MaxInt32)),
		windows: []window{{int32(s.k), 1}, {0, 0}},
	}
}

// runWindow runs the steps before the last, with the marking of the exact ones.
func (z *sizeSampling) runWindow(ctx context.Context, exact *sampler) error {
	z.coins, z.refused = z.Coins.Repeat(-1-z.round), tally{}
	step := *exact
	step.look, step.charge = z.findLarge, z.chargeSamples
	err := z.setSampler.runWindow(ctx, &step)
	z.pool.Cost.Scans(z.refused.members, z.refused.members) // they are packed for step 0
	return err
}

func (z *sizeSampling) findLarge(lane, piece int) {
	l := z.lanes[lane]
	for records := z.pieces[piece]; len(records) > 0; {
		id, elements, rest := firstRecord(records)
		records = rest
		l.read.count(len(elements))
		estimate := z.estimate(l, id, elements)
		if z.covered.All(elements) { // which takes one concurrent write, and no sum
			continue
		}
		if z.rounds.Eligible(z.round, id, estimate) {
			l.marks, l.batch = append(l.marks, elements...), append(l.batch, winner{id: id})
		} else {
			l.keep(0, id, elements)
			l.refused.count(len(elements))
		}
	}
}

func (z *sizeSampling) estimate(l *lane, id int32, elements []int32) int {
	d := len(elements)
	sample := l.scratch(min(d, z.size))
	l.sampled.count(len(sample))
	if d <= z.size {
		return int(z.covered.Filter(sample, elements))
	}
	own := z.coins.Repeat(1 + int(id))
	for i := range sample {
		place, _ := bits.Mul64(own.Repeat(1+i).Seed(), uint64(d))
		sample[i] = elements[place]
	}
	share := float64(z.covered.Filter(sample, sample))/float64(z.size) + z.margin
	return int(min(share, 1) * float64(d))
}

func (z *sizeSampling) chargeSamples(read tally) {
	var sampled tally
	for _, l := range z.lanes {
		sampled.add(l.sampled)
		z.refused.add(l.refused)
		l.sampled, l.refused = tally{}, tally{}
	}
	z.pool.Cost.Sums(sampled.members, sampled.longest)
	z.pool.Cost.Loop(read.members)
}
