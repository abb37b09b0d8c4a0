package spec

import (
	"math"
	"math/big"
	"testing"

	"github.com/google/go-cmp/cmp"
)

func TestAliasTableHoldsTheStepLawExactly(t *testing.T) {
	s, _ := PaperSchedule(0.25)
	for _, k := range []int{0, 1, 7, 8, s.K(2), s.K(20)} {
		table := s.alias(k)
		drawn := make([]uint64, len(table.columns))
		for i, column := range table.columns {
			drawn[i] += column.own
			drawn[column.other] += 1<<table.shift - column.own
			first := uint64(i) << table.shift << 1
			if column.own > 0 && table.draw(first+2*column.own-1) != i {
				t.Errorf("k = %d: column %d gives away its own mass", k, i)
			}
			if column.own < 1<<table.shift && table.draw(first+2*column.own) != int(column.other) {
				t.Errorf("k = %d: column %d keeps more than its own mass", k, i)
			}
		}
		unsampled := new(big.Rat).SetUint64(certain)
		for i := k; i >= 0; i-- {
			want := new(big.Rat).Mul(unsampled, s.ExactP(i))
			unsampled.Sub(unsampled, want)
			if off, _ := want.Sub(want, new(big.Rat).SetUint64(drawn[i])).Float64(); math.Abs(off) > float64(2*(k-i+1)) {
				t.Errorf("k = %d: step %d is off by %v units", k, i, off)
			}
		}
	}
}

// The first outputs of SplitMix64 from state 0, as its authors' code gives them.
func TestHashIsSplitMix64(t *testing.T) {
	if hash(0, 0) != 0xe220a8397b1dcdaf || hash(0, 1) != 0x6e789e6aa1b965f4 {
		t.Errorf("got %x, %x", hash(0, 0), hash(0, 1))
	}
}

// Users' seeds must keep giving the same solutions.
func TestSeededCoinsAreFrozen(t *testing.T) {
	s, _ := PaperSchedule(0.1)
	coins := SeededCoins(1)
	var got []int
	for item := range int32(4) {
		got = append(got, coins.Steps(s, s.K(10), 0).Of(item), coins.Steps(s, s.K(10), 3).Of(item), coins.Repeat(1).Steps(s, s.K(10), 0).Of(item))
	}
	x, sampled := coins.Samples(s, 1, 1000, 80), 0
	for element := range int32(10000) {
		if x.Contains(5, element) {
			sampled++
		}
	}
	got = append(got, x.MinCount(), sampled)
	if diff := cmp.Diff([]int{362, 321, 335, 348, 325, 387, 366, 312, 296, 312, 333, 241, 691, 3332}, got); diff != "" {
		t.Error(diff)
	}
	if want := math.Log(1000) / 0.01 / math.Pow(1.1, 80); math.Abs(x.Rate()-want) > 1e-12 {
		t.Errorf("q_j = %v, want %v", x.Rate(), want)
	}
}

func TestRoundZeroSamplesEveryElement(t *testing.T) {
	s, _ := FastSchedule(0.5)
	if x := SeededCoins(1).Samples(s, 1e-9, 10, 0); x.Rate() != 1 || x.MinCount() != 1 || !x.Contains(0, 0) {
		t.Errorf("q_0 = %v, with a least count of %d", x.Rate(), x.MinCount())
	}
}

func TestAConstantThatIsNotPositiveSamplesEveryElement(t *testing.T) {
	s, _ := FastSchedule(0.5)
	for _, constant := range []float64{0, -1, math.NaN()} {
		if x := SeededCoins(1).Samples(s, constant, 10, 9); x.Rate() != 1 || x.MinCount() != s.MinSize(9) {
			t.Errorf("constant %v: q_9 = %v, with a least count of %d", constant, x.Rate(), x.MinCount())
		}
	}
}

func TestNaturalLogIsAccurate(t *testing.T) {
	for x := 1.0; x < 1e10; x *= 1.037 {
		if got := naturalLog(x); math.Abs(got-math.Log(x)) > 1e-15*max(1, got) {
			t.Errorf("ln %v = %v, want %v", x, got, math.Log(x))
		}
	}
}

func TestFillGivesTheStepOfEachItem(t *testing.T) {
	s, _ := PaperSchedule(0.25)
	items := []int32{3, 0, 2, 2}
	for _, coins := range []Coins{SeededCoins(1), TableCoins([][]int32{{4, 5, 6, 7}})} {
		steps, got := coins.Steps(s, s.K(20), 0), make([]int32, len(items))
		steps.Fill(got, items)
		for i, item := range items {
			if want := steps.Of(item); int(got[i]) != want {
				t.Errorf("item %d has step %d, want %d", item, got[i], want)
			}
		}
	}
}
