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
	{"a register counts one word a record", "mpc/internal/engine/machine.go", "len(*cell)) * Width[T]()", "len(*cell))", "meter-agrees-with-the-network", "held at least"},
	{"a message counts one word", "mpc/internal/engine/channel.go", "*m.sent += n +", "*m.sent += 1 +", "meter-agrees-with-the-network", "words sent"},
	{"an inbox counts one word a message", "mpc/internal/engine/deliver.go", "box.length + box.messages*ReceiveOverhead", "box.messages", "meter-enforces-the-model", "one word more"},
	{"half the rounds are not counted", "mpc/internal/engine/engine.go", "e.usage.Rounds++", "e.usage.Rounds += n % 2", "meter-agrees-with-the-network", "rounds, but the network"},
	{"half the rounds are not reported", "mpc/result.go", "Rounds: u.Rounds,", "Rounds: u.Rounds / 2,", "meter-agrees-with-the-network", "rounds, but the network"},
	{"a machine has no limit", "mpc/internal/engine/meter.go", "if words > e.MachineWords {", "if false {", "meter-enforces-the-model", "one word more than it can hold"},
	{"total space has no limit", "mpc/internal/engine/meter.go", "e.TotalWords > 0 &&", "false &&", "meter-enforces-the-model", "total space"},
	{"machine 0 speaks for all", "mpc/internal/engine/agreed.go", "if m.ID >= informed {", "if m.ID >= 1 {", "meter-enforces-the-model", "another census"},

	{"the same coins in every round from 1", "spec/coins.go", "c.key(stepStream, round)", "c.key(stepStream, min(round, 1))", "coins-are-independent", "round"},
	{"ids are cut to 16 bits", "spec/coins.go", "return s.alias.draw(hash(s.key, uint64(item)))", "return s.alias.draw(hash(s.key, uint64(uint16(item))))", "coins-are-independent", "in bulk"},
	{"the hash sees 16 bits of any id", "spec/coins.go", "key + (counter+1)*", "key + (counter%65536+1)*", "coins-are-independent", "that differ in bit"},
	{"all X_i are equal", "spec/samples.go", "hash(x.key, uint64(i))", "hash(x.key, uint64(i*0))", "coins-are-independent", "refuted"},
	{"b is one too large", "spec/schedule.go", "naturalLog(2*(1+eps))/eps)))", "naturalLog(2*(1+eps))/eps))+1)", "schedule-has-the-papers-formulas", "b is"},
	{"q_j is twice too large", "spec/samples.go", "expected := constant *", "expected := 2 * constant *", "schedule-has-the-papers-formulas", "q_"},
	{"the printed form has p_i = 1", "ref/printed.go", "random.Float64() < p", "random.Float64() < 1+p", "printed-algorithms-have-the-exact-law", "refuted"},
	{"threads cover nothing", "pram/sets.go", "s.covered.Add(t)", "_ = t", "threads-give-the-same-run", "differs from the reference"},
	{"threads find no collision", "pram/elements.go", "e.contested.Add(s)", "_ = s", "threads-give-the-same-run", "share vertex"},
	{"sizes are not charged", "pram/sets.go", "s.pool.Cost.Sums(read.members, read.longest)", "", "log-cover-has-linear-work log-cover-depth-as-executed", "but is charged"},
	{"a sum costs one level", "internal/parallel/cost.go", "c.Depth += int64(Log2(longest))", "", "log-cover-depth-with-sampled-sizes f-cover-has-logarithmic-depth", "but is charged"},
	{"forks cost nothing", "internal/parallel/cost.go", "int64(length + Log2(n))", "int64(length)", "f-cover-depth-with-binary-forking log-cover-depth-with-binary-forking", "but is charged"},
	{"marks are not charged", "pram/run.go", "r.pool.Cost.Loop(marks);", "", "f-cover-has-linear-work", "but is charged"},
	{"each step reads all sets", "pram/elements.go", "parallel.Touch(records)", "chosen.Any(make([]int32, e.Instance.NumSets())...)", "f-cover-has-linear-work", "but is charged"},
	{"the cited sums save nothing", "pram/pram.go", "c.Depth - citedSaving", "c.Depth - 0*citedSaving", "log-cover-depth-assuming-cited-sums", "should save some"},
	{"a sample is the whole set", "pram/sampled.go", "math.Ceil(samplesPerLog*logN", "math.Ceil(1e6*logN", "log-cover-depth-with-sampled-sizes", "more than a sample"},
	{"a sample is one element", "pram/sampled.go", "own.Repeat(1+i)", "own.Repeat(1)", "sampled-sizes-keep-sets-large", "times as good"},
	{"estimates are far too generous", "ref/estimating.go", ">= X.MinCount()", ">= X.MinCount()*3/10 + 1", "estimates-keep-taken-sets-large", "times as good"},
	{"a dual may be one unit too heavy", "lp/wide.go", "load.Cmp(limit) <= 0", "load.Cmp(limit.Add(limit, big.NewInt(1))) <= 0", "verifier-agrees-with-plain-sums", "the verdict on the dual"},
	{"an element too many is sampled", "ref/fixed.go", "D := where(B[i], g.uncovered)", "D := B[i]", "same-coins-give-the-same-run", "differs from the reference"},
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
