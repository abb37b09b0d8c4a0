package engine

import (
	"errors"
	"fmt"
)

// ErrTotalSpace is wrapped when all machines together pass their limit.
var ErrTotalSpace = errors.New("the run passed its total space")

// Usage is what the meter has counted, over all processes.
type Usage struct {
	Rounds           int   // loading included
	PeakMachineWords int   // the most that one machine held, sent or received in a round
	PeakTotalWords   int64 // the most that all held together in a round
	SentWords        int64 // in all rounds, with each message's overhead
	stored           int64
}

// A limit is one of the three that each machine has.
type limit int64

const (
	sends limit = iota
	receives
	holds
)

var limitPhrases = [...]string{sends: "sends", receives: "holds and receives", holds: "holds"}

// A reading is what some machines have used since the last audit.
type reading struct {
	peak, sent, received int64
	grown, grownByMail   int64  // changes in the registers: all, and those made by Receive
	breach               breach // that of the first machine; zero if there is none
}

type breach struct {
	machine, words int64
	limit          limit
}

func (r *reading) note(e *Engine, l limit, machine, words int) {
	r.peak = max(r.peak, int64(words))
	if words > e.MachineWords {
		r.keepFirst(breach{machine: int64(machine), words: int64(words), limit: l})
	}
}

func (r *reading) keepFirst(b breach) {
	if b.words > 0 && (r.breach.words == 0 || b.machine < r.breach.machine) {
		r.breach = b
	}
}

func (r *reading) add(other reading) {
	r.peak = max(r.peak, other.peak)
	r.sent += other.sent
	r.received += other.received
	r.grown += other.grown
	r.grownByMail += other.grownByMail
	r.keepFirst(other.breach)
}

// audit adds up the readings of all processes, and ends the run if a limit was
// passed or the context is over.
func (e *Engine) audit() {
	var sum reading
	for i := range e.tasks {
		sum.add(e.tasks[i].reading)
		e.tasks[i].reading = reading{}
	}
	if e.err = e.ctx.Err(); e.err == nil && e.network.Ranks() > 1 {
		sum, e.err = e.overAllRanks(sum)
	}
	if e.err != nil {
		return
	}
	u := &e.usage
	u.stored += sum.grown
	total := max(u.stored, u.stored-sum.grownByMail+sum.received)
	u.PeakMachineWords = max(u.PeakMachineWords, int(sum.peak))
	u.PeakTotalWords = max(u.PeakTotalWords, total)
	u.SentWords += sum.sent
	if b := sum.breach; b.words > 0 {
		e.err = fmt.Errorf("a machine passed its limit: in round %d, machine %d %s %d words, but may have %d",
			u.Rounds, b.machine, limitPhrases[b.limit], b.words, e.MachineWords)
	} else if e.TotalWords > 0 && total > e.TotalWords {
		e.err = fmt.Errorf("%w: in round %d, the machines hold %d words, but may have %d", ErrTotalSpace, u.Rounds, total, e.TotalWords)
	}
}

func (e *Engine) overAllRanks(own reading) (sum reading, err error) {
	all, err := Gather(e.ctx, e.network, Words(&own))
	for _, words := range all {
		var other reading
		copy(Words(&other), words) // not viewed in place: it may not be aligned for 64 bits
		sum.add(other)
	}
	return sum, err
}
