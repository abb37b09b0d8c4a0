package mpi

import (
	"flag"
	"strings"
	"testing"
)

// runTests leaves the example out unless mpirun has started this process, as
// TestMPIRunsTheExample does. Joining without it, Open MPI would start a daemon
// that listens on every interface.
func runTests(m *testing.M, underMPIRun bool) int {
	flag.Parse()
	if skip := flag.Lookup("test.skip").Value; !underMPIRun {
		if err := skip.Set(strings.TrimSuffix("^ExampleRun$|"+skip.String(), "|")); err != nil {
			panic(err)
		}
	}
	return m.Run()
}

func TestRunNeedsABody(t *testing.T) {
	if err := Run(nil); err == nil || !strings.Contains(err.Error(), "no body") {
		t.Errorf("got %v", err)
	}
}
