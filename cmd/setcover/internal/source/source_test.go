package source

import (
	"runtime/debug"
	"testing"
)

func TestOnlyLargeInstancesChangeTheCollector(t *testing.T) {
	defer debug.SetGCPercent(debug.SetGCPercent(100))
	for _, c := range []struct {
		gogc              string
		memberships, want int
	}{{"", 1000, 100}, {"", 1e7, 20}, {"100", 1e7, 100}} {
		t.Setenv("GOGC", c.gogc)
		limitGarbage(c.memberships)
		if got := debug.SetGCPercent(100); got != c.want {
			t.Errorf("%+v: got %d%%", c, got)
		}
	}
}
