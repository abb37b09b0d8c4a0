package lemma

import (
	"fmt"
	"math/big"

	"github.com/setcover/setcover/internal/base/must"
	"github.com/setcover/setcover/internal/judge/replay"
	"github.com/setcover/setcover/properties/gen"
	"github.com/setcover/setcover/spec"
)

func takenSetsNearlyLargest(t *trial) error {
	t.Claimed = "size ratio ≤ 1+ε"
	var closest closestCall
	scope, err := t.replayRuns(t.traced, []spec.Algorithm{spec.Log}, func(request spec.Request, result spec.Result) error {
		bound := 1 + request.Schedule.Eps()
		worst, err := replay.Ratio(request, result, bound)
		closest.see(t, worst, bound)
		t.Premises += len(result.Trace)
		if err != nil {
			return err
		}
		return replay.Agrees(request, result)
	})
	t.Detail = fmt.Sprintf("Held in all %d batches of %s, with sizes recomputed from the trace.", t.Premises, scope)
	return err
}

const multiplicityClaim = "E multiplicity ≤ 1+2ε"

func testBatchOverlap(t *trial) error {
	t.Claimed = multiplicityClaim
	return coverMultiplicity.test(t, t.solver, t.settingsOr(func() []setting {
		twins := tightGadgets("twins", func(rivals int) (*spec.Instance, error) { return gen.Twins(12, rivals, 2) })
		// Here an element's sets drop out of round after round before one covers it.
		return append(twins, setting{name: "random sets", in: must.Get(gen.Uniform(1, 60, 100, 8)), schedule: must.Get(spec.FastSchedule(0.25))})
	}))
}

func overlapIsNearOne(c surveyCase, slack *big.Rat) (float64, error) {
	most := new(big.Rat)
	for _, overlap := range c.samples {
		if overlap.Cmp(most) > 0 {
			most = overlap
		}
	}
	return ratAtMost("an element's expected overlap", most, ratOnePlus(slack))
}
