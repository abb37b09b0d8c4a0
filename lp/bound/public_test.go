package bound_test

import (
	"flag"
	"math/big"
	"os"
	"strconv"
	"testing"
	"time"

	"github.com/setcover/setcover/internal/dev/testenv"
	"github.com/setcover/setcover/internal/dev/testgen"
	"github.com/setcover/setcover/lp"
	"github.com/setcover/setcover/lp/bound"
	"github.com/setcover/setcover/spec"
	"github.com/setcover/setcover/spec/format"
)

var all = flag.Bool("all", false, "bound every public file, not only the small ones")

// tableRounding is how far the public table's LP optima may be from the truth.
const tableRounding = 1e-6

func readPublic(t testing.TB, file string) *spec.Instance {
	reader := testgen.Must(os.Open(testenv.Data(t, "instances", file)))
	defer func() { _ = reader.Close() }()
	return testgen.Must(format.Read(reader, file, format.Options{})).Instance
}

func value(r *big.Rat) float64 {
	f, _ := r.Float64()
	return f
}

func TestPublicFilesComeCloseToTheLPOptimum(t *testing.T) {
	for _, row := range testenv.Table(t, "expected.tsv") {
		if !*all && len(row["memberships"]) > 4 || testing.Short() && len(row["memberships"]) > 3 {
			continue
		}
		t.Run(row["file"], func(t *testing.T) {
			t.Parallel()
			in := readPublic(t, row["file"])
			checkPublic(t, in.WithUnitCosts(), row["lp_unit_costs"])
			if in.HasCosts() {
				checkPublic(t, in, row["lp_file_costs"])
			}
		})
	}
}

func checkPublic(t *testing.T, in *spec.Instance, listed string) {
	tight := bound.Options{Tight: true}
	upper := 0.0
	if !in.HasCosts() {
		upper = value(testgen.Must(lp.VerifyFractionalCover(in, testgen.Must(bound.Cover(t.Context(), in, nil, tight)))))
	}
	optimum := upper // where the table has none, a verified cover is the stricter yardstick
	if listed != "" {
		optimum = testgen.Must(strconv.ParseFloat(listed, 64))
	}
	if !in.HasCosts() && (upper < optimum-tableRounding || upper > 1.001*optimum) {
		t.Errorf("upper bound %v for the LP optimum %v", upper, optimum)
	}
	for _, options := range []bound.Options{{}, tight} {
		want := 0.999
		if !options.Tight {
			if want = 0.99; in.NumMemberships() > 500_000 {
				want = 0
			}
		}
		start := time.Now()
		lower := value(testgen.Must(lp.VerifyDual(in, testgen.Must(bound.Dual(t.Context(), in, spec.Log, nil, options)))))
		t.Logf("%s, costs %v, tight %v: %.4f%% in %.3f s", t.Name(), in.HasCosts(), options.Tight, 100*lower/optimum, time.Since(start).Seconds())
		if lower < want*optimum || lower > optimum+tableRounding {
			t.Errorf("costs %v, tight %v: lower bound %v for the LP optimum %v", in.HasCosts(), options.Tight, lower, optimum)
		}
	}
}

func TestSCP41Proves429(t *testing.T) {
	in := readPublic(t, "orlib/scp41.txt")
	for _, tight := range []bool{false, true} {
		lower := value(testgen.Must(lp.VerifyDual(in, testgen.Must(bound.Dual(t.Context(), in, spec.Log, nil, bound.Options{Tight: tight})))))
		if lower <= 428 || lower > 429 {
			t.Errorf("tight %v: bound %v", tight, lower)
		}
	}
}
