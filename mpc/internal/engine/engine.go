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
	"cmp"
	"context"
	"math/bits"
	"runtime"
	"sync"
	"sync/atomic"
)

// Config describes the machines of a run.
type Config struct {
	Machines, MachineWords int   // how many there are, and the limit on each
	TotalWords             int64 // 0: no limit
	Threads                int   // 0: GOMAXPROCS
}

// A Step is what one machine computes between two deliveries.
type Step func(*Machine)

// Mail is queued by task, so that one task's mail can be sorted in the cache. The
// queues number the square of the tasks.
const (
	mostTasks     = 256
	leastTaskBits = 8
)

// An Engine hosts this process's machines. After an error it does nothing more.
type Engine struct {
	Config
	ctx            context.Context
	network        Network
	perRank, first int
	stored, sent   []int // by hosted machine
	taskBits       int
	tasks          []task
	sorters        []sorter // by thread
	receivers      []func(*Machine, []int32)
	arrived        [][]queue // from other processes, by rank and receiving task
	wire           [][]int32 // by rank
	usage          Usage
	err            error
}

// A task is a range of hosted machines that one thread runs in order.
type task struct {
	number, from, to int
	cursor           Machine
	posted, due      []queue // by receiving task: for the next round, and for this one
	abroad           []queue // by receiving rank
	reading          reading
}

// New returns an engine whose machines are empty.
func New(ctx context.Context, network Network, config Config) *Engine {
	e := &Engine{Config: config, ctx: ctx, network: network}
	e.perRank = (e.Machines + network.Ranks() - 1) / network.Ranks()
	e.first = min(network.Rank()*e.perRank, e.Machines)
	hosted := min(e.perRank, e.Machines-e.first)
	e.stored, e.sent = make([]int, hosted), make([]int, hosted)
	e.taskBits = min(max(bits.Len(uint(hosted/mostTasks)), leastTaskBits), offsetBits)
	if e.Threads > 1 {
		e.taskBits = min(e.taskBits, bits.Len(uint(hosted/e.Threads)))
	}
	e.tasks = make([]task, hosted>>e.taskBits+1)
	for i := range e.tasks {
		t := &e.tasks[i]
		t.number, t.from, t.to = i, i<<e.taskBits, min((i+1)<<e.taskBits, hosted)
		t.cursor = Machine{engine: e, task: t}
		t.posted, t.due, t.abroad = make([]queue, len(e.tasks)), make([]queue, len(e.tasks)), make([]queue, network.Ranks())
	}
	e.sorters = make([]sorter, min(cmp.Or(e.Threads, runtime.GOMAXPROCS(0)), len(e.tasks)))
	e.arrived, e.wire = make([][]queue, network.Ranks()), make([][]int32, network.Ranks())
	return e
}

// Err returns the error that ended the run, if any has.
func (e *Engine) Err() error { return e.err }

// Compute runs a step on every machine. It is local work between two rounds; what
// it sends leaves in the next.
func (e *Engine) Compute(step Step) {
	if e.err != nil {
		return
	}
	e.eachTask(func(t *task, _ *sorter) {
		for i := t.from; i < t.to; i++ {
			m := t.visit(i)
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
		for i := range e.tasks {
			e.tasks[i].dispatch(e)
		}
		if e.err = e.exchange(); e.err == nil {
			e.eachTask(e.deliver)
			e.audit()
		}
	}
}

// Round runs a step on every machine, and then one round.
func (e *Engine) Round(step Step) {
	e.Compute(step)
	e.Rounds(1)
}

// Load is the round in which the input arrives. Each process sends its share,
// which no machine has held before, from a source that is no machine.
func (e *Engine) Load(feed func(source *Machine)) {
	if e.err != nil {
		return
	}
	var sent int
	feed(&Machine{ID: -1, engine: e, task: &e.tasks[0], sent: &sent})
	e.tasks[0].reading.sent += int64(sent)
	e.Rounds(1)
}

// Finish reads the meter for the last time, and visits this process's machines in
// order, to read the output.
func (e *Engine) Finish(read Step) (Usage, error) {
	if e.err == nil {
		e.audit()
	}
	for i := 0; i < len(e.stored) && e.err == nil; i++ {
		read(e.tasks[0].visit(i))
	}
	return e.usage, e.err
}

func (t *task) visit(i int) *Machine {
	m := &t.cursor
	m.ID, m.index, m.sent = m.engine.first+i, i, &m.engine.sent[i]
	return m
}

// dispatch closes the task's mail for this round.
func (t *task) dispatch(e *Engine) {
	t.posted, t.due = t.due, t.posted
	for i := t.from; i < t.to; i++ {
		t.reading.sent += int64(e.sent[i])
		t.reading.note(e, sends, e.first+i, e.sent[i])
		e.sent[i] = 0
	}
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
