package mpc

import (
	"github.com/setcover/setcover/mpc/internal/engine"
	"github.com/setcover/setcover/mpc/internal/layout"
	"github.com/setcover/setcover/spec"
)

// A contest counts down from step k to step 0: once for Algorithm 3, and once for
// each round j of Algorithm 5. Steps are committed in their order, so every mark
// that an item knows is earlier than the steps that are left.
type contest struct {
	*run
	j       int32
	steps   spec.Steps
	samples spec.Samples
	sampled bool  // q_j < 1
	tested  int32 // the undecided items have passed the tests of this step and all earlier ones
	stale   bool  // marks have arrived since the last test
	widest  int   // no unmarked resource has more machines
	windows *windows

	resourceIDs engine.Register[int32] // by slot; only where the samples are needed
	reports     engine.Channel[layout.Note]
	newMarks    engine.Channel[layout.Note]
	loads       engine.Register[load] // by span of a resource
	loadTree    *layout.Tree[load]
	sizeTree    *layout.Tree[int32]
	scoreTree   *layout.Tree[scores]
}

func (r *run) newContest() *contest {
	e := r.engine
	c := &contest{run: r, widest: r.Widest(r.resources.Longest), resourceIDs: engine.NewRegister[int32](e), loads: engine.NewRegister[load](e)}
	c.reports, c.newMarks = engine.NewChannel(e, c.takeReports), engine.NewChannel(e, c.learnMarks)
	c.loadTree = layout.NewTree(r.resources, narrowResource, load.plus, c.mark)
	c.sizeTree, c.scoreTree = layout.NewTree(r.items, narrowItem, sum, c.test), layout.NewTree(r.items, narrowItem, scores.plus, c.testAll)
	if r.inWindows() && !r.hasCentre() {
		c.windows = c.newWindows()
	}
	e.Compute(func(m *machine) {
		r.marks.Fill(m, len(r.items.Twins.Of(m)), noStep)
		r.resourceMarks.Fill(m, len(r.resources.Pieces.Of(m)), noStep)
		if r.algorithm == spec.Matching {
			r.firings.Fill(m, len(r.resources.Pieces.Of(m)), 0)
		}
	})
	return c
}

// learnElements tells each set the numbers of its elements, which the samples need.
func (c *contest) learnElements() {
	numbers := engine.NewChannel(c.engine, func(m *machine, notes []layout.Note) {
		ids := c.resourceIDs.Fill(m, len(notes), 0)
		for _, note := range notes {
			ids[note.Slot] = note.Value
		}
	})
	c.engine.Round(func(m *machine) {
		for i, piece := range c.resources.Pieces.Of(m) {
			c.resources.TellRow(m, numbers, i, piece.Row)
		}
	})
}

// leave frees what only a contest needs.
func (c *contest) leave(m *machine) {
	c.resourceIDs.Take(m)
	c.resourceMarks.Take(m)
}

// begin draws the steps of the items that have not fired and are large enough.
func (c *contest) begin(j int32) {
	c.j, c.sampled, c.tested, c.stale = j, false, int32(c.k)+1, false
	c.steps = c.coins.Steps(c.schedule, c.k, int(j))
	if c.algorithm == spec.Log && c.prices.roundOf == nil {
		c.samples = c.samplesOf(j)
		c.sampled = c.samples.Rate() < 1
	}
	c.engine.Compute(func(m *machine) {
		items := c.itemStates.Of(m)
		for i, it := range items {
			if it.fate == idle && c.enough(m, i, it.size) {
				items[i].step, items[i].fate = int32(c.steps.Of(c.items.Pieces.Of(m)[i].Row)), undecided
			}
		}
	})
}

// decide gives every item that has entered its fate.
func (c *contest) decide(state census) {
	for state.step >= 0 {
		c.judge(state.step)
		if last := c.windows.lastStep(state); last < state.step {
			state = c.windows.phase(state.step, last)
		} else {
			state = c.oneStep(state.step)
		}
	}
}

// oneStep is the baseline. The search for the next step that has an undecided
// item shares the rounds that commit this one.
func (c *contest) oneStep(step int32) census {
	c.engine.Compute(func(m *machine) {
		items := c.itemStates.Of(m)
		for i, it := range items {
			if it.fate == undecided && it.step == step {
				items[i].fate = firing
			}
		}
	})
	c.All.Start(c.ownCensus)
	c.engine.Rounds(c.All.Rounds - c.commit(step, step-1))
	c.windows.record(Phase{FirstStep: int(step), Window: 1, Steps: 1})
	return c.read(c.All.Result())
}
