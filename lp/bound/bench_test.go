//go:build unix

package bound_test

import (
	"bytes"
	"context"
	"flag"
	"fmt"
	"math/big"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"syscall"
	"testing"
	"time"

	"github.com/setcover/setcover/internal/dev/testenv"
	"github.com/setcover/setcover/internal/dev/testgen"
	"github.com/setcover/setcover/lp"
	"github.com/setcover/setcover/lp/bound"
	"github.com/setcover/setcover/spec"
	"github.com/setcover/setcover/spec/format"
)

var clpLimit = flag.Duration("clp-limit", time.Minute, "when to stop CLP on one file")

// BenchmarkBesideCLP compares processor times, on one thread: CLP's to solve the
// LP, and ours to a verified bound within 1% of it. Neither includes reading.
// Where CLP was stopped, the ratio is a lower bound.
func BenchmarkBesideCLP(b *testing.B) {
	clp := testenv.Tool(b, "clp")
	for _, row := range testenv.Table(b, "expected.tsv") {
		b.Run(filepath.Base(row["file"]), func(b *testing.B) {
			in := readPublic(b, row["file"])
			model := filepath.Join(b.TempDir(), "model.mps")
			var text bytes.Buffer
			if err := format.Write(&text, in, "mps"); err != nil {
				b.Fatal(err)
			}
			if err := os.WriteFile(model, text.Bytes(), 0o600); err != nil {
				b.Fatal(err)
			}
			reading, _ := runCLP(b, clp, model, "-quit")
			solving, stopped := runCLP(b, clp, model, "-solve")
			optimum := listedOptimum(b, in, row)
			start := processorTime()
			for b.Loop() {
				reach(b, in, 0.99*optimum)
			}
			ours := (processorTime() - start).Seconds() / float64(b.N)
			b.ReportMetric(ours, "our-s")
			b.ReportMetric(solving-reading, "clp-s")
			b.ReportMetric((solving-reading)/ours, "ratio")
			if stopped {
				b.ReportMetric(1, "clp-stopped")
			}
		})
	}
}

func runCLP(b *testing.B, clp string, args ...string) (seconds float64, stopped bool) {
	ctx, cancel := context.WithTimeout(b.Context(), *clpLimit)
	defer cancel()
	cmd := exec.CommandContext(ctx, clp, args...)
	out, err := cmd.CombinedOutput()
	if ctx.Err() == nil && (err != nil || args[1] == "-solve" && !bytes.Contains(out, []byte("Optimal objective"))) {
		b.Fatalf("%s: %v\n%s", cmd, err, out)
	}
	return (cmd.ProcessState.UserTime() + cmd.ProcessState.SystemTime()).Seconds(), ctx.Err() != nil
}

// listedOptimum falls back on a verified upper bound where the table has no optimum.
func listedOptimum(b *testing.B, in *spec.Instance, row map[string]string) float64 {
	switch {
	case in.HasCosts():
		return testgen.Must(strconv.ParseFloat(row["lp_file_costs"], 64))
	case row["lp_unit_costs"] != "":
		return testgen.Must(strconv.ParseFloat(row["lp_unit_costs"], 64))
	}
	return value(testgen.Must(lp.VerifyFractionalCover(in, testgen.Must(bound.Cover(b.Context(), in, nil, bound.Options{})))))
}

func reach(b *testing.B, in *spec.Instance, target float64) {
	dual := testgen.Must(bound.DualReaching(b.Context(), in, target))
	if lower := value(testgen.Must(lp.VerifyDual(in, dual))); lower < target {
		b.Fatalf("the bound %v is below %v", lower, target)
	}
}

func BenchmarkFixedEffort(b *testing.B) {
	for _, edges := range []int{10, 1000, 100_000, 1_000_000} {
		b.Run(fmt.Sprint(4*edges, "-memberships"), func(b *testing.B) {
			in := uniform(edges, edges)
			var lower *big.Rat
			start := processorTime()
			for b.Loop() {
				lower = lowerBound(b, in, bound.Options{Threads: 1})
			}
			b.ReportMetric((processorTime()-start).Seconds()/float64(b.N), "cpu-s")
			b.ReportMetric(value(lower), "bound")
		})
	}
}

func processorTime() time.Duration {
	var usage syscall.Rusage
	if err := syscall.Getrusage(syscall.RUSAGE_SELF, &usage); err != nil {
		panic(err)
	}
	return time.Duration(usage.Utime.Nano() + usage.Stime.Nano())
}
