//go:build mpi && cgo

package mpi

import (
	"fmt"
	"time"
)

// TCP waits for many minutes on a link that has gone dead, and MPI with it. So the
// ranks send each other signs of life, and give up on one that has fallen silent.
const (
	patienceVariable = "SETCOVER_MPI_PATIENCE"
	defaultPatience  = 30 * time.Second
	beatsOfPatience  = 15
	longestBeat      = defaultPatience / beatsOfPatience // so a patient rank is still heard by those without the variable
)

func patienceFrom(text string) (time.Duration, error) {
	if text == "" {
		return defaultPatience, nil
	}
	patience, err := time.ParseDuration(text)
	if err != nil || patience < time.Second {
		return 0, fmt.Errorf("%s is %q, but must be a time of at least 1s, such as 2m", patienceVariable, text)
	}
	return patience, nil
}

// A watch counts silence in its own beats, so a job that was paused as a whole goes on.
type watch struct {
	beats              *time.Ticker
	rank               int
	silent             []int
	interval, patience time.Duration
}

func newWatch(rank, ranks int, patience time.Duration) *watch {
	interval := min(patience/beatsOfPatience, longestBeat)
	return &watch{time.NewTicker(interval), rank, make([]int, ranks), interval, patience}
}

func (w *watch) heard(rank int) { w.silent[rank] = 0 }

func (w *watch) beat() error {
	w.heard(w.rank)
	for rank := range w.silent {
		if w.silent[rank]++; time.Duration(w.silent[rank])*w.interval > w.patience {
			return fmt.Errorf("rank %d has heard nothing from rank %d for %v: its host or the link to it is down", w.rank, rank, w.patience)
		}
	}
	return nil
}
