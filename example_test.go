package setcover_test

import (
	"bytes"
	"context"
	"fmt"
	"log"
	"os"

	"github.com/setcover/setcover"
	"github.com/setcover/setcover/lp"
	"github.com/setcover/setcover/lp/exchange"
	"github.com/setcover/setcover/spec"
	"github.com/setcover/setcover/spec/format"
)

func check(err error) {
	if err != nil {
		log.Fatal(err)
	}
}

// One party solves a file and writes the solution and its certificate. Another,
// who trusts neither, reads them back and verifies them.
func Example_files() {
	text, err := os.ReadFile("examples/fano.hgr")
	check(err)
	file, err := format.Read(bytes.NewReader(text), "fano.hgr", format.Options{})
	check(err)
	in := file.Instance

	var solutionFile, certificateFile bytes.Buffer
	found, err := setcover.Solve(context.Background(), in, setcover.Options{})
	check(err)
	check(format.WriteSolution(&solutionFile, in, found.Sets, format.Cover))
	check(exchange.WriteCertificate(&certificateFile, in, exchange.Certificate{Values: found.Dual}))

	sets, err := format.ReadSolution(&solutionFile, "fano.sol", in, format.Cover, format.Limits{})
	check(err)
	certificate, err := exchange.VerifyCertificate(&certificateFile, "fano.cert", in, format.Limits{})
	check(err)
	cover, err := setcover.Verify(in, sets, certificate.Values)
	check(err)
	fmt.Println(cover.LowerBound, "≤ optimum ≤", cover.Cost.RatString())
	// Output: 7/3 ≤ optimum ≤ 3
}

func ExampleSolve() {
	in, err := spec.New(4, [][]int32{{0, 1, 2}, {0, 1}, {3}})
	check(err)
	cover, err := setcover.Solve(context.Background(), in, setcover.Options{})
	check(err)
	fmt.Println("sets", cover.Sets, "cost", cover.Cost.RatString(), "bound", cover.LowerBound.RatString())
	// Output: sets [0 2] cost 2 bound 2
}

func ExampleSolve_namesAndCosts() {
	in, err := spec.New(2, [][]int32{{0, 1}, {0}, {1}})
	check(err)
	in, err = in.WithNameLists([]string{"hub", "north", "south"}, []string{"Ashby", "Brook End"})
	check(err)
	cheap, err := spec.ParseCost("1.25")
	check(err)
	in, err = in.WithCosts([]spec.Cost{spec.WholeCost(3), cheap, cheap})
	check(err)
	cover, err := setcover.Solve(context.Background(), in, setcover.Options{})
	check(err)
	for _, s := range cover.Sets {
		fmt.Println(in.SetName(s), in.Cost(s))
	}
	// Output:
	// north 1.25
	// south 1.25
}

func ExampleMatch() {
	// A graph's vertices are the sets, so its list of edges is transposed.
	edges, err := spec.New(5, [][]int32{{0, 1}, {1, 2}, {3, 4}})
	check(err)
	matching, err := setcover.Match(context.Background(), edges.Transpose(), setcover.Options{})
	check(err)
	fmt.Println(len(matching.Elements), "edges, bound", matching.UpperBound.RatString())
	// Output: 2 edges, bound 2
}

func ExampleVerify() {
	triangle, err := spec.New(3, [][]int32{{0, 1}, {1, 2}, {0, 2}})
	check(err)
	halves := lp.Scaled([]uint64{1, 1, 1}, 2)
	cover, err := setcover.Verify(triangle, []int32{0, 1}, halves)
	check(err)
	fmt.Println(cover.LowerBound, "≤ optimum ≤", cover.Cost.RatString())
	_, err = setcover.Verify(triangle, []int32{0}, halves)
	fmt.Println(err)
	// Output:
	// 3/2 ≤ optimum ≤ 2
	// element 2 is not covered
}

func ExampleVerifyMatching() {
	triangle, err := spec.New(3, [][]int32{{0, 1}, {1, 2}, {0, 2}})
	check(err)
	matching, err := setcover.VerifyMatching(triangle, []int32{2}, lp.Scaled([]uint64{1, 1, 1}, 2))
	check(err)
	fmt.Println(len(matching.Elements), "≤ optimum ≤", matching.UpperBound)
	// Output: 1 ≤ optimum ≤ 3/2
}
