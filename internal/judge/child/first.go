package child

import (
	"errors"
	"fmt"
	"io"
)

// A beforeInput is a finding about a program that ended without reading a byte of its input.
type beforeInput struct{ error }

// FirstError takes the error of a program that has never answered. If the program
// ended before it read anything, as an interpreter does when its script is missing,
// no instance is to blame, and the result wraps [ErrCannotStart].
func FirstError(err error) error {
	if _, ok := errors.AsType[beforeInput](err); ok {
		return fmt.Errorf("%w: before it read any input, %w", ErrCannotStart, err)
	}
	return err
}

// blameExit is [Process.Blame] for a program that has exited. It tells whether the
// input was read by what is left in the pipe, which needs no guess about timing.
// The input has size bytes, and must be ended once they are written.
func (p *Process) blameExit(finding error, size int) error {
	left, _ := io.Copy(io.Discard, p.stdinReader) // after an error, the input counts as read
	if left == int64(size) {
		finding = beforeInput{finding}
	}
	return p.Blame(finding)
}
