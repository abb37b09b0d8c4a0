//go:build mpi && cgo

package mpi

/*
#cgo pkg-config: ompi-c
#include <stdint.h>
#include <mpi.h>

// MPI's handles are macros, which cgo cannot name.
static int join(int *rank, int *ranks) {
	int provided;
	MPI_Init_thread(NULL, NULL, MPI_THREAD_FUNNELED, &provided);
	MPI_Comm_rank(MPI_COMM_WORLD, rank);
	MPI_Comm_size(MPI_COMM_WORLD, ranks);
	return provided >= MPI_THREAD_FUNNELED;
}

// Requests cross to Go as integers, which the collector leaves alone.
static MPI_Fint start_lengths(int64_t *out, int64_t *in) {
	MPI_Request request;
	MPI_Ialltoall(out, 1, MPI_INT64_T, in, 1, MPI_INT64_T, MPI_COMM_WORLD, &request);
	return MPI_Request_c2f(request);
}

static MPI_Fint start_send(int32_t *words, int count, int to) {
	MPI_Request request;
	MPI_Isend(words, count, MPI_INT32_T, to, 0, MPI_COMM_WORLD, &request);
	return MPI_Request_c2f(request);
}

static MPI_Fint start_receive(int32_t *words, int count, int from) {
	MPI_Request request;
	MPI_Irecv(words, count, MPI_INT32_T, from, 0, MPI_COMM_WORLD, &request);
	return MPI_Request_c2f(request);
}

// A sign of life is an empty message with a tag of its own.
static void send_sign(int to) {
	MPI_Request request;
	MPI_Isend(NULL, 0, MPI_BYTE, to, 1, MPI_COMM_WORLD, &request);
	MPI_Request_free(&request);
}

// take_sign returns the rank that one has come from, or -1.
static int take_sign(void) {
	MPI_Status status;
	int found;
	MPI_Iprobe(MPI_ANY_SOURCE, 1, MPI_COMM_WORLD, &found, &status);
	if (!found) return -1;
	MPI_Recv(NULL, 0, MPI_BYTE, status.MPI_SOURCE, 1, MPI_COMM_WORLD, MPI_STATUS_IGNORE);
	return status.MPI_SOURCE;
}

static int finished(MPI_Fint handle) {
	MPI_Request request = MPI_Request_f2c(handle);
	int done;
	MPI_Test(&request, &done, MPI_STATUS_IGNORE);
	return done;
}
*/
import "C"

import (
	"context"
	"errors"
	"fmt"
	"os"
	"runtime"
	"slices"
	"sync/atomic"
	"time"

	"github.com/setcover/setcover/mpc"
)

// An init function runs on the main thread, so this keeps the main goroutine there.
func init() { runtime.LockOSThread() }

// pieceWords bounds one message, since MPI counts in 32 bits.
var pieceWords = 1 << 24

// leaving stands for a length in the last exchange of a rank.
const leaving = -1

var joined atomic.Bool

type network struct {
	rank, ranks int
	calls       chan func()   // for the main thread
	left        chan struct{} // closed when nothing takes calls any more
	pinned      runtime.Pinner
	failure     error // why no further exchange is possible
	abandoned   bool  // requests are under way, so MPI cannot be shut down
	watch       *watch
	inbox       []int32
}

// stranded keeps the buffers of abandoned requests pinned until the process ends.
var stranded []*network

func run(body func(mpc.Network) error) error {
	if joined.Swap(true) {
		return errors.New("a process can join an MPI job only once")
	}
	patience, err := patienceFrom(os.Getenv(patienceVariable))
	if err != nil {
		return err
	}
	var rank, ranks C.int
	if C.join(&rank, &ranks) == 0 {
		return errors.New("this MPI library does not allow a process to have threads")
	}
	n := &network{rank: int(rank), ranks: int(ranks), calls: make(chan func()), left: make(chan struct{})}
	n.watch = newWatch(n.rank, n.ranks, patience)
	defer n.watch.beats.Stop()
	result := make(chan error)
	go func() { result <- body(n) }()
	for {
		select {
		case call := <-n.calls:
			call()
		case <-n.watch.beats.C:
			if n.failure == nil {
				n.failure = n.beat()
			}
		case err := <-result:
			n.leave()
			return err
		}
	}
}

// beat tells every other rank that this one lives, and hears who else does. The main
// thread is free to do so however long the work between two exchanges takes.
func (n *network) beat() error {
	for r := range n.ranks {
		if r != n.rank {
			C.send_sign(C.int(r))
		}
	}
	for misses := 0; misses < probesPerRank*n.ranks; {
		if r := C.take_sign(); r >= 0 {
			n.watch.heard(int(r))
		} else {
			misses++
		}
	}
	err := n.watch.beat()
	n.abandoned = n.abandoned || err != nil
	return err
}

