package lemma

import "github.com/setcover/setcover/spec"

// Each bound in this file is the sum of the worst charge of every phase, which
// proofs-notes/pram-cost.md lists, so it holds in every run. They need k and r below 2048.

func init() {
	define(Check{
		Statement: "7.1", Name: "f-cover-has-linear-work",
		Says:   "Algorithms 1 and 4 take O(n + m) work in every run.",
		Method: Counted, Notes: "pram-cost.md", OnInstance: true,
	}, "pram", fCoverWork.check(costOfRun))
}

var fCoverWork = costClaim{
	claimed: "O(n+m) work, CRCW", count: costWork,
	cases: []costCase{{algorithm: spec.F, bound: fWork}, {algorithm: spec.Matching, bound: matchingWork}},
}

func fWork(c costTerms) float64 {
	return 8*c.m + 12*c.elements + 2*c.sets + c.flagWords + 8*(c.k+1) + c.lambda + 64
}

func matchingWork(c costTerms) float64 {
	return 9*c.m + 14*c.elements + c.flagWords + 8*(c.k+1) + c.lambda + 64
}

func init() {
	define(Check{
		Statement: "7.1", Name: "f-cover-has-logarithmic-depth",
		Says:   "Algorithms 1 and 4 have O(log n) depth on the CRCW PRAM in every run.",
		Method: Counted, Notes: "pram-cost.md", OnInstance: true,
	}, "pram", fCoverDepth.check(costOfRun))
}

var fCoverDepth = costClaim{
	claimed: "O(log n) depth, CRCW", count: costDepth,
	cases: []costCase{{algorithm: spec.F, bound: fDepth}, {algorithm: spec.Matching, bound: fDepth}},
}

// fDepth and fForkDepth include the loops that a matching adds.
func fDepth(c costTerms) float64 { return 8*(c.k+1) + 19*c.lambda + 23 }

func init() {
	define(Check{
		Statement: "7.2", Name: "log-cover-has-linear-work",
		Says:   "Algorithm 2 takes O(n + m) work in every run, with approximate or exact sizes.",
		Method: Counted, Notes: "pram-cost.md", OnInstance: true,
	}, "pram", logCoverWork.check(costOfRun))
}

var logCoverWork = costClaim{
	claimed: "O(n+m) work, CRCW", count: costWork,
	cases: []costCase{{algorithm: spec.Log, sizeError: checkedSizeError, bound: logWork}, {algorithm: spec.Log, bound: logWork}},
}

// logWork counts the set-up's small terms as one more round, as the depths do.
func logWork(c costTerms) float64 {
	members, visits := (2+1/c.eps)*c.m, min(c.m, c.sets*c.r)
	setUp := c.m + 9*c.sets + c.flagWords + c.r + 32*c.rho + c.lambda + 64
	return 13*members + 16*visits + (c.r+1)*(7*c.k+2*c.r+8) + setUp
}

func init() {
	define(Check{
		Statement: "7.2", Name: "log-cover-depth-as-executed",
		Says:   "As executed, Algorithm 2 has O(log² n · log Δ) depth on the CRCW PRAM, which is weaker than the theorem unless Δ is polylogarithmic.",
		Method: Counted, Notes: "pram-cost.md", OnInstance: true,
	}, "pram", logCoverDepth.check(costOfRun))
}

var logCoverDepth = costClaim{
	claimed: "O(log²n·log Δ), CRCW", count: costDepth,
	caveat: " This is weaker than the theorem's O(log² n · log log n), because sizes are added by binary trees.",
	cases:  []costCase{{algorithm: spec.Log, sizeError: checkedSizeError, bound: logDepth}},
}

func logDepth(c costTerms) float64 { return logDepthWith(c, c.lgDelta) }

// logDepthWith takes the levels that a step spends on sizes.
func logDepthWith(c costTerms, sizeLevels float64) float64 {
	round := (c.k+1)*(6+sizeLevels) + 2*c.r + 20*c.lambda + 6*c.lgDelta + c.rho + 27
	return (c.r+1)*round + c.r + 32*c.rho
}

func init() {
	define(Check{
		Statement: "7.2", Name: "log-cover-depth-assuming-cited-sums",
		Says:   "If an approximate size has the O(log log n) depth that Lemma 7.3 cites, which is assumed, Algorithm 2 has O(log² n · log log n) depth on the CRCW PRAM.",
		Method: Counted, Notes: "pram-cost.md", OnInstance: true,
	}, "pram", logCoverCitedDepth.check(costOfRun))
}

var logCoverCitedDepth = costClaim{
	claimed: "log²n·loglogn, 7.3 assumed", count: costCitedDepth,
	caveat: " Goldberg and Zwick's depth is assumed, not checked: each size is charged 1 + lg lg of its length." +
		" At sizes that fit in a check, the executed depth can meet this bound too.",
	cases: []costCase{{algorithm: spec.Log, sizeError: checkedSizeError, bound: logCitedDepth}},
}

func logCitedDepth(c costTerms) float64 { return logDepthWith(c, c.lgLgDelta) }

func init() {
	define(Check{
		Name:   "f-cover-depth-with-binary-forking",
		Says:   "Algorithms 1 and 4 have O(log² n) depth in the binary-forking model (end of section 7).",
		Method: Counted, Notes: "pram-cost.md", OnInstance: true,
	}, "pram", fCoverForkDepth.check(costOfRun))
}

var fCoverForkDepth = costClaim{
	claimed: "O(log²n), binary forking", count: costForkDepth,
	cases: []costCase{{algorithm: spec.F, bound: fForkDepth}, {algorithm: spec.Matching, bound: fForkDepth}},
}

func fForkDepth(c costTerms) float64 { return fDepth(c) + (3*c.k+58)*c.lambda }

func init() {
	define(Check{
		Name:   "log-cover-depth-with-binary-forking",
		Says:   "With exact sizes, Algorithm 2 has O(log³ n) depth in the binary-forking model (end of section 7).",
		Method: Counted, Notes: "pram-cost.md", OnInstance: true,
	}, "pram", logCoverForkDepth.check(costOfRun))
}

var logCoverForkDepth = costClaim{
	claimed: "O(log³n), binary forking", count: costForkDepth,
	cases: []costCase{{algorithm: spec.Log, bound: logForkDepth}},
}

func logForkDepth(c costTerms) float64 {
	return logDepth(c) + (c.r+1)*(2*c.k+63)*c.lambda
}
