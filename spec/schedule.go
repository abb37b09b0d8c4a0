package spec

import (
	"fmt"
	"math"
	"math/big"
	"sort"
	"strconv"
	"sync"
)

// maxSteps bounds k for every instance, and so the size of an alias table. It
// admits the paper's schedule down to ε = 0.001 and the fast one to 10⁻⁵.
const (
	maxSteps = 1 << 25
	minEps   = 1e-5
)

// A Schedule is the sequence of sampling probabilities p_i = (1+ε)^−⌈i/b⌉ that
// a run follows from step k down to step 0 (section 3). Make one with
// [PaperSchedule], [FastSchedule] or [NewSchedule]. It is safe for concurrent use.
//
// ε stands for the shortest decimal that denotes its float64: 0.1 is one tenth.
type Schedule struct {
	eps      float64
	exactEps *big.Rat
	b        int
	levels   []level  // indexed by c = ⌈i/b⌉, as far as any instance needs
	aliases  sync.Map // k → *aliasTable
}

// A level holds (1+ε)^c in the forms that are needed, each rounded once.
type level struct {
	power       float64 // rounded up, so it compares exactly with whole sizes
	probability float64 // 1/(1+ε)^c
	chance      uint64  // the probability in units of 2⁻⁶³, rounded down
	capacity    int64   // ⌊ε(1+ε)^c⌋: the most items whose expected sample is at most ε
}

// PaperSchedule returns the paper's schedule, b = ⌈ln(2+2ε)/ε⌉, for ε from
// a little below 0.001 to 1/2.
func PaperSchedule(eps float64) (*Schedule, error) {
	if err := checkEps(eps); err != nil {
		return nil, err
	}
	return NewSchedule(eps, int(math.Ceil(naturalLog(2*(1+eps))/eps)))
}

// FastSchedule returns the schedule with b = 1, which has the same proved
// factors as the paper's in b times fewer steps.
func FastSchedule(eps float64) (*Schedule, error) { return NewSchedule(eps, 1) }

// NewSchedule returns the schedule that repeats each probability b times. ε must
// be from 10⁻⁵ to 1/2, and no instance may need more than 2²⁵ steps.
func NewSchedule(eps float64, b int) (*Schedule, error) {
	if err := checkEps(eps); err != nil {
		return nil, err
	}
	if b < 1 {
		return nil, fmt.Errorf("b is %d, but must be at least 1", b)
	}
	exactEps, _ := new(big.Rat).SetString(strconv.FormatFloat(eps, 'f', -1, 64))
	s := &Schedule{eps: eps, exactEps: exactEps, b: b}
	wideEps, one := wide().SetRat(exactEps), big.NewFloat(1)
	for power := range powers(exactEps) {
		if len(s.levels) > maxSteps/b {
			return nil, fmt.Errorf("eps %v with b = %d can need more than %d steps: raise eps, or use the fast schedule", eps, b, maxSteps)
		}
		p := wide().Quo(one, power)
		next := level{power: roundUp(power)}
		next.probability, _ = p.Float64()
		next.chance, _ = p.SetMantExp(p, chanceBits).Uint64()
		next.capacity, _ = p.Mul(wideEps, power).Int64()
		s.levels = append(s.levels, next)
		if next.capacity > maxCount {
			break
		}
	}
	return s, nil
}

func checkEps(eps float64) error {
	switch {
	case math.IsNaN(eps) || eps <= 0 || eps > 0.5:
		return fmt.Errorf("eps is %v, but must be above 0 and at most 0.5", eps)
	case eps < minEps:
		return fmt.Errorf("eps %v needs too many steps: the least is %v", eps, minEps)
	}
	return nil
}

// Eps returns ε.
func (s *Schedule) Eps() float64 { return s.eps }

// ExactEps returns ε as a new fraction.
func (s *Schedule) ExactEps() *big.Rat { return new(big.Rat).Set(s.exactEps) }

// B returns the number of steps that share one probability.
func (s *Schedule) B() int { return s.b }

// K returns k = b·⌈log_{1+ε}(n/ε)⌉, the first step for up to n competing items,
// so that p_k·n ≤ ε. An n of 0 counts as 1; n must be below 2³¹.
func (s *Schedule) K(n int) int {
	return s.b * sort.Search(len(s.levels), func(c int) bool { return s.levels[c].capacity >= int64(max(n, 1)) })
}

// P returns p_i, to the nearest float64, for a step i from 0 to some [Schedule.K].
func (s *Schedule) P(i int) float64 { return s.levels[s.levelOf(i)].probability }

// ExactP returns p_i as a new fraction.
func (s *Schedule) ExactP(i int) *big.Rat {
	base := new(big.Rat).Add(s.exactEps, big.NewRat(1, 1))
	c := big.NewInt(int64(s.levelOf(i)))
	return new(big.Rat).SetFrac(new(big.Int).Exp(base.Denom(), c, nil), new(big.Int).Exp(base.Num(), c, nil))
}

func (s *Schedule) levelOf(i int) int { return (i + s.b - 1) / s.b }

// Round returns ⌊log_{1+ε} size⌋, the first round of Algorithm 2 in which a set
// of that size and unit cost takes part, or −1 for size 0.
func (s *Schedule) Round(size int) int {
	return sort.Search(len(s.levels), func(j int) bool { return s.levels[j].power > float64(size) }) - 1
}

// MinSize returns ⌈(1+ε)^j⌉, the least size that takes part in round j under
// unit costs, for j from 0 to some [Schedule.Round].
func (s *Schedule) MinSize(j int) int { return int(math.Ceil(s.levels[j].power)) }
