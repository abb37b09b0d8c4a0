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

// A Part is one rank's share of an instance with unit costs: consecutive rows,
// which are elements that list their sets, or sets that list their elements.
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
	if network == nil || network.Rank() < 0 || network.Rank() >= network.Ranks() {
		return spec.Result{}, Usage{}, errors.New("there is no network, or this process's rank is not among its ranks")
	}
	s, err := s.withDefaults()
	if err == nil {
		err = validateWithoutInstance(request)
	}
	j := newJob(s, part, request)
	// A rank with a fault takes part too, or the others would wait for it for ever.
	if j.extent, err = j.survey(ctx, network, err); err != nil {
		return spec.Result{}, Usage{}, err
	}
	return j.execute(ctx, network)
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

func wholePart(in *spec.Instance) Part {
	p := Part{Sets: in.NumSets(), Elements: in.NumElements(), Offsets: make([]int32, 1, in.NumElements()+1), Members: make([]int32, 0, in.NumMemberships())}
	for t := range int32(in.NumElements()) {
		p.Members = append(p.Members, in.SetsOf(t)...)
		p.Offsets = append(p.Offsets, int32(len(p.Members)))
	}
	return p
}
