package mpc

import (
	"context"
	"errors"

	"github.com/setcover/setcover/spec"
)

// A Network joins the processes of one run, which are numbered by rank from 0.
type Network interface {
	// Rank returns this process's number.
	Rank() int
	// Ranks returns the number of processes.
	Ranks() int
	// Exchange is called by all ranks together. It delivers out[r] to rank r, and
	// returns in[r] from rank r. The caller may reuse out once it returns, and
	// reads in only until its next call.
	Exchange(ctx context.Context, out [][]int32) (in [][]int32, err error)
}

// A Part is one rank's share of an instance: consecutive rows, which
// are elements that list their sets, or sets that list their elements.
// The ranks hold all rows, in order. A rank may hold none.
type Part struct {
	// Sets and Elements are the numbers in the whole instance.
	Sets, Elements int
	// BySet says that the rows are sets.
	BySet bool
	// First is the number of this rank's first row.
	First int32
	// Row First+i is Members[Offsets[i]:Offsets[i+1]], ascending and without repeats.
	Offsets, Members []int32
	// Costs has those of this rank's rows, which must then be sets. Nil means 1 each.
	Costs []spec.Cost
}

// SolvePart is [Solver.Measure] for an instance that is spread over a network.
// Every rank calls it with its own part, which stands in for the request's
// Instance: that must be nil. Ranks that differ in anything but their parts,
// Threads and Trace are refused.
//
// Each rank gets a disjoint share of the solution and of the batches, and the same
// usage and error. If an element is in no set, the error is a
// [*spec.UncoverableError] that names it by its number from 0. To cancel a run,
// end the context on every rank.
func (s Solver) SolvePart(ctx context.Context, network Network, part Part, request spec.Request) (spec.Result, Usage, error) {
	result, profile, err := s.ProfilePart(ctx, network, part, request)
	return result, profile.Usage, err
}

// ProfilePart is [Solver.SolvePart] that also returns the phases.
func (s Solver) ProfilePart(ctx context.Context, network Network, part Part, request spec.Request) (spec.Result, Profile, error) {
	if network == nil || network.Rank() < 0 || network.Rank() >= network.Ranks() {
		return spec.Result{}, Profile{}, errors.New("there is no network, or this process's rank is not among its ranks")
	}
	s, err := s.withDefaults()
	if err == nil {
		err = validateWithoutInstance(request)
	}
	j := newJob(s, part.input(), request)
	// A rank with a fault takes part too, or the others would wait for it for ever.
	if err := j.survey(ctx, network, part, err); err != nil {
		return spec.Result{}, Profile{}, err
	}
	return j.execute(ctx, network)
}

func (p Part) input() input {
	in := input{sets: p.Sets, elements: p.Elements, bySet: p.BySet}
	in.First, in.Rows = p.First, max(len(p.Offsets)-1, 0)
	in.Members = func(i int) []int32 { return p.Members[p.Offsets[i]:p.Offsets[i+1]] }
	return in
}

func (p Part) cost(row int) spec.Cost {
	if p.Costs == nil {
		return spec.WholeCost(1)
	}
	return p.Costs[row]
}

func validateWithoutInstance(request spec.Request) (err error) {
	if request.Instance != nil {
		return errors.New("the request has an instance, for which the parts stand in")
	}
	if request.Instance, err = spec.New(0, nil); err != nil {
		return err
	}
	request.Coins = spec.Coins{} // a table is checked once the rows have been measured
	return request.Validate()
}
