package pramcost

import (
	"github.com/setcover/setcover/internal/parallel"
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
}

func termsOf(request spec.Request) Terms {
	in := request.Instance
	k, r := request.K(), request.Schedule.Round(in.MaxSetSize())+1
	lg := func(n int) float64 { return float64(parallel.Log2(n)) }
	return Terms{
		Sets: float64(in.NumSets()), Elements: float64(in.NumElements()), M: float64(in.NumMemberships()),
		Eps: request.Schedule.Eps(), K: float64(k), R: float64(r),
		Lambda: lg(trial.InputSize(in) + 2*k + 2*r + 32), Rho: lg(r + 1),
		LgDelta: lg(in.MaxSetSize()), LgLgDelta: lg(parallel.Log2(in.MaxSetSize())),
		FlagWords: float64(2*in.NumSets()+in.NumElements())/32 + 3,
	}
}
