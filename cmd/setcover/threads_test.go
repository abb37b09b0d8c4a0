package main

import (
	"runtime"
	"testing"

	"github.com/setcover/setcover/cmd/setcover/internal/console"
)

func TestThreadsLimitTheProcess(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(3))
	for _, c := range []struct {
		threads string
		want    int
	}{{"0", 3}, {"-1", 3}, {"9", 3}, {"2", 2}} {
		cmd := newSolveCommand(&console.Printer{})
		if err := cmd.Flags().Set("threads", c.threads); err != nil {
			t.Fatal(err)
		}
		newRootCommand().PersistentPreRun(cmd, nil)
		if got := runtime.GOMAXPROCS(0); got != c.want {
			t.Errorf("--threads %s leaves %d of 3 threads, want %d", c.threads, got, c.want)
		}
	}
}
