package setcover_test

import (
	"flag"
	"fmt"
	"math"
	"os"
	"slices"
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

func readPublic(t testing.TB, file string) *spec.Instance { return readData(t, "instances/"+file) }

func readData(t testing.TB, file string) *spec.Instance {
	reader := testgen.Must(os.Open(testenv.Data(t, file)))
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

func TestPublicLargeFilesComeWithinTwoPercent(t *testing.T) {
	testenv.Slow(t)
	rows, logs := testenv.Table(t, "large.tsv"), 0.0
	for _, row := range rows {
		cover := testgen.Must(setcover.Solve(t.Context(), readData(t, row["file"]), setcover.Options{Seed: 1, Bound: setcover.BoundNone}))
		logs += math.Log(float64(len(cover.Sets)) / testgen.Must(strconv.ParseFloat(row["best_known"], 64)))
	}
	if mean := math.Exp(logs / float64(len(rows))); !(mean <= 1.02) {
		t.Errorf("the geometric mean over the best known is %.4f", mean)
	}
}

func TestPublicKarateGraphGetsALargestMatching(t *testing.T) {
	if got := testgen.Must(setcover.Match(t.Context(), readPublic(t, "metis/karate.graph"), setcover.Options{})); len(got.Elements) != 13 {
		t.Errorf("%d edges, want 13", len(got.Elements))
	}
}

func TestPublicCoverIsNotSpoiltByAFewDearSets(t *testing.T) {
	in := readPublic(t, "hmetis/ISPD98_ibm01.hgr")
	costs := slices.Repeat([]spec.Cost{spec.WholeCost(1)}, in.NumSets())
	for vertex := 750; vertex <= len(costs); vertex += 750 {
		costs[vertex-1] = spec.WholeCost(uint32(vertex))
	}
	cover := testgen.Must(setcover.Solve(t.Context(), testgen.Must(in.WithCosts(costs)), setcover.Options{Seed: 1, Bound: setcover.BoundNone}))
	if cost, _ := cover.Cost.Float64(); cost > 1.005*4440 {
		t.Errorf("the cover costs %v, and one of 4440 is known", cost)
	}
}

var searchTime = flag.Duration("time", 5*time.Second, "what BenchmarkImprove and BenchmarkProve give each file")

// BenchmarkImprove gives some time to each file that has a best known cover.
func BenchmarkImprove(b *testing.B) {
	for b.Loop() {
		mean := overBestKnown(b, setcover.Options{Seed: 1, Improve: *searchTime}, func(row map[string]string) bool { return row["best_known"] == "" })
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
