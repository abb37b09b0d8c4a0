package claims

import (
	"context"
	"fmt"
	"math/big"
	"math/rand"
	"slices"
	"strings"
	"testing"

	"github.com/setcover/setcover/internal/dev/testgen"
	"github.com/setcover/setcover/internal/formats"
	"github.com/setcover/setcover/properties"
	"github.com/setcover/setcover/ref/lemma"
	"github.com/setcover/setcover/spec"
)

var everyInput = append(formats.Names(), "dimacs dominating-set", "metis dominating-set", "edges dominating-set", "scp no-loops no-repeats", "pace-vc no-loops")

func takesCosts(input string) bool { return formats.Named(dialectOf(input).format).Costs }

// priceGreedy takes the least cost for each new element, and knows nothing of levels.
func priceGreedy(in *spec.Instance) []int32 {
	c := newCoverage(in)
	for !c.done() {
		c.take(slices.Max(c.tied()))
	}
	return c.taken
}

func TestEveryFileReadsBackAsItWasMade(t *testing.T) {
	for _, input := range everyInput {
		m, within := maker{dialectOf(input), rand.New(rand.NewSource(5))}, scope{largest: 300, costs: takesCosts(input), means: true}
		for i, task := range testgen.Must(m.plan(within)) {
			if i%8 != 0 && task.runs == 0 {
				continue
			}
			files := []file{task.file, m.next(within)}
			if i == 64 {
				for _, cut := range task.cuts() {
					files = append(files, cut().legal())
				}
			}
			for _, f := range files {
				if f.validate() != nil || f.size() > within.largest {
					continue
				}
				sub, err := f.prepare()
				if err != nil {
					t.Fatalf("%s, %v: %v", input, f.edges, err)
				}
				if got, want := fingerprint(testgen.Must(m.fileOfInstance(sub.in))), fingerprint(f); got != want {
					t.Fatalf("%s: made %s, but read %s from\n%s", input, want, got, sub.text)
				}
			}
		}
	}
}

// fingerprint forgets the order of the edges and within them, and a graph's repeats.
func fingerprint(f file) string {
	var edges []string
	for _, edge := range f.edges {
		edges = append(edges, fmt.Sprint(slices.Sorted(slices.Values(edge))))
	}
	if slices.Sort(edges); f.shape == graph {
		edges = slices.Compact(edges)
	}
	if !slices.ContainsFunc(f.costs, func(c spec.Cost) bool { return c != spec.WholeCost(1) }) {
		f.costs = nil
	}
	return fmt.Sprint(f.vertices, edges, f.costs)
}

func TestEveryFormatPassesFailsAndReplays(t *testing.T) {
	for _, input := range everyInput {
		config := properties.Config{Costs: takesCosts(input), Out: t.TempDir()}
		report := run(t, printing(priceGreedy), input, "greedy,ratio=H", config, 24, lemma.Pass)
		mentions(t, report, "Claim greedy held on every file")
		faulty := printing(staleGreedy(false))
		failure := run(t, faulty, input, greedy, config, 24, lemma.Fail).Failures[0]
		replayed := run(t, faulty, "", "", properties.Config{Replay: failure.Case}, 0, lemma.Fail).Failures[0]
		if failure.Property != greedy || len(failure.Sets) > 6 || replayed.String() != failure.String() {
			t.Errorf("%s: found %v\nand replayed %v", input, failure, replayed)
		}
	}
}

func TestCostsCount(t *testing.T) {
	blind := func(solve algorithm) solver {
		return printing(func(in *spec.Instance) []int32 { return solve(in.WithUnitCosts()) })
	}
	for _, input := range []string{"scp", "metis dominating-set"} {
		for claim, solve := range map[string]algorithm{greedy: priceGreedy, optimal: smallest, ratioH: priceGreedy} {
			run(t, blind(solve), input, claim, properties.Config{}, 20, lemma.Pass)
			mentions(t, run(t, printing(solve), input, claim, properties.Config{Costs: true}, 20, lemma.Pass), "Files with costs: ")
			failure := run(t, blind(solve), input, claim, properties.Config{Costs: true}, 40, lemma.Fail).Failures[0]
			if failure.Property != claim || len(failure.Sets) > 3 || len(failure.Costs) != len(failure.Sets) || len(strings.Join(failure.Costs, "")) > 3 {
				t.Errorf("%s: want %s to fail on a few sets with costs of one digit, got %v", input, claim, failure)
			}
		}
	}
	mentions(t, run(t, printing(priceGreedy), "scp", "ratio=3", properties.Config{Costs: true}, 40, lemma.Fail), "the answer has cost")
}

