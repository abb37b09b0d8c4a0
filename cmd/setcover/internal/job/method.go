package job

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/setcover/setcover"
	"github.com/setcover/setcover/cmd/setcover/internal/summary"
	"github.com/setcover/setcover/internal/cluster/checkpoint"
	"github.com/setcover/setcover/pram"
	"github.com/setcover/setcover/ref"
	"github.com/setcover/setcover/spec"
)

// A Schedule chooses the sampling probabilities.
type Schedule struct {
	Kind string
	Eps  float64
}

// Build returns the schedule, or says why ε will not do.
func (s *Schedule) Build() (*spec.Schedule, error) {
	if s.Kind == "fast" {
		return spec.FastSchedule(s.Eps)
	}
	return spec.PaperSchedule(s.Eps)
}

// A Method is what solve and match have in common about how to run.
type Method struct {
	Schedule
	MPC                       Machines
	usage                     *summary.MPC      // of the runs so far; nil unless the back end is mpc
	store                     *checkpoint.Store // nil without --checkpoint
	Algorithm, Backend, Bound string
	Seed                      uint64
	Threads, Repeat           int
	Raw, NoDominance          bool
	Improve, Prove            time.Duration
}

// maxThreads is far above any machine's processors, and far below what would exhaust memory.
const maxThreads = 4096

// checkSearch refuses a flag for a search against the clock, if the others do not allow one.
func (m *Method) checkSearch(flag string, length time.Duration) error {
	switch {
	case length < 0:
		return fmt.Errorf("%s is %v, but cannot be negative", flag, length)
	case length == 0:
	case m.MPC.Checkpoint != "":
		return fmt.Errorf("%s depends on the clock, so a job could not resume with the same output: drop it or --checkpoint", flag)
	case m.Raw:
		return fmt.Errorf("%s changes the solution, which --raw forbids: drop one of them", flag)
	case m.MPC.Engine == "mpi":
		return fmt.Errorf("%s needs the whole instance in one process, which --engine mpi avoids: use --engine local", flag)
	}
	return nil
}

func (m *Method) searches() bool { return m.Improve > 0 || m.Prove > 0 }

func (m *Method) options() (setcover.Options, error) {
	if err := cmp.Or(m.checkSearch("--improve", m.Improve), m.checkSearch("--prove", m.Prove)); err != nil {
		return setcover.Options{}, err
	}
	switch {
	case m.Repeat < 1:
		return setcover.Options{}, fmt.Errorf("--repeat is %d, but must be at least 1", m.Repeat)
	case m.Prove > 0 && m.Bound == string(setcover.BoundNone):
		return setcover.Options{}, errors.New("--prove starts from a bound, but --bound is none")
	case m.NoDominance && m.Prove == 0:
		return setcover.Options{}, errors.New("--no-dominance needs --prove")
	case m.Threads < 0 || m.Threads > maxThreads:
		return setcover.Options{}, fmt.Errorf("--threads is %d, but must be from 1 to %d, or 0 for all processors", m.Threads, maxThreads)
	}
	schedule, err := m.Build()
	options := setcover.Options{
		Algorithm: spec.Algorithm(m.Algorithm), Solver: pram.Solver{Threads: m.Threads}, Schedule: schedule,
		Seed: m.Seed, Threads: m.Threads, Repeat: m.Repeat, Raw: m.Raw, Improve: m.Improve, Bound: setcover.Bound(m.Bound),
		Prove: m.Prove, NoDominance: m.NoDominance,
	}
	switch m.Backend {
	case "ref":
		options.Solver = ref.Solver{}
	case "mpc":
		m.usage = &summary.MPC{Compression: m.MPC.compression()}
		options.Solver = spec.SolverFunc(m.solveHere)
		collectAfter(slackOfAJob)
	}
	return options, err
}

var algorithmNumbers = map[spec.Algorithm]int{spec.F: 1, spec.Log: 2, spec.Matching: 4}

func (m *Method) estimatesSizes(s summary.Shape) bool {
	return m.Backend == "mpc" && m.Algorithm == string(spec.Log) && !s.HasCosts
}

// lines says how the answer was found, and what is proved of that method on an
// instance of the given shape.
func (m *Method) lines(s summary.Shape, schedule *spec.Schedule) []summary.Line {
	method := summary.Method{Algorithm: spec.Algorithm(m.Algorithm), Eps: m.Eps, Raw: m.Raw, MaxSetSize: s.MaxSetSize, MaxFrequency: s.MaxFrequency}
	if m.estimatesSizes(s) {
		top := max(schedule.Round(s.MaxSetSize), 0)
		method.Estimated = spec.Coins{}.Samples(schedule, spec.PaperSamplingConstant, s.Sets+s.Elements, top).Rate() < 1
	}
	lines := []summary.Line{m.line(s), {Label: "proved", Text: method.Factor()}}
	if m.usage != nil {
		lines = slices.Concat(lines, m.usage.Lines(), m.resumedLines())
	}
	return lines
}

func (m *Method) line(s summary.Shape) summary.Line {
	number := algorithmNumbers[spec.Algorithm(m.Algorithm)]
	if m.estimatesSizes(s) {
		number = 5
	}
	text := fmt.Sprintf("Algorithm %d on %s, ε = %v, %s schedule, seed %d", number, m.Backend, m.Eps, m.Kind, m.Seed)
	if m.Repeat > 1 {
		text += fmt.Sprintf(", best of %d", m.Repeat)
	}
	if m.Raw {
		text += ", raw"
	}
	if m.Improve > 0 {
		text += fmt.Sprintf(", improved for up to %v", m.Improve)
	}
	if m.Prove > 0 {
		text += fmt.Sprintf(", with up to %v for a proof", m.Prove)
	}
	return summary.Line{Label: "method", Text: text}
}

// nextStep says what may close a gap.
func (m *Method) nextStep(found answer) []summary.Line {
	switch {
	case !found.hasGap:
		return nil
	case m.Raw || m.MPC.Checkpoint != "":
		return []summary.Line{{Label: "next", Text: "without --raw or --checkpoint, --prove 10s searches for a better solution and a stronger bound"}}
	case found.spent.ProveSeconds < m.Prove.Seconds() && !found.interrupted:
		return []summary.Line{{Label: "next", Text: "--prove ended early, since it cannot tell costs apart beyond about 15 digits of their sum"}}
	case m.Prove > 0:
		return []summary.Line{{Label: "next", Text: "a longer --prove may narrow the gap"}}
	}
	return []summary.Line{{Label: "next", Text: "--prove 10s searches for a better solution and a stronger bound"}}
}
