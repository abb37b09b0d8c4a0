package trial

import (
	"slices"
	"strconv"

	"github.com/setcover/setcover/spec"
)

// A Tally counts what an algorithm's trials have shown.
type Tally struct {
	// Follows says that every run so far claimed to follow its coins.
	Follows bool
	// Runs counts all runs; the others, those that were checked in that way.
	Runs, Compared, Tables, Traced int
	// Trials counts the trials that ran to their end.
	Trials int
	// Tested counts the trials in which a statistical property was put to a test.
	Tested map[string]int
	// Resolutions has, for each exact law that was tested, a bound on the error of
	// every output's probability. They all hold, but for a chance of Alpha.
	Resolutions []float64
	// Laws describes each trial in which a wrong law could have shown, by statistics or by equality.
	Laws []Scale
	// Reached has the largest [Trial.Items] of each kind.
	Reached map[string]int
	// RunsByMagnitude counts the runs by the number of digits of the sets or elements, whichever are more.
	RunsByMagnitude [11]int
	// Failed lists the properties that are known to fail, and so no longer count.
	Failed []string
}

// A Scale is the size of a trial.
type Scale struct {
	Sets, Elements, Memberships int
	// Rivals is the f or Δ that sets the number of steps.
	Rivals   int
	Schedule *spec.Schedule
	// Weighted and Estimated say that there were costs, and that some q_j was below 1.
	Weighted, Estimated bool
}

// notePass records a trial that found nothing.
func (t *Tally) notePass(of Trial) {
	if t.Follows {
		t.noteLaw(of)
	}
	if of.Kind != "" {
		t.Reached[of.Kind] = max(t.Reached[of.Kind], of.Items)
	}
	t.RunsByMagnitude[len(strconv.Itoa(max(of.Instance.NumSets(), of.Instance.NumElements())))] += of.Runs
}

func (t *Tally) noteLaw(of Trial) {
	in := of.Instance
	scale := Scale{in.NumSets(), in.NumElements(), in.NumMemberships(), in.MaxSetSize(), of.Schedule, in.HasCosts(), of.estimates()}
	if of.Algorithm == spec.Log {
		scale.Rivals = in.MaxFrequency()
	}
	t.Laws = append(t.Laws, scale)
}

// counts reports whether a failure of the property is a finding. If only is not empty, no other is.
func (t *Tally) counts(property, only string) bool {
	return only == property || only == "" && !slices.Contains(t.Failed, property)
}
