//go:build !unix

package mutants

import "time"

// clock falls back on the wall clock.
func clock() time.Duration { return time.Duration(time.Now().UnixNano()) }
