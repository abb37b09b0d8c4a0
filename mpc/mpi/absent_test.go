//go:build !mpi || !cgo

package mpi

import (
	"os"
	"strings"
	"testing"

	"github.com/setcover/setcover/mpc"
)

func TestMain(m *testing.M) { os.Exit(runTests(m, false)) }

func TestABuildWithoutMPISaysHowToGetOne(t *testing.T) {
	if err := Run(func(mpc.Network) error { return nil }); err == nil || !strings.Contains(err.Error(), "-tags mpi") {
		t.Errorf("got %v", err)
	}
}