// probesPerRank is there because one probe need not look at every connection.
const probesPerRank = 8

func (n *network) leave() {
	close(n.left)
	if n.failure == nil {
		_, _ = n.swapLengths(context.Background(), slices.Repeat([]C.int64_t{leaving}, n.ranks)) // a failure abandons the job
	}
	if n.abandoned {
		stranded = append(stranded, n) // mpirun ends the job when this process exits
		return
	}
	C.MPI_Finalize()
}

// Rank returns this process's number in the job.
func (n *network) Rank() int { return n.rank }

// Ranks returns the size of the job.
func (n *network) Ranks() int { return n.ranks }

// Exchange hands the work to the main thread, the only one that may call MPI.
func (n *network) Exchange(ctx context.Context, out [][]int32) (in [][]int32, err error) {
	if len(out) != n.ranks {
		return nil, fmt.Errorf("an exchange has %d messages for %d ranks", len(out), n.ranks)
	}
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	done := make(chan error)
	call := func() {
		if n.failure == nil {
			in, n.failure = n.exchange(ctx, out)
		}
		done <- n.failure
	}
	select {
	case n.calls <- call:
		err = <-done
		return in, err
	case <-n.left:
		return nil, errors.New("this rank has left the MPI job")
	}
}

func (n *network) exchange(ctx context.Context, out [][]int32) ([][]int32, error) {
	lengths := make([]C.int64_t, n.ranks)
	for r, words := range out {
		lengths[r] = C.int64_t(len(words))
	}
	lengths, err := n.swapLengths(ctx, lengths)
	if err != nil {
		return nil, err
	}
	if r := slices.Index(lengths, leaving); r >= 0 {
		return nil, fmt.Errorf("rank %d has left the MPI job", r)
	}
	in, room := make([][]int32, n.ranks), n.roomFor(lengths)
	var requests []C.MPI_Fint
	// MPI delivers the messages between two ranks in order, so pieces need no numbers.
	for i := 1; i < n.ranks; i++ {
		from, to := (n.rank+n.ranks-i)%n.ranks, (n.rank+i)%n.ranks
		in[from], room = room[:lengths[from]:lengths[from]], room[lengths[from]:]
		for piece := range slices.Chunk(in[from], pieceWords) {
			requests = append(requests, C.start_receive(n.pin(piece), C.int(len(piece)), C.int(from)))
		}
		for piece := range slices.Chunk(out[to], pieceWords) {
			requests = append(requests, C.start_send(n.pin(piece), C.int(len(piece)), C.int(to)))
		}
	}
	in[n.rank] = slices.Clone(out[n.rank])
	return in, n.wait(ctx, requests...)
}

// roomFor returns memory for what arrives. Most exchanges use the same again: fresh
// blocks of this size would break up the heap.
func (n *network) roomFor(lengths []C.int64_t) []int32 {
	const keptWords = 1 << 19
	total := -int(lengths[n.rank])
	for _, length := range lengths {
		total += int(length)
	}
	if total > keptWords || total < keptWords/64 {
		return make([]int32, total)
	}
	if n.inbox == nil {
		n.inbox = make([]int32, keptWords)
	}
	return n.inbox
}

func (n *network) pin(words []int32) *C.int32_t {
	n.pinned.Pin(&words[0])
	return (*C.int32_t)(&words[0])
}

func (n *network) swapLengths(ctx context.Context, out []C.int64_t) ([]C.int64_t, error) {
	in := make([]C.int64_t, n.ranks)
	n.pinned.Pin(&out[0])
	n.pinned.Pin(&in[0])
	return in, n.wait(ctx, C.start_lengths(&out[0], &in[0]))
}

// wait polls, so that a context can end it, and naps while another rank is busy.
func (n *network) wait(ctx context.Context, requests ...C.MPI_Fint) error {
	const eagerPolls, nap = 2000, 50 * time.Microsecond
	for _, request := range requests {
		for polls := 0; C.finished(request) == 0; polls++ {
			if err := ctx.Err(); err != nil {
				n.abandoned = true
				return err
			}
			select {
			case <-n.watch.beats.C:
				if err := n.beat(); err != nil {
					return err
				}
			default:
				if polls > eagerPolls {
					time.Sleep(nap)
				}
			}
		}
	}
	n.pinned.Unpin()
	return nil
}
