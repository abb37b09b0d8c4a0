// Package engine runs synchronous rounds on metered machines.
//
// A machine has registers and, while it receives, an inbox. Nothing else of it
// outlives a step. So that this holds for a program, its steps may capture only
// public parameters and values that [Agreed] returned.
//
// A process hosts some of the machines. What they compute, what the meter
// counts and which error ends a run do not depend on the ranks or the threads.
package engine

import (
	"context"
	"sync"
	"sync/atomic"

	"github.com/setcover/setcover/internal/base/keeper"
)

// Config describes the machines of a run.
type Config struct {
	Machines, MachineWords int   // how many there are, and the limit on each
	TotalWords             int64 // 0: no limit
	Threads                int   // 0: GOMAXPROCS
	Fold                   int   // if set, the machines below it and the others are each spread over all processes
	Program                int   // a snapshot fits only the program with this number
}

// A Step is what one machine computes between two deliveries.
type Step func(*Machine)

// An Engine hosts this process's machines. After an error it does nothing more.
type Engine struct {
	Config
	ctx       context.Context
	network   Network
	bands     []band
	taskBits  int
	binBits   int
	tasks     []task
	sorters   []sorter // by thread
	receivers []func(*Machine, []int32)
	arrived   [][][]queue // from other processes, by band, rank and receiving bin
	wire      [][]int32   // by rank
	usage     Usage
	err       error

	keeper    keeper.Keeper // nil unless the run is to be saved
	registers []savable
	gauges    []Gauge
	agreed    []int32 // every value that the program has learnt
	replay    *replay
}

// New returns an engine whose machines are empty.
func New(ctx context.Context, network Network, config Config) *Engine {
	e := &Engine{Config: config, ctx: ctx, network: network}
	e.host()
	e.sorters = make([]sorter, min(e.threads(), len(e.tasks)))
	e.wire = make([][]int32, network.Ranks())
	for range e.bands {
		e.arrived = append(e.arrived, make([][]queue, network.Ranks()))
	}
	if e.keeper = keeper.From(ctx); e.keeper != nil && e.keeper.Latest() != nil {
		e.startReplay(e.keeper.Latest())
	}
	return e
}

// Err returns the error that ended the run, if any has.
func (e *Engine) Err() error { return e.err }

// Compute runs a step on every machine. It is local work between two rounds; what
// it sends leaves in the next.
func (e *Engine) Compute(step Step) {
	if e.err != nil || e.replay != nil {
		return
	}
	e.eachTask(func(t *task, _ *sorter) {
		for offset := range t.stored {
			m := t.visit(offset)
			step(m)
			t.reading.note(e, holds, m.ID, m.Stored())
		}
	})
}

// Rounds runs n rounds. Each delivers what has been sent since the one before,
// and lets the machines receive it.
func (e *Engine) Rounds(n int) {
	for ; n > 0 && e.err == nil; n-- {
		e.usage.Rounds++
		if e.replay != nil {
			if int64(e.usage.Rounds) == e.replay.head.Round {
				e.err = e.restore()
			}
			continue
		}
		for i := range e.tasks {
			e.tasks[i].dispatch(e)
		}
		if e.err = e.exchange(); e.err != nil {
			return
		}
		e.eachTask(e.deliver)
		if due := e.audit(); due && e.err == nil {
			e.err = e.keeper.Save(e.usage.Rounds, e.save)
		}
	}
}

// Round runs a step on every machine, and then one round.
func (e *Engine) Round(step Step) {
	e.Compute(step)
	e.Rounds(1)
}

// Load is the round in which the input arrives. Each process sends its share, which no
// machine has held before, from sources that are no machines. Feed is called for each
// of several consecutive parts of the share, on several threads.
func (e *Engine) Load(feed func(source *Machine, part, parts int)) {
	if parts := len(e.bands[0].tasks); e.err == nil && e.replay == nil {
		e.eachTask(func(t *task, _ *sorter) {
			if t.number < parts {
				source := t.source()
				feed(source, t.number, parts)
				t.reading.sent += int64(source.Sent())
			}
		})
	}
	e.Rounds(1)
}

// Finish reads the meter for the last time, and visits this process's machines in
// order, to read the output.
func (e *Engine) Finish(read Step) (Usage, error) {
	if e.err == nil && e.replay != nil {
		e.err = errMisfit
	}
	if e.err == nil {
		e.audit()
	}
	if e.err == nil {
		for m := range machines(e.tasks) {
			read(m)
		}
	}
	return e.usage, e.err
}

// dispatch closes the task's mail for this round.
func (t *task) dispatch(e *Engine) {
	t.posted, t.due = t.due, t.posted
	for offset, sent := range t.sent {
		t.reading.sent += int64(sent)
		t.reading.note(e, sends, t.first+offset, sent)
	}
	clear(t.sent)
}

func (e *Engine) eachTask(work func(*task, *sorter)) {
	var next atomic.Int64
	thread := func(s *sorter) {
		for i := next.Add(1); i <= int64(len(e.tasks)); i = next.Add(1) {
			work(&e.tasks[i-1], s)
		}
	}
	var group sync.WaitGroup
	for i := range e.sorters[1:] {
		group.Go(func() { thread(&e.sorters[1+i]) })
	}
	thread(&e.sorters[0])
	group.Wait()
}
