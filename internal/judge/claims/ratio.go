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
	if err != nil {
		return nil, false, err
	}
	optimum, err := j.bracket(ctx, j.matching, j.skipsLoops())
	if err != nil {
		return nil, false, err
	}
	value := j.value()
	meets := func(optimum *big.Rat) bool {
		larger, smaller := value, optimum
		if j.matching {
			larger, smaller = smaller, larger
		}
		return larger.Cmp(new(big.Rat).Mul(smaller, ratio)) <= 0
	}
	if meets(optimum.reached) {
		return nil, meets(optimum.bound), nil
	}
	reached := decimal(optimum.reached)
	kind, expected := cover, fmt.Sprintf("a %s of at most %s × %s", j.measure(), reached, label)
	if j.matching {
		kind, expected = matching, fmt.Sprintf("a size of at least %s / %s", reached, label)
	}
	if claim == optimal {
		expected = "an optimal " + kind
	}
	return &finding{
		message:  fmt.Sprintf("the answer has %s %s, but there is a %s of %[1]s %[4]s", j.measure(), decimal(value), kind, reached),
		expected: expected,
	}, true, nil
}

// value returns the answer's cost, or the size of a matching.
func (j *judge) value() *big.Rat {
	if j.matching {
		return whole(len(j.answer))
	}
	return costOf(j.in, j.answer)
}

func (s *subject) measure() string {
	if s.in.HasCosts() {
		return "cost"
	}
	return "size"
}

// decimal writes a sum of costs exactly.
func decimal(r *big.Rat) string {
	digits, _ := r.FloatPrec()
	return r.FloatString(digits)
}

func (s *subject) bracket(ctx context.Context, forMatching, withoutLoops bool) (optimum bracket, err error) {
	if known, found := s.optima[withoutLoops]; found {
		return known, nil
	}
	in := s.in
	if withoutLoops {
		if in, err = fromOwners(s.vertices, slices.DeleteFunc(slices.Clone(s.edges), isLoop), 1, nil); err != nil {
			return bracket{}, err
		}
	}
	if optimum, err = bracketOptimum(ctx, in, forMatching); err == nil {
		s.optima[withoutLoops] = optimum
	}
	return optimum, err
}

// ratio returns the factor that a claim promises on this file.
func (s *subject) ratio(claim string) (ratio *big.Rat, label string, err error) {
	if claim == optimal {
		return whole(1), "1", nil
	}
	ratio, letter, err := parseFactor(claim)
	_, label, _ = strings.Cut(claim, "=")
	switch letter {
	case "f":
		ratio.Mul(ratio, whole(s.in.MaxFrequency()))
		label += fmt.Sprintf(", with f = %d", s.in.MaxFrequency())
	case "H":
		delta := s.largestSet()
		ratio.Mul(ratio, numeric.HarmonicAbove(delta))
		label += fmt.Sprintf("(%d), which is about %s", delta, ratio.FloatString(3))
	}
	return ratio, label, err
}

// largestSet returns Δ. Repeated edges count, as they may for a greedy solver.
func (s *subject) largestSet() int {
	if s.shape != graph {
		return s.in.MaxSetSize()
	}
	degree := make([]int, s.vertices+1)
	for _, edge := range s.edges {
		degree[edge[0]]++
		if !isLoop(edge) {
			degree[edge[1]]++
		}
	}
	return slices.Max(degree)
}
