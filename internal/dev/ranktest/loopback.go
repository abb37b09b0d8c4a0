package ranktest

import (
	"context"
	"fmt"
	"slices"
)

// A Network is one end of an mpc.Network whose ranks are goroutines.
type Network struct {
	rank  int
	links [][]chan []int32 // by sender, then receiver
	last  [][]int32        // what the last exchange returned
}

// Networks returns the ends of a new network, by rank. Each is for one goroutine.
func Networks(ranks int) []*Network {
	links, ends := make([][]chan []int32, ranks), make([]*Network, ranks)
	for rank := range ranks {
		for range ranks {
			links[rank] = append(links[rank], make(chan []int32, 1))
		}
		ends[rank] = &Network{rank: rank, links: links}
	}
	return ends
}

// Rank returns the number of this end.
func (n *Network) Rank() int { return n.rank }

// Ranks returns the number of ends.
func (n *Network) Ranks() int { return len(n.links) }

// Exchange delivers a copy of out[r] to rank r, and returns what each rank sent here.
// It spoils what it returned before, as a network that uses its memory again would.
func (n *Network) Exchange(ctx context.Context, out [][]int32) ([][]int32, error) {
	if len(out) != n.Ranks() {
		return nil, fmt.Errorf("rank %d sends %d messages to %d ranks", n.rank, len(out), n.Ranks())
	}
	for _, words := range n.last {
		for i := range words {
			words[i] = -1
		}
	}
	for to, words := range out {
		select {
		case n.links[n.rank][to] <- slices.Clone(words):
		case <-ctx.Done():
			return nil, ctx.Err()
		}
	}
	in := make([][]int32, len(out))
	for from := range in {
		select {
		case in[from] = <-n.links[from][n.rank]:
		case <-ctx.Done():
			return nil, ctx.Err()
		}
	}
	n.last = slices.Clone(in)
	return in, nil
}
