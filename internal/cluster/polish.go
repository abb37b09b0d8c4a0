package cluster

import (
	"math"

	"github.com/setcover/setcover/internal/base/lists"
)

// dropRedundant makes a cover minimal. It has the effect of one loop over the sets, from
// those that cost the most for each element. A set can go at once if each of its
// elements has a later set, so the loop takes few rounds.
func (p problem) dropRedundant(chosen []int64, costOf func(set int32) float64) {
	const needed = math.MaxInt64
	const lastOfSeveral, alone = 1, 2
	rows, neighbours := p.Elements.Local()
	states := make([]int64, len(chosen)) // 0, a rank, or needed
	for s, taken := range chosen {
		if taken != 0 {
			states[s] = rankOf(float64(len(p.Sets.Row(s)))/costOf(int32(s)), p.Sets.First+int32(s))
		}
	}
	for open, doubt := lists.UpTo(rows.Len()), true; p.Group.Any(doubt); {
		all, says, left := p.Elements.Pull(states), make([]int64, len(neighbours)), open[:0]
		for _, t := range open {
			last, covering := rows.Row(int(t))[0], 0
			for _, s := range rows.Row(int(t)) {
				if covering += int(min(all[s], 1)); all[s] > all[last] {
					last = s
				}
			}
			if covering == 1 {
				says[last] = alone
			} else if all[last] != needed {
				says[last], left = max(says[last], lastOfSeveral), append(left, t)
			}
		}
		open, doubt = left, false
		for s, said := range p.Elements.Push(says, larger) {
			switch {
			case states[s] == 0 || states[s] == needed:
			case said == alone:
				states[s] = needed
			case said == lastOfSeveral:
				doubt = true
			default:
				states[s], chosen[s] = 0, 0
			}
		}
	}
}

// complete makes a matching maximal.
func (p problem) complete(chosen []int64) {
	free := p.eachSet(chosen, plus)
	for v, used := range free {
		free[v] = 1 - used
	}
	p.raise(chosen, free, false)
}

// raise gives each element all the slack that its sets have left, from the elements in
// the fewest sets. In a round, those raise that come first in all their sets. It reports
// whether no element could take more. In a hurry, it stops once a round settles few.
func (p problem) raise(values, slack []int64, hurry bool) (tight bool) {
	rows, neighbours := p.Elements.Local()
	rank := func(t int32) int64 { return rankOf(1/float64(len(rows.Row(int(t)))), p.Elements.First+t) }
	for open, before := lists.UpTo(rows.Len()), int64(math.MaxInt64); ; {
		room, first, left := p.Elements.Pull(slack), make([]int64, len(neighbours)), open[:0]
		for _, t := range open {
			if sets := rows.Row(int(t)); least(0, sets, room) > 0 {
				own := rank(t)
				for _, s := range sets {
					first[s] = max(first[s], own)
				}
				left = append(left, t)
			}
		}
		now := p.Group.Sum(int64(len(left)))
		if now == 0 || hurry && now > before-before/4 {
			return now == 0
		}
		open, before = left, now
		first, used := p.Elements.Pull(p.Elements.Push(first, larger)), make([]int64, len(neighbours))
		for _, t := range open {
			if sets := rows.Row(int(t)); greatest(0, sets, first) == rank(t) {
				amount := least(0, sets, room)
				for _, s := range sets {
					used[s] = amount
				}
				values[t] += amount
			}
		}
		for s, amount := range p.Elements.Push(used, plus) {
			slack[s] -= amount
		}
	}
}
