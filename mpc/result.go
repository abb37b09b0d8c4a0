package mpc

import (
	"cmp"
	"math/bits"
	"slices"

	"github.com/setcover/setcover/mpc/internal/engine"
	"github.com/setcover/setcover/spec"
)

// result reads this process's share of the output off its machines. A split row
// is reported by the machine on which it starts.
func (r *run) result() (spec.Result, Profile, error) {
	result := spec.Result{FollowsCoins: true}
	var fired []firedItem
	used, err := r.engine.Finish(func(m *machine) {
		for i, it := range r.itemStates.Of(m) {
			if it.fate == idle || !r.items.Starts(m, i) {
				continue
			}
			id := r.items.Pieces.Of(m)[i].Row
			if r.trace {
				fired = append(fired, firedItem{round: max(it.fate, 0), step: it.step, id: id})
			}
			if r.algorithm != spec.F && it.fate != collided {
				result.Solution = append(result.Solution, id)
			}
		}
		for i, mark := range r.resourceMarks.Of(m) {
			if r.algorithm == spec.F && mark != noStep && r.resources.Starts(m, i) {
				result.Solution = append(result.Solution, r.resources.Pieces.Of(m)[i].Row)
			}
		}
	})
	if err != nil {
		return spec.Result{}, Profile{}, err
	}
	result.Trace = batches(fired)
	return result, Profile{Usage: r.usage(used), Phases: r.phases}, nil
}

type firedItem struct{ round, step, id int32 }

func batches(fired []firedItem) (trace spec.Trace) {
	slices.SortFunc(fired, func(a, b firedItem) int {
		return cmp.Or(cmp.Compare(b.round, a.round), cmp.Compare(b.step, a.step), cmp.Compare(a.id, b.id))
	})
	for i, f := range fired {
		if i == 0 || f.round != fired[i-1].round || f.step != fired[i-1].step {
			trace = append(trace, spec.Batch{Round: int(f.round), Step: int(f.step)})
		}
		batch := &trace[len(trace)-1]
		batch.Items = append(batch.Items, f.id)
	}
	return trace
}

func (r *run) usage(u engine.Usage) Usage {
	const perColumn, perThreshold = 3, 2
	return Usage{
		Rounds: u.Rounds, Machines: r.Machines, MachineWords: r.Words, PeakMachineWords: u.PeakMachineWords,
		PeakTotalWords: u.PeakTotalWords, SentWords: u.SentWords, InputWords: r.words(), Phases: r.commits,
		ProvisionedWords: int64(r.Machines) * int64(r.Words),
		PublicWords:      perColumn<<bits.Len(uint(r.k)) + perThreshold*int64(r.top+1),
	}
}
