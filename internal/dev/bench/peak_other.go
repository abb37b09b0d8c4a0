//go:build !linux

package main

import "os"

// peakBytes returns 0, which leaves the rows on memory out.
func peakBytes(*os.ProcessState) int64 { return 0 }
