package layout

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/setcover/setcover/mpc/internal/engine"
)

var budget = Budget{Machine: 16, Rows: 12.5, SlotHolds: 6, SlotSends: 4}

// build lays out rows of one member each, which come after some memberships of other processes.
func build(t *testing.T, words, keys int, position int64, members []int32) (*engine.Engine, *Layout) {
	plan := NewPlan(words, budget, position+int64(len(members)), keys, 0)
	e := engine.New(t.Context(), engine.Alone{}, engine.Config{Machines: plan.Machines, MachineWords: words})
	return e, Build(e, plan, Input{Rows: len(members), Position: position, Members: func(i int) []int32 { return members[i : i+1] }})
}

// checkSorted requires the sorted side to list, by key and then by row, the address at which each row was loaded.
func checkSorted(t *testing.T, e *engine.Engine, l *Layout, position int64, members []int32) {
	seen, last := 0, int64(-1)
	_, err := e.Finish(func(m *machine) {
		for slot, twin := range l.Sorted.Twins.Of(m) {
			key := l.Sorted.Pieces.Of(m)[l.Sorted.PieceOf(m, int32(slot))].Row
			row := max(int64(twin.Machine)*int64(l.Block), position) + int64(twin.Slot) - position
			if members[row] != key || int64(key)<<32+row <= last {
				t.Fatalf("machine %d lists row %d under key %d", m.ID, row, key)
			}
			seen, last = seen+1, int64(key)<<32+row
		}
	})
	if err != nil || seen != len(members) {
		t.Errorf("%d of %d memberships are sorted: %v", seen, len(members), err)
	}
}

func randomKeys(n, keys int) []int32 {
	random, members := rand.New(rand.NewPCG(1, uint64(n))), make([]int32, n)
	for i := range members {
		members[i] = int32(random.IntN(keys))
	}
	return members
}

func TestTheSortNeedsNoMoreRoomWithAnyTreeOfCounters(t *testing.T) {
	depths := map[int]bool{}
	for _, n := range []int{10, 20, 100, 1000, 6000, 30_000} {
		members := randomKeys(n, 1000)
		e, l := build(t, 256, 1000, 0, members)
		checkSorted(t, e, l, 0, members)
		depths[l.counters().rounds] = true
	}
	if len(depths) < 4 {
		t.Errorf("the passes took only these rounds: %v", depths)
	}
}

func TestPositionsHave64Bits(t *testing.T) {
	const position = 5<<30 - 100 // the rows straddle two machines
	members := randomKeys(300, 50)
	e, l := build(t, 1<<26, 50, position, members)
	checkSorted(t, e, l, position, members)
	if plan := NewPlan(316_228, budget, 1e11, math.MaxInt32, 0); !plan.Addressable() || int64(plan.Blocks())*int64(plan.Block) < 1e11 {
		t.Errorf("the plan for 10¹¹ memberships is %+v", plan)
	}
}

func TestADigitIsExactForEveryKey(t *testing.T) {
	for _, radix := range []int{2, 3, 100, 1291, 46341, maxBlock} {
		for place, unit := 0, 1; unit <= math.MaxInt32; place, unit = place+1, unit*radix {
			digit, last := (&Plan{radix: radix}).digitAt(place), math.MaxInt32/unit*unit
			for _, key := range append(randomKeys(100, math.MaxInt32), 0, int32(unit-1), int32(unit), int32(last-1), int32(last), math.MaxInt32) {
				if got, want := digit.of(key), uint64(int(key)/unit%radix); got != want {
					t.Fatalf("place %d of %d in base %d: got %d, want %d", place, key, radix, got, want)
				}
			}
		}
	}
}

// No test instance fills a machine in every way at once, so this adds up the worst case.
func TestTreesAndFunnelsFitBesideFullRows(t *testing.T) {
	for _, words := range []int{256, 1000, 5000} {
		_, l := build(t, words, 2, 0, []int32{0})
		tree, block := NewTree[int32](l.Sorted, math.MaxInt, nil, nil), float64(l.Block)
		for what, needed := range map[string]float64{
			"two narrow spans": budget.Rows*block + float64(2*tree.narrow*engine.Room[int32]()),
			"a relay's inbox":  float64(budget.SlotHolds)*block + float64(tree.fanIn*engine.Room[int32]()),
			"a relay's outbox": float64(budget.SlotSends)*block + float64(tree.fanIn*engine.Postage[int32]()),
		} {
			if needed > float64(words-FixedWords) {
				t.Errorf("%s can need %v words of %d", what, needed, words)
			}
		}
		if room := words / 16; 3*NewFunnel[int32](l.Sorted, room, nil).Keep > room {
			t.Errorf("a funnel keeps more than a third of its %d records", room)
		}
	}
}
