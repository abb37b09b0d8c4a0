// Package collective builds sums, questions and streams on an all-to-all exchange.
// Every rank must make the same calls in the same order.
package collective

import (
	"context"
	"slices"

	"github.com/setcover/setcover/internal/base/option"
	"github.com/setcover/setcover/mpc"
)

// A Group is one rank's view of all ranks.
type Group struct {
	Rank, Ranks int         // as the network has them
	Network     mpc.Network // for a solver, which makes its own exchanges
	ctx         context.Context
}

// A breakdown carries an error up to Run. No caller in between could do anything
// about it, as when the ranks can no longer talk.
type breakdown struct{ error }

// Run calls body, which stops at once with the network's error if an exchange fails.
func Run(ctx context.Context, network mpc.Network, body func(*Group) error) (err error) {
	defer func() {
		switch cause := recover().(type) {
		case nil:
		case breakdown:
			err = cause.error
		default:
			panic(cause)
		}
	}()
	return body(&Group{network.Rank(), network.Ranks(), network, ctx})
}

// Outbox returns an empty message for each rank.
func (g *Group) Outbox() [][]int32 { return make([][]int32, g.Ranks) }

// Exchange sends out[r] to rank r, and returns what each rank sent to this one,
// which may be read only until the next exchange.
func (g *Group) Exchange(out [][]int32) [][]int32 {
	in, err := g.Network.Exchange(g.ctx, out)
	if err != nil {
		panic(breakdown{err})
	}
	return in
}

// Share returns every rank's words.
func (g *Group) Share(words []int32) [][]int32 {
	return g.Exchange(slices.Repeat([][]int32{words}, g.Ranks))
}

// Gather returns every rank's value.
func (g *Group) Gather(value int64) []int64 {
	values := make([]int64, g.Ranks)
	for r, words := range g.Share(AppendWide(nil, value)) {
		values[r] = Wide(words, 0)
	}
	return values
}

// Starts returns for each rank the sum of the earlier ranks' counts, and then the total.
func (g *Group) Starts(count int64) []int64 {
	starts := append([]int64{0}, g.Gather(count)...)
	for r := range g.Ranks {
		starts[r+1] += starts[r]
	}
	return starts
}

// Sum returns the sum of all ranks' values.
func (g *Group) Sum(value int64) int64 { return g.Starts(value)[g.Ranks] }

// Max returns the greatest of all ranks' values.
func (g *Group) Max(value int64) int64 { return slices.Max(g.Gather(value)) }

// Any reports whether the claim is true on some rank.
func (g *Group) Any(claim bool) bool {
	if claim {
		return g.Max(1) > 0
	}
	return g.Max(0) > 0
}

// Texts returns the texts of all ranks, in rank order.
func (g *Group) Texts(texts ...string) []string {
	var words []int32
	for _, text := range texts {
		words = AppendText(words, []byte(text))
	}
	var all []string
	for packed := range Packed(slices.Concat(g.Share(words)...)) {
		all = append(all, string(Text(packed)))
	}
	return all
}

// Agree returns on every rank the error of the first rank that has one. Only
// its text travels.
func (g *Group) Agree(err error) error {
	var mine []string
	if err != nil {
		mine = []string{option.Text(err)}
	}
	switch all := g.Texts(mine...); {
	case len(all) == 0:
		return nil
	case err != nil && all[0] == mine[0]:
		return err
	default:
		return option.Errorf("%s", all[0])
	}
}

// Insist is Agree for an error that ends the work of [Run] at once.
func (g *Group) Insist(err error) {
	if err := g.Agree(err); err != nil {
		panic(breakdown{err})
	}
}

// Alone returns the group of a single process.
func Alone() *Group { return &Group{Ranks: 1, Network: alone{}} }

type alone struct{}

func (alone) Rank() int  { return 0 }
func (alone) Ranks() int { return 1 }

func (alone) Exchange(_ context.Context, out [][]int32) ([][]int32, error) { return out, nil }
