package properties

import (
	"fmt"
	"math"

	"github.com/setcover/setcover/internal/base/must"
	"github.com/setcover/setcover/internal/judge/trial"
	"github.com/setcover/setcover/properties/gen"
	"github.com/setcover/setcover/spec"
)

// costStages test a weighted Algorithm 2.
var costStages = []stage{
	{name: "random instances with costs", trials: 500, only: spec.Log, draw: func(d draw) trial.Trial {
		most := 3 + d.index/40
		t := d.runs(d.priced(d.random(1+d.IntN(most), 1+d.IntN(most)), d.IntN(len(costRanges))), d.schedule(), 2)
		if d.index%32 == 0 {
			t.Schedule, t.Runs = d.schedules[d.pick(fastTenth, paperTenth)], 1
		}
		return t
	}},
	{name: "laws with costs", trials: 16, only: spec.Log, draw: func(d draw) trial.Trial {
		in := d.priced(d.contested(3+d.IntN(4), 3+d.IntN(5)), d.index/2%2)
		if d.index%2 == 1 {
			in = replicate(in, 12)
		}
		return d.work(in, d.schedule(), 600_000, 1500)
	}},
	{name: "larger laws with costs", trials: len(costRanges), only: spec.Log, draw: func(d draw) trial.Trial {
		t := d.work(d.priced(must.Get(gen.PowerLaw(d.Uint64(), 30, 40)), d.index), fastHalf, 1_200_000, 800)
		t.Runs = max(t.Runs, 64)
		return t
	}},
}

// costRanges go from costs that compete in one round to costs that are many rounds apart.
var costRanges = []struct{ least, most int }{{20, 40}, {1, 14}, {1, 300}, {1, 100_000}}

// priced gives the sets random costs, at times fractions or beyond 32 bits. Their digits have no factor
// 2 or 5. Then no density equals a threshold above 1, and how a solver rounds makes no difference.
func (d draw) priced(in *spec.Instance, costRange int) *spec.Instance {
	r, exponent := costRanges[costRange], d.pick(0, 0, -2, 9)
	palette := make([]spec.Cost, min(in.NumSets(), 256))
	for i := range palette {
		digits := 0
		for digits%2 == 0 || digits%5 == 0 {
			digits = int(float64(r.least) * math.Pow(float64(r.most)/float64(r.least), d.Float64()))
		}
		palette[i] = must.Get(spec.ParseCost(fmt.Sprintf("%de%d", digits, exponent)))
	}
	costs := make([]spec.Cost, in.NumSets())
	for s := range costs {
		costs[s] = palette[d.IntN(len(palette))]
	}
	return must.Get(in.WithCosts(costs))
}

// estimateStages test Algorithm 5 where it is not Algorithm 2.
var estimateStages = []stage{
	{name: "estimated sizes", trials: 4, only: spec.Log, draw: func(d draw) trial.Trial {
		schedule := []int{fastHalf, paperHalf, fastHalf, fastQuarter}[d.index]
		t := d.runs(d.assemble(d.nearEstimates(6000, []float64{2, 2, 5, 2}[d.index], d.schedules[schedule]), inOrder), schedule, 64*d.effort)
		t.Statistics = true
		return t
	}},
}

// nearEstimates returns nested pairs of sets on about that many elements, around the threshold of a round with
// q_j ≤ 1/sparsity. The smaller set is taken about as often as an estimate puts the larger one out of that round.
func (d draw) nearEstimates(elements int, sparsity float64, schedule *spec.Schedule) (parts []part) {
	const largest = 100_000
	eps := schedule.Eps()
	sampled := max(d.config.SamplingConstant*math.Log(float64(2*elements))/(eps*eps), 1) // of a set at the threshold
	least := schedule.MinSize(schedule.Round(int(min(sparsity*sampled, largest))) + 1)
	deviation := float64(least) / math.Sqrt(sampled)
	for _, above := range []float64{0, 1, 2} {
		parts = append(parts, part{nested(least-1, least+int(above*deviation)), max(elements/3/least, 1)})
	}
	return parts
}
