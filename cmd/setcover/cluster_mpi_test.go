//go:build mpi && cgo && linux

package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"syscall"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/setcover/setcover/internal/dev/ranktest"
	"github.com/setcover/setcover/internal/dev/testgen"
	"github.com/setcover/setcover/internal/files/output"
)

// writeRandom writes lines of random ids without holding them.
func writeRandom(t testing.TB, path, header string, lines, width, ids int) {
	random := rand.New(rand.NewPCG(1, 2))
	err := output.Write(t.Context(), output.File{Path: path, Write: func(w io.Writer) error {
		fmt.Fprint(w, header)
		for i := range lines * width {
			fmt.Fprintf(w, "%d%c", 1+random.IntN(ids), "\n "[min((i+1)%width, 1)])
		}
		return nil
	}})
	if err != nil {
		t.Fatal(err)
	}
}

// onMPI runs a shell command on each rank, in a folder.
func onMPI(t testing.TB, dir string, ranks int, command string) *exec.Cmd {
	cmd := ranktest.MPIRun(t, ranks, "sh", "-c", command)
	cmd.Dir = dir
	return cmd
}

func mustRun(t testing.TB, cmd *exec.Cmd) (stdout, stderr string) {
	t.Helper()
	var log strings.Builder
	cmd.Stderr = &log
	out, err := cmd.Output()
	if err != nil {
		t.Fatalf("%s: %v\n%s", cmd, err, &log)
	}
	return string(out), log.String()
}

func withoutTimes(t *testing.T, text string) (report map[string]any) {
	if err := json.Unmarshal([]byte(text), &report); err != nil {
		t.Fatalf("%v in %s", err, text)
	}
	for _, key := range []string{"read_seconds", "solve_seconds", "bound_seconds", "total_seconds"} {
		report[key] = report[key] != nil
	}
	return report
}

func TestMPIGivesOneAnswerOnAnyRanksAndTheLocalEnginesRawSolution(t *testing.T) {
	dir := sandbox(t)
	writeRandom(t, filepath.Join(dir, "a.hgr"), "p hs 900 3000\n", 3000, 4, 900)
	writeRandom(t, filepath.Join(dir, "a.edges"), "# a graph\n", 6000, 2, 400)
	writeRandom(t, filepath.Join(dir, "a.dat"), "", 500, 12, 2000)
	const parts, whole = "4 ranks; each read", "4 ranks; rank 0 read"
	for _, c := range []struct{ command, file, how string }{
		{"solve --raw", "a.hgr", parts},
		{"solve --raw --algorithm f", "a.edges", parts},
		{"match --raw", "a.edges", parts},
		{"match --repeat 3", "a.hgr", parts},
		{"solve --repeat 2 --schedule fast", "a.dat --format fimi", parts},
		{"solve --regime near-linear", "a.edges --as dominating-set", parts},
		{"solve --raw", "a.hgr --require 5,3 --forbid 1 --skip-uncoverable", whole},
		{"match", "examples/stations.scp", whole},
		{"solve --raw --bound tight", "examples/stations.scp", whole},
	} {
		t.Run(c.command, func(t *testing.T) {
			command := fmt.Sprintf("setcover %s %s --backend mpc --json ", c.command, c.file)
			want, _ := mustRun(t, onMPI(t, dir, 1, command+"--engine mpi -o one.sol --cert one.cert"))
			got, summary := mustRun(t, onMPI(t, dir, 4, command+"--engine mpi -o mpi.sol --cert mpi.cert"))
			if diff := cmp.Diff(withoutTimes(t, want), withoutTimes(t, got)); diff != "" || strings.Count(summary, c.how) != 1 {
				t.Errorf("-one +four:\n%s\n%s", diff, summary)
			}
			verify := "cmp one.sol mpi.sol && cmp one.cert mpi.cert && setcover verify " + c.file + " --solution mpi.sol --cert mpi.cert"
			if strings.HasPrefix(c.command, "match") {
				verify += " --matching"
			}
			if strings.Contains(c.command, "--raw") {
				verify += " && " + command + "-o local.sol && cmp local.sol mpi.sol"
			}
			if out, err := shell(t, dir, verify); err != nil {
				t.Errorf("%v: %s", err, out)
			}
		})
	}
}

func TestMPIReadsStandardInputAndWritesStandardOutput(t *testing.T) {
	dir := sandbox(t)
	want, _ := shell(t, dir, "setcover solve examples/fano.hgr --backend mpc --raw --quiet")
	cmd := onMPI(t, dir, 3, "setcover solve --backend mpc --engine mpi --raw --quiet")
	cmd.Stdin = strings.NewReader(string(testgen.Must(os.ReadFile(filepath.Join(dir, "examples", "fano.hgr")))))
	if got, summary := mustRun(t, cmd); got != want || summary != "" {
		t.Errorf("got %q and %q, want %q", got, summary, want)
	}
}

