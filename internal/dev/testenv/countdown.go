package testenv

import "context"

// A Countdown lets a test cancel a run at a chosen point, without a clock. It
// ends once its Err has been called so many times. It is for one
// goroutine, and does not close Done.
type Countdown struct {
	context.Context
	// Left is the number of calls that will still return nil. It goes on falling below 0.
	Left int
}

// Err counts the call.
func (c *Countdown) Err() error {
	if c.Left--; c.Left < 0 {
		return context.Canceled
	}
	return nil
}
