package spec

import (
	"math"
	"testing"
)

func TestLadderHasTheThresholdsOfTheTable(t *testing.T) {
	for _, eps := range []float64{0.5, 0.28, 0.003} {
		schedule, err := FastSchedule(eps)
		if err != nil {
			t.Fatal(err)
		}
		const top = 1e30
		l, j := newLadder(schedule, top), 0
		for power := range powers(schedule.exactEps) {
			want := roundUp(power)
			if want > top {
				break
			}
			if at, floor, below := l.at(j), l.floor(want), l.floor(math.Nextafter(want, 0)); at != want || floor != j || below != j-1 {
				t.Fatalf("ε = %v, round %d: threshold %v for %v, in round %d, and just below it %d", eps, j, at, want, floor, below)
			}
			j++
		}
	}
}

func TestMillionsOfRoundsNeedNoTable(t *testing.T) {
	schedule, _ := FastSchedule(3e-4)
	dear, _ := ParseCost("1e100")
	cheap, _ := ParseCost("1e-100")
	in, _ := New(1, [][]int32{{0}, {0}, {0}})
	in, _ = in.WithCosts([]Cost{dear, cheap, {}})
	r := NewRounds(in, schedule)
	const cheapest = 1535286 // ⌊ln 10²⁰⁰ / ln 1.0003⌋
	if got := [5]int{r.Of(0, 0), r.Of(0, 1), r.Of(1, 1), r.Of(2, 1), r.Top()}; got != [5]int{-1, 0, cheapest, cheapest + 1, cheapest + 1} || r.thresholds != nil {
		t.Errorf("rounds %v, with a table of %d", got, len(r.thresholds))
	}
	if !r.Eligible(cheapest, 1, 1) || r.Eligible(cheapest+1, 1, 1) {
		t.Error("the cheap set is not eligible up to its round and no further")
	}
}
