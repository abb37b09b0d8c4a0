package cluster

import (
	"flag"
	"math/big"
	"os"
	"strconv"
	"testing"

	"github.com/setcover/setcover"
	"github.com/setcover/setcover/internal/dev/testenv"
	"github.com/setcover/setcover/internal/dev/testgen"
	"github.com/setcover/setcover/spec"
	"github.com/setcover/setcover/spec/format"
)

var all = flag.Bool("all", false, "bound every public file, not only the small ones")

func TestPublicFilesComeCloseToTheLPOptimum(t *testing.T) {
	for _, row := range testenv.Table(t, "expected.tsv") {
		if !*all && len(row["memberships"]) > 3 {
			continue
		}
		t.Run(row["file"], func(t *testing.T) {
			reader := testgen.Must(os.Open(testenv.Data(t, "instances", row["file"])))
			defer func() { _ = reader.Close() }()
			in := testgen.Must(format.Read(reader, row["file"], format.Options{})).Instance
			if checkPublic(t, in.WithUnitCosts(), row["lp_unit_costs"]); in.HasCosts() {
				checkPublic(t, in, row["lp_file_costs"])
			}
		})
	}
}

func checkPublic(t *testing.T, in *spec.Instance, listed string) {
	bound := func(algorithm spec.Algorithm, effort setcover.Bound) float64 {
		o := solveOn(t, 2, in, pramOn(in), setcover.Options{Algorithm: algorithm, Schedule: schedule, Bound: effort, Threads: 1})
		o.verified(t, in, algorithm == spec.Matching)
		exact, _ := new(big.Rat).SetString(o.bound)
		value, _ := exact.Float64()
		return value
	}
	optimum, err := strconv.ParseFloat(listed, 64)
	if err != nil { // where the table has none, a verified fractional cover is the stricter yardstick
		optimum = bound(spec.Matching, setcover.BoundAuto)
	}
	efforts := []setcover.Bound{setcover.BoundAuto}
	if in.NumMemberships() < 10_000 { // on the others it takes minutes, and only goes on from where auto ends
		efforts = append(efforts, setcover.BoundTight)
	}
	for _, effort := range efforts {
		share := bound(spec.Log, effort) / optimum
		if t.Logf("costs %v, %s: %.4f", in.HasCosts(), effort, share); share < 0.99 {
			t.Error("that is below 99% of the LP optimum")
		}
	}
}
