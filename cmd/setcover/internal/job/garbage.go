package job

import (
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
	"sync"
)

// The heap may grow by so many percent between two collections. The machines hold few
// pointers, so a collection is cheap, and Go's default would double what they need.
const slackOfAJob, slackOfARun = 20, 2

// leastBytes is what every run of mpc needs for each membership at some time.
const leastBytes = 40

func collectAfter(percent int) {
	if os.Getenv("GOGC") == "" {
		debug.SetGCPercent(percent)
	}
}

// collectNearThePeak lets garbage fill the heap up to the most that has been in use, or is
// expected to be. To collect any sooner would cost time, and save no memory.
func collectNearThePeak(peak uint64) (stop func()) {
	var lock sync.Mutex
	var stopped bool
	var adjust func(struct{})
	adjust = func(struct{}) {
		lock.Lock()
		defer lock.Unlock()
		if stopped {
			return
		}
		sample := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
		metrics.Read(sample)
		live := max(sample[0].Value.Uint64(), 4<<20)
		peak = max(peak, live)
		collectAfter(int((100+slackOfARun)*peak/live - 100))
		runtime.AddCleanup(new(*byte), adjust, struct{}{}) // runs after the next collection
	}
	adjust(struct{}{})
	return func() {
		lock.Lock()
		defer lock.Unlock()
		stopped = true
		runtime.GC() // or the slack would be counted on top of the machines, which are gone
		collectAfter(slackOfAJob)
	}
}
