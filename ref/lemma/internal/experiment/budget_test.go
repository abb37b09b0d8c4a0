package experiment

import (
	"strings"
	"testing"

	"github.com/setcover/setcover/internal/base/must"
	"github.com/setcover/setcover/internal/judge/stats"
	"github.com/setcover/setcover/ref/lemma/internal/intervals"
	"github.com/setcover/setcover/spec"
)

func TestTheRowSaysWhenItsMeanIsCapped(t *testing.T) {
	claim := stats.AtMost(1.5, 4.5)
	for _, capped := range []bool{false, true} {
		detail := finding{quantity{"x", claim, capped}, stats.NewTest(claim, 0.05)}.String()
		if strings.Contains(detail, "capped") != capped {
			t.Errorf("capped is %v, but the row says %q", capped, detail)
		}
	}
}

func TestAMediumInstanceGetsRunsEnoughToEstablishAMean(t *testing.T) {
	const elements = 150_000
	s := Setting{In: must.Get(spec.New(elements, [][]int32{intervals.Consecutive(0, elements)})), given: true}
	test := stats.NewTest(stats.AtMost(1.5, 4.5), 1e-8)
	for range s.maxRuns() {
		test.Add(1.25)
	}
	if test.Decision() != stats.Established {
		t.Errorf("%d runs do not establish that 1.25 is below 1.5", s.maxRuns())
	}
}
