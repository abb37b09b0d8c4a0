package properties

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/setcover/setcover/internal/judge/trial"
	"github.com/setcover/setcover/spec"
)

// An account says what one algorithm's trials have established.
type account struct {
	*trial.Tally
	draw
	sentences []string
}

// say writes whole numbers with commas.
func (a *account) say(format string, args ...any) {
	for i, arg := range args {
		if n, whole := arg.(int); whole {
			args[i] = trial.Grouped(n)
		}
	}
	a.sentences = append(a.sentences, fmt.Sprintf(format, args...))
}

func (a *account) describe() {
	if a.config.Instance != nil {
		a.say("All %v runs on the given instance gave valid answers, and none was found that the algorithm cannot give.", a.Runs)
	} else {
		a.say("All %v runs on %v instances gave valid answers, and none was found that the algorithm cannot give.", a.Runs, a.Trials)
	}
	if a.Traced > 0 {
		a.say("%v traces kept every invariant.", a.Traced)
	}
	if a.Compared > 0 {
		a.say("%v runs gave the same answer as the reference with the same random choices. In %v of them the choices came from a table and not from a seed.", a.Compared, a.Tables)
	}
	if !a.Follows {
		a.describeStatistics()
	}
	a.describeScale()
	a.describeGaps()
}

func (a *account) describeStatistics() {
	if sorted := slices.Sorted(slices.Values(a.Resolutions)); len(sorted) > 0 {
		a.say("On %v small instances or parts of one, how often each output came was compared with its exact probability. A small error could have gone unnoticed: "+
			"up to %v percentage points on the one that was measured best, up to %v on half of them, and up to %v on the worst.",
			len(sorted), points(sorted[0]), points(sorted[len(sorted)/2]), points(sorted[len(sorted)-1]))
	}
	a.say("Four more tests found nothing, which is no proof. They looked for outputs unlike the reference's (in %v trials), a change when the ids are reversed (%v), "+
		"random choices that depend on each other (%v), and a mean size beyond the proved ratio (%v).",
		a.Tested[trial.SameLaw], a.Tested[trial.Symmetric], a.Tested[trial.Independent], a.Tested[trial.Ratio])
}

// points gives a difference of probabilities in percentage points, rounded up to a tenth.
func points(difference float64) float64 { return math.Ceil(difference*1000) / 10 }

func largest(scales []trial.Scale) (top trial.Scale) {
	for _, s := range scales {
		if s.Memberships > top.Memberships {
			top = s
		}
	}
	return top
}

func (a *account) lawsWhere(holds func(trial.Scale) bool) []trial.Scale {
	return slices.DeleteFunc(slices.Clone(a.Laws), func(s trial.Scale) bool { return !holds(s) })
}

func (a *account) describeScale() {
	top, what := largest(a.Laws), "the law (how likely each output is) was tested"
	if a.Follows {
		what = "the answers were compared with the reference's"
	}
	if top.Memberships == 0 {
		a.say("The law (how likely each output is) was not tested on most of any instance: the output there was certain, or the runs were too few.")
		return
	}
	a.say("The largest instance on which %s had %v memberships (pairs of a set and one of its elements), with %v sets and %v elements.",
		what, top.Memberships, top.Sets, top.Elements)
	var schedules []string
	for _, i := range scheduleOrder {
		at := a.schedules[i]
		laws := a.lawsWhere(func(s trial.Scale) bool { return s.Schedule.Eps() == at.Eps() && s.Schedule.B() == at.B() })
		if text := fmt.Sprintf("%s at ε = %v, b = %d", trial.Grouped(largest(laws).Memberships), at.Eps(), at.B()); len(laws) > 0 && !slices.Contains(schedules, text) {
			schedules = append(schedules, text)
		}
	}
	a.say("By schedule, the most memberships were %s.", strings.Join(schedules, "; "))
	usual := trial.Schedules()[paperTenth]
	if laws := a.lawsWhere(func(s trial.Scale) bool { return s.Schedule.Eps() == usual.Eps() && s.Schedule.B() == usual.B() }); len(laws) > 0 {
		rivals := map[bool]string{true: "sets sharing an element", false: "elements in a set"}[a.algorithm == spec.Log]
		a.say("The first of these is the default of solve. It was tested with up to %v %s.",
			slices.MaxFunc(laws, func(x, y trial.Scale) int { return x.Rivals - y.Rivals }).Rivals, rivals)
	}
	if hasCosts(a.draw) {
		a.say("With costs, the most memberships were %v.", largest(a.lawsWhere(func(s trial.Scale) bool { return s.Weighted })).Memberships)
	}
	if hasEstimates(a.draw) {
		a.say("With some q_j below 1, the most memberships were %v.", largest(a.lawsWhere(func(s trial.Scale) bool { return s.Estimated })).Memberships)
	}
}

// describeGaps says what could still be wrong.
func (a *account) describeGaps() {
	var gaps []string
	if a.config.Instance != nil {
		gaps = append(gaps, "anything on another instance", fmt.Sprintf("a bug that spoils fewer than 1 in %s runs", a.oneIn(a.Runs)))
	} else {
		gaps = a.sizeGaps()
	}
	if a.Follows {
		a.say("The coins were given, so any sampling that the solver does by itself, with its probabilities and its generator, was not tested.")
	} else {
		gaps = append(gaps, "probabilities that are slightly off")
	}
	a.say("What could still be wrong: %s; and a race that needs another machine or more threads.", strings.Join(gaps, "; "))
}

// oneIn returns n such that a bug that spoils 1 in n runs would have shown, but for a chance of alpha.
func (a *account) oneIn(runs int) string {
	return trial.Grouped(max(int(float64(runs)/-math.Log(a.config.Alpha)), 1))
}

// describeKinds says how far the kinds of large instance came, and returns the size above which a bug may hide.
func (a *account) describeKinds() string {
	const meaningful = 1000 // the plan has instances up to here anyway
	kinds, everyKind := a.kinds(), math.MaxInt
	for _, k := range kinds {
		everyKind = min(everyKind, a.Reached[k.name])
	}
	if everyKind >= meaningful {
		a.say("All %v kinds of large instance were tried with %v sets and as many elements, or more.", len(kinds), everyKind)
	}
	for _, r := range rungs {
		reached := slices.DeleteFunc(slices.Clone(kinds), func(k kind) bool { return a.Reached[k.name] < r.items })
		if r.items > max(everyKind, meaningful) && len(reached) > 0 {
			a.say("A size of %v was reached by %v of the %v kinds of large instance.", r.items, len(reached), len(kinds))
		}
	}
	if everyKind < meaningful {
		return "a few hundred"
	}
	return trial.Grouped(everyKind)
}

func (a *account) sizeGaps() []string {
	const manyDigits = 5 // 10,000 or more
	largeRuns := 0
	for _, runs := range a.RunsByMagnitude[manyDigits:] {
		largeRuns += runs
	}
	begins := fmt.Sprintf("a bug that begins above %s sets and elements", a.describeKinds())
	if bound := a.config.MaxMemberships; bound != 0 {
		begins += ", or above " + trial.Grouped(bound) + " memberships"
	}
	gaps := []string{begins, fmt.Sprintf("one that spoils fewer than 1 in %s runs on small instances", a.oneIn(a.Runs-largeRuns))}
	if largeRuns > 0 {
		gaps = append(gaps, fmt.Sprintf("one too rare to show in the %s runs on instances of 10,000 items or more", trial.Grouped(largeRuns)))
	}
	return gaps
}
