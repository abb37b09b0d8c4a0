package main

import (
	"context"
	"fmt"
	"runtime/debug"
	"time"
)

// A result is what one run of a contestant measured.
type result struct {
	name    string
	seconds float64
	size    int   // of the solution
	peak    int64 // bytes resident at most; only for a whole command
}

type contestant struct {
	name string
	run  func(context.Context) (result, error)
}

// race runs the contestants in turn, so that a slow spell of the machine hits
// them all, and returns each one's least time and greatest memory.
func race(ctx context.Context, runs int, contestants ...contestant) ([]result, error) {
	best := make([]result, len(contestants))
	for round := range runs {
		for i, c := range contestants {
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			r, err := c.run(ctx)
			if err != nil {
				return nil, fmt.Errorf("%s: %w", c.name, err)
			}
			peak := max(r.peak, best[i].peak)
			if round == 0 || r.seconds < best[i].seconds {
				best[i] = r
			}
			best[i].name, best[i].peak = c.name, peak
		}
	}
	return best, nil
}

type solver func(context.Context) ([]int32, error)

// inProcess times solve, and then checks its answer. Free memory goes back to
// the system first, so that solve pays for its pages as an outside program does.
func inProcess(name string, solve solver, check func([]int32) error) contestant {
	return contestant{name, func(ctx context.Context) (result, error) {
		debug.FreeOSMemory()
		start := time.Now()
		solution, err := solve(ctx)
		r := result{seconds: time.Since(start).Seconds(), size: len(solution)}
		if err != nil {
			return r, err
		}
		return r, check(solution)
	}}
}

// repeated gives the mean time of a solve that is too short to time once.
func repeated(name string, solve solver, times int) contestant {
	return contestant{name, func(ctx context.Context) (result, error) {
		start := time.Now()
		for range times {
			if _, err := solve(ctx); err != nil {
				return result{}, err
			}
		}
		return result{seconds: time.Since(start).Seconds() / float64(times)}, nil
	}}
}
