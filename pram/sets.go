package pram

import (
	"context"

	"github.com/setcover/setcover/internal/parallel"
	"github.com/setcover/setcover/internal/parallel/approxsum"
	"github.com/setcover/setcover/spec"
)

// earlySets is about the share of a crowded round's sets in its first window.
const earlySets = 1.0 / 4

// A setSampler runs Algorithm 2 (section 7.2). A set waits in the bucket of the
// round that its last known size allows. Sizes only fall, so it misses no round
// in which it is eligible, and one that a sift finds too small is so at its step.
type setSampler struct {
	*run
	grid            approxsum.Grid
	sampling        *sizeSampling // nil unless sizes come from samples
	rounds          *spec.Rounds
	smallRounds     []int32 // by size; empty with costs
	exactRounds     []int32 // the same, but empty with approximate sizes
	covered, chosen parallel.Bitset
	open            openBucket
	windowed        bool  // whether the current round has several windows
	looked          tally // the sets that the current round's steps have counted
	citedSaving     int64 // the levels of additions that Lemma 7.3's algorithm would save
}

func (s *setSampler) solve(ctx context.Context) (spec.Result, error) {
	in := s.Instance
	s.covered, s.chosen = s.pool.NewBitset(in.NumElements()), s.pool.NewBitset(in.NumSets())
	s.makeRounds()
	s.fillBuckets()
	one, two := s.allSteps(), s.windows(earlySets)
	step := &sampler{look: s.findEligible, mark: s.cover, alone: s.coverAlone, charge: s.chargeSizes}
	for s.round = s.rounds.Top(); s.round >= 0; s.round = s.following(s.round) {
		s.pool.Cost.Serial(1)
		if !s.openBuckets() {
			continue
		}
		// Where most sets wait together, few have lost an element yet, and a
		// sift finds little to drop until some steps have run.
		windows := one
		if s.sampling != nil {
			windows = s.sampling.windows
		} else if 2*s.open.ids > in.NumSets() {
			windows = two
		}
		if err := s.runRound(ctx, windows, step); err != nil {
			return spec.Result{}, err
		}
	}
	return s.result(s.chosen), nil
}

func (s *setSampler) runRound(ctx context.Context, windows []window, step *sampler) error {
	s.steps, s.windowed, s.looked = s.Coins.Steps(s.Schedule, s.k, s.round), len(windows) > 1, tally{}
	cost, sets := &s.pool.Cost, 0
	for _, s.window = range windows {
		read := s.each(len(s.open.groups)+len(s.open.packed), s.open.work, s.sift)
		cost.Scans(read.members, read.members) // each member finds its set
		cost.Scans(read.members, read.longest) // and its place among the uncovered ones
		sets += read.items
		run := s.runWindow
		if s.sampling != nil && s.window.last > 0 {
			run = s.sampling.runWindow
		}
		if err := run(ctx, step); err != nil {
			return err
		}
	}
	for range windows {
		cost.Scans(sets, sets) // each window draws every set's step, and packs its own
	}
	cost.Scans(s.looked.members, s.looked.longest) // the sets that a step found too small are packed
	s.chargeSending()
	return nil
}

func (s *setSampler) findEligible(lane, piece int) {
	l, records := s.lanes[lane], s.pieces[piece]
	parallel.Touch(records)
	free := l.scratch(len(records))
	for len(records) > 0 {
		id, elements, rest := firstRecord(records)
		records = rest
		l.read.count(len(elements))
		size := int(s.covered.Filter(free, elements))
		if size == 0 {
			continue
		}
		if round := s.nextRound(l, id, size); round != s.round {
			copy(s.packedRoom(l, round, id, size), free[:size])
			continue
		}
		l.marks, free = l.marks[:len(l.marks)+size], free[size:]
		l.batch = append(l.batch, winner{id: id})
	}
}

func (s *setSampler) cover(_, lane int) {
	for _, w := range s.lanes[lane].batch {
		s.chosen.Add(w.id)
	}
	for _, t := range s.lanes[lane].marks {
		s.covered.Add(t)
	}
}

func (s *setSampler) coverAlone(_, lane int) {
	for _, w := range s.lanes[lane].batch {
		s.chosen.AddAlone(w.id)
	}
	s.covered.AddAlone(s.lanes[lane].marks...)
}

func (s *setSampler) chargeSizes(read tally) {
	s.looked.add(read)
	s.pool.Cost.Sums(read.members, read.longest)
	if !s.grid.Exact() {
		levels := parallel.Log2(read.longest)
		s.citedSaving += int64(levels - parallel.Log2(levels))
	}
}
