//go:build unix

package mutants

import (
	"syscall"
	"time"
)

// clock returns the processor time used so far, which other load hardly changes.
func clock() time.Duration {
	var usage syscall.Rusage
	if err := syscall.Getrusage(syscall.RUSAGE_SELF, &usage); err != nil {
		panic(err)
	}
	return time.Duration(usage.Utime.Nano() + usage.Stime.Nano())
}
