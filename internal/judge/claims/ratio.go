package claims

import (
	"context"
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/setcover/setcover/internal/base/numeric"
)

// testRatio refutes a claim only by a real solution, and confirms it only by a bound.
func (j *judge) testRatio(ctx context.Context, claim string) (*finding, bool, error) {
	ratio, label, err := j.ratio(claim)
	if err == nil && j.optimum == nil {
		err = j.findOptimum(ctx)
	}
	if err != nil {
		return nil, false, err
	}
	size, reached := len(j.answer), j.optimum.reached
	meets := func(optimum int) bool {
		larger, smaller := big.NewRat(int64(size), 1), big.NewRat(int64(optimum), 1)
		if j.matching {
			larger, smaller = smaller, larger
		}
		return larger.Cmp(smaller.Mul(smaller, ratio)) <= 0
	}
	if meets(reached) {
		return nil, meets(j.optimum.bound), nil
	}
	kind, expected := cover, fmt.Sprintf("a size of at most %d × %s", reached, label)
	if j.matching {
		kind, expected = matching, fmt.Sprintf("a size of at least %d / %s", reached, label)
	}
	if claim == optimal {
		expected = "an optimal " + kind
	}
	return &finding{
		message:  fmt.Sprintf("the answer has size %d, but there is a %s of size %d", size, kind, reached),
		expected: expected,
	}, true, nil
}

func (j *judge) findOptimum(ctx context.Context) (err error) {
	in := j.in
	if j.skipsLoops() {
		if in, err = fromOwners(j.file.vertices, slices.DeleteFunc(slices.Clone(j.file.edges), isLoop), 1); err != nil {
			return err
		}
	}
	optimum, err := bracketOptimum(ctx, in, j.matching)
	j.optimum = &optimum
	return err
}

// ratio returns the factor that a claim promises on this instance.
func (j *judge) ratio(claim string) (ratio *big.Rat, label string, err error) {
	switch claim {
	case optimal:
		return big.NewRat(1, 1), "1", nil
	case ratioF:
		return big.NewRat(int64(j.in.MaxFrequency()), 1), fmt.Sprintf("f, with f = %d", j.in.MaxFrequency()), nil
	case ratioH:
		delta := j.largestSet()
		ratio = numeric.HarmonicAbove(delta)
		return ratio, fmt.Sprintf("H(%d), which is about %s", delta, ratio.FloatString(3)), nil
	}
	ratio, err = parseRatio(claim)
	return ratio, strings.TrimPrefix(claim, "ratio="), err
}

// largestSet returns Δ. Repeated edges count, as they may for a greedy solver.
func (j *judge) largestSet() int {
	if j.file.input != vertexCover {
		return j.in.MaxSetSize()
	}
	degree := make([]int, j.file.vertices+1)
	for _, edge := range j.file.edges {
		degree[edge[0]]++
		if !isLoop(edge) {
			degree[edge[1]]++
		}
	}
	return slices.Max(degree)
}
