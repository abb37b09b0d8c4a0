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
	snapshots            int64  // the processes that ask for one
	breach               breach // that of the first machine; zero if there is none
}

type breach struct {
	machine, words int64
	limit          limit
}

// note reports whether the machine is within the limit.
func (r *reading) note(e *Engine, l limit, machine, words int) bool {
	r.peak = max(r.peak, int64(words))
	if words > e.MachineWords {
		r.keepFirst(breach{machine: int64(machine), words: int64(words), limit: l})
		return false
	}
	return true
}

func (r *reading) keepFirst(b breach) {
	if b.words > 0 && (r.breach.words == 0 || b.machine < r.breach.machine) {
		r.breach = b
	}
}

func (r *reading) add(other reading) {
	r.peak = max(r.peak, other.peak)
	r.sent += other.sent
	r.snapshots += other.snapshots
	r.received += other.received
	r.grown += other.grown
	r.grownByMail += other.grownByMail
	r.keepFirst(other.breach)
}

// audit adds up the readings of all processes, and ends the run if a limit was
// passed or the context is over. It reports whether a snapshot is due.
func (e *Engine) audit() (due bool) {
	var own, sum reading
	for i := range e.tasks {
		own.add(e.tasks[i].reading)
		e.tasks[i].reading = reading{}
	}
	if e.err = e.ctx.Err(); e.keeper != nil && e.keeper.Due() {
		own.snapshots = 1
	}
	for _, other := range fromAllRanks(e, own) {
		sum.add(other)
	}
	if e.err != nil {
		return false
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
	return sum.snapshots > 0
}

// A Gauge is a part of the meter that the program feeds, with values from 0 up. It
// is for reports: no machine can read it.
type Gauge struct {
	engine *Engine
	merge  func(a, b int64) int64
	values []int64 // by task
}

// NewGauge returns a gauge that merges its values.
func NewGauge(e *Engine, merge func(a, b int64) int64) Gauge {
	e.gauges = append(e.gauges, Gauge{e, merge, make([]int64, len(e.tasks))})
	return e.gauges[len(e.gauges)-1]
}

// Note adds a value.
func (g Gauge) Note(m *Machine, value int) {
	g.values[m.task.number] = g.merge(g.values[m.task.number], int64(value))
}

func (g Gauge) own() (merged int64) {
	for _, value := range g.values {
		merged = g.merge(merged, value)
	}
	return merged
}

// Take returns the merge of all machines' values since the last call.
func (g Gauge) Take() int64 {
	return logged(g.engine, func() (all int64) {
		for _, value := range fromAllRanks(g.engine, g.own()) {
			all = g.merge(all, value)
		}
		clear(g.values)
		return all
	})
}
