// Package timebox ends a search when its time is up. The request in flight gets
// some overtime, in which to be answered or found to hang; then it is cut.
package timebox

import (
	"context"
	"errors"
	"fmt"
	"sync/atomic"
	"time"
)

var errUp = fmt.Errorf("the time is up: %w", context.Canceled)

// Overtime is twice the default patience with an outside program, so a short search
// still reports a hang as one.
const Overtime = 20 * time.Second

type boxKey struct{}

// A box is the state of one search's time.
type box struct {
	up     atomic.Bool
	cancel context.CancelCauseFunc
}

// Start returns a context that ends at the first [Begin] after limit, or [Overtime]
// after it, unless limit is 0. The caller must call stop. The context has no
// deadline: a solver could give up just before one, and be blamed for the error.
func Start(parent context.Context, limit time.Duration) (ctx context.Context, stop func()) {
	if limit == 0 {
		return parent, func() {}
	}
	b := &box{}
	ctx, b.cancel = context.WithCancelCause(context.WithValue(parent, boxKey{}, b))
	up := time.AfterFunc(limit, func() { b.up.Store(true) })
	over := time.AfterFunc(max(limit, limit+Overtime), func() { b.cancel(errUp) }) // the sum may overflow
	return ctx, func() {
		up.Stop()
		over.Stop()
		b.cancel(nil)
	}
}

// Begin goes before each request, and returns an error if there is no time for it.
func Begin(ctx context.Context) error {
	if b, timed := ctx.Value(boxKey{}).(*box); timed && b.up.Load() {
		b.cancel(errUp)
	}
	return ctx.Err()
}

// Ended reports whether err says only that the time of ctx is up.
func Ended(ctx context.Context, err error) bool {
	return errors.Is(err, context.Canceled) && errors.Is(context.Cause(ctx), errUp)
}

// Waits remembers how long requests took. The zero value is ready to use.
type Waits struct{ longest, cut time.Duration }

// Note records a request that has just returned. It was cut if ctx has ended.
func (w *Waits) Note(ctx context.Context, start time.Time) {
	if took := time.Since(start); ctx.Err() != nil {
		w.cut = max(w.cut, took)
	} else {
		w.longest = max(w.longest, took)
	}
}

// Stall describes a cut request that had waited far longer than any other, and
// otherwise returns "". Such a one may be a hang, so the search must not end in a pass.
func (w *Waits) Stall() string {
	const margin = 4 // a request has at most twice the runs of an earlier one like it
	if w.cut <= time.Second+margin*w.longest {
		return ""
	}
	return fmt.Sprintf("The time ran out on a request that had gone unanswered for %v, far longer than any other. It may be a hang: allow more time.",
		w.cut.Truncate(time.Second/10))
}
