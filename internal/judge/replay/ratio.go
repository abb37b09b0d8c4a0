package replay

import (
	"container/heap"
	"fmt"
	"math"

	"github.com/setcover/setcover/spec"
)

// rounding covers the relative error of a ratio of two densities, here and in
// [spec.Rounds]. It is far below the gap between ratios of whole sizes.
const rounding = 0x1p-46

// Ratio checks Lemma 4.3(a) and its variants for a run of [spec.Log]: when a set
// is taken, no set has more than bound times its residual size, or with costs,
// its residual size per cost. It returns the largest such factor that it met.
func Ratio(request spec.Request, result spec.Result, bound float64) (worst float64, err error) {
	if err := replayableLog(request, result); err != nil {
		return 0, err
	}
	in := request.Instance
	sets := newDensest(in)
	_, err = Run(request, result, func(batch spec.Batch, before *State) error {
		best := sets.top(before)
		for _, s := range batch.Items {
			if before.Size(s) == 0 {
				return errCoversNothing(s)
			}
			ratio := 1.0 // also for one free set against another
			if own := density(before.Size(s), in.Cost(s).Float64()); own != best.density {
				ratio = best.density / own
			}
			worst = max(worst, ratio)
			if !(ratio <= bound*(1+rounding)) {
				return fmt.Errorf("%s is taken while %s is %.6g times as good, and the bound is %.6g",
					describeSet(before, s), describeSet(before, best.set), ratio, bound)
			}
		}
		return nil
	})
	return worst, err
}

func replayableLog(request spec.Request, result spec.Result) error {
	if request.Algorithm != spec.Log {
		return fmt.Errorf("only algorithm %s takes batches of sets, not %q", spec.Log, request.Algorithm)
	}
	return replayable(request, result)
}

func errCoversNothing(s int32) error {
	return fmt.Errorf("set %d is taken although it covers nothing new", s)
}

func describeSet(state *State, s int32) string {
	if state.in.HasCosts() {
		return fmt.Sprintf("set %d (%d uncovered, cost %s)", s, state.Size(s), state.in.Cost(s))
	}
	return fmt.Sprintf("set %d (%d uncovered)", s, state.Size(s))
}

func density(size int, cost float64) float64 {
	switch {
	case size == 0:
		return 0
	case cost == 0:
		return math.Inf(1)
	}
	return float64(size) / cost
}

// densest is a heap of all sets by their last known density. Densities only
// fall, so a top whose density is current is the true maximum.
type densest []ranked

type ranked struct {
	set           int32
	cost, density float64
}

func newDensest(in *spec.Instance) *densest {
	d := make(densest, in.NumSets())
	for s := range int32(len(d)) {
		cost := in.Cost(s).Float64()
		d[s] = ranked{s, cost, density(len(in.Set(s)), cost)}
	}
	heap.Init(&d)
	return &d
}

// top needs an instance with a set.
func (d *densest) top(state *State) ranked {
	for {
		first := &(*d)[0]
		current := density(state.Size(first.set), first.cost)
		if current == first.density {
			return *first
		}
		first.density = current
		if current == 0 && d.Len() > 1 {
			heap.Pop(d)
		} else {
			heap.Fix(d, 0)
		}
	}
}

func (d *densest) Len() int           { return len(*d) }
func (d *densest) Less(i, j int) bool { return (*d)[i].density > (*d)[j].density }
func (d *densest) Swap(i, j int)      { (*d)[i], (*d)[j] = (*d)[j], (*d)[i] }
func (d *densest) Push(x any)         { *d = append(*d, x.(ranked)) }

func (d *densest) Pop() any {
	last := (*d)[d.Len()-1]
	*d = (*d)[:d.Len()-1]
	return last
}
