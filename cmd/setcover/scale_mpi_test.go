//go:build mpi && cgo && linux

package main

import (
	"encoding/json"
	"flag"
	"fmt"
	"os/exec"
	"path/filepath"
	"syscall"
	"testing"
)

var (
	memberships = flag.Int("memberships", 20_000_000, "the size of BenchmarkMPIScale's instance")
	edgeSize    = flag.Int("edge-size", 2, "the sets that each of its elements is in")
)

// BenchmarkMPIScale reads a random hypergraph of mean degree 20, and writes and verifies its raw
// cover: with pram, on the local engine and on two ranks.
func BenchmarkMPIScale(b *testing.B) {
	const mostBytes = 72 // a regression bound
	dir, edges, vertices := b.TempDir(), *memberships / *edgeSize, *memberships/20
	writeRandom(b, filepath.Join(dir, "a.hgr"), fmt.Sprintf("p hs %d %d\n", vertices, edges), edges, *edgeSize, vertices)
	const command = "exec setcover solve a.hgr --algorithm f --threads 2 --quiet --json --raw --bound none -o a.sol "
	measure := func(name string, processes int, cmd *exec.Cmd) (solve float64) {
		var report struct {
			Solve float64         `json:"solve_seconds"`
			Total float64         `json:"total_seconds"`
			MPC   json.RawMessage `json:"mpc"`
		}
		cmd.Dir = dir
		if text, _ := mustRun(b, cmd); json.Unmarshal([]byte(text), &report) != nil {
			b.Fatalf("the report is %.100s", text)
		}
		bytes := float64(processes) * 1024 * float64(cmd.ProcessState.SysUsage().(*syscall.Rusage).Maxrss) / float64(*memberships)
		if b.Logf("%s: %.1f bytes a membership; %.2f s to solve, %.1f s in all %s", name, bytes, report.Solve, report.Total, report.MPC); bytes > mostBytes && *memberships >= 20_000_000 {
			b.Errorf("that is more than %d bytes", mostBytes)
		}
		return report.Solve
	}
	for b.Loop() {
		pram := measure("pram", 1, exec.Command("sh", "-c", command))
		b.ReportMetric(measure("local", 1, exec.Command("sh", "-c", command+"--backend mpc"))/pram, "local/pram")
		b.ReportMetric(measure("two ranks", 2, onMPI(b, dir, 2, command+"--backend mpc --engine mpi"))/pram, "ranks/pram")
	}
}
