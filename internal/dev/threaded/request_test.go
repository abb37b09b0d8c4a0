package threaded

import (
	"bytes"
	"encoding/json"
	"os"
	"os/exec"
	"slices"
	"testing"

	"github.com/setcover/setcover/spec"
)

type schedule struct {
	eps float64
	b   int
}

type request struct {
	Version   int      `json:"version"`
	Algorithm string   `json:"algorithm"`
	Eps       float64  `json:"eps"`
	B         int      `json:"b"`
	Elements  int      `json:"elements"`
	Sets      instance `json:"sets"`
	Runs      int      `json:"runs"`
	Seed      uint64   `json:"seed"`
	Steps     any      `json:"steps,omitempty"`
}

func newRequest(in instance, algorithm string, s schedule, runs int) request {
	return request{Version: 1, Algorithm: algorithm, Eps: s.eps, B: s.b, Elements: in.elements(), Sets: in, Runs: runs, Seed: *seed}
}

func (q request) instance(t *testing.T) *spec.Instance {
	t.Helper()
	in, err := spec.New(q.Elements, q.Sets)
	if err != nil {
		t.Fatal(err)
	}
	return in
}

// ask returns the program's solutions, each in ascending order.
func (q request) ask(t *testing.T, program, bug, cutoff string) [][]int32 {
	t.Helper()
	line, err := json.Marshal(q)
	if err != nil {
		t.Fatal(err)
	}
	command := exec.CommandContext(t.Context(), program, "--bug", bug, "--cutoff", cutoff)
	command.Stdin, command.Stderr = bytes.NewReader(line), os.Stderr
	out, err := command.Output()
	if err != nil {
		t.Fatal(err)
	}
	var answer struct{ Solutions [][]int32 }
	if err := json.Unmarshal(out, &answer); err != nil || len(answer.Solutions) != q.Runs {
		t.Fatalf("%d solutions for %d runs: %v", len(answer.Solutions), q.Runs, err)
	}
	for _, solution := range answer.Solutions {
		slices.Sort(solution)
	}
	return answer.Solutions
}
