package greedy_test

import (
	"testing"

	"github.com/setcover/setcover/internal/dev/testgen"
	"github.com/setcover/setcover/internal/search/greedy"
	"github.com/setcover/setcover/properties/gen"
	"github.com/setcover/setcover/spec"
)

func BenchmarkCover(b *testing.B) {
	const n = 2_000_000
	run := func(b *testing.B, in *spec.Instance) {
		for b.Loop() {
			greedy.Cover(in)
		}
	}
	b.Run("uniform", func(b *testing.B) { run(b, testgen.Must(gen.Uniform(1, n, n, 10))) })
	b.Run("power-law", func(b *testing.B) { run(b, testgen.Must(gen.PowerLaw(1, n, 5*n))) })
}
