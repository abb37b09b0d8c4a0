package testenv

import "testing"

// Sweep returns how many of a sweep's trials to run: all, or a tenth under -short.
// The race detector makes each ten times slower, and they take the same paths.
func Sweep(trials int) int {
	if testing.Short() {
		return max(trials/10, 1)
	}
	return trials
}
