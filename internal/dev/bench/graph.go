package main

import (
	"context"
	"fmt"
	"time"

	"github.com/setcover/setcover/internal/search/polish"
	"github.com/setcover/setcover/lp"
	"github.com/setcover/setcover/properties/gen"
	"github.com/setcover/setcover/spec"
)

// graph measures Algorithms 1 and 4.
func (b *bench) graph(ctx context.Context) error {
	fmt.Fprintf(b.progress, "graph, %d vertices\n", b.sets)
	in, err := gen.Graph(seed, b.sets, 5*b.sets)
	if err != nil {
		return err
	}
	if _, err := b.store(in); err != nil {
		return err
	}
	completed := func(ctx context.Context) ([]int32, error) {
		matching, err := b.pram(in, spec.Matching, threads)(ctx)
		return polish.Complete(in, matching, threads), err
	}
	best, err := race(ctx, b.runs, append([]contestant{
		plainPass(in),
		inProcess("Algorithm 1", b.pram(in, spec.F, threads), checkCover(in)),
		inProcess("Algorithm 4", completed, checkMaximalMatching(in)),
	}, b.matchings.on(b.file())...)...)
	if err != nil {
		return err
	}
	pass, cover, matching := best[0], best[1], best[2]
	b.add(slowness("Algorithm 1, time over a plain pass", "graph", cover, pass, target{}),
		slowness("Algorithm 4 completed, time over a plain pass", "graph", matching, pass, target{}))
	b.add(peerRows("Algorithm 4 completed", "graph", matching, best[3:], atLeast(2))...)
	return nil
}

// plainPass counts, on one thread and without branches, the edges that have a flagged end.
func plainPass(in *spec.Instance) contestant {
	edges, flags := make([][2]int32, in.NumElements()), make([]uint8, in.NumSets())
	for t := range edges {
		edges[t] = [2]int32(in.SetsOf(int32(t)))
	}
	for v := range flags {
		flags[v] = uint8(v % 2)
	}
	return contestant{"plain pass", func(context.Context) (result, error) {
		start, flagged := time.Now(), 0
		for _, edge := range edges {
			flagged += int(flags[edge[0]] | flags[edge[1]])
		}
		return result{seconds: time.Since(start).Seconds(), size: flagged}, nil
	}}
}

// checkMaximalMatching uses that a matching is maximal if its vertices cover every edge.
func checkMaximalMatching(in *spec.Instance) func([]int32) error {
	return func(matching []int32) error {
		if err := lp.VerifyMatching(in, matching); err != nil {
			return err
		}
		var matched []int32
		for _, t := range matching {
			matched = append(matched, in.SetsOf(t)...)
		}
		if err := checkCover(in)(matched); err != nil {
			return fmt.Errorf("the matching is not maximal: %w", err)
		}
		return nil
	}
}
