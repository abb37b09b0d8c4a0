// Package ranktest starts the ranks of a test: as goroutines, or under mpirun.
package ranktest

import (
	"context"
	"os/exec"
	"strconv"
	"sync"
	"syscall"
	"testing"
	"time"

	"github.com/setcover/setcover/internal/cluster/collective"
	"github.com/setcover/setcover/internal/dev/testenv"
)

// Each calls body on each of some goroutines, and returns their errors by rank.
func Each(ranks int, body func(*collective.Group) error) []error {
	errs := make([]error, ranks)
	var running sync.WaitGroup
	for rank, network := range Networks(ranks) {
		running.Go(func() { errs[rank] = collective.Run(context.Background(), network, body) })
	}
	running.Wait()
	return errs
}

// MPIRun returns the command that starts a program's ranks.
func MPIRun(t testing.TB, ranks int, program ...string) *exec.Cmd {
	t.Helper()
	return Isolated(t, append([]string{testenv.Tool(t, "mpirun"), "--allow-run-as-root", "--oversubscribe", "-np", strconv.Itoa(ranks)}, program...)...)
}

// Isolated returns a command in a network namespace that has only loopback. Open MPI
// needs one, since it listens on every interface.
func Isolated(t testing.TB, program ...string) *exec.Cmd {
	t.Helper()
	unshare := testenv.Tool(t, "unshare")
	isolated := []string{"--net", "--map-root-user", "sh", "-c", `"$0" link set lo up && exec "$@"`, testenv.Tool(t, "ip")}
	if out, err := exec.Command(unshare, append(isolated, "true")...).CombinedOutput(); err != nil {
		testenv.Missing(t, "cannot make a network namespace: "+string(out))
	}
	cmd := exec.CommandContext(t.Context(), unshare, append(isolated, program...)...)
	cmd.Cancel = func() error { return cmd.Process.Signal(syscall.SIGTERM) } // lets mpirun end its ranks
	cmd.WaitDelay = 10 * time.Second
	return cmd
}
