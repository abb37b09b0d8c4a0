package main

import (
	"context"
	"fmt"

	"github.com/setcover/setcover/internal/search/greedy"
	"github.com/setcover/setcover/lp"
	"github.com/setcover/setcover/properties/gen"
	"github.com/setcover/setcover/spec"
)

// A workload has about ten memberships for each of its sets.
type workload struct {
	name  string
	build func(sets int) (*spec.Instance, error)
}

var (
	uniform  = workload{"uniform", func(n int) (*spec.Instance, error) { return gen.Uniform(seed, n, n, 10) }}
	powerLaw = workload{"power law", func(n int) (*spec.Instance, error) { return gen.PowerLaw(seed, n, 5*n) }}
)

// coverResults are the best runs on one workload.
type coverResults struct {
	memberships, fileBytes             float64
	two, command, one, greedy, reading result
	peers                              []result
}

func checkCover(in *spec.Instance) func([]int32) error {
	return func(sets []int32) error {
		_, err := lp.VerifyCover(in, sets)
		return err
	}
}

func (b *bench) coverWorkloads(ctx context.Context) error {
	for _, w := range []workload{uniform, powerLaw} {
		r, err := b.raceCovers(ctx, w, false)
		if err != nil {
			return err
		}
		b.add(r.solveRows(w.name)...)
		b.add(r.commandRows(w.name)...)
		if b.large {
			large, err := b.raceCovers(ctx, w, true)
			if err != nil {
				return err
			}
			b.add(large.growthRows(w.name, r)...)
		}
	}
	return nil
}

// raceCovers at the large size runs only Algorithm 2 and the command, once.
func (b *bench) raceCovers(ctx context.Context, w workload, large bool) (r coverResults, err error) {
	sets, runs := b.sets, b.runs
	if large {
		sets, runs = 10*sets, 1
	}
	fmt.Fprintf(b.progress, "%s, %d sets\n", w.name, sets)
	in, err := w.build(sets)
	if err != nil {
		return r, err
	}
	length, err := b.store(in)
	if err != nil {
		return r, err
	}
	command := []string{b.setcover, "solve", b.file(), "--raw", "--bound", "none"}
	contestants := []contestant{inProcess("2 threads", b.pram(in, spec.Log, threads), checkCover(in)), wholeCommand(command)}
	if !large {
		contestants = append(contestants,
			inProcess("1 thread", b.pram(in, spec.Log, 1), checkCover(in)),
			inProcess("greedy", func(context.Context) ([]int32, error) { return greedy.Cover(in), nil }, checkCover(in)),
			reading(command))
		contestants = append(contestants, b.covers.on(b.file())...)
	}
	best, err := race(ctx, runs, contestants...)
	if err != nil {
		return r, err
	}
	r = coverResults{memberships: float64(in.NumMemberships()), fileBytes: float64(length), two: best[0], command: best[1]}
	if !large {
		r.one, r.greedy, r.reading, r.peers = best[2], best[3], best[4], best[5:]
	}
	return r, nil
}

func (r coverResults) solveRows(name string) []row {
	return append(peerRows("Algorithm 2", name, r.two, r.peers, atLeast(3)),
		speed("Algorithm 2, speed over greedy", name, r.two, r.greedy, atLeast(1.5)),
		size("Algorithm 2, size over greedy", name, r.two, r.greedy),
		speed("Algorithm 2, 2 threads over 1", name, r.two, r.one, atLeast(1.5)))
}

func (r coverResults) commandRows(name string) []row {
	megabytes := r.fileBytes / 1e6
	return append([]row{
		slowness("Command, time over the solve's", name, r.command, r.two, target{}),
		{"Command, MB read a second", name, figure(megabytes) + " MB in " + duration(r.reading.seconds), megabytes / r.reading.seconds, atLeast(200)},
	}, r.memoryRows(name)...)
}

func (r coverResults) memoryRows(name string) []row {
	peak := float64(r.command.peak)
	if peak == 0 {
		return nil
	}
	return []row{{"Command, peak bytes a membership", name, figure(peak/1e6) + " MB", peak / r.memberships, atMost(20)}}
}

func (r coverResults) growthRows(name string, base coverResults) []row {
	name += " × 10"
	growth := func(measure string, large, small result) row {
		large.seconds /= r.memberships
		small.seconds /= base.memberships
		return slowness(measure+", growth of time a membership", name, large, small, atMost(2))
	}
	return append([]row{growth("Algorithm 2", r.two, base.two), growth("Command", r.command, base.command)}, r.memoryRows(name)...)
}

// smallInstances shows whether a second thread ever costs more than it brings.
func (b *bench) smallInstances(ctx context.Context) error {
	for sets := 100; sets < b.sets/10; sets *= 10 {
		in, err := uniform.build(sets)
		if err != nil {
			return err
		}
		times := max(1, b.sets/40/sets)
		best, err := race(ctx, 5*b.runs,
			repeated("2 threads", b.pram(in, spec.Log, threads), times), repeated("1 thread", b.pram(in, spec.Log, 1), times))
		if err != nil {
			return err
		}
		b.add(speed("Algorithm 2, 2 threads over 1", fmt.Sprintf("uniform, %d sets", sets), best[0], best[1], atLeast(1)))
	}
	return nil
}
