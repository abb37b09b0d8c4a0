package exchange_test

import (
	"bytes"
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/setcover/setcover/internal/dev/testenv"
	"github.com/setcover/setcover/internal/dev/testgen"
	"github.com/setcover/setcover/lp"
	"github.com/setcover/setcover/lp/exchange"
	"github.com/setcover/setcover/spec"
	"github.com/setcover/setcover/spec/format"
)

func readModelFile(path string) *spec.Instance {
	return testgen.Must(format.Read(bytes.NewReader(testgen.Must(os.ReadFile(path))), path, format.Options{})).Instance
}

func readDualFile(t *testing.T, path string, in *spec.Instance) exchange.Dual {
	t.Helper()
	dual, err := exchange.ReadDual(bytes.NewReader(testgen.Must(os.ReadFile(path))), path, in, format.Limits{})
	if err != nil {
		t.Fatal(err)
	}
	return dual
}

func wantNearOptimum(t *testing.T, in *spec.Instance, dual exchange.Dual, optimum *big.Rat) {
	t.Helper()
	bound, _ := repairedBound(t, in, dual.Values)
	if share, _ := new(big.Rat).Quo(bound, optimum).Float64(); bound.Cmp(optimum) > 0 || share < 1-1e-5 || dual.Notes != nil {
		t.Errorf("%s: the bound is %v of the optimum; notes %q", dual.Format, share, dual.Notes)
	}
}

func TestPublicDuals(t *testing.T) {
	dir := testenv.Data(t, "duals")
	in := readModelFile(filepath.Join(dir, "small.lp"))
	for _, kind := range []string{"clp.sol", "esolver.sol", "glpsol.o", "glpsol.w", "highs.pretty", "highs.raw"} {
		wantNearOptimum(t, in, readDualFile(t, filepath.Join(dir, "small."+kind), in), big.NewRat(23, 6))
	}
	in = readModelFile(filepath.Join(dir, "ub2.lp"))
	for _, kind := range []string{"clp.sol", "glpsol.w"} {
		dual := readDualFile(t, filepath.Join(dir, "ub2."+kind), in)
		if bound, _ := repairedBound(t, in, dual.Values); bound.RatString() != "11" {
			t.Errorf("%s: got %v, want 11", kind, bound)
		}
	}
	dual := readDualFile(t, filepath.Join(dir, "ub2.glpsol.w"), in)
	var overload *lp.OverloadError
	if _, err := lp.VerifyDual(in, dual.Values); !errors.As(err, &overload) || overload.Name != "x22" || !strings.Contains(fmt.Sprint(dual.Notes), "x ≤ 1") {
		t.Errorf("got %v, notes %q", err, dual.Notes)
	}
}

func solveWith(t *testing.T, command, model string, in *spec.Instance) exchange.Dual {
	t.Helper()
	out := filepath.Join(t.TempDir(), "out")
	words := strings.Fields(command)
	for i := range words {
		words[i] = strings.NewReplacer("MODEL", model, "OUT", out).Replace(words[i])
	}
	solver := exec.CommandContext(t.Context(), testenv.Tool(t, words[0]), words[1:]...)
	solver.Dir = filepath.Dir(out)
	if log, err := solver.CombinedOutput(); err != nil {
		t.Fatalf("%s: %v\n%s", command, err, log)
	}
	return readDualFile(t, out, in)
}

func TestRoundTripsThroughSolvers(t *testing.T) {
	random := randomCovering(rand.New(rand.NewPCG(3, 4)), 200, 1000, 20)
	for _, form := range []struct{ name, glpsol, esolver string }{{"lp", "--lp", "-L"}, {"mps", "--freemps", ""}} {
		for name, in := range map[string]*spec.Instance{"random": random, "own names": nil} {
			t.Run(form.name+"/"+name, func(t *testing.T) {
				model := filepath.Join(t.TempDir(), "model."+form.name)
				if in == nil {
					model = testgen.Must(filepath.Abs("testdata/shifts." + form.name))
					in = readModelFile(model)
				} else {
					var text bytes.Buffer
					testgen.Must(0, format.Write(&text, in, form.name))
					testgen.Must(0, os.WriteFile(model, text.Bytes(), 0o600))
				}
				// QSopt_ex is exact, so it needs no repair.
				optimum := testgen.Must(lp.VerifyDual(in, solveWith(t, "esolver "+form.esolver+" -O OUT MODEL", model, in).Values))
				glpsol := "glpsol " + form.glpsol + " MODEL "
				for _, command := range []string{
					glpsol + "-o OUT", glpsol + "-w OUT", glpsol + "--interior -o OUT", glpsol + "--interior -w OUT",
					"clp MODEL -solve -printingOptions all -solution OUT",
					"clp MODEL -solve -printingOptions rows -solution OUT",
					"cbc MODEL -initialSolve -printingOptions all -solution OUT",
				} {
					wantNearOptimum(t, in, solveWith(t, command, model, in), optimum)
				}
			})
		}
	}
}
