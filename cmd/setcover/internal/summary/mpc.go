package summary

import (
	"fmt"

	"github.com/setcover/setcover/mpc"
)

// MPC holds the JSON keys under "mpc". After several runs, each number is the
// largest of the runs that stayed within the total space, and the phases are those
// of the run with the most rounds.
type MPC struct {
	Rounds           int     `json:"rounds"`
	Machines         int     `json:"machines"`
	MachineWords     int     `json:"machine_words"`
	PeakMachineWords int     `json:"peak_machine_words"`
	PeakTotalWords   int64   `json:"peak_total_words"`
	InputWords       int64   `json:"input_words"`
	SentWords        int64   `json:"sent_words"`
	ProvisionedWords int64   `json:"provisioned_words"`
	PublicWords      int64   `json:"public_words"`
	Compression      string  `json:"compression"`
	Phases           []Phase `json:"phases,omitzero"`
}

// A Phase is an [mpc.Phase] with JSON keys.
type Phase struct {
	Round           int   `json:"round"`
	FirstStep       int   `json:"first_step"`
	Window          int   `json:"window"`
	Steps           int   `json:"steps"`
	MaxDegree       int   `json:"max_degree"`
	SampledDegree   int   `json:"sampled_degree"`
	SampledVertices int   `json:"sampled_vertices"`
	LargestCone     int   `json:"largest_cone"`
	DoublingRounds  int   `json:"doubling_rounds"`
	DoublingWords   int64 `json:"doubling_words"`
}

// Add counts one more run.
func (r *MPC) Add(run mpc.Profile) {
	u := run.Usage
	if u.Rounds > r.Rounds && r.Compression == "windows" {
		r.Phases = []Phase{}
		for _, phase := range run.Phases {
			r.Phases = append(r.Phases, Phase(phase))
		}
	}
	*r = MPC{
		max(r.Rounds, u.Rounds), max(r.Machines, u.Machines), max(r.MachineWords, u.MachineWords), max(r.PeakMachineWords, u.PeakMachineWords),
		max(r.PeakTotalWords, u.PeakTotalWords), max(r.InputWords, u.InputWords), max(r.SentWords, u.SentWords),
		max(r.ProvisionedWords, u.ProvisionedWords), max(r.PublicWords, u.PublicWords), r.Compression, r.Phases,
	}
}

// Lines words the usage.
func (r *MPC) Lines() []Line {
	how := "compression: " + r.Compression
	if len(r.Phases) > 0 {
		how += ", in " + Count(len(r.Phases), "phase")
	}
	return []Line{
		{"mpc", fmt.Sprintf("%s on %s of %d words (%s)", Count(r.Rounds, "round"), Count(r.Machines, "machine"), r.MachineWords, how)},
		{"space", fmt.Sprintf("for an input of %d words, at most %d in use of %d provisioned, and %d on one machine; %d words of public tables are not metered",
			r.InputWords, r.PeakTotalWords, r.ProvisionedWords, r.PeakMachineWords, r.PublicWords)},
	}
}