func TestWeightedOraclesAgainstEverySubset(t *testing.T) {
	rng := rand.New(rand.NewSource(6))
	for i := range 200 {
		m := maker{dialectOf([]string{"json", "dimacs", "dimacs dominating-set"}[i%3]), rng}
		sub := prepared(m.priced(m.random(m.between(2, 7), m.between(2, 10))))
		in, possible := sub.in, map[int]bool{}
		followEveryTie(*newCoverage(in), possible)
		var least *big.Rat
		for _, answer := range subsets(allSets(in)) {
			if can, decided := greedyCanReturn(in, answer); !decided || can != possible[maskOf(answer)] {
				t.Fatalf("sets %v: got %v, decided %v, on\n%s", answer, can, decided, sub.text)
			}
			c, cost := newCoverage(in), new(big.Rat)
			for _, s := range answer {
				c.take(s)
				cost.Add(cost, in.Cost(s).Rat())
			}
			if c.done() && (least == nil || cost.Cmp(least) < 0) {
				least = cost
			}
		}
		bound := new(big.Rat)
		for _, part := range testgen.Must(components(in)) {
			bound.Add(bound, lowerBound(part))
		}
		if got := testgen.Must(bracketOptimum(t.Context(), in, false)); !got.is(least) || bound.Cmp(least) > 0 || !possible[maskOf(greedyCover(in))] {
			t.Fatalf("got %v, the bound %v and the greedy %v, but the optimum is %v, on\n%s", got, bound, greedyCover(in), least, sub.text)
		}
	}
}

func TestLoopsAndRepeatsCanBeLeftOut(t *testing.T) {
	picky := func(refuses func(edges [][]int32) bool) solver {
		return func(ctx context.Context, r request) ([]byte, error) {
			if refuses(r.edges) {
				return nil, fmt.Errorf("refused %v", r.edges)
			}
			return printing(allSets)(ctx, r)
		}
	}
	for word, solve := range map[string]solver{
		NoLoops: picky(func(edges [][]int32) bool {
			return slices.ContainsFunc(edges, func(e []int32) bool { return slices.Min(e) == slices.Max(e) })
		}),
		NoRepeats: picky(func(edges [][]int32) bool { return len(distinct(edges)) < len(edges) }),
	} {
		for _, input := range []string{vertexCover, hittingSet} {
			config := properties.Config{Out: t.TempDir()} // the case that is saved must be left out too
			mentions(t, run(t, solve, input, cover, config, 300, lemma.Fail), "refused")
			run(t, solve, input+" "+word, cover, config, 300, lemma.Pass)
			if got := run(t, solve, input+" "+word, minimal, config, 300, lemma.Fail).Failures[0]; got.Property != minimal {
				t.Errorf("%s %s: shrinking led to %v", input, word, got)
			}
		}
	}
}

func TestAnswersAreReadAsVerifyReadsThem(t *testing.T) {
	each := func(format string) solver {
		return func(_ context.Context, r request) (text []byte, _ error) {
			for s := range r.vertices {
				text = append(text, strings.ReplaceAll(format, "#", fmt.Sprint(s+1))...)
			}
			return text, nil
		}
	}
	run(t, each("#\n"), "scp no-count", cover, properties.Config{}, 20, lemma.Pass)
	run(t, each("1 "), "scp vector", cover, properties.Config{}, 20, lemma.Pass)
	run(t, each("x# 1\n"), "lp", cover, properties.Config{}, 20, lemma.Pass)
	mentions(t, run(t, each("#\n"), "scp", cover, properties.Config{}, 20, lemma.Fail), "add --no-count")
	saved := run(t, each("0 "), "scp vector", cover, properties.Config{Out: t.TempDir()}, 20, lemma.Fail).Failures[0].Case
	mentions(t, run(t, each("0 "), "", "", properties.Config{Replay: saved}, 0, lemma.Fail), "is not covered")
	run(t, each("1 "), "", "", properties.Config{Replay: saved}, 0, lemma.Pass)
}

