package family

import (
	"github.com/setcover/setcover/properties/gen"
	"github.com/setcover/setcover/spec"
)

// A Family is a function of package gen, with its sizes in the order of its arguments.
type Family struct {
	Name, about string
	Seeded      bool
	Sizes       []Size
	Build       func(seed uint64, n []int) (*spec.Instance, error)
	// The optima, where they are known.
	cover, matching func(n []int) int
}

// A Size is one argument of a family, named as its flag is.
type Size struct {
	Name     string
	standard int
}

func firstSize(n []int) int { return n[0] }

// All are the families, in the order of the help.
var All = []Family{
	{
		Name: "uniform", about: "random sets of one size", Seeded: true,
		Sizes: []Size{{"sets", 1000}, {"elements", 1000}, {"size", 10}},
		Build: func(seed uint64, n []int) (*spec.Instance, error) { return gen.Uniform(seed, n[0], n[1], n[2]) },
	}, {
		Name: "power-law", about: "dominating set on a graph with skewed degrees", Seeded: true,
		Sizes: []Size{{"vertices", 1000}, {"edges", 5000}},
		Build: func(seed uint64, n []int) (*spec.Instance, error) { return gen.PowerLaw(seed, n[0], n[1]) },
	}, {
		Name: "planted", about: "a known smallest cover among random decoys", Seeded: true, cover: firstSize,
		Sizes: []Size{{"optimum", 100}, {"size", 10}, {"decoys", 900}},
		Build: func(seed uint64, n []int) (*spec.Instance, error) { return gen.Planted(seed, n[0], n[1], n[2]) },
	}, {
		Name: "graph", about: "vertex cover on a random simple graph", Seeded: true,
		Sizes: []Size{{"vertices", 1000}, {"edges", 5000}},
		Build: func(seed uint64, n []int) (*spec.Instance, error) { return gen.Graph(seed, n[0], n[1]) },
	}, {
		Name: "hypergraph", about: "random edges of one rank", Seeded: true,
		Sizes: []Size{{"vertices", 1000}, {"edges", 5000}, {"rank", 3}},
		Build: func(seed uint64, n []int) (*spec.Instance, error) { return gen.Hypergraph(seed, n[0], n[1], n[2]) },
	}, {
		Name: "planted-matching", about: "a perfect matching among random decoys", Seeded: true, matching: firstSize,
		Sizes: []Size{{"optimum", 100}, {"rank", 3}, {"decoys", 900}},
		Build: func(seed uint64, n []int) (*spec.Instance, error) { return gen.PlantedMatching(seed, n[0], n[1], n[2]) },
	}, {
		Name: "greedy-trap", about: "two sets suffice, but greedy takes one a level", cover: func([]int) int { return 2 },
		Sizes: []Size{{"levels", 10}},
		Build: func(_ uint64, n []int) (*spec.Instance, error) { return gen.GreedyTrap(n[0]) },
	}, {
		Name: "frequency-trap", about: "the f-approximation takes f times the optimum", cover: firstSize, matching: firstSize,
		Sizes: []Size{{"copies", 100}, {"frequency", 5}},
		Build: func(_ uint64, n []int) (*spec.Instance, error) { return gen.FrequencyTrap(n[0], n[1]) },
	}, {
		Name: "star", about: "the raw cover of --algorithm f shows its sample sizes", cover: firstSize, matching: firstSize,
		Sizes: []Size{{"copies", 100}, {"size", 10}},
		Build: func(_ uint64, n []int) (*spec.Instance, error) { return gen.Star(n[0], n[1]) },
	}, {
		Name: "twins", about: "the raw cover of --algorithm log shows its sample sizes", cover: firstSize, matching: firstSize,
		Sizes: []Size{{"copies", 100}, {"count", 10}, {"size", 1}},
		Build: func(_ uint64, n []int) (*spec.Instance, error) { return gen.Twins(n[0], n[1], n[2]) },
	},
}

// SizeUsage is the help of each size's flag.
var SizeUsage = map[string]string{
	"sets":      "number of sets",
	"elements":  "number of elements",
	"size":      "elements in a set",
	"vertices":  "number of vertices, which are the sets",
	"edges":     "number of edges",
	"rank":      "vertices in an edge",
	"optimum":   "size of the planted solution",
	"decoys":    "random sets or edges beside the planted ones",
	"levels":    "sets that greedy takes; each level doubles the instance",
	"copies":    "disjoint copies of the gadget",
	"frequency": "sets that hold each element",
	"count":     "identical sets in a copy",
}
