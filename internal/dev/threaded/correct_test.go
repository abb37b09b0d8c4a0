package threaded

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/setcover/setcover/internal/dev/testenv"
	"github.com/setcover/setcover/ref"
	"github.com/setcover/setcover/spec"
)

func TestProgram(t *testing.T) {
	testenv.Slow(t)
	program := compile(t)
	in := random(300, 900)
	t.Run("equals the reference on given steps", func(t *testing.T) {
		for _, algorithm := range algorithms {
			q, want := withSteps(t, in, algorithm)
			for _, cutoff := range []string{"1", "10000"} {
				if got := q.ask(t, program, correct, cutoff)[0]; !slices.Equal(got, want) {
					t.Errorf("%s, cut-off %s: got %v, want %v", algorithm, cutoff, got, want)
				}
			}
		}
	})
	t.Run("has no bug below the cut-off", func(t *testing.T) {
		for _, b := range listBugs(t, program) {
			q := newRequest(in, b.algorithm, schedule{0.1, 8}, 5)
			if !slices.EqualFunc(q.ask(t, program, b.name, "901"), q.ask(t, program, correct, "901"), slices.Equal) {
				t.Errorf("%s changes the output", b.name)
			}
		}
	})
	t.Run("has an entry in witnesses for each bug", func(t *testing.T) {
		bugs := listBugs(t, program)
		for _, b := range bugs {
			if _, ok := witnesses[b.name]; !ok {
				t.Errorf("%s has none", b.name)
			}
		}
		if len(bugs) != len(witnesses) {
			t.Errorf("%d bugs, but %d entries", len(bugs), len(witnesses))
		}
	})
}

// withSteps returns a request with random steps, and the reference's answer to it.
func withSteps(t *testing.T, in instance, algorithm string) (request, []int32) {
	t.Helper()
	q := newRequest(in, algorithm, schedule{0.25, 4}, 1)
	steps, err := spec.NewSchedule(q.Eps, q.B)
	if err != nil {
		t.Fatal(err)
	}
	reference := spec.Request{Instance: q.instance(t), Algorithm: spec.Algorithm(algorithm), Schedule: steps}
	rounds, items := 1, q.Elements
	if algorithm == "log" {
		rounds, items = spec.NewRounds(reference.Instance, steps).Top()+1, len(in)
	}
	source := rand.New(rand.NewPCG(5, 6))
	coins := make([][]int32, rounds)
	for round := range coins {
		for range items {
			coins[round] = append(coins[round], int32(source.IntN(reference.K()+1)))
		}
	}
	reference.Coins, q.Steps = spec.TableCoins(coins), coins
	if algorithm != "log" {
		q.Steps = coins[0]
	}
	result, err := ref.Solver{}.Solve(t.Context(), reference)
	if err != nil {
		t.Fatal(err)
	}
	return q, result.Solution
}
