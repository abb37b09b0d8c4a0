package mpccost

import (
	"errors"
	"fmt"
	"math"
	"math/bits"
	"slices"

	"github.com/setcover/setcover/mpc"
	"github.com/setcover/setcover/ref/lemma/internal/trial"
	"github.com/setcover/setcover/spec"
)

// A PhaseClaim holds each phase of [mpc.Windows] against the steps of a proof. In its
// bounds, each unlucky event has probability at most e^−λ.
type PhaseClaim struct {
	Limits
	Algorithm spec.Algorithm
	Cases     func() []Case
	// Degree bounds a resource's undecided items, from Σ −ln(1−p) over the steps so far.
	Degree func(hazard, lambda float64) float64
	// Count bounds a sum of independent choices with that mean.
	Count func(mean, lambda float64) float64
	// Cone bounds the items in a cone, from the neighbours of one item and their depth.
	Cone func(neighbours, depth float64) float64
}

type phaseCheck struct {
	PhaseClaim
	*trial.Trial
	alpha                           float64 // for one run
	degree, sampled, vertices, cone gauge
	phases                          int
}

// Check returns the check of the claim, as counted by meter.
func (claim PhaseClaim) Check(meter Meter) trial.Func {
	return func(t *trial.Trial) error {
		t.Claimed = "each step of the proof"
		cases := append(claim.Cases(), chainCase(claim.Algorithm))
		c := phaseCheck{PhaseClaim: claim, Trial: t, alpha: t.Alpha / float64(len(cases))}
		var runs []Run
		for _, one := range cases {
			r, err := run(t, meter, mpc.Solver{Compression: mpc.Windows}, one, t.Request(one.In, claim.Algorithm, one.Schedule))
			if err == nil {
				err = errors.Join(c.examine(r), r.fault(c.examinePhases(r)))
			}
			if err != nil {
				return err
			}
			runs = append(runs, r)
		}
		t.SeeShare(max(c.degree.closest, c.sampled.closest, c.vertices.closest, c.cone.closest, c.rounds.closest), "")
		t.Detail = fmt.Sprintf("%s The figures of all %d phases were those of a replay. The degree left came to %s of its bound, the degree in H to %s, "+
			"H's vertices to %s and the largest cone to %s. A chain of %d items was decided in %d rounds of doubling. "+
			"At these sizes the paper's window is one step, so its growth of rounds is derived, and not observed.",
			c.summary(runs), c.phases, c.degree, c.sampled, c.vertices, c.cone, ChainLength, runs[len(runs)-1].Phases[0].DoublingRounds)
		if claim.Algorithm == spec.Log {
			return sampled(runs)
		}
		return nil
	}
}

func (c *phaseCheck) examinePhases(r Run) error {
	if err := r.phasesHoldEveryBatch(); err != nil {
		return err
	}
	h := r.history()
	table := trial.Table{
		Title:   fmt.Sprintf("The first phases of %s at Δ = %d, f = %d. In brackets are the proof's bounds.", c.Algorithm, r.In.MaxSetSize(), r.In.MaxFrequency()),
		Columns: []string{"Round j", "First step", "Window", "Steps committed", "Largest degree left", "Largest degree in H", "Vertices of H", "Largest cone", "Rounds of doubling", "Words of doubling"},
	}
	for i, p := range r.Phases {
		row, err := c.examinePhase(h, p)
		if err != nil {
			return fmt.Errorf("phase %d, %+v: %w", i+1, p, err)
		}
		if c.phases++; i < 12 {
			table.Rows = append(table.Rows, row)
		}
	}
	if r.plotted && r.In.MaxSetSize() == 64 {
		c.Tables = append(c.Tables, table)
	}
	if r.chain != nil {
		return doubles(r.Phases[0])
	}
	return nil
}

