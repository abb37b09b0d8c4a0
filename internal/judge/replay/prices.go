package replay

import (
	"fmt"
	"math/big"

	"github.com/setcover/setcover/internal/base/numeric"
	"github.com/setcover/setcover/spec"
)

// A share is what one element pays towards one set: cost/size.
type share struct {
	cost spec.Cost
	size int
}

// Prices checks the two facts about the prices of Lemma 4.4 that hold in every
// run of [spec.Log]. A set that is taken splits its cost equally among its
// uncovered elements, and
//
//   - these shares sum to exactly the cost of the solution;
//   - if each element pays only its largest share, no set s is charged more than
//     (1+ε)·H_|s|·c(s).
//
// It returns the largest charge that it met, in units of H_|s|·c(s).
func Prices(request spec.Request, result spec.Result) (worst float64, err error) {
	if err := replayableLog(request, result); err != nil {
		return 0, err
	}
	in := request.Instance
	paid, largest := map[share]int64{}, make([]float64, in.NumElements())
	_, err = Run(request, result, func(batch spec.Batch, before *State) error {
		for _, s := range batch.Items {
			size, payers := before.Size(s), int64(0)
			if size == 0 {
				return errCoversNothing(s)
			}
			amount := in.Cost(s).Float64() / float64(size)
			for _, t := range in.Set(s) {
				if !before.Covered(t) {
					payers++
					largest[t] = max(largest[t], amount)
				}
			}
			paid[share{in.Cost(s), size}] += payers
		}
		return nil
	})
	if err == nil {
		err = paysFor(in, paid, result.Solution)
	}
	if err != nil {
		return 0, err
	}
	return worstCharge(in, largest, 1+request.Schedule.Eps())
}

func paysFor(in *spec.Instance, paid map[share]int64, solution []int32) error {
	owed := map[share]int64{}
	for _, s := range solution {
		if s < 0 || int(s) >= in.NumSets() {
			return fmt.Errorf("the solution has set %d, but the instance has %d", s, in.NumSets())
		}
		owed[share{in.Cost(s), 1}]++
	}
	if prices, cost := total(paid), total(owed); prices.Cmp(cost) != 0 {
		return fmt.Errorf("the prices sum to %s, but the solution costs %s", prices.RatString(), cost.RatString())
	}
	return nil
}

func total(counts map[share]int64) *big.Rat {
	sum := new(big.Rat)
	for sh, count := range counts {
		term := big.NewRat(count, int64(sh.size))
		sum.Add(sum, term.Mul(term, sh.cost.Rat()))
	}
	return sum
}

func worstCharge(in *spec.Instance, price []float64, bound float64) (worst float64, err error) {
	harmonics := numeric.HarmonicTable(in.MaxSetSize())
	for s := range int32(in.NumSets()) {
		charge := 0.0
		for _, t := range in.Set(s) {
			charge += price[t]
		}
		if charge == 0 {
			continue
		}
		load := charge / (harmonics[len(in.Set(s))] * in.Cost(s).Float64())
		worst = max(worst, load)
		if load > bound*(1+rounding*float64(len(in.Set(s))+1)) { // each term adds its own rounding
			return worst, fmt.Errorf("set %d is charged %.6g times H_%d times its cost, and the bound is %.6g", s, load, len(in.Set(s)), bound)
		}
	}
	return worst, nil
}
