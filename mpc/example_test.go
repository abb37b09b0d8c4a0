package mpc_test

import (
	"context"
	"fmt"

	"github.com/setcover/setcover/mpc"
	"github.com/setcover/setcover/spec"
)

func ExampleSolver_Measure() {
	instance, _ := spec.New(4, [][]int32{{0, 1, 2}, {2, 3}, {0}})
	schedule, _ := spec.FastSchedule(0.5)
	result, usage, _ := mpc.Solver{}.Measure(context.Background(), spec.Request{Instance: instance, Algorithm: spec.Log, Schedule: schedule})
	fmt.Println(result.Solution, usage.Machines, usage.MachineWords)
	// Output: [0 1] 2 256
}
