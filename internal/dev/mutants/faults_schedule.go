package mutants

import (
	"math"

	"github.com/setcover/setcover/spec"
)

var scheduleFaults = []mutant{
	{spec.Log, "b-is-one", valid, "passes b = 1 off as the paper's schedule", paperB(one)},
	{spec.F, "b-is-one", valid, "passes b = 1 off as the paper's schedule", paperB(one)},
	{spec.Matching, "b-is-one", valid, "passes b = 1 off as the paper's schedule", paperB(one)},
	{spec.F, "b-plus-one", valid, "has the paper's b one too large", paperB(func(b float64) float64 { return b + 1 })},
	{spec.Log, "b-floor", valid, "rounds the paper's b down", paperB(math.Floor)},
	{spec.Matching, "b-log2", valid, "takes the paper's b with log₂", paperB(func(b float64) float64 { return b / math.Ln2 })},
	{spec.Log, "b-log10", valid, "takes the paper's b with log₁₀", paperB(func(b float64) float64 { return b / math.Ln10 })},
	{spec.F, "b-ignored", valid, "uses the paper's b whatever is asked", func(p *parts) {
		p.b = func(s *spec.Schedule) int { return int(math.Ceil(unroundedB(s))) }
	}},
	{spec.F, "k-minus-one", valid, "starts at step k − 1", shiftK(-1, 0)},
	{spec.Log, "k-plus-one", valid, "starts at step k + 1", shiftK(1, 0)},
	{spec.Matching, "k-floor", valid, "rounds the logarithm in k down", shiftK(0, -1)},
	{spec.Log, "k-level-more", valid, "starts b steps early", shiftK(0, 1)},
	{spec.F, "k-natural-log", valid, "takes k with ln, not log to base 1 + ε", func(p *parts) {
		p.k = func(s *spec.Schedule, b, n int) int { return b * int(math.Ceil(math.Log(float64(n)/s.Eps()))) }
	}},
	{spec.Matching, "k-without-eps", valid, "takes k from Δ, not Δ/ε", func(p *parts) {
		p.k = func(s *spec.Schedule, b, n int) int { return b * (s.Round(n-1) + 1) }
	}},
	{spec.Log, "k-without-b", valid, "forgets the factor b in k", func(p *parts) {
		p.k = func(s *spec.Schedule, _, n int) int { return levels(s, n) }
	}},
	{spec.Log, "k-from-delta", valid, "takes k from Δ, not f", kFrom((*spec.Instance).MaxSetSize)},
	{spec.F, "k-from-f", valid, "takes k from f, not Δ", kFrom((*spec.Instance).MaxFrequency)},
	{spec.Matching, "k-from-edges", valid, "takes k from the number of edges, not Δ", kFrom((*spec.Instance).NumElements)},
	{spec.F, "k-from-first-set", valid, "takes Δ from the first set", kFrom(func(in *spec.Instance) int { return len(in.Set(0)) })},
	{spec.F, "p-floor", valid, "has ⌊i/b⌋ in p_i", func(p *parts) {
		p.p = func(eps float64, b, i int) float64 { return probability(eps, 1, i/b) }
	}},
	{spec.Log, "p-smooth", valid, "has i/b, unrounded, in p_i", func(p *parts) {
		p.p = func(eps float64, b, i int) float64 { return math.Pow(1+eps, -float64(i)/float64(b)) }
	}},
	{spec.Matching, "p-one-minus-eps", valid, "has powers of 1 − ε, not of 1/(1 + ε), in p_i", func(p *parts) {
		p.p = func(eps float64, b, i int) float64 { return probability(eps/(1-eps), b, i) }
	}},
	{spec.F, "no-step-zero", invalid, "stops after step 1", noStepZero},
}

func one(float64) float64 { return 1 }

func unroundedB(s *spec.Schedule) float64 { return math.Log(2+2*s.Eps()) / s.Eps() }

// paperB changes ln(2+2ε)/ε before it is rounded up. Any other b that is asked
// for is obeyed, which leaves the fault fewer places to show.
func paperB(wrong func(float64) float64) func(*parts) {
	return func(p *parts) {
		p.b = func(s *spec.Schedule) int {
			if b := unroundedB(s); s.B() == int(math.Ceil(b)) {
				return int(math.Ceil(wrong(b)))
			}
			return s.B()
		}
	}
}

func shiftK(bySteps, byLevels int) func(*parts) {
	return func(p *parts) {
		p.k = func(s *spec.Schedule, b, n int) int { return b*(levels(s, n)+byLevels) + bySteps }
	}
}

func kFrom(n func(*spec.Instance) int) func(*parts) {
	return func(p *parts) { p.rivals = func(request spec.Request) int { return n(request.Instance) } }
}

func noStepZero(p *parts) {
	p.p = func(eps float64, b, i int) float64 { return probability(eps, b, i) * float64(min(i, 1)) }
}