func TestTheSearchCanBeAimed(t *testing.T) {
	var sizes []int
	watched := func(solve algorithm) solver {
		sizes = nil
		return printing(func(in *spec.Instance) []int32 {
			sizes = append(sizes, in.NumMemberships())
			return solve(in)
		})
	}
	for _, input := range inputs {
		mentions(t, run(t, watched(allSets), input, cover, properties.Config{MaxMemberships: 40}, 1000, lemma.Pass), "at most 40 memberships")
		if most := slices.Max(sizes); most > 40 || most < 30 {
			t.Errorf("%s: the largest file has %d memberships, want about 40", input, most)
		}
		config := properties.Config{Instance: prepared(maker{dialectOf(input), rand.New(rand.NewSource(1))}.planted(5, 30)).in, Time: 1 << 40}
		mentions(t, run(t, watched(priceGreedy), input, greedy, config, 0, lemma.Pass), "Only the given instance")
		if !slices.Equal(sizes, []int{config.Instance.NumMemberships()}) {
			t.Errorf("%s: the solver got %v memberships, want %d once", input, sizes, config.Instance.NumMemberships())
		}
		if failure := run(t, printing(allSets), input, minimal, config, 0, lemma.Fail).Failures[0]; len(failure.Sets) > 2 {
			t.Errorf("%s: the instance was not shrunk: %v", input, failure)
		}
	}
}

func TestWhatTheFilesCannotHoldIsRefused(t *testing.T) {
	triple := testgen.Must(spec.New(1, [][]int32{{0}, {0}, {0}}))
	loop := testgen.Must(spec.New(1, [][]int32{{0}}))
	for _, c := range []struct {
		input, claim, want string
		config             properties.Config
	}{
		{hittingSet, cover, "pace-hs files have no costs", properties.Config{Costs: true}},
		{"scp", matching, "costs are for covers", properties.Config{Costs: true}},
		{"lp", matching, "asks for a cover", properties.Config{}},
		{"scp dominating-set", cover, "not for dominating set", properties.Config{}},
		{"scp simple", cover, `unknown word "simple"`, properties.Config{}},
		{"scp vector no-count", cover, "give one of them", properties.Config{}},
		{"scp", "mean-ratio=2", "put {seed} in the command", properties.Config{}},
		{"scp", "mean-ratio=0.5f", "at least 1", properties.Config{}},
		{"scp", cover, "not for claims", properties.Config{Eps: 0.5}},
		{"scp", cover, "between 0 and 1", properties.Config{Alpha: 2}},
		{"steiner", cover, "as few as 2 memberships", properties.Config{MaxMemberships: 2}},
		{vertexCover, cover, "edge 1 has 3 vertices", properties.Config{Instance: triple}},
		{dominatingSet, cover, "closed neighbourhoods", properties.Config{Instance: triple}},
		{"scp", cover, "above the limit of 2", properties.Config{Instance: triple, MaxMemberships: 2}},
		{"metis", cover, "it has no loops", properties.Config{Instance: loop}},
		{"pace-vc no-loops", cover, "it has loops", properties.Config{Instance: loop}},
	} {
		_, err := check(t.Context(), Solver{}, c.input, []string{c.claim}, c.config, 64)
		mentions(t, err, c.want)
	}
}

func TestKeepGoingReportsEachFaultOnce(t *testing.T) {
	faulty := func(ctx context.Context, r request) ([]byte, error) {
		switch r.vertices {
		case 5:
			return nil, fmt.Errorf("crashed on %v", r.file)
		case 7:
			return []byte("0\n"), nil
		}
		return printing(matchedVertices)(ctx, r)
	}
	const claims = "minimal,ratio=f,ratio=2"
	if report := run(t, faulty, hittingSet, claims, properties.Config{}, 64, lemma.Fail); len(report.Failures) != 1 {
		t.Errorf("want one failure, got %v", report)
	}
	report := run(t, faulty, hittingSet, claims, properties.Config{KeepGoing: true, Out: t.TempDir()}, 64, lemma.Fail)
	var got []string
	for _, failure := range report.Failures {
		again := run(t, faulty, "", "", properties.Config{Replay: failure.Case}, 0, lemma.Fail).Failures[0]
		got = append(got, fmt.Sprint(again.Property, " ", len(failure.Sets)))
	}
	if want := []string{"minimal 2", "ratio=2 3", "answers 5", "cover 7"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
	mentions(t, report, "Claim ratio=f held on every file that got a valid answer")
}
