package localsearch

import (
	"math"

	"github.com/setcover/setcover/spec"
)

// A style is a way to walk. A weight rises by 1 at a time, so with a high first weight
// the walk counts elements, and heeds their weights only where it is stuck.
type style struct {
	exchanges   bool // whether a step is an exchange or a swap
	firstWeight int32
}

// stylesFor returns those that suit an instance, the likeliest first.
func stylesFor(in *spec.Instance) []style {
	// An exchange reads all sets of an element, which is too slow where that is many memberships.
	const mostPerExchange = 2000
	memberships := float64(in.NumMemberships())
	switch {
	case in.HasCosts():
		return []style{{false, 200}, {false, 10}}
	case memberships*memberships > mostPerExchange*float64(in.NumSets())*float64(in.NumElements()):
		return []style{{false, 500}, {false, 10}}
	}
	return []style{{true, 30}, {true, 2}, {false, 500}}
}

// A chooser tries each style once, and then takes the one whose last leg gained the
// most. Those that gain alike take turns.
type chooser struct {
	gains map[int]float64
	last  int
}

func (c *chooser) next(styles []style) style {
	previous, most := c.last, -1.0
	for i := range styles {
		number := (previous + 1 + i) % len(styles)
		gain, tried := c.gains[number]
		if !tried {
			gain = math.Inf(1)
		}
		if gain > most {
			c.last, most = number, gain
		}
	}
	return styles[c.last]
}
