package exchange_test

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"

	"github.com/setcover/setcover/internal/dev/testgen"
	"github.com/setcover/setcover/lp"
	"github.com/setcover/setcover/lp/exchange"
	"github.com/setcover/setcover/spec"
	"github.com/setcover/setcover/spec/format"
)

func repairedBound(t testing.TB, in *spec.Instance, y lp.Vector) (bound, loss *big.Rat) {
	t.Helper()
	repaired, loss, err := exchange.RepairDual(in, y)
	if err == nil {
		bound, err = lp.VerifyDual(in, repaired)
	}
	if err != nil || loss.Sign() < 0 {
		t.Fatalf("repair: loss %v, %v", loss, err)
	}
	return bound, loss
}

// randomCovering puts each element in its own choice of sets, which cost from 1 to 100.
func randomCovering(r *rand.Rand, elements, sets, frequency int) *spec.Instance {
	members, costs := make([][]int32, sets), make([]string, sets)
	for t := range int32(elements) {
		for range frequency {
			if s := r.IntN(sets); len(members[s]) == 0 || members[s][len(members[s])-1] != t {
				members[s] = append(members[s], t)
			}
		}
	}
	for s := range costs {
		costs[s] = fmt.Sprintf("%d.%02d", 1+r.IntN(99), r.IntN(100))
	}
	return withCosts(testgen.Must(spec.New(elements, members)), costs...)
}

func TestRepairReachesTheKnownBound(t *testing.T) {
	triangle := testgen.Must(spec.New(3, [][]int32{{0, 1}, {1, 2}, {0, 2}}))
	for _, c := range []struct {
		in           *spec.Instance
		values, want string
	}{
		{triangle, "1 1 1", "3/2"},
		{triangle, "1e900 1e900 1e900", "3/2"},
		{triangle, "-0.5 -0.5 1e-17", "1"},
		{triangle, "0.5 0.5 -1e-17", "1"},
		{triangle, "1/3 1e-30 0", "1000000000000000000000000000003/3000000000000000000000000000000"},
		{withCosts(pathModel(), "0", "2"), "1 1 1", "1"},
		{withCosts(pathModel(), "1e-30", "1e-30"), "1 0 1", "2e-30"},
	} {
		dual := testgen.Must(exchange.ReadDual(strings.NewReader(strings.ReplaceAll(c.values, " ", "\n")), "f", c.in, format.Limits{}))
		want, _ := new(big.Rat).SetString(c.want)
		if got, _ := repairedBound(t, c.in, dual.Values); got.Cmp(want) != 0 {
			t.Errorf("%s: got %v, want %s", c.values, got, c.want)
		}
	}
	for _, y := range []lp.Vector{{}, lp.Rationals(make([]*big.Rat, 3)), lp.Scaled(make([]uint64, 3), 0)} {
		if _, _, err := exchange.RepairDual(triangle, y); err == nil {
			t.Errorf("%v was repaired", y)
		}
	}
}

func TestRepairLosesAtMostTheExcesses(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for range 200 {
		in := randomCovering(r, 12, 8, 2)
		values, total, excesses := make([]*big.Rat, 12), new(big.Rat), new(big.Rat)
		for i := range values {
			values[i] = big.NewRat(r.Int64N(60), 1+r.Int64N(7))
			total.Add(total, values[i])
		}
		for s := range int32(in.NumSets()) {
			excess := new(big.Rat).Neg(in.Cost(s).Rat())
			for _, element := range in.Set(s) {
				excess.Add(excess, values[element])
			}
			if excess.Sign() > 0 {
				excesses.Add(excesses, excess)
			}
		}
		bound, loss := repairedBound(t, in, lp.Rationals(values))
		if loss.Cmp(excesses) > 0 || new(big.Rat).Add(bound, loss).Cmp(total) != 0 {
			t.Fatalf("total %v, excesses %v: bound %v, loss %v", total, excesses, bound, loss)
		}
	}
}

func BenchmarkReadAndRepairDual(b *testing.B) {
	r := rand.New(rand.NewPCG(1, 2))
	in := randomCovering(r, 1e6, 5e5, 3)
	for _, digits := range []int{8, 17} {
		var text []byte
		for range in.NumElements() {
			text = append(strconv.AppendFloat(text, r.Float64(), 'g', digits, 64), '\n')
		}
		b.Run(fmt.Sprint(digits, "digits"), func(b *testing.B) {
			for b.Loop() {
				repairedBound(b, in, testgen.Must(exchange.ReadDual(strings.NewReader(string(text)), "f", in, format.Limits{})).Values)
			}
		})
	}
}
