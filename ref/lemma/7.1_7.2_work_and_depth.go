package lemma

import "github.com/setcover/setcover/spec"

var costClaims = []costClaim{
	{
		name: "f-cover-has-linear-work", statement: "7.1", claimed: "O(n+m) work, CRCW", count: costWork,
		says:  "Algorithms 1 and 4 take O(n + m) work in every run.",
		cases: []costCase{{spec.F, 0, costTerms.fWork}, {spec.Matching, 0, costTerms.matchingWork}},
	}, {
		name: "f-cover-has-logarithmic-depth", statement: "7.1", claimed: "O(log n) depth, CRCW", count: costDepth,
		says:  "Algorithms 1 and 4 have O(log n) depth on the CRCW PRAM in every run.",
		cases: []costCase{{spec.F, 0, costTerms.fDepth}, {spec.Matching, 0, costTerms.fDepth}},
	}, {
		name: "log-cover-has-linear-work", statement: "7.2", claimed: "O(n+m) work, CRCW", count: costWork,
		says:  "Algorithm 2 takes O(n + m) work in every run, with approximate or exact sizes.",
		cases: []costCase{{spec.Log, costDelta, costTerms.logWork}, {spec.Log, 0, costTerms.logWork}},
	}, {
		name: "log-cover-depth-as-executed", statement: "7.2", claimed: "O(log²n·log Δ), CRCW", count: costDepth,
		says:   "As executed, Algorithm 2 has O(log² n · log Δ) depth on the CRCW PRAM, which is weaker than the theorem unless Δ is polylogarithmic.",
		caveat: " This is weaker than the theorem's O(log² n · log log n), because sizes are added by binary trees.",
		cases:  []costCase{{spec.Log, costDelta, costTerms.logDepth}},
	}, {
		name: "log-cover-depth-assuming-cited-sums", statement: "7.2", claimed: "log²n·loglogn, 7.3 assumed", count: costCitedDepth,
		says: "If an approximate size has the O(log log n) depth that Lemma 7.3 cites, which is assumed, Algorithm 2 has O(log² n · log log n) depth on the CRCW PRAM.",
		caveat: " Goldberg and Zwick's depth is assumed, not checked: each size is charged 1 + lg lg of its length." +
			" At sizes that fit in a check, the executed depth can meet this bound too.",
		cases: []costCase{{spec.Log, costDelta, costTerms.logCitedDepth}},
	}, {
		name: "f-cover-depth-with-binary-forking", claimed: "O(log²n), binary forking", count: costForkDepth,
		says:  "Algorithms 1 and 4 have O(log² n) depth in the binary-forking model (end of section 7).",
		cases: []costCase{{spec.F, 0, costTerms.fForkDepth}, {spec.Matching, 0, costTerms.fForkDepth}},
	}, {
		name: "log-cover-depth-with-binary-forking", claimed: "O(log³n), binary forking", count: costForkDepth,
		says:  "With exact sizes, Algorithm 2 has O(log³ n) depth in the binary-forking model (end of section 7).",
		cases: []costCase{{spec.Log, 0, costTerms.logForkDepth}},
	},
}

func init() {
	for _, claim := range costClaims {
		define(definition{
			Check:   Check{Name: claim.name, Statement: claim.statement, Says: claim.says, Method: Counted, Notes: costNotes, OnInstance: true},
			backend: "pram",
			run:     claim.check(costOfRun),
		})
	}
}

func (c costTerms) fWork() float64 {
	return 8*c.m + 12*c.elements + 2*c.sets + c.flagWords + 8*(c.k+1) + c.lambda + 64
}

func (c costTerms) matchingWork() float64 {
	return 9*c.m + 14*c.elements + c.flagWords + 8*(c.k+1) + c.lambda + 64
}

// fDepth and fForkDepth include the loops that a matching adds.
func (c costTerms) fDepth() float64 { return 8*(c.k+1) + 19*c.lambda + 23 }

func (c costTerms) fForkDepth() float64 { return c.fDepth() + (3*c.k+58)*c.lambda }

// logWork counts the set-up's small terms as one more round, as the depths do.
func (c costTerms) logWork() float64 {
	members, visits := (2+1/c.eps)*c.m, min(c.m, c.sets*c.r)
	setUp := c.m + 9*c.sets + c.flagWords + c.r + 32*c.rho + c.lambda + 64
	return 13*members + 16*visits + (c.r+1)*(7*c.k+2*c.r+8) + setUp
}

// logDepthWith takes the levels that a step spends on sizes.
func (c costTerms) logDepthWith(sizeLevels float64) float64 {
	round := (c.k+1)*(6+sizeLevels) + 2*c.r + 20*c.lambda + 6*c.lgDelta + c.rho + 27
	return (c.r+1)*round + c.r + 32*c.rho
}

func (c costTerms) logDepth() float64 { return c.logDepthWith(c.lgDelta) }

func (c costTerms) logCitedDepth() float64 { return c.logDepthWith(c.lgLgDelta) }

func (c costTerms) logForkDepth() float64 {
	return c.logDepth() + (c.r+1)*(2*c.k+63)*c.lambda
}
