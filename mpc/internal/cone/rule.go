package cone

import "slices"

// A Fate is what is known of an item.
type Fate int32

// The fates.
const (
	Open Fate = iota
	Fires
	Drops
)

// A Rule says whether an item fires, given which earlier items do. It fires if
// none of Fatal does, and it passes every test.
type Rule struct {
	Fatal []int32
	Tests []Test
}

// A Test is passed if the threats that come true weigh at most Slack.
type Test struct {
	Slack   int32
	Threats []Threat
}

// A Threat comes true if one of its items fires, and so marks Weight resources.
type Threat struct {
	Weight int32
	Items  []int32
}

// Add adds a threat, or adds its weight to one with the same items.
func (t *Test) Add(threat Threat) {
	if i := slices.IndexFunc(t.Threats, func(other Threat) bool { return slices.Equal(other.Items, threat.Items) }); i >= 0 {
		t.Threats[i].Weight += threat.Weight
	} else {
		t.Threats = append(t.Threats, threat)
	}
}

// settle leaves in the rule only what still matters, and returns the item's fate.
func (r *Rule) settle(fateOf func(item int32) Fate) Fate {
	fatal, hit := stillOpen(r.Fatal, fateOf)
	if hit {
		return Drops
	}
	tests := r.Tests[:0]
	for _, test := range r.Tests {
		if test.settle(fateOf); test.Slack < 0 {
			return Drops
		}
		var weight int32
		test.Threats = slices.DeleteFunc(test.Threats, func(threat Threat) bool {
			if threat.Weight > test.Slack {
				fatal = append(fatal, threat.Items...)
				return true
			}
			weight += threat.Weight
			return false
		})
		if weight > test.Slack {
			tests = append(tests, test)
		}
	}
	slices.Sort(fatal)
	if r.Fatal, r.Tests = slices.Compact(fatal), tests; len(r.Fatal)+len(r.Tests) == 0 {
		return Fires
	}
	return Open
}

func (t *Test) settle(fateOf func(int32) Fate) {
	threats := t.Threats
	t.Threats = threats[:0]
	for _, threat := range threats {
		if open, hit := stillOpen(threat.Items, fateOf); hit {
			t.Slack -= threat.Weight
		} else if len(open) > 0 {
			t.Add(Threat{threat.Weight, open})
		}
	}
}

// stillOpen returns the items whose fate is open, unless one fires.
func stillOpen(items []int32, fateOf func(int32) Fate) (open []int32, oneFires bool) {
	for _, item := range items {
		switch fateOf(item) {
		case Fires:
			return nil, true
		case Open:
			open = append(open, item)
		case Drops:
		}
	}
	return open, false
}

func (r *Rule) eachItem(visit func(int32)) {
	for _, item := range r.Fatal {
		visit(item)
	}
	for _, test := range r.Tests {
		for _, threat := range test.Threats {
			for _, item := range threat.Items {
				visit(item)
			}
		}
	}
}
