package lemma

import (
	"math"

	"github.com/setcover/setcover/pram"
	"github.com/setcover/setcover/ref/lemma/internal/pramcost"
	"github.com/setcover/setcover/ref/lemma/internal/trial"
	"github.com/setcover/setcover/spec"
)

// Each bound in this file is the sum of the worst charge of every phase, which
// proofs-notes/pram-cost.md lists, so it holds in every run. They need k and r below 2048.

func init() {
	define(Check{
		Statement: "7.1", Name: "f-cover-has-linear-work",
		Says:   "Algorithms 1 and 4 take O(n + m) work in every run.",
		Method: Counted, Notes: "pram-cost.md", OnInstance: true,
	}, "pram", fCoverWork.Check(pram.Solver.Measure))
}

var fCoverWork = pramcost.Claim{
	Claimed: "O(n+m) work, CRCW", Count: pramcost.Work,
	Cases: []pramcost.Case{{Algorithm: spec.F, Bound: fWork}, {Algorithm: spec.Matching, Bound: matchingWork}},
}

func fWork(c pramcost.Terms) float64 {
	return 8*c.M + 12*c.Elements + 2*c.Sets + c.FlagWords + 8*(c.K+1) + c.Lambda + 64
}

func matchingWork(c pramcost.Terms) float64 {
	return 9*c.M + 14*c.Elements + c.FlagWords + 8*(c.K+1) + c.Lambda + 64
}

func init() {
	define(Check{
		Statement: "7.1", Name: "f-cover-has-logarithmic-depth",
		Says:   "Algorithms 1 and 4 have O(log n) depth on the CRCW PRAM in every run.",
		Method: Counted, Notes: "pram-cost.md", OnInstance: true,
	}, "pram", fCoverDepth.Check(pram.Solver.Measure))
}

var fCoverDepth = pramcost.Claim{
	Claimed: "O(log n) depth, CRCW", Count: pramcost.Depth,
	Cases: []pramcost.Case{{Algorithm: spec.F, Bound: fDepth}, {Algorithm: spec.Matching, Bound: fDepth}},
}

// fDepth and fForkDepth include the loops that a matching adds.
func fDepth(c pramcost.Terms) float64 { return 8*(c.K+1) + 19*c.Lambda + 23 }

func init() {
	define(Check{
		Statement: "7.2", Name: "log-cover-has-linear-work",
		Says:   "Algorithm 2 takes O(n + m) work in every run, with exact, rounded or sampled sizes.",
		Method: Counted, Notes: "pram-cost.md", OnInstance: true,
	}, "pram", logCoverWork.Check(pram.Solver.Measure))
}

var logCoverWork = pramcost.Claim{
	Claimed: "O(n+m) work, CRCW", Count: pramcost.Work,
	Cases: []pramcost.Case{{Algorithm: spec.Log, Solver: withRoundedSizes, Bound: logWork}, {Algorithm: spec.Log, Bound: logWork}, {Algorithm: spec.Log, Solver: withSampledSizes, Bound: sampledWork}},
}

// logWork counts the set-up's small terms as one more round, as the depths do.
func logWork(c pramcost.Terms) float64 {
	members, visits := (2+1/c.Eps)*c.M, min(c.M, c.Sets*c.R)
	setUp := c.M + 9*c.Sets + c.FlagWords + c.R + 32*c.Rho + c.Lambda + 64
	return 13*members + 16*visits + (c.R+1)*(7*c.K+2*c.R+8) + setUp
}

// sampledWork adds the samples, and a second sort and count for a set that was refused.
func sampledWork(c pramcost.Terms) float64 {
	return logWork(c) + 6*(2+1/c.Eps)*c.M + 6*min(c.M, c.Sets*c.R)
}

func init() {
	define(Check{
		Statement: "7.2", Name: "log-cover-depth-with-sampled-sizes",
		Says:   "With sizes estimated from a sample of each set, Algorithm 2 has O(log² n · log log n) depth on the CRCW PRAM in every run. Nothing is assumed.",
		Method: Counted, Notes: "pram-cost.md", OnInstance: true,
	}, "pram", logCoverSampledDepth.Check(pram.Solver.Measure))
}

var logCoverSampledDepth = pramcost.Claim{
	Claimed: "O(log²n·loglog n), CRCW", Count: pramcost.Depth,
	Caveat: " Only a round's sifts and its last step counted more than a sample.",
	Cases:  []pramcost.Case{{Algorithm: spec.Log, Solver: withSampledSizes, Bound: sampledDepth}},
}

// sampledDepth has, in each round, one exact step and one more packing.
func sampledDepth(c pramcost.Terms) float64 {
	return logDepthWith(c, 1+pramcost.Lg(c.Counted)) + c.R*(c.LgDelta+2*c.Lambda+2)
}

func init() {
	define(Check{
		Statement: "7.2", Name: "log-cover-depth-as-executed",
		Says:   "With rounded sizes, Algorithm 2 has O(log² n · log Δ) depth on the CRCW PRAM, which is weaker than the theorem unless Δ is polylogarithmic.",
		Method: Counted, Notes: "pram-cost.md", OnInstance: true,
	}, "pram", logCoverDepth.Check(pram.Solver.Measure))
}

