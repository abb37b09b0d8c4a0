// Package parallel has the primitives of the shared-memory algorithms: a pool of
// workers, loops, prefix sums, bitsets and a sort of records. No result depends on
// the number of threads, and neither does the [Cost] that each one charges.
package parallel

import (
	"runtime"
	"sync"
	"sync/atomic"
	"time"
)

const (
	// defaultGrain is about ten microseconds of work, the price of a wake-up.
	defaultGrain = 8192
	// chunksPerThread leaves something to take over from a thread that is late.
	chunksPerThread = 4
	// claimsPerLane keeps the wait for the last lane short.
	claimsPerLane = 64
	maxThreads    = 1 << 12
	// spinTime is how long a thread polls before it sleeps.
	spinTime = 20 * time.Microsecond
)

// A Pool runs loops on several threads. One goroutine drives it, and calls do
// not nest. Workers start with the first loop that is large enough to split.
//
// The barrier waits for tasks, not for workers: the driver takes tasks too, so
// a worker that the system does not schedule holds nobody up.
type Pool struct {
	// Cost is the total that has been charged so far.
	Cost Cost

	threads, grain int
	crew           *crew
	ledger         *Ledger

	// The current call of Each, kept here so that it allocates nothing.
	task       func(lane, task int)
	stride     int64
	shares     []share
	claimTasks func(lane, _, _ int)
}

// NewPool returns a pool that gives a thread at least grain units of work at a
// time. Zero threads means GOMAXPROCS, and zero grain a default.
func NewPool(threads, grain int) *Pool {
	if threads <= 0 {
		threads = runtime.GOMAXPROCS(0)
	}
	if grain <= 0 {
		grain = defaultGrain
	}
	return &Pool{threads: min(threads, maxThreads), grain: grain}
}

// Close returns when the workers have ended.
func (p *Pool) Close() {
	p.ledger.turn(p.Cost)
	if c := p.crew; c != nil {
		c.closed.Store(true)
		c.work.wake()
		c.running.Wait()
		p.crew = nil
	}
}

// Chunks returns the number of chunks into which n units of work are split.
func (p *Pool) Chunks(n int) int {
	if p.threads == 1 || n/2 < p.grain {
		return 1
	}
	return min(n/p.grain, p.threads*chunksPerThread)
}

// Split calls body on each of the given number of chunks of [0, n), and returns
// when all calls have. It allocates nothing and charges nothing.
func (p *Pool) Split(n, chunks int, body func(chunk, lo, hi int)) {
	if chunks == 1 {
		p.ledger.turn(p.Cost)
		body(0, 0, n)
		return
	}
	if p.crew == nil {
		p.crew = newCrew(p.threads <= runtime.GOMAXPROCS(0))
	}
	c := p.crew
	for ; c.workers < min(p.threads, chunks)-1; c.workers++ {
		c.running.Go(c.serve)
	}
	c.body, c.n, c.chunks = body, int64(n), int64(chunks)
	c.unfinished.Store(c.chunks)
	c.unclaimed.Store(c.chunks - 1)
	c.work.wake()
	c.run(0) // always the driver's, so that its data stay in one cache
	c.drain()
	c.done.await(c.spin, func() bool { return c.unfinished.Load() == 0 })
}

// For is [Pool.Split] for n independent items of constant work, and charges so.
func (p *Pool) For(n int, body func(chunk, lo, hi int)) {
	p.Cost.Loop(n)
	p.Split(n, p.Chunks(n), body)
}

// Lanes returns the number of threads that share tasks with so much work in all.
func (p *Pool) Lanes(tasks, work int) int { return max(min(p.threads, tasks, p.Chunks(work)), 1) }

// Each calls body on every task below n, on the given number of lanes. Calls with
// one lane never overlap, so a lane can own memory. It charges nothing.
func (p *Pool) Each(n, lanes int, body func(lane, task int)) {
	if lanes == 1 {
		p.ledger.turn(p.Cost)
		for task := range n {
			body(0, task)
		}
		return
	}
	if p.claimTasks == nil {
		p.claimTasks = p.claim
	}
	p.task, p.stride, p.shares = body, int64(n/(lanes*claimsPerLane)+1), resize(p.shares, lanes)
	for lane := range p.shares {
		p.shares[lane].next.Store(int64(n) * int64(lane) / int64(lanes))
		p.shares[lane].end = int64(n) * int64(lane+1) / int64(lanes)
	}
	p.Split(lanes, lanes, p.claimTasks)
}

// A share is the tasks with which a lane begins. It fills a cache line.
type share struct {
	next atomic.Int64
	end  int64
	_    [48]byte
}

// claim works through the lane's own share, whose data its thread is likely to
// have written, and then helps with the others.
func (p *Pool) claim(lane, _, _ int) {
	body, stride := p.task, p.stride
	for i := range p.shares {
		s := &p.shares[(lane+i)%len(p.shares)]
		for end := s.next.Add(stride); end-stride < s.end; end = s.next.Add(stride) {
			for task := end - stride; task < min(end, s.end); task++ {
				body(lane, int(task))
			}
		}
	}
}

// A crew is the workers and their current loop. A thread reads the loop only
// while it holds an unfinished chunk, so the driver never rewrites it under one.
type crew struct {
	body                  func(chunk, lo, hi int)
	n, chunks             int64
	unclaimed, unfinished atomic.Int64
	closed                atomic.Bool
	work, done            signal
	spin                  bool
	workers               int
	running               sync.WaitGroup
}

func newCrew(spin bool) *crew {
	c := &crew{spin: spin}
	c.work.changed.L, c.done.changed.L = new(sync.Mutex), new(sync.Mutex)
	return c
}

func (c *crew) serve() {
	for !c.closed.Load() {
		c.drain()
		c.work.await(c.spin, func() bool { return c.unclaimed.Load() > 0 || c.closed.Load() })
	}
}

func (c *crew) drain() {
	for left := c.unclaimed.Load(); left > 0; left = c.unclaimed.Load() {
		if !c.unclaimed.CompareAndSwap(left, left-1) {
			continue
		}
		c.run(c.chunks - left)
	}
}

func (c *crew) run(chunk int64) {
	c.body(int(chunk), int(c.n*chunk/c.chunks), int(c.n*(chunk+1)/c.chunks))
	if c.unfinished.Add(-1) == 0 {
		c.done.wake()
	}
}

// A signal lets threads wait for a condition on atomic variables. No wake-up is
// lost: a sleeper is counted before it looks, and the count is read after a change.
type signal struct {
	sleepers atomic.Int32
	changed  sync.Cond
}

func (s *signal) await(spin bool, ready func() bool) {
	if ready() || spin && poll(ready) {
		return
	}
	s.changed.L.Lock()
	defer s.changed.L.Unlock()
	s.sleepers.Add(1)
	for !ready() {
		s.changed.Wait()
	}
	s.sleepers.Add(-1)
}

func poll(ready func() bool) bool {
	for start := time.Now(); time.Since(start) < spinTime; {
		if ready() {
			return true
		}
	}
	return false
}

func (s *signal) wake() {
	if s.sleepers.Load() > 0 {
		s.changed.L.Lock()
		s.changed.Broadcast()
		s.changed.L.Unlock()
	}
}
