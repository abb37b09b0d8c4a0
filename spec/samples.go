package spec

import "math"

// PaperSamplingConstant is the 100 in Algorithm 5's q_j.
const PaperSamplingConstant = 100

// Samples holds the samples X_0 … X_k of the elements, from which one round of
// Algorithm 5 estimates the sizes of sets.
type Samples struct {
	key      uint64
	chance   uint64
	minCount int
}

// Samples returns the samples of round j on an instance with n sets and elements
// in all. Their rate is q_j = min(constant·ln n / (ε²(1+ε)^j), 1), except that
// q_0 is always 1: otherwise the output need not be a cover. So is every q_j if
// the constant is not positive. The samples are independent of the [Steps].
func (c Coins) Samples(schedule *Schedule, constant float64, n, j int) Samples {
	expected := constant * naturalLog(float64(max(n, 2))) / (schedule.eps * schedule.eps)
	q := expected / schedule.levels[j].power
	if j == 0 || q >= 1 || !(constant > 0) {
		return Samples{chance: certain, minCount: schedule.MinSize(j)}
	}
	return Samples{key: c.key(sampleStream, j), chance: uint64(math.Ldexp(q, chanceBits)), minCount: int(math.Ceil(expected))}
}

// Rate returns q_j.
func (x Samples) Rate() float64 { return math.Ldexp(float64(x.chance), -chanceBits) }

// Contains reports whether element t is in X_i.
func (x Samples) Contains(i int, t int32) bool {
	return hash(hash(x.key, uint64(i)), uint64(t))>>(64-chanceBits) < x.chance
}

// MinCount returns the least |N(s) ∩ X_i| whose estimate |N(s) ∩ X_i|/q_j
// reaches (1+ε)^j.
func (x Samples) MinCount() int { return x.minCount }
