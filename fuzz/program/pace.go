package program

import (
	"time"

	"github.com/setcover/setcover/internal/judge/child"
)

const (
	// perItem is allowed for each set, element and membership, so that a
	// quadratic program gets through large instances.
	perItem = time.Millisecond
	// margin is how much slower than its own past a program may be.
	margin = 10
	// year caps each term of a wait, so that their sum cannot wrap.
	year = 365 * 24 * time.Hour
)

// A pace learns how fast a program is, to tell a slow one from a hung one.
type pace struct {
	patience time.Duration
	slowest  time.Duration // of all answers
	// The most recent answers count most, because requests come in families.
	seconds, runs, work float64
}

// record notes an answer. The first of a process includes its start, and so says
// little about its speed.
func (p *pace) record(q question, took time.Duration, first bool) {
	const decay = 0.9
	p.slowest = max(p.slowest, took)
	if !first {
		p.seconds = decay*p.seconds + took.Seconds()
		p.runs = decay*p.runs + float64(q.Runs)
		p.work = decay*p.work + q.work()
	}
}

func (p *pace) limits(q question) child.Limits {
	idle, busy := margin*perItem.Seconds()*float64(q.Runs), perItem.Seconds()*q.work()
	if p.runs > 0 {
		// The cap keeps a past of huge instances from excusing a hang on a tiny one.
		idle = margin * min(p.seconds/p.runs, perItem.Seconds()) * float64(q.Runs)
		byWork := margin * p.seconds / p.work * q.work()
		idle = max(idle, min(byWork, margin*p.seconds/p.runs*float64(q.Runs)))
		busy = byWork + perItem.Seconds()*float64(q.size)
	}
	base := min(p.patience, year) + 2*p.slowest
	const bytesPerID = 24 // digits, a comma and generous spacing
	items, _ := q.items()
	return child.Limits{
		Time:  base + duration(max(idle, busy)),
		Idle:  base + duration(idle),
		Bytes: int(min(1<<20+bytesPerID*float64(q.Runs)*float64(items+1), 1<<30)),
	}
}

func duration(seconds float64) time.Duration {
	return time.Duration(min(seconds, year.Seconds()) * float64(time.Second))
}
