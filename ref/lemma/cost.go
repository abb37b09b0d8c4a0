package lemma

import (
	"github.com/setcover/setcover/pram"
	"github.com/setcover/setcover/spec"
)

// A costCount is one of pram's counts, in its model.
type costCount struct {
	name string
	of   func(pram.Cost) int64
	// least is a count that every run reaches, so that a dead counter fails.
	least func(costTerms) float64
}

func costOfInput(c costTerms) float64 { return c.m }

func costOfSteps(c costTerms) float64 { return c.k }

// The counts that a claim can bound.
var (
	costWork       = costCount{"CRCW work", func(c pram.Cost) int64 { return c.Work }, costOfInput}
	costDepth      = costCount{"CRCW depth", func(c pram.Cost) int64 { return c.Depth }, costOfSteps}
	costCitedDepth = costCount{"CRCW depth with sums as cited", func(c pram.Cost) int64 { return c.CitedDepth }, costOfSteps}
	costForkDepth  = costCount{"binary-forking depth", func(c pram.Cost) int64 { return c.ForkDepth }, costOfSteps}
)

// A costCase is one way of running pram, and the bound on its count.
type costCase struct {
	algorithm spec.Algorithm
	sizeError float64
	bound     func(costTerms) float64
}

// A costClaim says that a count stays within its bounds.
type costClaim struct {
	claimed string
	caveat  string // ends the row's detail
	count   costCount
	cases   []costCase // the first is plotted
}
