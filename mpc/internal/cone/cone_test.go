package cone_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/setcover/setcover/mpc/internal/cone"
)

// randomRule depends on items below its own.
func randomRule(random *rand.Rand, item int32) (rule cone.Rule) {
	for range min(item, random.Int32N(3)) {
		test := cone.Test{Slack: random.Int32N(3)}
		for range random.IntN(5) {
			test.Add(cone.Threat{Weight: 1 + random.Int32N(2), Items: []int32{random.Int32N(item), item - 1}[:1+random.IntN(2)]})
		}
		rule.Tests = append(rule.Tests, test)
	}
	return rule
}

func passes(rule cone.Rule, fires []bool) bool {
	return !slices.ContainsFunc(rule.Tests, func(test cone.Test) bool {
		for _, threat := range test.Threats {
			if slices.ContainsFunc(threat.Items, func(item int32) bool { return fires[item] }) {
				test.Slack -= threat.Weight
			}
		}
		return test.Slack < 0
	})
}

func TestDoublingDecidesEveryItemAsTheStepsWould(t *testing.T) {
	const items, doublings = 32, 5
	for seed := range uint64(200) {
		random := rand.New(rand.NewPCG(seed, 0))
		fires, fates, cones := make([]bool, items), make([]cone.Fate, items), make([]cone.Cone, items)
		for item := range int32(items) {
			rule := randomRule(random, item)
			fires[item], cones[item] = passes(rule, fires), cone.Cone{Nodes: []cone.Node{{Item: item, Rule: rule}}}
			for earlier := range item {
				cones[item].AddLeaf(cone.Leaf{Item: earlier})
			}
			fates[item] = cones[item].Play(map[int32]cone.Fate{})
		}
		for range doublings {
			for item := items - 1; item >= 0; item-- { // so each sees the others as they were
				known := map[int32]cone.Fate{}
				for _, leaf := range slices.Clone(cones[item].Leaves) {
					if words := cones[leaf.Item].Append(nil); fates[leaf.Item] == cone.Open {
						cones[item].Graft(cone.Read(&words))
					} else {
						known[leaf.Item] = fates[leaf.Item]
					}
				}
				if fates[item] == cone.Open {
					fates[item] = cones[item].Play(known)
				}
			}
		}
		for item, fate := range fates {
			if fate == cone.Open || fate == cone.Fires != fires[item] {
				t.Fatalf("seed %d: item %d has fate %d, and fires: %t", seed, item, fate, fires[item])
			}
		}
	}
}
