package fuzz_test

import (
	"context"
	"fmt"
	"testing"

	"github.com/setcover/setcover/fuzz"
	"github.com/setcover/setcover/spec"
)

// printingT stands in for the *testing.T that a test function has.
type printingT struct{ testing.TB }

func (printingT) Context() context.Context { return context.Background() }
func (printingT) Helper()                  {}
func (printingT) Log(args ...any)          { fmt.Println(args...) }
func (printingT) Fatal(args ...any)        { fmt.Println(args...) }

// takesAll returns a cover, but not one that Algorithm 1 can return.
func takesAll(_ context.Context, request spec.Request) (result spec.Result, _ error) {
	for s := range int32(request.Instance.NumSets()) {
		result.Solution = append(result.Solution, s)
	}
	return result, nil
}

// In a test file, pass the test's own t.
func ExampleTest() {
	fuzz.Test(printingT{}, spec.SolverFunc(takesAll), spec.F)
	// Output:
	// property "possible" fails: no run of the algorithm returns this: a sampled element brings in all of its sets, but set 0 has no element whose sets are all chosen
	//   request   algorithm f, eps 0.1, b 8, seed 189492228164928, runs 1
	//   elements  1
	//   sets      [[],[0]]
	//   expected  an output that some coins give
	//   got       [0,1]
}
