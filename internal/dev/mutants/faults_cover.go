package mutants

import (
	"fmt"
	"math"

	"github.com/setcover/setcover/spec"
)

var logFaults = []mutant{
	{spec.Log, "strict-threshold", invalid, "has > for ≥", threshold(func(r *run, size int) bool { return float64(size) > r.power() })},
	{spec.Log, "strict-whole-threshold", valid, "has > ⌈(1+ε)^j⌉ for ≥, except in round 0", threshold(func(r *run, size int) bool {
		return size >= r.Schedule.MinSize(r.j)+min(r.j, 1)
	})},
	{spec.Log, "threshold-floor", valid, "rounds (1+ε)^j down", threshold(func(r *run, size int) bool { return size >= int(r.power()) })},
	{spec.Log, "threshold-doubles", valid, "has rounds by powers of 2", threshold(func(r *run, size int) bool { return size>>r.j > 0 })},
	{spec.Log, "no-top-round", valid, "starts one round late", func(p *parts) {
		p.rounds = func(r *run) (int, int) { return max(r.thresholds.Top()-1, 0), 0 }
	}},
	{spec.Log, "no-round-zero", invalid, "stops after round 1", func(p *parts) {
		p.rounds = func(r *run) (int, int) { return r.thresholds.Top(), 1 }
	}},
	{spec.Log, "stale-in-round", valid, "updates sizes only between rounds", func(p *parts) {
		p.alive = func(*run, int32) bool { return true }
	}},
	{spec.Log, "stale-but-useful", valid, "within a round, skips only sets that have become empty", func(p *parts) {
		p.alive = func(r *run, s int32) bool { return r.size[s] > 0 }
	}},
	{spec.Log, "original-sizes", valid, "ranks sets by their original sizes", func(p *parts) {
		p.large = func(r *run, s int32) bool {
			return r.size[s] > 0 && r.thresholds.Eligible(r.j, s, len(r.Instance.Set(s)))
		}
	}},
	{spec.Log, "double-decrement", invalid, "shrinks sets again when an element is covered again", func(p *parts) {
		p.members = func(r *run, s int32) []int32 {
			for _, t := range r.Instance.Set(s) {
				if r.covered[t] {
					r.shrink(t)
				}
			}
			return r.Instance.Set(s)
		}
	}},
	{spec.Log, "sequential", valid, "removes each set before it looks at the next of the step", sequential},
	{spec.Log, "ties-by-id", valid, "takes the large sets in order of id", byID},
	{spec.Log, "pruned", valid, "drops redundant sets at the end", pruned},
	{spec.Log, "twins-merged", valid, "keeps only the first of equal sets", merged((*spec.Instance).Set)},
	{spec.Log, "forced-first", valid, "first takes each set that alone has some element", func(p *parts) {
		p.begin = func(r *run) {
			for t := range int32(len(r.covered)) {
				if owners := r.Instance.SetsOf(t); len(owners) == 1 {
					r.choose(owners)
				}
			}
		}
	}},
	{spec.Log, "empty-sets-taken", valid, "takes sets that were empty from the start in round 0", func(p *parts) {
		large := p.large
		p.large = func(r *run, s int32) bool { return large(r, s) || r.j == 0 && len(r.Instance.Set(s)) == 0 }
	}},
}

var fFaults = []mutant{
	{spec.F, "sequential", valid, "removes each element's sets before it looks at the next of the step", sequential},
	{spec.F, "ties-by-id", valid, "takes the elements in order of id", byID},
	{spec.F, "pruned", valid, "drops redundant sets at the end", pruned},
	{spec.F, "twins-merged", valid, "keeps only the first of elements with the same sets", merged((*spec.Instance).SetsOf)},
	{spec.F, "one-set-each", valid, "takes only the first set of a sampled element", ownersUpTo(1)},
	{spec.F, "marks-ignored", valid, "samples covered elements too", func(p *parts) {
		p.alive = func(*run, int32) bool { return true }
	}},
	{spec.F, "last-member-unmarked", valid, "does not mark the last element of a chosen set", func(p *parts) {
		p.members = func(r *run, s int32) []int32 { return head(r.Instance.Set(s), len(r.Instance.Set(s))-1) }
	}},
	{spec.F, "last-element-skipped", invalid, "never samples the last element", lastSkipped},
	{spec.F, "listed-twice", invalid, "lists a set once for each sampled element in it", func(p *parts) {
		p.finish = func(r *run, _ []int32) (cover []int32) {
			for _, t := range r.sampled {
				cover = append(cover, r.Instance.SetsOf(t)...)
			}
			return cover
		}
	}},
}

// power returns (1+ε)^j.
func (r *run) power() float64 { return math.Pow(1+r.Schedule.Eps(), float64(r.j)) }

// threshold replaces the test of a set's size.
func threshold(passes func(r *run, size int) bool) func(*parts) {
	return func(p *parts) {
		p.large = func(r *run, s int32) bool { return passes(r, r.size[s]) }
	}
}

func sequential(p *parts) { p.width = 1 }

func byID(p *parts) {
	p.width, p.coin = 1, func(*run, int32) float64 { return 0 }
}

func lastSkipped(p *parts) {
	p.items = func(_ *run, all []int32) []int32 { return head(all, max(len(all)-1, 0)) }
}

func ownersUpTo(n int) func(*parts) {
	return func(p *parts) {
		p.owners = func(r *run, t int32) []int32 { return head(r.Instance.SetsOf(t), n) }
	}
}

func pruned(p *parts) {
	p.finish = func(r *run, cover []int32) []int32 {
		times := tally(len(r.covered), cover, r.Instance.Set)
		return filter(cover, func(s int32) bool {
			if !every(r.Instance.Set(s), func(t int32) bool { return times[t] > 1 }) {
				return true
			}
			for _, t := range r.Instance.Set(s) {
				times[t]--
			}
			return false
		})
	}
}

// merged leaves out each item that has the same neighbours as an earlier one.
func merged(neighbours func(*spec.Instance, int32) []int32) func(*parts) {
	return func(p *parts) {
		p.items = func(r *run, all []int32) []int32 {
			seen := map[string]bool{}
			return filter(all, func(item int32) bool {
				key := fmt.Sprint(neighbours(r.Instance, item))
				first := !seen[key]
				seen[key] = true
				return first
			})
		}
	}
}
