package claims

import (
	"context"
	"math"
	"os"
	"testing"
	"testing/synctest"
	"time"

	classic "github.com/setcover/setcover/internal/search/greedy"
	"github.com/setcover/setcover/properties"
	"github.com/setcover/setcover/ref/lemma"
	"github.com/setcover/setcover/spec"
)

// taking spends so many seconds of synctest's clock on each answer.
func taking(solve algorithm, seconds func(r request) float64) solver {
	return func(ctx context.Context, r request) ([]byte, error) {
		need := min(seconds(r), 1e6) * float64(time.Second)
		if time.Sleep(min(time.Duration(need), r.limit)); time.Duration(need) > r.limit {
			return nil, os.ErrDeadlineExceeded
		}
		return printing(solve)(ctx, r)
	}
}

func hangingIf(hangs func(r request) bool) solver {
	return taking(classic.Cover, func(r request) float64 {
		if hangs(r) {
			return math.Inf(1)
		}
		return 0.05
	})
}

func TestACliffIsAFindingWithBothSizes(t *testing.T) {
	for _, c := range []struct {
		input, below, above string
		hangs               func(r request) bool
	}{
		{"scp", "256 vertices and 255 edges", "257 vertices and 256 edges", func(r request) bool { return r.in.MaxSetSize() >= 256 }},
		{dominatingSet, "200 vertices and 199 edges", "201 vertices and 200 edges", func(r request) bool { return r.in.MaxSetSize() > 200 }},
		{"steiner", "201 vertices and 100 edges", "203 vertices and 101 edges", func(r request) bool { return r.in.MaxSetSize() > 100 }},
		{vertexCover, "64 vertices and 63 edges", "65 vertices and 64 edges", func(r request) bool { return r.vertices > 64 }},
		{vertexCover, "and 90 edges", "and 91 edges", func(r request) bool { return len(r.edges) > 90 && r.in.MaxSetSize() > 2 && r.in.MaxSetSize() < 60 }},
	} {
		synctest.Test(t, func(t *testing.T) {
			start, config := time.Now(), properties.Config{Time: 30 * time.Second, Out: t.TempDir()}
			failure := run(t, hangingIf(c.hangs), c.input, cover, config, 1000, lemma.Fail).Failures[0]
			if took := time.Since(start); took > config.Time+runLimit+cliffTime+cliffFactor*quick {
				t.Errorf("the search took %v", took)
			}
			replay := properties.Config{Replay: failure.Case}
			for _, got := range []any{failure, run(t, hangingIf(c.hangs), "", "", replay, 0, lemma.Fail), run(t, hangingIf(c.hangs), c.input, cover, config, 0, lemma.Fail)} {
				mentions(t, got, `"answers"`, c.below+" was answered at once", c.above+", ", "the 0.05 s")
			}
			run(t, printing(classic.Cover), "", "", replay, 0, lemma.Pass)
			run(t, taking(classic.Cover, func(request) float64 { return 11 }), "", "", replay, 0, lemma.Inconclusive)
		})
	}
}

func TestASlowSolverIsNotAccused(t *testing.T) {
	optimum := func(in *spec.Instance) []int32 {
		if in.NumElements() > 64 {
			return classic.Cover(in) // which is optimal on the ladders
		}
		return smallest(in)
	}
	size := func(r request) float64 { return float64(r.size()) }
	for name, solve := range map[string]solver{
		"quadratic":    taking(classic.Cover, func(r request) float64 { return size(r) * size(r) / 2e4 }),
		"cubic":        taking(classic.Cover, func(r request) float64 { return 0.3 + math.Pow(size(r)/100, 3) }),
		"every subset": taking(optimum, func(r request) float64 { return math.Exp2(float64(r.vertices)) / 1e6 }),
		"branching":    taking(optimum, func(r request) float64 { return math.Pow(3, float64(len(optimum(r.in)))) / 1e7 }),
		"reductions, or else every subset": taking(optimum, func(r request) float64 {
			if _, rest, _ := reduce(r.in); rest.NumElements() == 0 {
				return 0.01
			}
			return math.Exp2(float64(r.vertices)) / 1e6
		}),
		"by rising size": taking(optimum, func(r request) float64 {
			return math.Pow(float64(r.vertices), float64(min(len(optimum(r.in)), r.vertices/2))) / 1e9
		}),
	} {
		for _, input := range inputs {
			synctest.Test(t, func(t *testing.T) {
				t.Log(name)
				mentions(t, run(t, solve, input, cover, properties.Config{}, 1000, lemma.Inconclusive), "no answer within 10s")
			})
		}
	}
	synctest.Test(t, func(t *testing.T) {
		solve := taking(smallest, func(r request) float64 { return math.Exp2(float64(r.vertices)) / 1e6 })
		mentions(t, run(t, solve, hittingSet, optimal, properties.Config{}, 1000, lemma.Pass), "no answer within 4s")
	})
}

func TestAHangOnASmallFileIsShrunk(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		solve := hangingIf(func(r request) bool { return r.vertices > 2 })
		mentions(t, run(t, solve, hittingSet, cover, properties.Config{}, 1000, lemma.Fail), `"answers"`, "p hs 3 1")
		mentions(t, run(t, solve, hittingSet, cover, properties.Config{KeepGoing: true}, 1000, lemma.Fail), "ended at the second hang")
	})
}
