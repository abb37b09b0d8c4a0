package lemma

import (
	"errors"
	"runtime"
	"sync"
	"time"

	"golang.org/x/sync/errgroup"
)

// conduct runs the check, and sets the outcome.
func (t *trial) conduct() {
	start := time.Now()
	err := t.ctx.Err()
	if err == nil {
		err = t.run(t)
	}
	t.Seconds = time.Since(start).Seconds()
	switch {
	case errors.Is(err, errUndecided) || errors.Is(err, errors.ErrUnsupported):
		t.Outcome, t.Detail = unsettled, err.Error()
	case err != nil:
		t.Outcome, t.Detail = failed, err.Error()
	case t.Premises == 0:
		t.Outcome, t.Detail = unsettled, "the premise never held"
	default:
		t.Outcome = passed
	}
}

// conductAll conducts the trials, several at a time. It calls progress at the
// start and after each, one call at a time.
func conductAll(trials []*trial, progress func(done, total int)) error {
	var group errgroup.Group
	var mutex sync.Mutex
	done := 0
	finish := func(t *trial) {
		if t.Outcome == unfinished {
			t.Outcome, t.Detail = failed, "the solver ends its goroutine without an answer, as testing.T.Fatal does"
		}
		mutex.Lock()
		defer mutex.Unlock()
		done++
		progress(done, len(trials))
	}
	progress(0, len(trials))
	group.SetLimit(runtime.GOMAXPROCS(0))
	for _, t := range trials {
		group.Go(func() error {
			defer finish(t) // also if the solver ends this goroutine
			t.conduct()
			return nil
		})
	}
	return group.Wait()
}

// A memo lets the checks of one run share a costly computation.
type memo struct{ results sync.Map }

// once returns compute's result, computing it only for the first trial that asks for key.
func once[T any](t *trial, key string, compute func() (T, error)) (T, error) {
	result, _ := t.shared.results.LoadOrStore(key, sync.OnceValues(compute))
	return result.(func() (T, error))()
}
