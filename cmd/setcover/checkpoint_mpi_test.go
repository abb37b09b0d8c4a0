//go:build mpi && cgo && linux

package main

import (
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"
)

// A killedJob is a command that is started again and again in one folder.
type killedJob struct {
	dir, command string
	ranks        int
}

// run kills one rank after a while, and reports whether the job got to its end first.
func (j killedJob) run(t *testing.T, victim int, after time.Duration) (summary string, finished bool) {
	var log strings.Builder
	ids := t.TempDir()
	cmd := onMPI(t, j.dir, j.ranks, "echo $$ > "+ids+"/$OMPI_COMM_WORLD_RANK; exec "+j.command+" --checkpoint saved -o got.sol --cert got.cert")
	cmd.Stderr, cmd.Env = &log, append(os.Environ(), "OMPI_MCA_odls_base_sigkill_timeout=0")
	if err := cmd.Start(); err != nil {
		t.Fatal(err)
	}
	ended := make(chan error, 1)
	go func() { ended <- cmd.Wait() }()
	var rank *os.Process
	for ; rank == nil && len(ended) == 0; time.Sleep(time.Millisecond) {
		rank = processIn(filepath.Join(ids, fmt.Sprint(victim)))
	}
	var err error
	select {
	case err = <-ended:
		if err != nil {
			t.Fatalf("the job failed by itself: %v\n%s", err, &log)
		}
	case <-time.After(after):
		_ = rank.Kill() // it may just have ended
		// Now and then mpirun locks up when a rank dies, with all its ranks gone.
		stuck := time.AfterFunc(20*time.Second, func() { _ = cmd.Process.Kill() })
		defer stuck.Stop()
		err = <-ended
	}
	return log.String(), err == nil
}

// The moments are seeded, but what a job is doing at each depends on the machine.
// The output must be the same whatever that is.
func TestMPIJobsThatAreKilledAtFiftyMomentsWriteTheSameFiles(t *testing.T) {
	const kills = 50
	random, dir := rand.New(rand.NewPCG(1, 2)), t.TempDir()
	writeRandom(t, filepath.Join(dir, "a.edges"), "", 30_000, 2, 5000)
	killed, jobs, resumed := 0, 0, 0
	for ; killed < kills; jobs++ {
		kind := []string{"solve --algorithm f --repeat 4", "match --repeat 2 --compression windows", "solve --algorithm log"}[jobs%3]
		j := killedJob{t.TempDir(), fmt.Sprintf("setcover %s %s/a.edges --seed %d --bound quick --backend mpc --engine mpi", kind, dir, jobs), 2 + jobs%2}
		start := time.Now()
		mustRun(t, onMPI(t, j.dir, j.ranks, j.command+" -o want.sol --cert want.cert"))
		whole, summary := time.Since(start), ""
		for tries, finished := 0, false; !finished; tries++ {
			after := time.Duration(random.Float64() * float64(whole) * (0.7 + 0.02*float64(tries))) // so that it ends at last
			if summary, finished = j.run(t, random.IntN(j.ranks), after); !finished {
				killed++
			}
			if out, err := shell(t, j.dir, fmt.Sprintf(
				`for kind in sol cert; do if %t || [ -e got.$kind ]; then cmp want.$kind got.$kind || exit; fi; done`, finished)); err != nil {
				t.Fatalf("%s after %d kills: %s", j.command, tries, out)
			}
		}
		resumed += strings.Count(summary, "the checkpoint had")
	}
	if t.Logf("%d kills in %d jobs, of which %d ended from a checkpoint", killed, jobs, resumed); resumed == 0 {
		t.Error("no job used its checkpoint")
	}
}
