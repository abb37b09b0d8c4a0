package job

import (
	"runtime/debug"
	"testing"
)

func TestGarbageMayFillTheExpectedPeakOnlyDuringARun(t *testing.T) {
	t.Setenv("GOGC", "")
	defer debug.SetGCPercent(debug.SetGCPercent(100))
	stop := collectNearThePeak(1 << 34)
	during := debug.SetGCPercent(100)
	stop()
	if after := debug.SetGCPercent(100); during < 1000 || after != slackOfAJob {
		t.Errorf("the heap may grow by %d%% during the run, and by %d%% after it", during, after)
	}
}
