package setcover_test

import (
	"fmt"
	"math"
	"os"
	"strconv"
	"testing"
	"time"

	"github.com/setcover/setcover"
	"github.com/setcover/setcover/internal/dev/testenv"
	"github.com/setcover/setcover/internal/dev/testgen"
	"github.com/setcover/setcover/properties/gen"
	"github.com/setcover/setcover/spec"
	"github.com/setcover/setcover/spec/format"
)

func readPublic(t testing.TB, file string) *spec.Instance {
	reader := testgen.Must(os.Open(testenv.Data(t, "instances", file)))
	defer func() { _ = reader.Close() }()
	return testgen.Must(format.Read(reader, file, format.Options{})).Instance
}

// overBestKnown solves the files with unit costs, checks each cover against the
// peers', and returns the geometric mean of its size over the best known.
func overBestKnown(t testing.TB, options setcover.Options, skip func(row map[string]string) bool) float64 {
	var logs, files float64
	for _, row := range testenv.Table(t, "expected.tsv") {
		if skip(row) {
			continue
		}
		cover := testgen.Must(setcover.Solve(t.Context(), readPublic(t, row["file"]).WithUnitCosts(), options))
		size := len(cover.Sets)
		if testing.Verbose() {
			fmt.Printf("%s: %d sets in %.3f s\n", row["file"], size, (cover.SolveTime + cover.ImproveTime).Seconds())
		}
		for _, peer := range []string{"gbbs", "ortools"} {
			if theirs, err := strconv.Atoi(row[peer]); err == nil && size > theirs {
				t.Errorf("%s: %d sets, but %s has %d", row["file"], size, peer, theirs)
			}
		}
		if best, err := strconv.Atoi(row["best_known"]); err == nil {
			logs, files = logs+math.Log(float64(size)/float64(best)), files+1
		}
	}
	return math.Exp(logs / files)
}

func TestPublicCoversBeatThePeersAndComeCloseToTheBestKnown(t *testing.T) {
	mean := overBestKnown(t, setcover.Options{Seed: 1, Bound: setcover.BoundNone}, func(row map[string]string) bool {
		return testing.Short() && len(row["memberships"]) > 3
	})
	if t.Logf("geometric mean %.4f", mean); !(mean <= 1.04) {
		t.Error("that is more than 4% above the best known")
	}
}

func TestPublicCoversWithCostsComeCloseToTheLPOptimum(t *testing.T) {
	for _, row := range testenv.Table(t, "expected.tsv") {
		optimum, err := strconv.ParseFloat(row["lp_file_costs"], 64)
		if err != nil || testing.Short() && len(row["memberships"]) > 3 {
			continue
		}
		in := readPublic(t, row["file"])
		cost := func(raw bool) float64 {
			value, _ := testgen.Must(setcover.Solve(t.Context(), in, setcover.Options{Seed: 1, Raw: raw, Bound: setcover.BoundNone})).Cost.Float64()
			return value
		}
		raw, polished := cost(true), cost(false)
		if t.Logf("%s: raw %v, polished %v, LP %v", row["file"], raw, polished, optimum); polished > min(raw, 1.12*optimum) {
			t.Errorf("%s: worse than raw, or more than 12%% above the LP optimum", row["file"])
		}
	}
}

// BenchmarkImprove gives 5 seconds to each file that has a best known cover.
func BenchmarkImprove(b *testing.B) {
	for b.Loop() {
		mean := overBestKnown(b, setcover.Options{Seed: 1, Improve: 5 * time.Second}, func(row map[string]string) bool { return row["best_known"] == "" })
		if b.ReportMetric(100*(mean-1), "%-above-best"); !(mean <= 1.015) {
			b.Errorf("the geometric mean %.4f is more than 1.5%% above the best known", mean)
		}
	}
}

// BenchmarkPolish sets the polish of a large instance against its solve.
func BenchmarkPolish(b *testing.B) {
	for name, build := range map[string]func() (*spec.Instance, error){
		"hypergraph": func() (*spec.Instance, error) { return gen.Hypergraph(1, 2_000_000, 2_000_000, 10) },
		"power-law":  func() (*spec.Instance, error) { return gen.PowerLaw(1, 2_000_000, 10_000_000) },
	} {
		b.Run(name, func(b *testing.B) {
			in := testgen.Must(build())
			for b.Loop() {
				raw := testgen.Must(setcover.Solve(b.Context(), in, setcover.Options{Raw: true, Bound: setcover.BoundNone}))
				polished := testgen.Must(setcover.Solve(b.Context(), in, setcover.Options{Bound: setcover.BoundNone}))
				b.ReportMetric(raw.SolveTime.Seconds(), "s/solve")
				b.ReportMetric(polished.SolveTime.Seconds()/raw.SolveTime.Seconds()-1, "polish/solve")
				b.ReportMetric(100-100*float64(len(polished.Sets))/float64(len(raw.Sets)), "%-smaller")
			}
		})
	}
}
