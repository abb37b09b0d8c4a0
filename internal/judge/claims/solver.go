package claims

import (
	"bytes"
	"context"
	"fmt"
	"math/rand/v2"
	"os"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/setcover/setcover/internal/formats/solution"
	"github.com/setcover/setcover/internal/judge/child"
	"github.com/setcover/setcover/spec"
)

// SeedMark is replaced in a command by each run's seed.
const SeedMark = "{seed}"

// A Solver is what is tested: a [Command] or a [Function].
type Solver struct {
	solve  func(context.Context, request) ([]byte, error)
	seeded bool // it is told the seed
	inGo   bool // its answers are printed for it
}

// A request is one run.
type request struct {
	*subject
	matching bool
	seed     uint64
	limit    time.Duration
}

// Command starts argv for each run, with the file on its standard input.
func Command(argv []string, copies child.Copies) Solver {
	return Solver{
		seeded: slices.ContainsFunc(argv, func(word string) bool { return strings.Contains(word, SeedMark) }),
		solve: func(ctx context.Context, r request) ([]byte, error) {
			words := make([]string, len(argv))
			for i, word := range argv {
				words[i] = strings.ReplaceAll(word, SeedMark, strconv.FormatUint(r.seed, 10))
			}
			if last, keepsOne := copies.Stdin.(*bytes.Buffer); keepsOne {
				last.Reset() // files that follow each other are no file
			}
			return child.RunOnce(ctx, words, r.text, r.limit, copies)
		},
	}
}

// Function calls solve for each run. A call that outlasts its limit has its context ended, and is left behind.
func Function(solve func(ctx context.Context, in *spec.Instance, seed uint64) ([]int32, error)) Solver {
	return Solver{seeded: true, inGo: true, solve: func(ctx context.Context, r request) ([]byte, error) {
		ctx, cancel := context.WithCancel(ctx)
		defer cancel()
		var items []int32
		done := make(chan error, 1)
		go func() {
			var err error
			returned := false
			defer func() {
				if !returned {
					err = fmt.Errorf("the function panicked: %v", recover())
				}
				done <- err
			}()
			items, err = solve(ctx, r.in, r.seed)
			returned = true
		}()
		select {
		case err := <-done:
			if err != nil {
				// Not wrapped: a timeout of the function's own is an error, and no silence.
				return nil, fmt.Errorf("the function failed: %s", err.Error())
			}
			return printItems(r, items)
		case <-time.After(r.limit):
			return nil, fmt.Errorf("the function hangs, with no answer after %v: %w", r.limit, os.ErrDeadlineExceeded)
		case <-ctx.Done():
			return nil, ctx.Err()
		}
	}}
}

func printItems(r request, items []int32) ([]byte, error) {
	count := r.in.NumSets()
	if r.matching {
		count = r.in.NumElements()
	}
	if i := slices.IndexFunc(items, func(item int32) bool { return item < 0 || int(item) >= count }); i >= 0 {
		return nil, fmt.Errorf("the function returned %d, but the ids are from 0 to %d", items[i], count-1)
	}
	var text bytes.Buffer
	err := solution.Write(&text, r.in, items, solution.Kind(r.matching))
	return text.Bytes(), err
}

// seeds is a stream of seeds from 1 to 2³¹−1, which any language's int holds.
// Saved cases depend on it.
type seeds struct{ *rand.PCG }

func newSeeds(seed uint64) seeds { return seeds{rand.NewPCG(seed, 0x5eed)} }

func (s seeds) next() uint64 { return 1 + s.Uint64()%(1<<31-1) }
