package summary

import (
	"fmt"

	"github.com/setcover/setcover/mpc"
)

// MPC holds the JSON keys under "mpc". After several runs, each is the
// largest of the runs that stayed within the total space.
type MPC struct {
	Rounds           int   `json:"rounds"`
	Machines         int   `json:"machines"`
	MachineWords     int   `json:"machine_words"`
	PeakMachineWords int   `json:"peak_machine_words"`
	PeakTotalWords   int64 `json:"peak_total_words"`
	InputWords       int64 `json:"input_words"`
	SentWords        int64 `json:"sent_words"`
}

// Add counts one more run.
func (r *MPC) Add(u mpc.Usage) {
	*r = MPC{
		max(r.Rounds, u.Rounds), max(r.Machines, u.Machines), max(r.MachineWords, u.MachineWords), max(r.PeakMachineWords, u.PeakMachineWords),
		max(r.PeakTotalWords, u.PeakTotalWords), max(r.InputWords, u.InputWords), max(r.SentWords, u.SentWords),
	}
}

// Line words the usage.
func (r *MPC) Line() Line {
	return Line{"mpc", fmt.Sprintf("%s on %s of %d words; at most %d words on one and %d on all, for an input of %d",
		Count(r.Rounds, "round"), Count(r.Machines, "machine"), r.MachineWords, r.PeakMachineWords, r.PeakTotalWords, r.InputWords)}
}
