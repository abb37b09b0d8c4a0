package threaded

import (
	"flag"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/setcover/setcover/lp"
	"github.com/setcover/setcover/spec"
)

var showWitnesses = flag.Bool("witness", false, "run each bug on its witness")

// An effect is what makes a bug one that fuzz should catch.
type effect string

const (
	invalid    effect = "invalid"    // not a cover or a matching, or an id twice
	impossible effect = "impossible" // another size, where all coins give the same one
	moved      effect = "mean"       // the mean size moves by 1%, and by 5 standard errors
	unknown    effect = "none found"
)

type witness struct {
	effect   effect
	words    string
	schedule schedule
	runs     int
	build    func() instance
}

var fast = schedule{0.5, 1}

func many(n int, gadget instance) func() instance {
	return func() instance { return copies(n, gadget) }
}

func oneStar(leaves int) func() instance { return func() instance { return star(leaves) } }

func scatteredPairs() instance { return scattered(copies(250_000, instance{{0, 1}})) }

var witnesses = map[string]witness{
	"draw-tail":      {invalid, "100,003 singletons", fast, 1, many(100_003, twins(1))},
	"chunks-overlap": {invalid, "400,000 singletons", fast, 1, many(400_000, twins(1))},
	"count-tail":     {invalid, "100,000 stars of 2", fast, 6, many(100_000, star(2))},
	"long-set-tail":  {impossible, "a star of 100,003", fast, 2, oneStar(100_003)},
	"same-seed":      {moved, "a star of 100,000", fast, 60, oneStar(100_000)},
	"seed-plus-thread": {
		effect: unknown, words: "each run has the right law, and only successive runs depend on each other",
	},
	"generator-copied": {moved, "50,000 gadgets where the winners of two rounds interact", fast, 3, many(50_000, instance{
		span(0, 7), span(1, 7), {0, 8, 9, 10, 11}, {7, 8, 9, 10, 11}, {0}, {7},
	})},
	"degree-of-first-thread": {moved, "a star of 100,000 whose centre is last", fast, 3, oneStar(100_000)},
	"frequency-of-last-thread": {moved, "1,000 twins before a set of 100,000", fast, 5, func() instance {
		return append(twins(1000), span(1, 100_000))
	}},
	"cover-early":    {moved, "250,000 pairs of twins", fast, 3, many(250_000, twins(2))},
	"take-early":     {moved, "250,000 stars of 2", fast, 3, many(250_000, star(2))},
	"keep-early":     {moved, "250,000 scattered pairs", fast, 3, scatteredPairs},
	"racy-output":    {invalid, "400,000 singletons", fast, 20, many(400_000, twins(1))},
	"racy-size":      {impossible, "500,000 triples crossed by random pairs", fast, 20, func() instance { return triplesAndPairs(250_000) }},
	"racy-take":      {invalid, "250,000 scattered pairs", fast, 60, scatteredPairs},
	"racy-uses":      {invalid, "250,000 scattered pairs", fast, 60, scatteredPairs},
	"stale-size":     {moved, "40,000 sunflowers with a set across the petals", fast, 3, many(40_000, instance{{0, 1, 2, 3}, {0, 1, 2, 4}, {0, 1, 2, 5}, {3, 4, 5}})},
	"refile-low":     {moved, "100,000 sets that shrink to a threshold", fast, 3, many(100_000, instance{span(0, 6), span(4, 4), {6}, {7}})},
	"purge-by-level": {moved, "50,000 stars of 2", schedule{0.25, 4}, 3, many(50_000, star(2))},
	"step-in-byte":   {moved, "100,000 twins", schedule{0.1, 8}, 5, func() instance { return twins(100_000) }},

	"degree-in-short":    {moved, "a star of 131,072", fast, 3, oneStar(131_072)},
	"coin-key":           {moved, "a star of 131,072", fast, 60, oneStar(131_072)},
	"sort-key":           {invalid, "1,050,000 singletons", fast, 1, many(1_050_000, twins(1))},
	"random-15-bits":     {moved, "a star of 300,000", fast, 20, oneStar(300_000)},
	"coin-16-bits":       {moved, "a star of 300,000", fast, 60, oneStar(300_000)},
	"size-floored":       {impossible, "50,000 sets of 4, each with a subset of 3", fast, 2, many(50_000, instance{span(0, 4), span(0, 3)})},
	"level-floored":      {moved, "50,000 stars of 2", schedule{0.5, 3}, 10, many(50_000, star(2))},
	"chance-fixed-point": {moved, "a star of 300,000", fast, 60, oneStar(300_000)},
}

// TestWitness shows each effect. It is not run by default, since a race needs two idle cores to show.
func TestWitness(t *testing.T) {
	if !*showWitnesses {
		t.Skip("needs -witness")
	}
	program := compile(t)
	for _, b := range chosenBugs(t, program) {
		w := witnesses[b.name]
		if w.build == nil {
			fmt.Printf("%s\t-\t%s\t%s\n", b.name, unknown, w.words)
			continue
		}
		q := newRequest(w.build(), b.algorithm, w.schedule, w.runs)
		in := q.instance(t)
		for cutoff := range strings.SplitSeq(*cutoffs, ",") {
			good, bad := q.ask(t, program, correct, cutoff), q.ask(t, program, b.name, cutoff)
			if countInvalid(in, b.algorithm, good) > 0 {
				t.Fatalf("the correct program is invalid on %s", w.words)
			}
			shown, figures := w.effect.compare(in, b.algorithm, good, bad)
			fmt.Printf("%s\t%s\t%s\t%s\t%s\n", b.name, cutoff, w.effect, w.words, figures)
			if !shown {
				t.Errorf("%s, cut-off %s: the effect did not show", b.name, cutoff)
			}
		}
	}
}

func (e effect) compare(in *spec.Instance, algorithm string, good, bad [][]int32) (shown bool, figures string) {
	if e == invalid {
		n := countInvalid(in, algorithm, bad)
		return n > 0, fmt.Sprintf("%d of %d runs", n, len(bad))
	}
	want, wantVariance := meanSize(good)
	got, gotVariance := meanSize(bad)
	figures = fmt.Sprintf("mean size %.2f, not %.2f", got, want)
	if e == impossible {
		return wantVariance == 0 && got != want, figures
	}
	return math.Abs(got-want) >= max(want/100, 5*math.Sqrt(wantVariance+gotVariance)), figures
}

func countInvalid(in *spec.Instance, algorithm string, solutions [][]int32) int {
	n := 0
	for _, solution := range solutions {
		var err error
		if algorithm == "matching" {
			err = lp.VerifyMatching(in, solution)
		} else {
			_, err = lp.VerifyCover(in, solution)
		}
		if err != nil || len(slices.Compact(slices.Clone(solution))) < len(solution) {
			n++
		}
	}
	return n
}

// meanSize returns the mean size of the solutions, and the variance of that mean.
func meanSize(solutions [][]int32) (mean, variance float64) {
	n := float64(len(solutions))
	for _, solution := range solutions {
		mean += float64(len(solution))
	}
	mean /= n
	for _, solution := range solutions {
		off := float64(len(solution)) - mean
		variance += off * off
	}
	return mean, variance / (n * (n - 1))
}
