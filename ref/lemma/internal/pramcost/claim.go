// Package pramcost is the harness for claims about the work and depth that package
// pram counts, and about its approximate prefix sums.
package pramcost

import (
	"github.com/setcover/setcover/internal/parallel"
	"github.com/setcover/setcover/pram"
	"github.com/setcover/setcover/spec"
)

// A count is one of pram's counts, in its model.
type count struct {
	Name string
	of   func(pram.Cost) int64
	// audit holds the count against what the primitives really did.
	audit func(*parallel.Ledger, pram.Cost, Terms) error
}

// The counts that a claim can bound.
var (
	Work       = count{"CRCW work", func(c pram.Cost) int64 { return c.Work }, auditWork}
	Depth      = count{"CRCW depth", func(c pram.Cost) int64 { return c.Depth }, auditDepth}
	CitedDepth = count{"CRCW depth with sums as cited", func(c pram.Cost) int64 { return c.CitedDepth }, auditCitedDepth}
	ForkDepth  = count{"binary-forking depth", func(c pram.Cost) int64 { return c.ForkDepth }, auditForkDepth}
)

// A Case is one way of running pram, and the bound on its count.
type Case struct {
	Algorithm spec.Algorithm
	Solver    pram.Solver
	Bound     func(Terms) float64
}

// A Claim says that a count stays within its bounds.
type Claim struct {
	Claimed string
	Caveat  string // ends the row's detail
	Count   count
	Cases   []Case // the first is plotted
}
