package pramcost

import (
	"errors"
	"fmt"

	"github.com/setcover/setcover/internal/parallel"
	"github.com/setcover/setcover/pram"
)

// The charges are pram's own word. The primitives count what each loop really read
// and wrote, and these audits hold the charges against that from both sides.
// proofs-notes/pram-cost.md derives the ceilings.

// operations is a loop's width. One of them may read a cell and write two.
func operations(e parallel.Entry) int { return max(e.Reads, (e.Writes+1)/2) }

// levels is the least depth of a loop: one, and a tree over the longest list that it counts.
func levels(e parallel.Entry) float64 { return float64(min(operations(e), 1)) + Lg(e.Longest) }

// floors checks each loop's charge, and that the charges add up to the reported count.
func floors(l *parallel.Ledger, unit string, reported int64, charge func(parallel.Cost) int64, least func(parallel.Entry) float64) error {
	var sum int64
	for i, e := range l.Entries {
		if sum += charge(e.Charge); float64(charge(e.Charge)) < least(e) {
			return fmt.Errorf("loop %d makes %d reads and %d writes, and counts a list of %d: that needs %s %.0f, but is charged %d",
				i, e.Reads, e.Writes, e.Longest, unit, least(e), charge(e.Charge))
		}
	}
	if sum != reported {
		return fmt.Errorf("the %s is reported as %d, but its charges add up to %d", unit, reported, sum)
	}
	return nil
}

func ceiling(unit string, reported int64, most float64) error {
	if float64(reported) > most {
		return fmt.Errorf("the %s is charged as %d, but what the primitives did explains at most %.0f", unit, reported, most)
	}
	return nil
}

func auditWork(l *parallel.Ledger, cost pram.Cost, c Terms) error {
	most := (9+c.Rho)*(c.Sets+c.Elements) + c.FlagWords + (c.rounds+1)*(7*c.K+2*c.R+8) + 32*c.Rho + c.Lambda + 64
	accesses := 0
	for _, e := range l.Entries {
		most += 5*float64(e.Members) + (10+c.Rho)*float64(e.Lists) + 2*float64(e.Reads) + 4*float64(e.Writes)
		accesses += e.Reads + e.Writes
	}
	if float64(accesses) < c.Elements {
		return fmt.Errorf("the primitives count %d reads and writes, which cannot cover %.0f elements", accesses, c.Elements)
	}
	return errors.Join(
		floors(l, "work", cost.Work, func(c parallel.Cost) int64 { return c.Work }, func(e parallel.Entry) float64 { return float64(operations(e)) }),
		ceiling("work", cost.Work, most),
	)
}

// mostDepth allows each loop its levels and one more, and each round its sorts and scans.
func mostDepth(l *parallel.Ledger, c Terms) float64 {
	most := (c.rounds+1)*(4*(c.K+1)+2*c.R+22*c.Lambda+6*c.LgDelta+c.Rho+29) + c.R + 32*c.Rho
	for _, e := range l.Entries {
		most += 1 + levels(e)
	}
	return most
}

func auditDepth(l *parallel.Ledger, cost pram.Cost, c Terms) error {
	return errors.Join(
		floors(l, "depth", cost.Depth, func(c parallel.Cost) int64 { return c.Depth }, levels),
		ceiling("depth", cost.Depth, mostDepth(l, c)),
		auditSamples(l, c),
	)
}

// auditSamples allows a round to count whole sets in its two sifts and its last step,
// and the run in packing its answer.
func auditSamples(l *parallel.Ledger, c Terms) error {
	long := 0.0
	for _, e := range l.Entries {
		if c.sampled && float64(e.Longest) > c.Counted {
			long++
		}
	}
	if long > 3*c.longRounds+1 {
		return fmt.Errorf("%.0f loops in %.0f rounds count more than a sample of %.0f", long, c.longRounds, c.Counted)
	}
	return nil
}

// auditCitedDepth lets the cited sums save no more than the loops' trees have.
func auditCitedDepth(l *parallel.Ledger, cost pram.Cost, c Terms) error {
	saving := 0.0
	for _, e := range l.Entries {
		saving += Lg(e.Longest) - Lg(Lg(e.Longest))
	}
	if saved := float64(cost.Depth - cost.CitedDepth); saved < 0 || saved > saving || saved == 0 && c.rounded && c.LgDelta > 0 {
		return fmt.Errorf("the cited sums save %.0f levels, but should save some, and at most %.0f", saved, saving)
	}
	return auditDepth(l, cost, c)
}

func auditForkDepth(l *parallel.Ledger, cost pram.Cost, c Terms) error {
	most := mostDepth(l, c) + (c.rounds+1)*63*c.Lambda
	for _, e := range l.Entries {
		most += float64(min(operations(e), 1)) * c.Lambda
	}
	return errors.Join(
		floors(l, "fork depth", cost.ForkDepth, func(c parallel.Cost) int64 { return c.ForkDepth }, func(e parallel.Entry) float64 {
			return levels(e) + Lg(operations(e))
		}),
		ceiling("fork depth", cost.ForkDepth, most),
	)
}
