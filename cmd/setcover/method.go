package main

import (
	"errors"
	"fmt"
	"time"

	"github.com/spf13/cobra"

	"github.com/setcover/setcover"
	"github.com/setcover/setcover/cmd/setcover/internal/summary"
	"github.com/setcover/setcover/pram"
	"github.com/setcover/setcover/ref"
	"github.com/setcover/setcover/spec"
)

// scheduleFlags choose the sampling probabilities.
type scheduleFlags struct {
	kind string
	eps  float64
}

func (f *scheduleFlags) register(cmd *cobra.Command) {
	addChoice(cmd, &f.kind, "schedule", "how fast the probabilities rise", "paper", "fast")
	cmd.Flags().Float64Var(&f.eps, "eps", 0.1, "the ε of the pseudocode, in (0, 0.5]")
}

func (f *scheduleFlags) schedule() (*spec.Schedule, error) {
	if f.kind == "fast" {
		return spec.FastSchedule(f.eps)
	}
	return spec.PaperSchedule(f.eps)
}

// methodFlags are what solve and match have in common about how to run.
type methodFlags struct {
	scheduleFlags
	mpc                       mpcFlags
	usage                     *mpcReport // of the runs so far; nil unless the back end is mpc
	algorithm, backend, bound string
	seed                      uint64
	threads, repeat           int
	raw                       bool
	improve                   time.Duration
}

func (f *methodFlags) register(cmd *cobra.Command) {
	f.scheduleFlags.register(cmd)
	addChoice(cmd, &f.backend, "backend", "the implementation", "pram", "ref", "mpc")
	f.mpc.register(cmd)
	addChoice(cmd, &f.bound, "bound", "the effort to spend on the certificate", "auto", "quick", "tight", "none")
	cmd.Flags().Uint64Var(&f.seed, "seed", 1, "the seed of all random choices")
	cmd.Flags().IntVar(&f.threads, "threads", 0, "threads to use; changes the answer only under --improve (default all processors)")
	cmd.Flags().IntVar(&f.repeat, "repeat", 1, "keep the best of this many independent runs")
	cmd.Flags().BoolVar(&f.raw, "raw", false, "print the paper's output untouched")
}

// maxThreads is far above any machine's processors, and far below what would exhaust memory.
const maxThreads = 4096

func (f *methodFlags) options() (setcover.Options, error) {
	switch {
	case f.repeat < 1:
		return setcover.Options{}, fmt.Errorf("--repeat is %d, but must be at least 1", f.repeat)
	case f.bound == "tight" && f.mpc.engine == "mpi":
		return setcover.Options{}, errors.New("--bound tight needs the whole instance in one process, which --engine mpi avoids: use --bound quick or --engine local")
	case f.improve < 0:
		return setcover.Options{}, fmt.Errorf("--improve is %v, but cannot be negative", f.improve)
	case f.improve > 0 && f.raw:
		return setcover.Options{}, errors.New("--improve changes the cover, which --raw forbids: drop one of them")
	case f.improve > 0 && f.mpc.engine == "mpi":
		return setcover.Options{}, errors.New("--improve needs the whole instance in one process, which --engine mpi avoids: use --engine local")
	case f.threads < 0 || f.threads > maxThreads:
		return setcover.Options{}, fmt.Errorf("--threads is %d, but must be from 1 to %d, or 0 for all processors", f.threads, maxThreads)
	}
	schedule, err := f.schedule()
	options := setcover.Options{
		Algorithm: spec.Algorithm(f.algorithm), Solver: pram.Solver{Threads: f.threads}, Schedule: schedule,
		Seed: f.seed, Threads: f.threads, Repeat: f.repeat, Raw: f.raw, Improve: f.improve, Bound: setcover.Bound(f.bound),
	}
	switch f.backend {
	case "ref":
		options.Solver = ref.Solver{}
	case "mpc":
		f.usage = &mpcReport{}
		options.Solver = f.usage.metered(f.mpc.solver(f.threads))
	}
	return options, err
}

var algorithmNumbers = map[spec.Algorithm]int{spec.F: 1, spec.Log: 2, spec.Matching: 4}

func (f *methodFlags) estimatesSizes() bool {
	return f.backend == "mpc" && f.algorithm == string(spec.Log)
}

// lines says how the answer was found, and what is proved of that method on an
// instance of the given shape.
func (f *methodFlags) lines(s shape, schedule *spec.Schedule) []line {
	method := summary.Method{Algorithm: spec.Algorithm(f.algorithm), Eps: f.eps, Raw: f.raw, MaxSetSize: s.MaxSetSize, MaxFrequency: s.MaxFrequency}
	if f.estimatesSizes() {
		top := max(schedule.Round(s.MaxSetSize), 0)
		method.Estimated = spec.Coins{}.Samples(schedule, spec.PaperSamplingConstant, s.Sets+s.Elements, top).Rate() < 1
	}
	lines := []line{f.line(), {"proved", method.Factor()}}
	if f.usage != nil {
		lines = append(lines, f.usage.line())
	}
	return lines
}

func (f *methodFlags) line() line {
	number := algorithmNumbers[spec.Algorithm(f.algorithm)]
	if f.estimatesSizes() {
		number = 5
	}
	text := fmt.Sprintf("Algorithm %d on %s, ε = %v, %s schedule, seed %d", number, f.backend, f.eps, f.kind, f.seed)
	if f.repeat > 1 {
		text += fmt.Sprintf(", best of %d", f.repeat)
	}
	if f.raw {
		text += ", raw"
	}
	if f.improve > 0 {
		text += fmt.Sprintf(", improved for up to %v", f.improve)
	}
	return line{"method", text}
}
