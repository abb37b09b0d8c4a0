package lemma

import (
	"github.com/setcover/setcover/ref/lemma/internal/pramcost"
	"github.com/setcover/setcover/spec"
)

// Each bound in this file is the sum of the worst charge of every phase, which
// proofs-notes/pram-cost.md lists, so it holds in every run. They need k and r below 2048.

func init() {
	define(Check{
		Statement: "7.1", Name: "f-cover-has-linear-work",
		Says:   "Algorithms 1 and 4 take O(n + m) work in every run.",
		Method: Counted, Notes: "pram-cost.md", OnInstance: true,
	}, "pram", fCoverWork.Check(pramcost.Measure))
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
	}, "pram", fCoverDepth.Check(pramcost.Measure))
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
		Says:   "Algorithm 2 takes O(n + m) work in every run, with approximate or exact sizes.",
		Method: Counted, Notes: "pram-cost.md", OnInstance: true,
	}, "pram", logCoverWork.Check(pramcost.Measure))
}

var logCoverWork = pramcost.Claim{
	Claimed: "O(n+m) work, CRCW", Count: pramcost.Work,
	Cases: []pramcost.Case{{Algorithm: spec.Log, SizeError: checkedSizeError, Bound: logWork}, {Algorithm: spec.Log, Bound: logWork}},
}

// logWork counts the set-up's small terms as one more round, as the depths do.
func logWork(c pramcost.Terms) float64 {
	members, visits := (2+1/c.Eps)*c.M, min(c.M, c.Sets*c.R)
	setUp := c.M + 9*c.Sets + c.FlagWords + c.R + 32*c.Rho + c.Lambda + 64
	return 13*members + 16*visits + (c.R+1)*(7*c.K+2*c.R+8) + setUp
}

func init() {
	define(Check{
		Statement: "7.2", Name: "log-cover-depth-as-executed",
		Says:   "As executed, Algorithm 2 has O(log² n · log Δ) depth on the CRCW PRAM, which is weaker than the theorem unless Δ is polylogarithmic.",
		Method: Counted, Notes: "pram-cost.md", OnInstance: true,
	}, "pram", logCoverDepth.Check(pramcost.Measure))
}

var logCoverDepth = pramcost.Claim{
	Claimed: "O(log²n·log Δ), CRCW", Count: pramcost.Depth,
	Caveat: " This is weaker than the theorem's O(log² n · log log n), because sizes are added by binary trees.",
	Cases:  []pramcost.Case{{Algorithm: spec.Log, SizeError: checkedSizeError, Bound: logDepth}},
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
		Method: Counted, Notes: "pram-cost.md", OnInstance: true,
	}, "pram", logCoverCitedDepth.Check(pramcost.Measure))
}

var logCoverCitedDepth = pramcost.Claim{
	Claimed: "log²n·loglogn, 7.3 assumed", Count: pramcost.CitedDepth,
	Caveat: " Goldberg and Zwick's depth is assumed, not checked: each size is charged 1 + lg lg of its length." +
		" At sizes that fit in a check, the executed depth can meet this bound too.",
	Cases: []pramcost.Case{{Algorithm: spec.Log, SizeError: checkedSizeError, Bound: logCitedDepth}},
}

func logCitedDepth(c pramcost.Terms) float64 { return logDepthWith(c, c.LgLgDelta) }

func init() {
	define(Check{
		Name:   "f-cover-depth-with-binary-forking",
		Says:   "Algorithms 1 and 4 have O(log² n) depth in the binary-forking model (end of section 7).",
		Method: Counted, Notes: "pram-cost.md", OnInstance: true,
	}, "pram", fCoverForkDepth.Check(pramcost.Measure))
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
	}, "pram", logCoverForkDepth.Check(pramcost.Measure))
}

var logCoverForkDepth = pramcost.Claim{
	Claimed: "O(log³n), binary forking", Count: pramcost.ForkDepth,
	Cases: []pramcost.Case{{Algorithm: spec.Log, Bound: logForkDepth}},
}

func logForkDepth(c pramcost.Terms) float64 {
	return logDepth(c) + (c.R+1)*(2*c.K+63)*c.Lambda
}
