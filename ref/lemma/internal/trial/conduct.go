package trial

import (
	"errors"
	"runtime"
	"sync"
	"time"

	"golang.org/x/sync/errgroup"
)

// Conduct runs the check, and sets the outcome.
func (t *Trial) Conduct() {
	start := time.Now()
	err := t.Ctx.Err()
	if err == nil {
		err = t.Run(t)
	}
	t.Seconds = time.Since(start).Seconds()
	switch {
	case errors.Is(err, ErrUndecided) || errors.Is(err, errors.ErrUnsupported):
		t.Outcome, t.Detail = Unsettled, err.Error()
	case err != nil:
		t.Outcome, t.Detail = Failed, err.Error()
	case t.Premises == 0:
		t.Outcome, t.Detail = Unsettled, "the premise never held"
	default:
		t.Outcome = Passed
	}
}

// ConductAll conducts the trials, several at a time. It calls progress at the
// start and after each, one call at a time.
func ConductAll(trials []*Trial, progress func(done, total int)) error {
	var group errgroup.Group
	var mutex sync.Mutex
	done := 0
	finish := func(t *Trial) {
		if t.Outcome == unfinished {
			t.Outcome, t.Detail = Failed, "the solver ends its goroutine without an answer, as testing.T.Fatal does"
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
			t.Conduct()
			return nil
		})
	}
	return group.Wait()
}

// A Memo lets the checks of one run share a costly computation.
type Memo struct{ results sync.Map }

// Once returns compute's result, computing it only for the first trial that asks for key.
func Once[T any](t *Trial, key string, compute func() (T, error)) (T, error) {
	result, _ := t.Shared.results.LoadOrStore(key, sync.OnceValues(compute))
	return result.(func() (T, error))()
}
