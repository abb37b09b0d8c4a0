package mpi_test

import (
	"context"
	"fmt"
	"log"
	"slices"

	"github.com/setcover/setcover/mpc"
	"github.com/setcover/setcover/mpc/mpi"
	"github.com/setcover/setcover/spec"
)

// Under mpirun, each rank holds a stretch of a path, and gets a share of a vertex
// cover. The cover is the same on any number of ranks. The call belongs in main.
func ExampleRun() {
	const edges = 8
	ctx := context.Background()
	err := mpi.Run(func(network mpc.Network) error {
		from, to := edges*network.Rank()/network.Ranks(), edges*(network.Rank()+1)/network.Ranks()
		part := mpc.Part{Sets: edges + 1, Elements: edges, First: int32(from), Offsets: []int32{0}}
		for edge := int32(from); edge < int32(to); edge++ {
			part.Members = append(part.Members, edge, edge+1)
			part.Offsets = append(part.Offsets, int32(len(part.Members)))
		}
		schedule, err := spec.FastSchedule(0.1)
		if err != nil {
			return err
		}
		share, _, err := mpc.Solver{}.SolvePart(ctx, network, part, spec.Request{Algorithm: spec.Log, Schedule: schedule})
		if err != nil {
			return err
		}
		shares, err := network.Exchange(ctx, slices.Repeat([][]int32{share.Solution}, network.Ranks()))
		fmt.Println(slices.Concat(shares...))
		return err
	})
	if err != nil {
		log.Fatal(err)
	}
	// Output: [1 3 5 7]
}
