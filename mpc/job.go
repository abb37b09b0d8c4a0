package mpc

import (
	"context"
	"fmt"
	"math"
	"strconv"

	"github.com/setcover/setcover/mpc/internal/engine"
	"github.com/setcover/setcover/mpc/internal/layout"
	"github.com/setcover/setcover/spec"
)

// A job is a run's arguments, with the defaults filled in.
type job struct {
	Solver
	part      Part
	extent    extent
	algorithm spec.Algorithm
	schedule  *spec.Schedule
	coins     spec.Coins
	trace     bool
}

func newJob(s Solver, part Part, r spec.Request) job {
	return job{Solver: s, part: part, algorithm: r.Algorithm, schedule: r.Schedule, coins: r.Coins, trace: r.Trace}
}

func (s Solver) withDefaults() (Solver, error) {
	if s.Delta == 0 {
		s.Delta = 0.5
	}
	if s.SamplingConstant == 0 {
		s.SamplingConstant = spec.PaperSamplingConstant
	}
	switch {
	case s.Regime != Sublinear && s.Regime != NearLinear:
		return s, fmt.Errorf("unknown regime %d", s.Regime)
	case !(s.Delta > 0 && s.Delta <= 1):
		return s, fmt.Errorf("delta is %v, but must be above 0 and at most 1", s.Delta)
	case s.MachineWords != 0 && s.MachineWords < MinMachineWords:
		return s, fmt.Errorf("a machine of %d words is too small: the least is %d", s.MachineWords, MinMachineWords)
	case s.TotalWords < 0 || s.Threads < 0:
		return s, fmt.Errorf("total words is %d and threads is %d, but neither may be negative", s.TotalWords, s.Threads)
	case !(s.SamplingConstant > 0):
		return s, fmt.Errorf("the sampling constant is %v, but must be positive", s.SamplingConstant)
	}
	return s, nil
}

// inputWords is N: a word for each membership, set and element.
func (j *job) inputWords() int64 {
	return int64(j.extent.memberships) + int64(j.part.Sets) + int64(j.part.Elements)
}

func (j *job) machineWords() int {
	if j.MachineWords != 0 {
		return min(j.MachineWords, math.MaxInt32-1) // a count of words is a word
	}
	words := max(MinMachineWords, int(math.Ceil(math.Pow(float64(j.inputWords()), j.Delta))))
	if j.Regime == NearLinear {
		words = max(words, j.centreRoom(min(j.lemmaRoom(), float64(j.extent.memberships))))
	}
	return min(words, math.MaxInt32-1)
}

// lemmaRoom bounds the memberships in ∪X_i by Lemma 6.5. A set enters round j
// below (1+ε)^(j+2), so it expects at most (1+ε)²·c·ln n/ε² elements in a sample;
// we allow twice that. The number of sets stands in for f, which is not yet known.
func (j *job) lemmaRoom() float64 {
	eps, n := j.schedule.Eps(), float64(max(j.part.Sets+j.part.Elements, 2))
	perSample := 2 * (1 + eps) * (1 + eps) * max(1, j.SamplingConstant*math.Log(n)/(eps*eps))
	return float64(j.part.Sets) * float64(j.schedule.K(j.part.Sets)+1) * perSample
}

// centreRoom returns a size of machine that takes the entries of that many
// memberships. A set has one entry, and one more for each border between blocks
// that it crosses, of which larger machines have fewer.
func (j *job) centreRoom(memberships float64) int {
	perEntry := engine.Width[entry]() + engine.ReceiveOverhead
	words := max(MinMachineWords, centreWords+int(min(memberships+float64(perEntry)*float64(j.part.Sets), math.MaxInt32/2)))
	return words + perEntry*(j.extent.memberships/layout.NewPlan(words, 0, 0).Block)
}

// wholeInputWords is a size of machine with which the near-linear regime cannot fail.
func (j *job) wholeInputWords() int { return j.centreRoom(float64(j.extent.memberships)) }

func (j job) execute(ctx context.Context, network Network) (spec.Result, Usage, error) {
	_, members := j.part.shape()
	plan := layout.NewPlan(j.machineWords(), j.extent.memberships, members)
	if !plan.Addressable() {
		return spec.Result{}, Usage{}, fmt.Errorf("%d memberships are too many for addresses of one word", j.extent.memberships)
	}
	config := engine.Config{Machines: plan.Machines, MachineWords: plan.Words, TotalWords: j.TotalWords, Threads: j.Threads}
	if j.Regime == NearLinear && j.algorithm == spec.Log {
		config.Machines++ // the centre
	}
	e := engine.New(ctx, network, config)
	l := layout.Build(e, plan, layout.Input{First: j.part.First, Position: j.extent.position, Offsets: j.part.Offsets, Members: j.part.Members})
	if j.part.BySet {
		if t := l.FirstMissing(members); e.Err() == nil && int(t) < members {
			return spec.Result{}, Usage{}, uncoverable(t)
		}
	}
	if e.Err() != nil {
		return spec.Result{}, Usage{}, e.Err()
	}
	r := newRun(j, e, l)
	if err := r.checkTable(); err != nil {
		return spec.Result{}, Usage{}, err
	}
	if err := r.solve(); err != nil {
		return spec.Result{}, Usage{}, err
	}
	return r.result(), r.usage(), nil
}

func uncoverable(element int32) error {
	return &spec.UncoverableError{Element: element, Name: strconv.Itoa(int(element))}
}

// checkTable refuses a table of coins that does not fit. A request's own check
// needs the whole instance.
func (r *run) checkTable() error {
	if r.algorithm == spec.Log {
		return r.coins.Fit(r.schedule.Round(r.items.Longest)+1, r.part.Sets, r.k)
	}
	return r.coins.Fit(1, r.part.Elements, r.k)
}
