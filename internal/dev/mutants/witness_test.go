package mutants

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/setcover/setcover/internal/dev/testgen"
	"github.com/setcover/setcover/spec"
)

// A witness is a request on which two implementations may differ. These owe
// nothing to the instances that package properties generates.
type witness struct {
	name     string
	instance *spec.Instance
	schedule *spec.Schedule
}

// hints name the witness for mutants whose search through all would be long.
var hints = map[string]string{
	"f/b-plus-one":              "64 stars of 2, ε = 0.5, b = 3",
	"matching/b-log2":           "64 stars of 2, ε = 0.5, b = 3",
	"log/p-smooth":              "64 pairs of twins, ε = 0.5, b = 3",
	"log/seed-8-bits":           "64 pairs of twins, ε = 0.5, b = 3",
	"matching/rare-lost-edge":   "a singleton and an empty set",
	"f/rare-all-sets":           "a singleton and an empty set",
	"matching/15-bit-coins":     "one set of 65,536",
	"matching/delta-16-bits":    "one set of 65,536",
	"log/members-buffer":        "twins of size 1,100",
	"matching/vertices-16-bits": "70,000 singletons",
	"matching/output-buffer":    "70,000 singletons",
}

func witnesses(t *testing.T) []witness {
	t.Helper()
	coarse, fine, fast := testgen.Must(spec.PaperSchedule(0.5)), testgen.Must(spec.PaperSchedule(0.1)), testgen.Must(spec.FastSchedule(0.5))
	var all []witness
	add := func(name string, schedule *spec.Schedule, sets [][]int32) {
		name = fmt.Sprintf("%s, ε = %v, b = %d", name, schedule.Eps(), schedule.B())
		in := testgen.Must(spec.New(int(slices.Max(slices.Concat(sets...)))+1, sets))
		all = append(all, witness{name, in, schedule})
	}
	add("a singleton and an empty set", coarse, [][]int32{{0}, {}})
	add("a star of 2", coarse, star(2))
	for _, schedule := range []*spec.Schedule{coarse, fast, fine} {
		add("a random instance", schedule, randomSets())
		add("64 stars of 2", schedule, copies(64, star(2)))
		add("64 pairs of twins", schedule, copies(64, twins(2, 1)))
		add("16 stars of 12", schedule, copies(16, star(12)))
		add("16 times 12 twins", schedule, copies(16, twins(12, 1)))
	}
	add("32 pairs of twins of size 12", fast, copies(32, twins(2, 12)))
	add("32 sets that lose and compete again", coarse, copies(32, [][]int32{{0, 1, 2, 3}, {0, 1, 2, 4}, {3}, {4}}))
	add("32 nested pairs", coarse, copies(32, [][]int32{ids(4), ids(5)}))
	add("a singleton before stars of 12", coarse, copies(16, slices.Concat([][]int32{{0}}, star(12))))
	add("256 twins", coarse, twins(256, 1))
	add("nested sets of 300 and 512", coarse, [][]int32{ids(300), ids(512)})
	add("a star of 256", coarse, star(256))
	add("512 stars of 2", coarse, copies(512, star(2)))
	add("twins of size 1,100", coarse, twins(2, 1100))
	add("one set of 65,536", coarse, twins(1, 1<<16))
	add("70,000 singletons", coarse, copies(70_000, twins(1, 1)))
	return all
}

// star returns one set of n elements, each of which also has a set of its own.
func star(n int) [][]int32 { return append([][]int32{ids(n)}, copies(n, twins(1, 1))...) }

func twins(n, size int) [][]int32 { return slices.Repeat([][]int32{ids(size)}, n) }

// copies returns n disjoint copies of an instance.
func copies(n int, sets [][]int32) (all [][]int32) {
	elements := slices.Max(slices.Concat(sets...)) + 1
	for i := range int32(n) {
		for _, set := range sets {
			moved := slices.Clone(set)
			for at := range moved {
				moved[at] += i * elements
			}
			all = append(all, moved)
		}
	}
	return all
}

// randomSets puts each of 40 elements in up to 4 of 20 sets, and adds an empty set.
func randomSets() [][]int32 {
	random, sets := rand.New(rand.NewPCG(1, 2)), make([][]int32, 21)
	for t := range int32(40) {
		for _, s := range random.Perm(20)[:1+random.IntN(4)] {
			sets[s] = append(sets[s], t)
		}
	}
	return sets
}