func TestMPIFailsOnceAndWithTheSameStatusOnEveryRank(t *testing.T) {
	dir := sandbox(t)
	writeRandom(t, filepath.Join(dir, "short.hgr"), "p hs 9 5\n", 4, 2, 9)
	writeRandom(t, filepath.Join(dir, "unused.hgr"), "p hs 9 2\n", 2, 2, 9)
	for arguments, status := range map[string]int{
		"short.hgr": 2, "missing": 2, "examples/stations.scp --algorithm f": 2, "examples/fano.hgr -o /dev/full": 2,
		"examples/fano.hgr --repeat 0": 2, "unused.hgr --transpose": 1,
	} {
		command := "setcover solve --backend mpc " + arguments
		want, _ := shell(t, dir, command)
		if status == 1 { // no rank holds the whole instance, so only the first such element is named
			want = "setcover: unused.hgr: element 1 is in no set, so no cover exists\n"
		}
		statuses, got := mustRun(t, onMPI(t, dir, 3, command+" --engine mpi; echo $?"))
		if got != want || statuses != strings.Repeat(fmt.Sprintln(status), 3) {
			t.Errorf("%s: got %q and the statuses %q, want %q and %d", arguments, got, statuses, want, status)
		}
	}
}

func TestMPIRefusesWhatNeedsTheWholeInstance(t *testing.T) {
	for flag, want := range map[string]string{"--report a.html": "--report", "--improve 1s": "--improve", "--prove 1s": "--prove"} {
		statuses, got := mustRun(t, onMPI(t, sandbox(t), 2, "setcover solve examples/fano.hgr --backend mpc --engine mpi "+flag+"; echo $?"))
		if statuses != "2\n2\n" || strings.Count(got, want+" needs the whole instance") != 1 {
			t.Errorf("%s: got %q and the statuses %q", flag, got, statuses)
		}
	}
}

func TestMPIStopsIfOneRankHasOtherFlags(t *testing.T) {
	for _, other := range []string{"--bound none", "--as dominating-set", "--seed 2", "--transpose", "--checkpoint saved"} {
		statuses, got := mustRun(t, onMPI(t, sandbox(t), 2, fmt.Sprintf(
			`[ $OMPI_COMM_WORLD_RANK = 1 ] && other=%q; setcover solve examples/petersen.edges --backend mpc --engine mpi $other; echo $?`, other)))
		if statuses != "2\n2\n" || strings.Count(got, "but rank 1 has "+strings.Fields(other)[0]) != 1 {
			t.Errorf("%s: got %q and the statuses %q", other, got, statuses)
		}
	}
}

// processIn returns the process whose id a file holds, or nil if it holds none yet.
func processIn(path string) *os.Process {
	text, _ := os.ReadFile(path)
	id, err := strconv.Atoi(strings.TrimSpace(string(text)))
	if err != nil {
		return nil
	}
	return testgen.Must(os.FindProcess(id))
}

func TestMPIEndsWithoutOutputWhenARankIsKilled(t *testing.T) {
	for _, victim := range []string{"0", "2"} {
		dir, results := t.TempDir(), t.TempDir()
		pipe := filepath.Join(dir, "pipe")
		cmd := onMPI(t, dir, 4, "echo $$ > $OMPI_COMM_WORLD_RANK; exec setcover solve pipe --backend mpc --engine mpi --repeat 1000000000 -o "+
			results+"/sol --cert "+results+"/cert")
		if err := errors.Join(syscall.Mkfifo(pipe, 0o600), cmd.Start()); err != nil {
			t.Fatal(err)
		}
		// Rank 0 opens the pipe only after an exchange, so all ranks are then at work.
		if err := os.WriteFile(pipe, []byte("p hs 3 2\n1 2\n2 3\n"), 0o600); err != nil {
			t.Fatal(err)
		}
		if err := processIn(filepath.Join(dir, victim)).Kill(); err != nil {
			t.Fatal(err)
		}
		if status, files := exitCode(cmd.Wait()), testgen.Must(os.ReadDir(results)); status <= 0 || len(files) > 0 {
			t.Errorf("rank %s killed: status %d, files %v", victim, status, files)
		}
	}
}

func TestMPIKeepsTheCaveatOfAModel(t *testing.T) {
	dir := t.TempDir()
	model := "Minimize\n obj: x + y\nSubject To\n c: x + y >= 1\nEnd\n"
	if err := os.WriteFile(filepath.Join(dir, "a.lp"), []byte(model), 0o600); err != nil {
		t.Fatal(err)
	}
	if _, summary := mustRun(t, onMPI(t, dir, 2, "setcover solve a.lp --backend mpc --engine mpi")); !strings.Contains(summary, "(among 0/1 solutions") {
		t.Errorf("the summary is\n%s", summary)
	}
}