// phasesHoldEveryBatch checks that the phases follow each other, and leave out no step that matters.
func (r Run) phasesHoldEveryBatch() error {
	next, batches := moment{r.RoundsJ() - 1, r.Request.K()}, r.trace
	for _, p := range r.Phases {
		start := moment{p.Round, p.FirstStep}
		if p.Steps < 1 || p.Steps > p.Window || p.Window > p.FirstStep+1 || start.before(next) {
			return fmt.Errorf("the phase %+v commits no step, or one that it does not have", p)
		}
		if len(batches) > 0 && (moment{batches[0].Round, batches[0].Step}).before(start) {
			break
		}
		next = moment{p.Round, p.FirstStep - p.Steps}
		for len(batches) > 0 && (moment{batches[0].Round, batches[0].Step}).before(next) {
			batches = batches[1:]
		}
	}
	if len(batches) > 0 {
		return fmt.Errorf("no phase commits step %d of round %d", batches[0].Step, batches[0].Round)
	}
	return nil
}

func (c *phaseCheck) examinePhase(h history, p mpc.Phase) (row []string, err error) {
	g := h.subgraphOf(p)
	if got, want := []int{p.MaxDegree, p.SampledDegree, p.SampledVertices}, []int{g.maxDegree, g.sampledDegree, g.vertices}; !slices.Equal(got, want) {
		return nil, fmt.Errorf("the degree left, the degree in H and H's vertices are reported as %v, but are %v", got, want)
	}
	switch {
	case !g.hasConeOf(p.LargestCone):
		return nil, errors.New("no item of H has as many ancestors as the largest cone")
	case p.DoublingRounds > 4*bits.Len(uint(p.Window-1)):
		return nil, errors.New("doubling goes on for more than 4⌈lg window⌉ rounds")
	case h.chain != nil: // its coins are not random
		return nil, nil
	}
	// A window's ends depend on the coins, so the bounds must hold for every window.
	k := h.Request.K()
	lambda := math.Log(3 * float64(h.graph.NumElements()) * float64(h.RoundsJ()) * float64(k+1) * float64(k+1) / c.alpha)
	chance, longest := -math.Expm1(-hazard(h.Schedule, p.FirstStep, p.FirstStep-p.Window)), float64(h.graph.MaxSetSize())
	degree := min(c.Degree(hazard(h.Schedule, k, p.FirstStep), lambda), float64(h.graph.MaxFrequency()))
	sampledDegree := c.Count(chance*float64(g.maxDegree), lambda)
	vertices := longest * c.Count(chance*float64(g.slots)/longest, lambda)
	cone := min(c.Cone(longest*float64(g.sampledDegree-1), float64(p.Window-1)), float64(h.Usage.MachineWords)/3)
	if p.FirstStep == k || degree == float64(h.graph.MaxFrequency()) {
		degree = math.Inf(1) // no step has lowered it, so it is no news
	}
	beside := func(count int, bound float64) string {
		if math.IsInf(bound, 1) {
			return fmt.Sprint(count)
		}
		return fmt.Sprintf("%d (%.0f)", count, math.Floor(bound))
	}
	return []string{
			fmt.Sprint(p.Round), fmt.Sprint(p.FirstStep), fmt.Sprint(p.Window), fmt.Sprint(p.Steps), beside(p.MaxDegree, degree), beside(p.SampledDegree, sampledDegree),
			beside(p.SampledVertices, vertices), beside(p.LargestCone, cone), fmt.Sprint(p.DoublingRounds), fmt.Sprint(p.DoublingWords),
		}, errors.Join(
			c.degree.within("items are left on a resource", p.MaxDegree, degree), c.sampled.within("items of H are on a resource", p.SampledDegree, sampledDegree),
			c.vertices.within("vertices are in H", p.SampledVertices, vertices), c.cone.within("items are in a cone", p.LargestCone, cone),
		)
}

// hazard returns Σ −ln(1−p) over the steps from first down to before end.
func hazard(schedule *spec.Schedule, first, end int) (sum float64) {
	for step := first; step > end; step-- {
		sum -= math.Log1p(-schedule.P(step))
	}
	return sum
}

// doubles checks the chain's phase. Its cones have room, so each two rounds double their depth.
func doubles(p mpc.Phase) error {
	if limit := 2 * bits.Len(ChainLength-1); p.Steps < ChainLength || p.DoublingRounds > limit || p.LargestCone < ChainLength/4 || p.DoublingWords == 0 {
		return fmt.Errorf("doubling must decide a chain of %d items in one phase and %d rounds, but the phase is %+v", ChainLength, limit, p)
	}
	return nil
}
