//go:build mpi && cgo && linux

package main

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/setcover/setcover/internal/dev/ranktest"
	"github.com/setcover/setcover/internal/dev/testgen"
)

const onHosts = "setcover solve a.hgr --backend mpc --engine mpi -o a.sol --cert a.cert"

// fourHosts returns a folder with a folder for each host, which has its own copy of a.hgr.
func fourHosts(t *testing.T) (dir string) {
	dir = t.TempDir()
	for host := 1; host <= 4; host++ {
		if err := os.Mkdir(filepath.Join(dir, fmt.Sprint(host)), 0o700); err != nil {
			t.Fatal(err)
		}
		writeRandom(t, filepath.Join(dir, fmt.Sprint(host), "a.hgr"), "p hs 900 3000\n", 3000, 4, 900)
	}
	return dir
}

// runOnHosts runs a shell command as one rank on each host, and another on the switch meanwhile.
func runOnHosts(t *testing.T, dir, command, meanwhile string) (log string, err error) {
	script := testgen.Must(filepath.Abs("testdata/four-hosts.sh"))
	cmd := ranktest.Isolated(t, "bash", script, command, meanwhile)
	cmd.Dir = dir
	out, err := cmd.CombinedOutput()
	return string(out), err
}

func TestMPIOnFourHostsOverTCP(t *testing.T) {
	dir := fourHosts(t)
	log, err := runOnHosts(t, dir, onHosts+" --checkpoint saved && grep eth0 /proc/net/dev > traffic", "")
	if err != nil {
		t.Fatalf("%v: %s", err, log)
	}
	mustRun(t, onMPI(t, filepath.Join(dir, "2"), 1, onHosts))
	if out, err := shell(t, dir, `cmp 1/a.sol 2/a.sol && cmp 1/a.cert 2/a.cert && [ "$(echo */saved/*)" = "1/saved/rank-0 2/saved/rank-1 3/saved/rank-2 4/saved/rank-3" ] &&
		awk '$2 < 300000 { print FILENAME, $0; exit 1 }' 1/traffic 2/traffic 3/traffic 4/traffic`); err != nil {
		t.Errorf("%v: %s", err, out)
	}
}

func wantNoAnswer(t *testing.T, dir, want, log string, err error) {
	t.Helper()
	_, missing := os.Stat(filepath.Join(dir, "1", "a.sol"))
	if exit := new(exec.ExitError); !errors.As(err, &exit) || !strings.Contains(log, want) || missing == nil {
		t.Errorf("got %v, a solution is %v, and the log should say %q:\n%s", err, missing == nil, want, log)
	}
}

func TestMPIStopsIfAHostsCopyDiffersInItsLastLine(t *testing.T) {
	dir := fourHosts(t)
	path := filepath.Join(dir, "3", "a.hgr")
	text := testgen.Must(os.ReadFile(path))
	text[bytes.LastIndexByte(text, ' ')-1] ^= 1
	if err := os.WriteFile(path, text, 0o600); err != nil {
		t.Fatal(err)
	}
	log, err := runOnHosts(t, dir, onHosts, "")
	wantNoAnswer(t, dir, "rank 2: a.hgr is not the file that rank 0 sees", log, err)
}

func TestMPIEndsWhenALinkGoesDead(t *testing.T) {
	dir := fourHosts(t)
	log, err := runOnHosts(t, dir, "SETCOVER_MPI_PATIENCE=3s exec "+onHosts+" --repeat 1000000000 --checkpoint saved",
		"until [ -e 3/saved/rank-2/run-1 ]; do sleep 0.1; done; ip link set port3 nomaster")
	wantNoAnswer(t, dir, "has heard nothing from rank 2 for 3s", log, err)
}
