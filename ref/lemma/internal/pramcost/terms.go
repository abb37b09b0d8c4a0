package pramcost

import (
	"math"

	"github.com/setcover/setcover/pram"
	"github.com/setcover/setcover/ref/lemma/internal/trial"
	"github.com/setcover/setcover/spec"
)

// Terms are the quantities in the bounds on pram's counts.
type Terms struct {
	Sets, Elements, M float64
	Eps, K, R         float64 // R is the number of rounds of Algorithm 2
	Lambda            float64 // lg of the length of any loop or scan
	Rho               float64 // the probes of a search among the rounds
	LgDelta           float64
	LgLgDelta         float64
	FlagWords         float64
	// Counted is the most elements of a set that a step before the last may add up.
	Counted float64

	rounded, sampled bool
	longRounds       float64 // in which a set can be larger than a sample
	rounds           float64 // R, or 1 outside Algorithm 2
}

// Lg returns ⌈log₂ n⌉, and 0 below 1.
func Lg[T int | float64](n T) float64 { return math.Ceil(math.Log2(max(float64(n), 1))) }

func termsOf(request spec.Request, solver pram.Solver) Terms {
	in, eps := request.Instance, request.Schedule.Eps()
	k, r := request.K(), request.Schedule.Round(in.MaxSetSize())+1
	c := Terms{
		Sets: float64(in.NumSets()), Elements: float64(in.NumElements()), M: float64(in.NumMemberships()),
		Eps: eps, K: float64(k), R: float64(r),
		Lambda: Lg(trial.InputSize(in) + 2*k + 2*r + 32), Rho: Lg(r + 1),
		LgDelta: Lg(in.MaxSetSize()), LgLgDelta: Lg(Lg(in.MaxSetSize())),
		FlagWords: float64(2*in.NumSets()+in.NumElements())/32 + 3,
		Counted:   float64(in.MaxSetSize()),
		rounded:   solver.SizeError > 0, sampled: solver.SampleError > 0, rounds: 1,
	}
	if request.Algorithm == spec.Log {
		c.rounds = c.R
	}
	if delta := solver.SampleError; c.sampled {
		precision := (1 + eps) * (1 + delta) / delta
		c.Counted = min(c.Counted, 1+8*math.Log(2*(c.Sets+c.Elements)+1)*(precision*precision))
		c.longRounds = c.R - float64(max(request.Schedule.Round(int(c.Counted)), 0))
	}
	return c
}
