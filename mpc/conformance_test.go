package mpc_test

import (
	"testing"

	"github.com/setcover/setcover/fuzz"
	"github.com/setcover/setcover/internal/dev/testenv"
	"github.com/setcover/setcover/mpc"
	"github.com/setcover/setcover/properties"
	"github.com/setcover/setcover/ref/lemma"
)

func TestConformance(t *testing.T) {
	testenv.Slow(t)
	fuzz.Test(t, mpc.Solver{Threads: 1})
}

func TestConformanceOfWindows(t *testing.T) {
	testenv.Slow(t)
	fuzz.Test(t, mpc.Solver{Threads: 1, Compression: mpc.Windows})
}

func TestConformanceOnSmallInstances(t *testing.T) {
	if testing.Short() {
		t.Skip("the whole plan is slow under the race detector")
	}
	report, err := properties.Check(t.Context(), mpc.Solver{Threads: 1}, properties.Config{MaxMemberships: 40})
	if err != nil || report.Verdict != lemma.Pass {
		t.Error(report, err)
	}
}

func FuzzConformance(f *testing.F) { fuzz.Fuzz(f, mpc.Solver{MachineWords: mpc.MinMachineWords}) }
