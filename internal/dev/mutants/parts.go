package mutants

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/setcover/setcover/spec"
)

// parts are the decisions that an implementer can get wrong. A mutant replaces
// one of them, or two.
type parts struct {
	b         func(s *spec.Schedule) int
	rivals    func(request spec.Request) int         // f or Δ: the most items that compete
	k         func(s *spec.Schedule, b, n int) int   // the first step, for n rivals
	p         func(eps float64, b, i int) float64    // p_i
	batched   bool                                   // whether it makes many runs from one seed
	generator func(seed uint64) func() float64       // uniform in [0, 1)
	begin     func(r *run)                           // called before each run
	coin      func(r *run, item int32) float64       // decides the item's step in this round
	stored    func(step int) int                     // what is kept of a step
	items     func(r *run, all []int32) []int32      // those that take part in a round
	width     int                                    // the most items of a step that act at once
	rounds    func(r *run) (top, bottom int)         // Algorithm 2's outer loop
	large     func(r *run, s int32) bool             // |N(s)| ≥ (1+ε)^j
	alive     func(r *run, item int32) bool          // whether a sampled item is still in G
	take      func(r *run, batch []int32)            // acts on the sample D
	members   func(r *run, s int32) []int32          // the elements that choosing s covers
	owners    func(r *run, t int32) []int32          // the sets that sampling t chooses
	matching  func(r *run) []int32                   // Algorithm 4's last line
	finish    func(r *run, solution []int32) []int32 // what is returned
}

func correctParts() parts {
	return parts{
		b:         (*spec.Schedule).B,
		rivals:    rivals,
		k:         func(s *spec.Schedule, b, n int) int { return b * levels(s, n) },
		p:         probability,
		generator: generator,
		begin:     func(*run) {},
		coin:      func(r *run, _ int32) float64 { return r.random() },
		stored:    func(step int) int { return step },
		items:     func(_ *run, all []int32) []int32 { return all },
		width:     math.MaxInt32,
		rounds:    func(r *run) (int, int) { return r.thresholds.Top(), 0 },
		large:     func(r *run, s int32) bool { return r.thresholds.Eligible(r.j, s, r.size[s]) },
		alive:     (*run).remains,
		take:      (*run).add,
		members:   func(r *run, s int32) []int32 { return r.Instance.Set(s) },
		owners:    func(r *run, t int32) []int32 { return r.Instance.SetsOf(t) },
		matching:  func(r *run) []int32 { return r.independent(r.Instance.SetsOf) },
		finish:    func(_ *run, solution []int32) []int32 { return solution },
	}
}

func rivals(request spec.Request) int {
	if request.Algorithm == spec.Log {
		return request.Instance.MaxFrequency()
	}
	return request.Instance.MaxSetSize()
}

// levels returns ⌈log_{1+ε}(n/ε)⌉.
func levels(s *spec.Schedule, n int) int { return s.K(n) / s.B() }

func probability(eps float64, b, i int) float64 { return math.Pow(1+eps, -float64((i+b-1)/b)) }

func generator(seed uint64) func() float64 {
	return rand.New(rand.NewPCG(seed, scramble(seed))).Float64
}

// scramble makes nearby seeds unrelated.
func scramble(seed uint64) uint64 { return spec.SeededCoins(seed).Repeat(1).Seed() }

type lawKey struct {
	eps  float64
	b, k int
}

// law returns, for n from 0 to k, the chance that an item is sampled by step k−n.
func (s *solver) law(request spec.Request) []float64 {
	b := s.b(request.Schedule)
	key := lawKey{request.Schedule.Eps(), b, s.k(request.Schedule, b, max(s.rivals(request), 1))}
	if s.laws[key] == nil {
		missed := 1.0
		for i := key.k; i >= 0; i-- {
			missed *= 1 - s.p(key.eps, b, i)
			s.laws[key] = append(s.laws[key], 1-missed)
		}
	}
	return s.laws[key]
}

// filter returns the items to keep, in a new slice.
func filter(items []int32, keep func(int32) bool) []int32 {
	return slices.DeleteFunc(slices.Clone(items), func(item int32) bool { return !keep(item) })
}

// head returns the first n items, or all if there are fewer.
func head(items []int32, n int) []int32 { return items[:min(n, len(items))] }

func ids(n int) []int32 {
	all := make([]int32, 0, n)
	for id := range int32(n) {
		all = append(all, id)
	}
	return all
}
