package lemma

import (
	"fmt"

	"github.com/setcover/setcover/ref/internal/game"
)

func init() {
	define(sspDefinition("adapting-gains-the-adversary-nothing", "5.1", sspNotes,
		"A fixed sequence of sets does as well as any adversary that watches the samples.", sspAdaptiveCheck(sspFirstSample)))
}

// sspAdaptiveCheck takes the function that picks, from a run, the sample that counts.
func sspAdaptiveCheck(counted func(samples []uint) uint) func(*trial) error {
	return func(t *trial) error {
		t.Claimed, t.Measured = "adaptive = fixed", "differ"
		// The argument works for any k, so k is cut to what can be enumerated.
		for _, s := range bothSchedules(0.5) {
			for _, size := range [][2]int{{1, 6}, {2, 4}, {3, 2}} {
				for _, stake := range sspStakes {
					g := game.Game{Schedule: s, N: size[0], K: size[1], Tolerance: 1e-9}
					if err := stake.compare(t, g, newSSPTree(s, g.N, g.K), counted); err != nil {
						return fmt.Errorf("%s with ε = %v, b = %d, n = %d, k = %d: %w", stake.name, s.Eps(), s.B(), g.N, g.K, err)
					}
				}
			}
		}
		t.Measured = "equal"
		t.Detail = "On whole game trees in exact arithmetic, the best adaptive adversary equals the best fixed one and agrees with " +
			"the dynamic program, for four objectives, both schedules at ε = 0.5, and (n, k) = (1, 6), (2, 4), (3, 2)."
		return nil
	}
}

func sspLowStartCheck(grid sspGrid) func(*trial) error {
	return sspOver(grid, "p·n ≤ ε for b steps", "Holds in exact arithmetic for an adversary that removes nothing, and so for all",
		func(j *sspJudge, p sspPoint) error { return j.startsLow(p, sspExactProbabilities(p), p.B()) })
}

func sspSlowRiseCheck(grid sspGrid) func(*trial) error {
	return sspOver(grid, "p_i/p_j ≤ 1+ε", "Holds in exact arithmetic for p, and so for p·n under every adversary",
		func(j *sspJudge, p sspPoint) error { return j.risesSlowly(p, sspExactProbabilities(p), p.B()) })
}
