package mutation_test

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/setcover/setcover/internal/dev/mutation"
	"github.com/setcover/setcover/internal/dev/testenv"
	"github.com/setcover/setcover/internal/dev/testgen"
)

var root = testgen.Must(filepath.Abs("../../.."))

// A fault is a change to the source, and the rows that must fail with it.
type fault struct {
	name, file, old, replacement string
	rows, reason                 string
}

const phaseRows = "f-cover-compresses-rounds log-cover-in-sub-linear-space matching-compresses-rounds"

var faults = []fault{
	{"no cone is ever shared", "mpc/doubling.go", "if askers <= 0 {", "if true {", phaseRows, "doubling must decide a chain"},
	{"no doubling at all", "mpc/windows.go", "limit := 4 * bits.Len(uint(w.first-w.last))", "limit := 0 * bits.Len(1)", phaseRows, "doubling must decide a chain"},
	{"windows of one step", "mpc/reach.go", "if state.long ||", "if true ||", "windows-outgrow-the-papers", "rounds, above"},
	{"H's vertices are miscounted", "mpc/windows.go", "min(int(all.sampled), 1)", "min(int(all.sampled), 2)", phaseRows, "are reported as"},
	{"a register counts one word a record", "mpc/internal/engine/machine.go", "len(r.cells[m.index])) * Width[T]()", "len(r.cells[m.index]))", "meter-agrees-with-the-network", "held at least"},
	{"a message counts one word", "mpc/internal/engine/channel.go", "*m.sent += len(words) +", "*m.sent += 1 +", "meter-agrees-with-the-network", "words sent"},
	{"an inbox counts one word a message", "mpc/internal/engine/deliver.go", "box.length + box.messages*ReceiveOverhead", "box.messages", "meter-enforces-the-model", "one word more"},
	{"half the rounds are not counted", "mpc/internal/engine/engine.go", "e.usage.Rounds++", "e.usage.Rounds += n % 2", "meter-agrees-with-the-network", "rounds, but the network"},
	{"half the rounds are not reported", "mpc/result.go", "Rounds: u.Rounds,", "Rounds: u.Rounds / 2,", "meter-agrees-with-the-network", "rounds, but the network"},
	{"a machine has no limit", "mpc/internal/engine/meter.go", "if words > e.MachineWords {", "if false {", "meter-enforces-the-model", "one word more than it can hold"},
	{"total space has no limit", "mpc/internal/engine/meter.go", "e.TotalWords > 0 &&", "false &&", "meter-enforces-the-model", "total space"},
	{"machine 0 speaks for all", "mpc/internal/engine/agreed.go", "return record\n\t}\n\tconst", "return record\n\t}\n\tmachines = 1\n\tconst", "meter-enforces-the-model", "another census"},
}

func mutantsOfFaults(t *testing.T) (mutants []mutation.Mutant) {
	for _, f := range faults {
		m, err := mutation.ByHand(root, f.name, f.file, f.old, f.replacement)
		if err != nil {
			t.Fatal(err)
		}
		mutants = append(mutants, m)
	}
	return mutants
}

func TestEachFaultFailsItsRows(t *testing.T) {
	mutants := mutantsOfFaults(t)
	testenv.Slow(t)
	build, err := mutation.NewBuild(t.Context(), root, t.TempDir(), mutants)
	if err != nil {
		t.Fatal(err)
	}
	for i, f := range faults {
		t.Run(f.name, func(t *testing.T) {
			if t.Parallel(); build.Invalid[i+1] {
				t.Fatal("it does not compile")
			}
			for row := range strings.FieldsSeq(f.rows) {
				if passes, output := build.Row(row).Passes(t.Context(), i+1); passes || !strings.Contains(output, row+": fail") || !strings.Contains(output, f.reason) {
					t.Errorf("%s should fail with %q, but: %s", row, f.reason, output)
				}
			}
		})
	}
}
