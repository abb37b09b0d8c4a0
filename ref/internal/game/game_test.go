package game

import (
	"math"
	"testing"

	"pgregory.net/rapid"

	_ "github.com/setcover/setcover/internal/dev/testgen" // seeds rapid
)

// A table is a schedule of any shape, in which n items may start from step n−1.
// On the real schedules the worst adversary removes nothing; here it has to.
type table []float64

func (s table) K(n int) int     { return n - 1 }
func (s table) P(i int) float64 { return s[i] }

func bestByEnumeration(g Game, o Objective, moves []Move) float64 {
	last := moves[len(moves)-1]
	if last.Step == 0 {
		return g.Evaluate(o, moves).Lo
	}
	best := 0.0
	for n := range last.Size + 1 {
		best = max(best, bestByEnumeration(g, o, append(moves, Move{last.Step - 1, n})))
	}
	return best
}

func TestSolveAgreesWithEnumerationOnAnySchedule(t *testing.T) {
	shrank := false
	rapid.Check(t, func(t *rapid.T) {
		s := table(rapid.SliceOfN(rapid.Float64Range(0.01, 1), 5, 5).Draw(t, "p"))
		g := Game{Schedule: s, N: rapid.IntRange(1, 5).Draw(t, "n"), K: 4, AnyStart: rapid.Bool().Draw(t, "any start"), Tolerance: 1e-10}
		for _, o := range []Objective{Mean, NotAlone, MeanGivenStop, CrowdGivenStop} {
			want := bestByEnumeration(g, o, []Move{{g.K, g.N}})
			for n := 1; g.AnyStart && n <= g.N; n++ {
				for k := s.K(n); k <= g.K; k++ {
					want = max(want, bestByEnumeration(g, o, []Move{{k, n}}))
				}
			}
			got, err := g.Solve(t.Context(), o)
			if err != nil || got.Value.Hi < want || got.Value.Hi > want+1e-8 || math.Abs(g.Evaluate(o, got.Moves).Lo-want) > 1e-8 {
				t.Fatalf("got %v, %v; want %v", got, err, want)
			}
			shrank = shrank || len(got.Moves) > 1
		}
	})
	if !shrank {
		t.Error("no worst adversary removed anything")
	}
}
