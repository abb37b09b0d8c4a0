package mpccost

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"sync"

	"github.com/setcover/setcover/mpc"
	"github.com/setcover/setcover/spec"
)

// A wiretap is a network with one rank for each machine, and a last one that has the
// input. So every message crosses it, and it can count them without the meter.
//
// What a rank sends starts with 0 for bookkeeping, 1 for the last mail of a round, or
// 2 for mail with more to come. A message is its machine, 64 times its length plus
// its channel, and its words.
type wiretap struct {
	// tamper, if set, may change the mail of a round, by sender and receiver.
	tamper func(round int, mail [][][]int32)

	rounds      int
	sent        int64
	fullest     int     // the most that a machine sent or received in a round
	deliveries  []int64 // by round: the words that all machines received
	out, in     []int   // of each machine, in this round
	mutex       sync.Mutex
	waiting     int
	posted, due [][][]int32
	turn        chan struct{}
}

type tappedRank struct {
	*wiretap
	rank int
}

func (r tappedRank) Rank() int  { return r.rank }
func (r tappedRank) Ranks() int { return len(r.out) }

func (r tappedRank) Exchange(ctx context.Context, out [][]int32) ([][]int32, error) {
	own := make([][]int32, len(out))
	for to, words := range out {
		own[to] = slices.Clone(words)
	}
	r.mutex.Lock()
	turn := r.turn
	if r.posted[r.rank], r.waiting = own, r.waiting+1; r.waiting == r.Ranks() {
		r.count(r.posted)
		r.due, r.posted, r.waiting, r.turn = r.posted, make([][][]int32, r.Ranks()), 0, make(chan struct{})
		close(turn)
	}
	r.mutex.Unlock()
	select {
	case <-ctx.Done():
		return nil, context.Cause(ctx)
	case <-turn:
	}
	in := make([][]int32, r.Ranks())
	for from := range in {
		in[from] = r.due[from][r.rank]
	}
	return in, nil
}

func (w *wiretap) count(mail [][][]int32) {
	if mail[0][0][0] == 0 {
		return
	}
	if w.tamper != nil {
		w.tamper(w.rounds+1, mail)
	}
	more := false
	for from := range mail {
		for to, words := range mail[from] {
			more = more || words[0] == 2
			w.out[from] += len(words) - 1
			w.in[to] += inboxWords(words)
		}
	}
	if more {
		return
	}
	var delivered int64
	for rank := range mail {
		w.sent, delivered = w.sent+int64(w.out[rank]), delivered+int64(w.in[rank])
	}
	w.fullest = max(w.fullest, slices.Max(w.out[:len(mail)-1]), slices.Max(w.in))
	w.rounds, w.deliveries = w.rounds+1, append(w.deliveries, delivered)
	clear(w.out)
	clear(w.in)
}

// inboxWords counts mail without its addresses.
func inboxWords(mail []int32) (words int) {
	for mail = mail[1:]; len(mail) > 0; mail = mail[2+mail[1]/64:] {
		words += 1 + int(mail[1]/64)
	}
	return words
}

// run solves a request on that many machines, and returns the usage that rank 0 reports.
func (w *wiretap) run(ctx context.Context, solver mpc.Solver, request spec.Request, machines int) (usage mpc.Usage, err error) {
	in, ranks := request.Instance, machines+1
	request.Instance, solver.Threads = nil, 1
	w.out, w.in, w.posted, w.turn = make([]int, ranks), make([]int, ranks), make([][][]int32, ranks), make(chan struct{})
	ctx, stop := context.WithCancelCause(ctx)
	defer stop(nil)
	var group sync.WaitGroup
	for rank := range ranks {
		part := mpc.Part{Sets: in.NumSets(), Elements: in.NumElements(), Offsets: []int32{0}}
		for t := int32(0); rank == machines && int(t) < in.NumElements(); t++ {
			part.Members = append(part.Members, in.SetsOf(t)...)
			part.Offsets = append(part.Offsets, int32(len(part.Members)))
		}
		group.Go(func() {
			defer func() {
				if cause := recover(); cause != nil {
					stop(fmt.Errorf("rank %d panics: %v", rank, cause))
				}
			}()
			_, used, failure := solver.SolvePart(ctx, tappedRank{w, rank}, part, request)
			if failure != nil {
				stop(failure)
			} else if rank == 0 {
				usage = used
			}
		})
	}
	group.Wait()
	if err = context.Cause(ctx); errors.Is(err, context.Canceled) {
		return usage, ctx.Err()
	}
	return usage, err
}
