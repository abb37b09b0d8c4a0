package pram_test

import (
	"fmt"
	"testing"

	"github.com/setcover/setcover/internal/dev/testgen"
	"github.com/setcover/setcover/pram"
	"github.com/setcover/setcover/spec"
)

func BenchmarkTiny(b *testing.B) {
	in := testgen.Must(spec.New(6, [][]int32{{0, 1, 2}, {2, 3, 4}, {4, 5, 0}, {1, 3}, {5}}))
	for _, eps := range []float64{0.25, 0.001} {
		schedule := testgen.Must(spec.PaperSchedule(eps))
		for _, algorithm := range algorithms {
			b.Run(fmt.Sprint(algorithm, "/eps=", eps), func(b *testing.B) {
				r := spec.Request{Instance: in, Algorithm: algorithm, Schedule: schedule}
				testgen.Must(pram.Solver{}.Solve(b.Context(), r)) // builds the alias table
				b.ReportAllocs()
				for seed := uint64(0); b.Loop(); seed++ {
					r.Coins = spec.SeededCoins(seed)
					testgen.Must(pram.Solver{}.Solve(b.Context(), r))
				}
			})
		}
	}
}
