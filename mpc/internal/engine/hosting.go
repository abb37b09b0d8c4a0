package engine

import (
	"cmp"
	"iter"
	"math/bits"
	"runtime"
)

// Each task has a queue of mail for each bin, a range of machines whose mail can be
// sorted in the cache. So tasks are only as many as keep the threads busy.
const (
	mostBins, leastBinBits    = 512, 8
	tasksPerThread, mostTasks = 16, 128
)

// A band is a range of machines of which each process hosts an equal part. With two,
// every process has work in a round in which only one half of the machines has any.
type band struct {
	start, perRank int
	first, hosted  int // this process's part
	index          int // of its first machine among all that are hosted here
	tasks          []task
}

// A task is a range of hosted machines that one thread runs in order.
type task struct {
	number, first int // first is a machine's ID
	stored, sent  []int
	cursor        Machine
	posted, due   []queue // by receiving bin: for the next round, and for this one
	abroad        []queue // by receiving rank
	reading       reading
	scratch       [2][]int64
}

func (e *Engine) host() {
	rank, ranks, fold, hosted := e.network.Rank(), e.network.Ranks(), e.Machines, 0
	if 1 < ranks && ranks <= e.Fold {
		fold = e.Fold
	}
	for start, end := 0, fold; start < end; start, end = end, e.Machines {
		b := band{start: start, perRank: (end - start + ranks - 1) / ranks}
		b.first = min(start+rank*b.perRank, end)
		b.hosted = min(b.perRank, end-b.first)
		e.bands, hosted = append(e.bands, b), hosted+b.hosted
	}
	e.binBits = min(max(bits.Len(uint(hosted/mostBins)), leastBinBits), offsetBits)
	e.taskBits = max(bits.Len(uint(hosted/min(tasksPerThread*e.threads(), mostTasks))), e.binBits)
	if e.Threads > 1 {
		e.taskBits = min(e.taskBits, bits.Len(uint(hosted/e.Threads)))
		e.binBits = min(e.binBits, e.taskBits)
	}
	for i, b := range e.bands {
		e.bands[i].index = len(e.tasks) << e.taskBits
		for from := 0; from <= b.hosted; from += 1 << e.taskBits {
			count := min(1<<e.taskBits, b.hosted-from)
			e.tasks = append(e.tasks, task{number: len(e.tasks), first: b.first + from, stored: make([]int, count), sent: make([]int, count)})
		}
	}
	for i, b := range e.bands {
		e.bands[i].tasks = e.tasks[b.index>>e.taskBits:][:b.hosted>>e.taskBits+1]
	}
	for i := range e.tasks {
		t := &e.tasks[i]
		t.cursor = Machine{engine: e, task: t}
		t.posted, t.due, t.abroad = make([]queue, e.bins()), make([]queue, e.bins()), make([]queue, ranks)
	}
}

func (e *Engine) threads() int { return cmp.Or(e.Threads, runtime.GOMAXPROCS(0)) }

func (e *Engine) bins() int { return len(e.tasks) << (e.taskBits - e.binBits) }

// firstOf returns a bin's first machine.
func (e *Engine) firstOf(bin int) int {
	index := bin << e.binBits
	return e.tasks[index>>e.taskBits].first + index&(1<<e.taskBits-1)
}

func (e *Engine) bandOf(machine int) *band {
	if last := &e.bands[len(e.bands)-1]; machine >= last.start {
		return last
	}
	return &e.bands[0]
}

// place returns the bin of a hosted machine, and its offset there.
func (e *Engine) place(b *band, machine int) (bin, offset int) {
	index := b.index + machine - b.first
	return index >> (e.binBits & 63), index & (1<<(e.binBits&63) - 1)
}

// source returns a sender that is no machine. Its mail comes before that of the task's machines.
func (t *task) source() *Machine {
	return &Machine{ID: -1, engine: t.cursor.engine, task: t, sent: new(int)}
}

func (t *task) visit(offset int) *Machine {
	m := &t.cursor
	m.ID, m.offset, m.sent = t.first+offset, offset, &t.sent[offset]
	return m
}

// machines visits those of some tasks, in order.
func machines(tasks []task) iter.Seq[*Machine] {
	return func(yield func(*Machine) bool) {
		for i := range tasks {
			for offset := range tasks[i].stored {
				if !yield(tasks[i].visit(offset)) {
					return
				}
			}
		}
	}
}
