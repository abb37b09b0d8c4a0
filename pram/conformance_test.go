package pram_test

import (
	"testing"

	"github.com/setcover/setcover/fuzz"
	"github.com/setcover/setcover/pram"
)

func TestConformance(t *testing.T) {
	if testing.Short() {
		t.Skip("the whole plan is slow under the race detector")
	}
	fuzz.Test(t, pram.Solver{Threads: 1})
}

func FuzzConformance(f *testing.F) { fuzz.Fuzz(f, pram.Solver{Threads: 2}.Eager()) }
