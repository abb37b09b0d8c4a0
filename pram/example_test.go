package pram_test

import (
	"context"
	"fmt"

	"github.com/setcover/setcover/pram"
	"github.com/setcover/setcover/spec"
)

func Example() {
	in, err := spec.New(5, [][]int32{{0, 1, 2}, {2, 3}, {3, 4}, {0}})
	if err != nil {
		panic(err)
	}
	schedule, err := spec.PaperSchedule(0.1)
	if err != nil {
		panic(err)
	}
	request := spec.Request{Instance: in, Algorithm: spec.Log, Schedule: schedule, Coins: spec.SeededCoins(1)}
	result, err := pram.Solver{Threads: 2}.Solve(context.Background(), request)
	fmt.Println(result.Solution, err)
	// Output: [0 2] <nil>
}
