//go:build mpi && cgo

package mpi

import (
	"context"
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/setcover/setcover/internal/dev/ranktest"
	"github.com/setcover/setcover/internal/dev/testenv"
	"github.com/setcover/setcover/mpc"
)

// A program is what each rank runs when the test binary is started with its name.
var programs = map[string]func(mpc.Network) error{"pieces": exchangeInPieces, "leave": leaveEarly, "cancel": cancelWhileWaiting}

func TestMain(m *testing.M) {
	program := programs[os.Args[len(os.Args)-1]]
	if program == nil {
		os.Exit(runTests(m, os.Getenv("OMPI_COMM_WORLD_SIZE") != ""))
	}
	pieceWords = 3
	if err := Run(program); err != nil {
		fmt.Println(err)
		os.Exit(1)
	}
	fmt.Println("then:", Run(program))
}

// message has from 0 to 10 words, so that pieces are missing, full and ragged.
func message(round, from, to int) (words []int32) {
	for i := range (round + 3*from + 5*to) % 11 {
		words = append(words, int32(-round*1000+from*100+to*10+i))
	}
	return words
}

func exchangeInPieces(n mpc.Network) error {
	if _, err := n.Exchange(context.Background(), nil); err == nil {
		return errors.New("an exchange without messages was accepted")
	}
	for round := range 22 {
		out := make([][]int32, n.Ranks())
		for to := range out {
			out[to] = message(round, n.Rank(), to)
		}
		in, err := n.Exchange(context.Background(), out)
		if err != nil {
			return err
		}
		for from := range n.Ranks() {
			if want := message(round, from, n.Rank()); !slices.Equal(in[from], want) {
				return fmt.Errorf("round %d from rank %d: got %v, want %v", round, from, in[from], want)
			}
		}
	}
	return nil
}

func leaveEarly(n mpc.Network) error {
	if n.Rank() != 2 {
		_, err := n.Exchange(context.Background(), make([][]int32, n.Ranks()))
		fmt.Println(err)
	}
	return nil
}

func cancelWhileWaiting(n mpc.Network) error {
	if n.Rank() != 0 {
		time.Sleep(time.Hour) // until mpirun ends it
	}
	onceBegun := &testenv.Countdown{Context: context.Background(), Left: 1}
	_, err := n.Exchange(onceBegun, make([][]int32, n.Ranks()))
	return err
}

func TestMPIPrograms(t *testing.T) {
	for _, c := range []struct {
		program, want string
		times         int
		fails         bool
	}{
		{"pieces", "then: a process can join an MPI job only once", 4, false},
		{"leave", "rank 2 has left the MPI job", 3, false},
		{"cancel", "context canceled", 1, true},
	} {
		out, err := ranktest.MPIRun(t, 4, os.Args[0], c.program).CombinedOutput()
		if (err != nil) != c.fails || strings.Count(string(out), c.want) != c.times {
			t.Errorf("%s ended with %v; want %q %d times in\n%s", c.program, err, c.want, c.times, out)
		}
	}
}

func TestMPIRunsTheExample(t *testing.T) {
	for _, ranks := range []int{1, 3} {
		out, err := ranktest.MPIRun(t, ranks, os.Args[0], "-test.v", "-test.run=^ExampleRun$").CombinedOutput()
		if err != nil || strings.Count(string(out), "--- PASS: ExampleRun") != ranks {
			t.Errorf("%d ranks ended with %v:\n%s", ranks, err, out)
		}
	}
}
