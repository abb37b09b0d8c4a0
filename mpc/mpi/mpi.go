// Package mpi runs the machines of package mpc on the ranks of an MPI job.
//
// It calls Open MPI through cgo, and only in a build with the tag mpi. In any
// other, [Run] says how to get one. docs/reference/cluster.md has the commands.
package mpi

import (
	"errors"

	"github.com/setcover/setcover/mpc"
)

// Run joins the job that mpirun started, calls body with this rank's network,
// leaves the job and returns body's error. A program may call it once, from its
// main goroutine; the network may be used from any, one exchange at a time.
//
// Once body has returned on one rank, exchanges fail on the others instead of
// waiting for it. They also fail once a rank has been silent for 30 seconds, or for the
// time in the environment variable SETCOVER_MPI_PATIENCE. Any error of MPI itself ends the whole job.
func Run(body func(mpc.Network) error) error {
	if body == nil {
		return errors.New("there is no body to run on this rank")
	}
	return run(body)
}
