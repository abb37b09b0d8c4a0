package summary

import (
	"encoding/json"
	"fmt"
	"time"
)

// started is when the command began.
var started = time.Now()

// Times are the stages' durations in a report of solve or match.
type Times struct {
	ReadSeconds    float64    `json:"read_seconds"`
	SolveSeconds   float64    `json:"solve_seconds"`
	BoundSeconds   *float64   `json:"bound_seconds,omitempty"`
	ImproveSeconds float64    `json:"improve_seconds,omitempty"`
	ProveSeconds   float64    `json:"prove_seconds,omitempty"`
	TotalSeconds   sinceStart `json:"total_seconds"`
}

// sinceStart is read off the clock as it is printed, so it counts the writing of files.
type sinceStart struct{}

func (sinceStart) MarshalJSON() ([]byte, error) { return json.Marshal(time.Since(started).Seconds()) }

// Line is to be called last, since its total runs up to the call.
func (t Times) Line() Line {
	text := fmt.Sprintf("%.3f s to read, %.3f s to solve", t.ReadSeconds, t.SolveSeconds)
	if t.BoundSeconds != nil {
		text += fmt.Sprintf(", %.3f s for the bound", *t.BoundSeconds)
	}
	if t.ImproveSeconds > 0 {
		text += fmt.Sprintf(", %.3f s to improve", t.ImproveSeconds)
	}
	if t.ProveSeconds > 0 {
		text += fmt.Sprintf(", %.3f s to prove", t.ProveSeconds)
	}
	return Line{"time", fmt.Sprintf("%s; %.3f s in all", text, time.Since(started).Seconds())}
}
