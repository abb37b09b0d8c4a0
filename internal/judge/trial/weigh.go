package trial

import (
	"context"
	"fmt"
	"math"
)

// nextLevel returns the false-alarm level of a statistical trial. Trial n gets
// α·(w/(w+n) − w/(w+n+1)), and these add up to α however long the search and the
// shrinking go on. Every trial has fresh seeds and fixes its runs in advance.
func (e *Examiner) nextLevel() float64 {
	const w = 512
	n := float64(e.levels)
	e.levels++
	return e.Alpha * w / ((w + n) * (w + n + 1))
}

// A docket gathers a trial's tests, which share its level equally. Which tests there
// are depends on the instance and the number of runs, never on the outputs.
type docket struct {
	tests     int
	strongest map[string]exhibit // by property
	size      contrast           // of the outputs, by component
}

type exhibit struct {
	evidence float64
	class    *class
	explain  explanation
}

// An explanation names a quantity, and says what it should be and what it is.
type explanation func() (quantity, expected, got string)

func (d *docket) add(property string, c *class, evidence float64, explain explanation) {
	d.tests++
	if best, seen := d.strongest[property]; !seen || evidence > best.evidence {
		d.strongest[property] = exhibit{evidence, c, explain}
	}
}

// weigh tests the statistical properties.
func (e *Examiner) weigh(ctx context.Context, t Trial, got [][]int32, only string) (*Finding, error) {
	want, finding, err := e.counterpart(ctx, t, only)
	if finding != nil || err != nil {
		return finding, err
	}
	level, tally, d := e.nextLevel(), e.Tally(t.Algorithm), &docket{strongest: map[string]exhibit{}}
	classes := classify(t, got, want)
	if t.Relabel {
		d.compare(Symmetric, "with the ids reversed", classes)
	} else {
		resolutions, err := d.exactLaws(ctx, t, classes, level)
		if err != nil {
			return nil, err
		}
		tally.Resolutions = append(tally.Resolutions, resolutions...)
		d.compare(SameLaw, "from the reference", classes)
		d.independence(t, classes, got, want)
		d.ratio(ctx, t, got)
		if err := d.concentration(ctx, t, classes, got, want, level); err != nil {
			return nil, err
		}
		if isMostlyMeasured(t, classes) {
			tally.noteLaw(t)
		}
	}
	needed := math.Log(float64(d.tests) / level)
	for _, property := range statistical {
		best, tested := d.strongest[property]
		if !tested {
			continue
		}
		tally.Tested[property]++
		if best.evidence >= needed && tally.counts(property, only) {
			finding := best.finding(t, property, needed)
			finding.Hints = lawHints(finding, d.size)
			return finding, nil
		}
	}
	return nil, ctx.Err()
}

// isMostlyMeasured reports whether half of the instance is in components on which a wrong law could have shown.
func isMostlyMeasured(t Trial, classes []*class) bool {
	memberships := 0
	for _, c := range classes {
		if c.measured {
			memberships += len(c.copies) * c.Instance.NumMemberships()
		}
	}
	return 2*memberships >= t.Instance.NumMemberships()
}

func (x exhibit) finding(t Trial, property string, needed float64) *Finding {
	f := &Finding{Trial: t, Property: property, strength: x.evidence / needed}
	f.Message, f.Expected, f.Got = x.explain()
	if c := x.class; c != nil {
		f.part = c.Instance
		if c.Instance.NumElements() < t.Instance.NumElements() {
			f.Message += fmt.Sprintf(", in the component of %s %d and its %d copies,", t.noun(), c.copies[0][0], len(c.copies)-1)
		}
	}
	f.Message += fmt.Sprintf(" is wrong (by chance: below 1e-%.0f)", math.Floor(min(x.evidence/math.Ln10, 300)))
	return f
}
