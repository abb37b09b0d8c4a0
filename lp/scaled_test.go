package lp_test

import (
	"fmt"
	"go/parser"
	"go/token"
	"math/big"
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/setcover/setcover/internal/dev/testgen"
	"github.com/setcover/setcover/lp"
)

// The load is put within one unit of the cost, where a slip in rounding would show.
func TestScaledAgreesWithRationalsAtTheBoundary(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	anySize := func() uint64 { return random.Uint64() >> random.IntN(64) }
	valid := map[bool]int{}
	for range 10000 {
		exponent := random.IntN(51) - 30
		if random.IntN(5) == 0 {
			exponent = random.IntN(181) - 100
		}
		in := instance(4, [][]int32{{0, 1, 2, 3}}, fmt.Sprintf("%de%d", anySize()%1e19, exponent))
		denominator, cost := max(anySize(), 1), in.Cost(0).Rat()
		load := new(big.Int).SetUint64(denominator)
		load.Mul(load, cost.Num()).Quo(load, cost.Denom()).Add(load, big.NewInt(random.Int64N(2)))
		numerators, values := make([]uint64, 4), make([]*big.Rat, 4)
		for i := range numerators {
			if numerators[i] = ^uint64(0); load.IsUint64() {
				numerators[i] = load.Uint64()
			}
			part := new(big.Int).SetUint64(numerators[i])
			load.Sub(load, part)
			values[i] = new(big.Rat).SetFrac(part, new(big.Int).SetUint64(denominator))
		}
		fast, plain := lp.Scaled(numerators, denominator), lp.Rationals(values)
		got := verdict(lp.VerifyDual(in, fast)) + "; " + verdict(lp.VerifyFractionalCover(in.Transpose(), fast))
		want := verdict(lp.VerifyDual(in, plain)) + "; " + verdict(lp.VerifyFractionalCover(in.Transpose(), plain))
		if got != want {
			t.Fatalf("%v/%d against cost %v: got %s, want %s", numerators, denominator, in.Cost(0), got, want)
		}
		valid[!strings.Contains(got, "overloaded")]++
	}
	if min(valid[true], valid[false]) < 2000 {
		t.Errorf("the cases are one-sided: %v", valid)
	}
}

func TestCoreHasFewImportsAndNoFloatingPoint(t *testing.T) {
	allowed := regexp.MustCompile(`^"([a-z/]+|.*/setcover/spec)"$`)
	for _, name := range testgen.Must(filepath.Glob("*.go")) {
		if strings.HasSuffix(name, "_test.go") {
			continue
		}
		source := testgen.Must(os.ReadFile(name))
		for _, imported := range testgen.Must(parser.ParseFile(token.NewFileSet(), name, source, parser.ImportsOnly)).Imports {
			if !allowed.MatchString(imported.Path.Value) {
				t.Errorf("%s imports %s", name, imported.Path.Value)
			}
		}
		if use := regexp.MustCompile(`float(32|64)|Float|"math"`).Find(source); use != nil {
			t.Errorf("%s uses %s", name, use)
		}
	}
}
