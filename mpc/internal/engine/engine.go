// Package engine runs synchronous rounds on metered machines.
//
// A machine has registers and, while it receives, an inbox. Nothing else of it
// outlives a step. So that this holds for a program, its steps may capture only
// public parameters and values that [Agreed] returned.
//
// A process hosts a range of the machines. What they compute, what the meter
// counts and which error ends a run do not depend on the ranks or the threads.
package engine

import (
	"context"
	"runtime"
	"sync"
	"sync/atomic"
)

// A Network is an all-to-all exchange between the processes of a run. Package mpc,
// which users see, declares it again with the whole contract.
type Network interface {
	// Rank returns this process's number.
	Rank() int
	// Ranks returns the number of processes.
	Ranks() int
	// Exchange delivers out[r] to rank r, and returns in[r] from rank r.
	Exchange(ctx context.Context, out [][]int32) (in [][]int32, err error)
}

// Alone is the network of a single process.
type Alone struct{}

// Rank returns 0.
func (Alone) Rank() int { return 0 }

// Ranks returns 1.
func (Alone) Ranks() int { return 1 }

// Exchange returns out.
func (Alone) Exchange(_ context.Context, out [][]int32) ([][]int32, error) { return out, nil }

// Config describes the machines of a run.
type Config struct {
	Machines, MachineWords int   // how many there are, and the limit on each
	TotalWords             int64 // 0: no limit
	Threads                int   // 0: GOMAXPROCS
}

// A Step is what one machine computes between two deliveries.
type Step func(*Machine)

// A Stage is one round of a program: every machine runs Send, the messages are
// delivered, and those that got any run Receive.
type Stage struct {
	Send, Receive Step // a stage that sends must have a Receive
}

// A round carries two programs, each with messages of its own.
const (
	mainLane = iota
	riderLane
	lanes
)

// taskMachines is the most machines that a thread takes at a time.
const taskMachines = 512

// An Engine hosts this process's machines. After an error it does nothing more.
type Engine struct {
	Config
	ctx            context.Context
	network        Network
	perRank, first int
	stored         []int // by hosted machine
	tasks          []task
	inboxes        [lanes]inboxes
	riders         []Stage
	usage          Usage
	err            error
}

// A task is a range of hosted machines that one thread runs in order.
type task struct {
	from, to int
	cursor   Machine
	outboxes [lanes][][]int32 // by receiving rank
	reading  reading
}

// New returns an engine whose machines are empty.
func New(ctx context.Context, network Network, config Config) *Engine {
	e := &Engine{Config: config, ctx: ctx, network: network}
	e.perRank = (e.Machines + network.Ranks() - 1) / network.Ranks()
	e.first = min(network.Rank()*e.perRank, e.Machines)
	hosted := min(e.perRank, e.Machines-e.first)
	e.stored = make([]int, hosted)
	grain := taskMachines
	if e.Threads == 0 {
		e.Threads = runtime.GOMAXPROCS(0)
	} else {
		grain = min(grain, hosted/e.Threads+1)
	}
	e.tasks = make([]task, max(1, (hosted+grain-1)/grain))
	for i := range e.tasks {
		t := &e.tasks[i]
		t.from, t.to = i*grain, min((i+1)*grain, hosted)
		t.cursor = Machine{engine: e, task: t}
		for lane := range lanes {
			t.outboxes[lane] = make([][]int32, network.Ranks())
		}
	}
	return e
}

// Err returns the error that ended the run, if any has.
func (e *Engine) Err() error { return e.err }

// Usage returns what the meter has counted.
func (e *Engine) Usage() Usage { return e.usage }

// Compute runs a step that sends nothing on every machine. It is local work
// between two rounds, so it is metered for space but is not a round.
func (e *Engine) Compute(step Step) {
	if e.err != nil {
		return
	}
	e.eachTask(func(t *task) {
		for i := t.from; i < t.to; i++ {
			m := t.visit(i)
			step(m)
			if m.sent > 0 {
				panic("engine: a message was sent outside a round")
			}
			t.reading.note(e, holds, m.ID, m.Stored())
		}
	})
	e.audit()
}

// Run runs one round for each stage.
func (e *Engine) Run(stages ...Stage) {
	for _, stage := range stages {
		e.round(stage)
	}
}

// Ride queues a second program, whose stages share the next rounds and their
// limits with those of Run.
func (e *Engine) Ride(stages ...Stage) { e.riders = append(e.riders, stages...) }

// Settle gives rounds of their own to the stages that are still riding.
func (e *Engine) Settle() {
	for len(e.riders) > 0 && e.err == nil {
		e.round(Stage{})
	}
}

// Load is the round in which the input arrives. Each process calls send with its
// share, which no machine has held before.
func (e *Engine) Load(feed func(send func(to int, head, tail []int32)), receive Step) {
	if e.err != nil {
		return
	}
	e.usage.Rounds++
	source := e.tasks[0].visit(0)
	feed(source.SendWords)
	e.tasks[0].reading.sent += int64(source.sent)
	e.deliver([lanes]Stage{mainLane: {Receive: receive}})
	e.tasks[0].outboxes[mainLane] = make([][]int32, e.network.Ranks()) // no later round fills one task so
}

// Collect visits this process's machines in order, to read the output.
func (e *Engine) Collect(read Step) {
	for i := range e.stored {
		read(e.tasks[0].visit(i))
	}
}

func (e *Engine) round(main Stage) {
	if e.err != nil {
		return
	}
	e.usage.Rounds++
	stages := [lanes]Stage{mainLane: main}
	if len(e.riders) > 0 {
		stages[riderLane], e.riders = e.riders[0], e.riders[1:]
	}
	e.eachTask(func(t *task) {
		for i := t.from; i < t.to; i++ {
			m := t.visit(i)
			for m.lane = range stages {
				if send := stages[m.lane].Send; send != nil {
					send(m)
				}
			}
			t.reading.sent += int64(m.sent)
			t.reading.note(e, sends, m.ID, m.sent)
			t.reading.note(e, holds, m.ID, m.Stored())
		}
	})
	e.deliver(stages)
}

func (t *task) visit(i int) *Machine {
	m := &t.cursor
	m.ID, m.index, m.lane, m.sent, m.inbox = m.engine.first+i, i, mainLane, 0, nil
	return m
}

func (e *Engine) eachTask(work func(*task)) {
	if e.Threads == 1 || len(e.tasks) == 1 {
		for i := range e.tasks {
			work(&e.tasks[i])
		}
		return
	}
	var next atomic.Int64
	var group sync.WaitGroup
	for range min(e.Threads, len(e.tasks)) {
		group.Go(func() {
			for i := next.Add(1); i <= int64(len(e.tasks)); i = next.Add(1) {
				work(&e.tasks[i-1])
			}
		})
	}
	group.Wait()
}