var logCoverDepth = pramcost.Claim{
	Claimed: "O(log²n·log Δ), CRCW", Count: pramcost.Depth,
	Caveat: " This is weaker than the theorem's O(log² n · log log n), because sizes are added by binary trees.",
	Cases:  []pramcost.Case{{Algorithm: spec.Log, Solver: withRoundedSizes, Bound: logDepth}},
}

func logDepth(c pramcost.Terms) float64 { return logDepthWith(c, c.LgDelta) }

// logDepthWith takes the levels that a step spends on sizes.
func logDepthWith(c pramcost.Terms, sizeLevels float64) float64 {
	round := (c.K+1)*(6+sizeLevels) + 2*c.R + 20*c.Lambda + 6*c.LgDelta + c.Rho + 27
	return (c.R+1)*round + c.R + 32*c.Rho
}

func init() {
	define(Check{
		Statement: "7.2", Name: "log-cover-depth-assuming-cited-sums",
		Says:   "If an approximate size has the O(log log n) depth that Lemma 7.3 cites, which is assumed, Algorithm 2 has O(log² n · log log n) depth on the CRCW PRAM.",
		Method: Counted, Basis: Cited, Notes: "pram-cost.md", OnInstance: true,
	}, "pram", logCoverCitedDepth.Check(pram.Solver.Measure))
}

var logCoverCitedDepth = pramcost.Claim{
	Claimed: "log²n·loglogn, 7.3 assumed", Count: pramcost.CitedDepth,
	Caveat: " Goldberg and Zwick's depth is assumed, not checked: each size is charged 1 + lg lg of its length." +
		" At sizes that fit in a check, the executed depth can meet this bound too.",
	Cases: []pramcost.Case{{Algorithm: spec.Log, Solver: withRoundedSizes, Bound: logCitedDepth}},
}

func logCitedDepth(c pramcost.Terms) float64 { return logDepthWith(c, c.LgLgDelta) }

func init() {
	define(Check{
		Name:   "f-cover-depth-with-binary-forking",
		Says:   "Algorithms 1 and 4 have O(log² n) depth in the binary-forking model (end of section 7).",
		Method: Counted, Notes: "pram-cost.md", OnInstance: true,
	}, "pram", fCoverForkDepth.Check(pram.Solver.Measure))
}

var fCoverForkDepth = pramcost.Claim{
	Claimed: "O(log²n), binary forking", Count: pramcost.ForkDepth,
	Cases: []pramcost.Case{{Algorithm: spec.F, Bound: fForkDepth}, {Algorithm: spec.Matching, Bound: fForkDepth}},
}

func fForkDepth(c pramcost.Terms) float64 { return fDepth(c) + (3*c.K+58)*c.Lambda }

func init() {
	define(Check{
		Name:   "log-cover-depth-with-binary-forking",
		Says:   "With exact sizes, Algorithm 2 has O(log³ n) depth in the binary-forking model (end of section 7).",
		Method: Counted, Notes: "pram-cost.md", OnInstance: true,
	}, "pram", logCoverForkDepth.Check(pram.Solver.Measure))
}

var logCoverForkDepth = pramcost.Claim{
	Claimed: "O(log³n), binary forking", Count: pramcost.ForkDepth,
	Cases: []pramcost.Case{{Algorithm: spec.Log, Bound: logForkDepth}},
}

func logForkDepth(c pramcost.Terms) float64 {
	return logDepth(c) + (c.R+1)*(2*c.K+63)*c.Lambda
}

func init() {
	define(Check{
		Name:   "work-and-depth-grow-as-stated",
		Says:   "Over a 16-fold range of sizes, the counts of 7.1 and 7.2 grow no faster than their stated orders, but for a fitted factor.",
		Method: Counted, Basis: Regression, Notes: "pram-cost.md",
	}, "pram", countsGrowAsStated(pram.Solver.Measure))
}

func countsGrowAsStated(meter pramcost.Meter) trial.Func {
	linear := func(c pramcost.Terms) float64 { return c.Sets + c.Elements + c.M }
	// k, r and λ are each O(log n), with constants that differ from family to family.
	oneRound := func(c pramcost.Terms) float64 { return c.K + c.Lambda }
	allRounds := func(c pramcost.Terms) float64 { return c.R * (oneRound(c) + c.R) }
	return pramcost.GrowsAtMost(1.2, []pramcost.Growth{
		{Count: pramcost.Work, Algorithm: spec.F, Shape: linear},
		{Count: pramcost.Depth, Algorithm: spec.F, Shape: oneRound},
		{Count: pramcost.ForkDepth, Algorithm: spec.F, Shape: func(c pramcost.Terms) float64 { return oneRound(c) * c.Lambda }},
		{Count: pramcost.Work, Algorithm: spec.Log, Solver: withSampledSizes, Shape: linear},
		{Count: pramcost.Depth, Algorithm: spec.Log, Solver: withSampledSizes, Shape: func(c pramcost.Terms) float64 { return allRounds(c) * math.Log2(c.Lambda) }},
		{Count: pramcost.ForkDepth, Algorithm: spec.Log, Shape: func(c pramcost.Terms) float64 { return allRounds(c) * c.Lambda }},
	}, meter)
}
