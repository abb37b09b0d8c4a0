// Package keeper lets the command save a run of package mpc while it is under way,
// without the two knowing each other.
package keeper

import (
	"context"
	"io"
)

// A Keeper keeps the snapshots of one run. All ranks save together, and resume from the same one.
type Keeper interface {
	// Due reports whether this rank thinks it time for a snapshot.
	Due() bool
	// Save stores the snapshot after a round.
	Save(round int, write func(io.Writer) error) error
	// Latest returns the snapshot to resume from, or nil.
	Latest() io.Reader
	// Resumed says that the run has taken it over.
	Resumed(round int)
}

type key struct{}

// With returns a context that asks a run to use the keeper.
func With(ctx context.Context, k Keeper) context.Context { return context.WithValue(ctx, key{}, k) }

// From returns the context's keeper, or nil.
func From(ctx context.Context) Keeper {
	k, _ := ctx.Value(key{}).(Keeper)
	return k
}
