package claims

import (
	"math/big"
	"slices"

	classic "github.com/setcover/setcover/internal/search/greedy"
	"github.com/setcover/setcover/spec"
)

// levels ranks what greedy compares, a set's gain for its cost, in exact arithmetic.
// Equal quotients have equal levels, and level 0 is that of no gain.
type levels struct {
	byGain [][]int // for each set; nil with unit costs, where the gain is the level
	top    int
	free   bool // a set has elements and no cost
}

func newLevels(in *spec.Instance) levels {
	if !in.HasCosts() {
		return levels{top: in.MaxSetSize()}
	}
	type price struct {
		each  *big.Rat
		level *int
	}
	var prices []price
	l, byCost := levels{byGain: make([][]int, in.NumSets())}, map[spec.Cost][]int{}
	for s := range int32(in.NumSets()) {
		if size := len(in.Set(s)); size >= len(byCost[in.Cost(s)]) {
			byCost[in.Cost(s)] = make([]int, size+1)
		}
	}
	for cost, row := range byCost {
		for gain := 1; gain < len(row); gain++ {
			prices = append(prices, price{new(big.Rat).Quo(cost.Rat(), whole(gain)), &row[gain]})
			l.free = l.free || cost == spec.Cost{}
		}
	}
	slices.SortFunc(prices, func(a, b price) int { return b.each.Cmp(a.each) })
	for i, p := range prices {
		if i == 0 || p.each.Cmp(prices[i-1].each) != 0 {
			l.top++
		}
		*p.level = l.top
	}
	for s := range l.byGain {
		l.byGain[s] = byCost[in.Cost(int32(s))]
	}
	return l
}

func (l levels) of(set int32, gain int) int {
	if l.byGain == nil {
		return gain
	}
	return l.byGain[set][gain]
}

// greedyCover returns what the classic greedy does, with one way of breaking ties.
func greedyCover(in *spec.Instance) (cover []int32) {
	if !in.HasCosts() {
		return classic.Cover(in)
	}
	l, covered := newLevels(in), make([]bool, in.NumElements())
	buckets, gain := make([][]int32, l.top+1), make([]int, in.NumSets())
	for s := range int32(in.NumSets()) {
		gain[s] = len(in.Set(s))
		buckets[l.of(s, gain[s])] = append(buckets[l.of(s, gain[s])], s)
	}
	for level := l.top; level > 0; level-- {
		for _, s := range buckets[level] {
			if now := l.of(s, gain[s]); now < level {
				buckets[now] = append(buckets[now], s)
				continue
			}
			cover = append(cover, s)
			for _, t := range in.Set(s) {
				if !covered[t] {
					covered[t] = true
					for _, owner := range in.SetsOf(t) {
						gain[owner]--
					}
				}
			}
		}
	}
	return cover
}

func whole(n int) *big.Rat { return big.NewRat(int64(n), 1) }
