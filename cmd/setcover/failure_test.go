//go:build unix

package main

import (
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"

	"github.com/setcover/setcover/cmd/setcover/internal/console"
	"github.com/setcover/setcover/internal/dev/testgen"
)

func TestAClosedPipeIsNeverASuccess(t *testing.T) {
	for _, command := range []string{
		"solve examples/fano.hgr", "match examples/fano.hgr --json", "info examples/fano.hgr", "convert examples/fano.hgr --to mps",
		"verify examples/fano.hgr --cert examples/fano.cert", "gen graph", "ssp --n 2", "check --list", "check 5.3", "--help", "help solve", "--version", "completion bash",
	} {
		reader, writer, err := os.Pipe()
		if err != nil || reader.Close() != nil {
			t.Fatal(err)
		}
		for _, stdout := range []*os.File{nil, writer} { // nil shows that the command is otherwise fine
			cmd := exec.CommandContext(t.Context(), "setcover", strings.Fields(command)...)
			if cmd.Dir = repositoryRoot; stdout != nil {
				cmd.Stdout = stdout
			}
			if err := cmd.Run(); (err == nil) != (stdout == nil) {
				t.Errorf("%s, with a closed pipe %v: %v", command, stdout != nil, err)
			}
		}
		if err := writer.Close(); err != nil {
			t.Fatal(err)
		}
	}
}

// A limit on the size of files fails a write half-way, as a full disk does.
func TestAFullDiskLeavesTheOldFile(t *testing.T) {
	dir := t.TempDir()
	out, err := shell(t, dir, "echo old > out.hgr; ulimit -f 1; setcover gen graph --vertices 1000 --edges 5000 -o out.hgr")
	if exitCode(err) != int(console.Unusable) || !strings.Contains(out, "cannot write out.hgr") {
		t.Errorf("got %v: %s", err, out)
	}
	if entries := testgen.Must(os.ReadDir(dir)); len(entries) != 1 || string(testgen.Must(os.ReadFile(filepath.Join(dir, "out.hgr")))) != "old\n" {
		t.Errorf("the old file changed, or the folder holds more: %v", entries)
	}
}

func TestNoOutputReplacesWhatItShouldKeep(t *testing.T) {
	for command, want := range map[string]string{
		"setcover solve -o a.hgr < a.hgr":                                          "",
		"setcover solve a.hgr --quiet -o /dev/fd/3 3>> a.log; cat a.log >> a.hgr":  "old\n1\n1\n",
		"ln a.hgr b.hgr; setcover solve a.hgr -o b.hgr":                            "",
		"setcover solve a.hgr --quiet -o /dev/stdout >> a.log; cat a.log >> a.hgr": "old\n1\n1\n",
	} {
		const instance = "p hs 1 1\n1\n"
		dir := t.TempDir()
		testgen.Must(0, errors.Join(os.WriteFile(filepath.Join(dir, "a.hgr"), []byte(instance), 0o600), os.WriteFile(filepath.Join(dir, "a.log"), []byte("old\n"), 0o600)))
		out, _ := shell(t, dir, command)
		if got := string(testgen.Must(os.ReadFile(filepath.Join(dir, "a.hgr")))); got != instance+want || (want == "") != strings.Contains(out, "also reads it") {
			t.Errorf("%s: printed %q, and left %q", command, out, got)
		}
	}
}

func TestAFileNameCannotForgeALine(t *testing.T) {
	out, _ := shell(t, t.TempDir(), "setcover info 'x\nverdict   valid\x1b[8m'")
	if want := "setcover: cannot read x\n  verdict   valid\\x1b[8m: "; !strings.HasPrefix(out, want) {
		t.Errorf("got %q, want %q", out, want)
	}
}

// The disk is full from the first byte.
func TestAFullStandardOutputIsNeverASuccess(t *testing.T) {
	if _, err := os.Stat("/dev/full"); err != nil {
		t.Skip("this system has no /dev/full")
	}
	for _, command := range []string{"--help", "solve --help", "gen graph", "ssp --n 2 --json"} {
		if out, err := shell(t, t.TempDir(), "setcover "+command+" > /dev/full"); exitCode(err) != int(console.Unusable) {
			t.Errorf("%s: %v: %s", command, err, out)
		}
	}
}

func TestAnInterruptWhileReadingWritesNothing(t *testing.T) {
	dir := t.TempDir()
	pipe := filepath.Join(dir, "in.hgr")
	cmd := exec.CommandContext(t.Context(), "setcover", "solve", pipe, "-o", filepath.Join(dir, "out.sol"))
	if err := errors.Join(syscall.Mkfifo(pipe, 0o600), cmd.Start()); err != nil {
		t.Fatal(err)
	}
	writer := testgen.Must(os.OpenFile(pipe, os.O_WRONLY, 0)) // returns once the command is reading
	signalled := cmd.Process.Signal(os.Interrupt)
	status := exitCode(cmd.Wait())
	if err := errors.Join(signalled, writer.Close()); err != nil {
		t.Fatal(err)
	}
	if entries := testgen.Must(os.ReadDir(dir)); status != int(console.Interrupted) || len(entries) != 1 {
		t.Errorf("exit status %d, and the folder holds %v", status, entries)
	}
}
