package lemma

import (
	"github.com/setcover/setcover/internal/parallel"
	"github.com/setcover/setcover/spec"
)

// costTerms are the quantities in the bounds on pram's counts.
type costTerms struct {
	sets, elements, m float64
	eps, k, r         float64 // r is the number of rounds of Algorithm 2
	lambda            float64 // lg of the length of any loop or scan
	rho               float64 // the probes of a search among the rounds
	lgDelta           float64
	lgLgDelta         float64
	flagWords         float64
}

func costTermsOf(request spec.Request) costTerms {
	in := request.Instance
	k, r := request.K(), request.Schedule.Round(in.MaxSetSize())+1
	lg := func(n int) float64 { return float64(parallel.Log2(n)) }
	return costTerms{
		sets: float64(in.NumSets()), elements: float64(in.NumElements()), m: float64(in.NumMemberships()),
		eps: request.Schedule.Eps(), k: float64(k), r: float64(r),
		lambda: lg(costSize(in) + 2*k + 2*r + 32), rho: lg(r + 1),
		lgDelta: lg(in.MaxSetSize()), lgLgDelta: lg(parallel.Log2(in.MaxSetSize())),
		flagWords: float64(2*in.NumSets()+in.NumElements())/32 + 3,
	}
}
