package simplex

import (
	"math"
	"math/rand/v2"
	"testing"
)

func randomLP(random *rand.Rand) (costs []float64, rows []Row) {
	costs = make([]float64, 2+random.IntN(30))
	for v := range costs {
		costs[v] = 0.1 + random.Float64()
	}
	for range 1 + random.IntN(60) {
		var row Row
		for _, v := range random.Perm(len(costs))[:min(2+random.IntN(5), len(costs))] {
			factor := float64(1+random.IntN(3)) / 3
			row.Variables, row.Factors, row.Right = append(row.Variables, int32(v)), append(row.Factors, factor), row.Right+factor*random.Float64()*0.8
		}
		rows = append(rows, row)
	}
	return costs, rows
}

// priced returns the bound that the prices prove, and how far the values are from meeting all rows and bounds.
func priced(p *LP, costs []float64, rows []Row) (bound, breach float64) {
	rests := append([]float64{}, costs...)
	p.Prices(func(i int, price float64) {
		bound += price * rows[i].Right
		for k, v := range rows[i].Variables {
			rests[v] -= price * rows[i].Factors[k]
		}
	})
	for v, value := range p.Values() {
		bound, breach = bound+min(rests[v]*p.low[v], rests[v]*p.high[v]), max(breach, p.low[v]-value, value-p.high[v])
	}
	for _, row := range rows {
		lack := row.Right
		for k, v := range row.Variables {
			lack -= row.Factors[k] * p.Values()[v]
		}
		breach = max(breach, lack)
	}
	return bound, breach
}

func TestThePricesProveWhatASolveReturns(t *testing.T) {
	const cutoff = 100
	infeasible := 0
	for seed := range uint64(300) {
		random := rand.New(rand.NewPCG(seed, 1))
		costs, rows := randomLP(random)
		p := New(costs, rows)
		for range 12 {
			cost := p.Solve(cutoff, func() bool { return true })
			if bound, breach := priced(p, costs, rows); bound < cost-1e-6 || cost < cutoff && (breach > 1e-6 || bound > cost+1e-6) {
				t.Fatalf("seed %d: the cost is %v, the prices prove %v, and the values are off by %v", seed, cost, bound, breach)
			}
			if cost == cutoff {
				infeasible++
			}
			ends := [][2]float64{{0, 0}, {1, 1}, {0, 1}}[random.IntN(3)]
			p.Bound(random.Int32N(int32(len(costs))), ends[0], ends[1])
		}
	}
	if infeasible < 300 || infeasible > 3000 {
		t.Errorf("%d of 3600 were infeasible", infeasible)
	}
}

func TestARestoredBasisNeedsNoPivot(t *testing.T) {
	costs, rows := randomLP(rand.New(rand.NewPCG(3, 1)))
	p, always := New(costs, rows), func() bool { return true }
	cost := p.Solve(100, always)
	p.Save()
	v := p.basics[0]
	p.Bound(v, 1, 1)
	dearer := p.Solve(100, always)
	p.Bound(v, 0, 1)
	p.Restore()
	if again := p.Solve(100, func() bool { return false }); dearer <= cost || math.Abs(again-cost) > 1e-9 || p.mostInfeasible() >= 0 {
		t.Errorf("the costs are %v, %v and %v", cost, dearer, again)
	}
}
