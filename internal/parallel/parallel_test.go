package parallel_test

import (
	"cmp"
	"slices"
	"sync"
	"testing"

	"pgregory.net/rapid"

	_ "github.com/setcover/setcover/internal/dev/testgen" // seeds rapid
	"github.com/setcover/setcover/internal/parallel"
)

func drawPool(t *rapid.T) *parallel.Pool {
	pool := parallel.NewPool(rapid.SampledFrom([]int{1, 2, 3, 8}).Draw(t, "threads"), rapid.IntRange(1, 3).Draw(t, "grain"))
	t.Cleanup(pool.Close)
	return pool
}

func TestLoopsVisitEachItemOnce(t *testing.T) {
	for _, threads := range []int{1, 2, 8} {
		pool := parallel.NewPool(threads, 1)
		const loops, most = 5000, 50
		var visits [most]int
		for loop := range loops {
			pool.For(loop%most, func(_, lo, hi int) {
				for i := lo; i < hi; i++ {
					visits[i]++
				}
			})
		}
		pool.Close()
		for i, got := range visits {
			if want := loops / most * (most - 1 - i); got != want {
				t.Errorf("%d threads: item %d had %d visits, want %d", threads, i, got, want)
			}
		}
	}
}

func TestChunksRunAtTheSameTime(t *testing.T) {
	const threads = 4
	pool := parallel.NewPool(threads, 1)
	defer pool.Close()
	for range 100 {
		var met sync.WaitGroup
		met.Add(threads)
		pool.Split(threads, threads, func(_, lo, hi int) {
			if hi != lo+1 {
				t.Errorf("a chunk from %d to %d", lo, hi)
			}
			met.Done()
			met.Wait() // deadlocks unless every chunk has a thread
		})
	}
}

func TestABarrierAllocatesNothing(t *testing.T) {
	pool := parallel.NewPool(2, 1)
	defer pool.Close()
	if n := testing.AllocsPerRun(1000, func() { pool.For(8, func(_, _, _ int) {}) }); n != 0 {
		t.Errorf("%v allocations", n)
	}
}

func TestEachGivesEveryTaskToOneLane(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		pool, n := drawPool(t), rapid.IntRange(0, 2000).Draw(t, "tasks")
		byLane := make([][]int, pool.Lanes(n, n))
		pool.Each(n, len(byLane), func(lane, task int) { byLane[lane] = append(byLane[lane], task) })
		got, want := slices.Concat(byLane...), make([]int, n)
		for i := range want {
			want[i] = i
		}
		if slices.Sort(got); !slices.Equal(got, want) {
			t.Fatalf("ran the tasks %v", got)
		}
	})
}

func TestSortIsStableAndCutsAtKeys(t *testing.T) {
	var sorter parallel.Sorter
	rapid.Check(t, func(t *rapid.T) {
		maxKey := rapid.Int32Range(0, 1<<25).Draw(t, "maxKey")
		var records, blocks [][]int32
		for i, key := range rapid.SliceOfN(rapid.Int32Range(0, maxKey), 0, 300).Draw(t, "keys") {
			records = append(records, append([]int32{key, int32(i), int32(i % 4)}, []int32{7, 8, 9}[:i%4]...))
		}
		for some := range slices.Chunk(records, 3) {
			blocks = append(blocks, slices.Concat(some...))
		}
		pieces := sorter.Sort(drawPool(t), blocks, len(records), int(maxKey))
		slices.SortStableFunc(records, func(a, b []int32) int { return cmp.Compare(a[0], b[0]) })
		if got, want := slices.Concat(pieces...), slices.Concat(records...); !slices.Equal(got, want) {
			t.Fatalf("got %v, want %v", got, want)
		}
		for _, piece := range pieces {
			for key := piece[0]; len(piece) > 0; records = records[1:] {
				if records[0][0] != key {
					t.Fatalf("a piece of key %d ends in %v", key, piece)
				}
				piece = piece[len(records[0]):]
			}
		}
	})
}

func TestList(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		set, want := parallel.NewBitset(500), rapid.SliceOfDistinct(rapid.Int32Range(0, 499), rapid.ID).Draw(t, "numbers")
		for _, i := range want {
			set.AddAlone(i)
		}
		if got := set.List(drawPool(t)); !slices.Equal(got, slices.Sorted(slices.Values(want))) {
			t.Fatalf("got %v", got)
		}
	})
}

func TestScan(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		values := rapid.SliceOf(rapid.Int32Range(0, 99)).Draw(t, "values")
		got := slices.Clone(values)
		total := parallel.Scan(drawPool(t), got)
		var sum int32
		for i, v := range values {
			if got[i] != sum {
				t.Fatalf("sum %d is %d, want %d", i, got[i], sum)
			}
			sum += v
		}
		if total != sum {
			t.Fatalf("the total is %d, want %d", total, sum)
		}
	})
}

func TestCharges(t *testing.T) {
	const n = 1024
	for name, c := range map[string]struct {
		run  func(*parallel.Pool)
		want parallel.Cost
	}{
		"empty loop": {func(p *parallel.Pool) { p.For(0, func(_, _, _ int) {}) }, parallel.Cost{}},
		"loop":       {func(p *parallel.Pool) { p.For(n, func(_, _, _ int) {}) }, parallel.Cost{Work: n, Depth: 1, ForkDepth: 11}},
		"scan":       {func(p *parallel.Pool) { parallel.Scan(p, make([]int32, n)) }, parallel.Cost{Work: 2 * n, Depth: 22, ForkDepth: 42}},
		"sort": {
			func(p *parallel.Pool) {
				new(parallel.Sorter).Sort(p, [][]int32{slices.Repeat([]int32{0, 0, 1, 0}, n)}, n, 15)
			},
			parallel.Cost{Work: 6 * n, Depth: 2*16 + 2*22, ForkDepth: 2*(16+6) + 2*42},
		},
	} {
		pool := parallel.NewPool(3, 1)
		c.run(pool)
		pool.Close()
		if pool.Cost != c.want {
			t.Errorf("%s: charged %+v, want %+v", name, pool.Cost, c.want)
		}
	}
}

func TestBitset(t *testing.T) {
	set, numbers := parallel.NewBitset(65), []int32{0, 31, 32, 64}
	set.AddAlone(31)
	if first, second := set.Add(64), set.Add(64); first || !second {
		t.Errorf("adding twice reported %v and %v", first, second)
	}
	if set.Any(numbers...) != 1 || set.Any(0) != 0 {
		t.Errorf("wrong answers from %v", set)
	}
	if got := numbers[:set.Filter(numbers, numbers)]; !slices.Equal(got, []int32{0, 32}) {
		t.Errorf("filtered to %v", got)
	}
}
