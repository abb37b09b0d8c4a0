package mutants

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/setcover/setcover/internal/dev/testgen"
	"github.com/setcover/setcover/lp"
	"github.com/setcover/setcover/properties"
	"github.com/setcover/setcover/ref"
	"github.com/setcover/setcover/spec"
)

// significant is the number of standard errors at which two means differ.
const significant = 7

var statistics = [...]string{"size", "sum of ids", "spread of size", "overlap in a batch", "shifted overlap in a batch", "equality across seeds"}

// A sample sums the statistics of independent trials. A trial is two runs from
// one seed, where the solver makes batches, and one from another.
type sample struct {
	solver       spec.Solver
	request      spec.Request
	seeds        *rand.Rand
	trials       float64
	sum, squares [len(statistics)]float64
	invalid      error
}

func newSample(solver spec.Solver, algorithm spec.Algorithm, w witness, stream uint64) *sample {
	request := spec.Request{Instance: w.instance, Algorithm: algorithm, Schedule: w.schedule}
	return &sample{solver: solver, request: request, seeds: rand.New(rand.NewPCG(7, stream))}
}

// grow makes trials until they have seen about that many memberships.
func (s *sample) grow(work int) {
	for s.trials < float64(work/(s.request.Instance.NumMemberships()+20)) {
		batch, other := s.runs(2), s.runs(1)[0]
		a, b := batch[0], batch[1]
		ids, equal := 0, 0
		for _, id := range b {
			ids += int(id)
		}
		if len(a) == len(other) && overlap(a, other, 0) == len(a) {
			equal = 1
		}
		gap := len(a) - len(other)
		for i, x := range [...]int{len(b), ids, gap * gap, overlap(a, b, 0), overlap(a, b, 1), equal} {
			s.sum[i] += float64(x)
			s.squares[i] += float64(x) * float64(x)
		}
		s.trials++
	}
}

func (s *sample) runs(n int) (solutions [][]int32) {
	for len(solutions) < n {
		s.request.Coins = spec.SeededCoins(s.seeds.Uint64N(1 << 53))
		if batched, ok := s.solver.(properties.BatchSolver); ok {
			for _, result := range testgen.Must(batched.SolveMany(context.Background(), s.request, n)) {
				solutions = append(solutions, result.Solution)
			}
		} else {
			solutions = append(solutions, testgen.Must(s.solver.Solve(context.Background(), s.request)).Solution)
		}
	}
	for i := 0; i < n && s.invalid == nil; i++ {
		if s.request.Algorithm == spec.Matching {
			s.invalid = lp.VerifyMatching(s.request.Instance, solutions[i])
		} else {
			_, s.invalid = lp.VerifyCover(s.request.Instance, solutions[i])
		}
	}
	return solutions
}

// overlap counts the ids of b that are in a after adding shift.
func overlap(a, b []int32, shift int32) int {
	size := int32(0)
	for _, id := range a {
		size = max(size, id+1)
	}
	in := make([]bool, size)
	for _, id := range a {
		in[id] = true
	}
	return len(filter(b, func(id int32) bool { return id+shift < size && in[id+shift] }))
}

func (s *sample) meanAndVariance(i int) (mean, variance float64) {
	mean = s.sum[i] / s.trials
	return mean, max(s.squares[i]-s.sum[i]*mean, 0) / (s.trials - 1)
}

// difference describes a statistic whose mean is not the right one, if any.
func (s *sample) difference(right *sample) string {
	if s.trials < 30 {
		return ""
	}
	for i, name := range statistics {
		got, v := s.meanAndVariance(i)
		want, w := right.meanAndVariance(i)
		// The larger variance serves for both: a small sample that has not met a
		// rare event has none, and would otherwise seem to differ.
		if math.Abs(got-want) > significant*math.Sqrt(max(v, w)*(1/s.trials+1/right.trials)) {
			return fmt.Sprintf("mean %s is %.6g, not %.6g, in %.0f trials", name, got, want, s.trials)
		}
	}
	return ""
}

// A mutant with the right law could never be caught, and would prove nothing.
func TestMutantsDifferFromTheRightLaw(t *testing.T) {
	all, right := witnesses(t), map[spec.Algorithm][]*sample{}
	for _, m := range chosen() {
		if right[m.algorithm] == nil {
			for _, w := range all {
				right[m.algorithm] = append(right[m.algorithm], newSample(correct(true), m.algorithm, w, 0))
			}
		}
		t.Run(m.String(), func(t *testing.T) { t.Log(findWitness(t, m, all, right[m.algorithm])) })
	}
}

func findWitness(t *testing.T, m mutant, all []witness, right []*sample) string {
	samples := make([]*sample, len(all))
	for i, w := range all {
		samples[i] = newSample(m.newSolver(), m.algorithm, w, 1)
		if m.name == "delta-leaks" { // needs an earlier, larger instance
			newSample(samples[i].solver, m.algorithm, all[len(all)-2], 2).runs(1)
		}
	}
	for work := 1 << 13; work <= 1<<25; work *= 2 {
		for i, s := range samples {
			if !strings.HasPrefix(all[i].name, hints[m.String()]) {
				continue
			}
			s.grow(work)
			switch {
			case s.invalid != nil && m.kind == valid:
				t.Fatalf("listed as valid, but on %s: %v", all[i].name, s.invalid)
			case s.invalid != nil:
				return fmt.Sprintf("%s: %v", all[i].name, s.invalid)
			case m.kind == valid:
				right[i].grow(work)
				if found := s.difference(right[i]); found != "" {
					return all[i].name + ": " + found
				}
			}
		}
	}
	t.Fatal("no witness shows the fault")
	return ""
}

func TestCorrectHasTheLawOfTheReference(t *testing.T) {
	work := 1 << 14
	if *everything {
		work = 1 << 18
	}
	for _, algorithm := range []spec.Algorithm{spec.Log, spec.F, spec.Matching} {
		for _, w := range witnesses(t) {
			ours, right := newSample(correct(true), algorithm, w, 0), newSample(ref.Solver{}, algorithm, w, 1)
			ours.grow(work)
			right.grow(work)
			if found := ours.difference(right); found != "" || ours.invalid != nil {
				t.Errorf("%s on %s: %s (invalid: %v)", algorithm, w.name, found, ours.invalid)
			}
		}
	}
}
