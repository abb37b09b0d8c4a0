// Package countdown lets a test cancel a run at a chosen point, without a clock.
package countdown

import "context"

// A Context ends once its Err has been called so many times. It is for one
// goroutine, and does not close Done.
type Context struct {
	context.Context
	// Left is the number of calls that will still return nil. It goes on falling below 0.
	Left int
}

// Err counts the call.
func (c *Context) Err() error {
	if c.Left--; c.Left < 0 {
		return context.Canceled
	}
	return nil
}
