package claims

import (
	"context"
	"errors"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/setcover/setcover/internal/dev/testgen"
	"github.com/setcover/setcover/internal/judge/child"
	"github.com/setcover/setcover/pram"
	"github.com/setcover/setcover/properties"
	"github.com/setcover/setcover/ref/lemma"
	"github.com/setcover/setcover/spec"
)

func runSeeded(t *testing.T, solve Solver, input, claim string, config properties.Config, want lemma.Verdict) *properties.Report {
	t.Helper()
	report, err := check(t.Context(), solve, input, strings.Fields(claim), config, 420)
	if err != nil || report.Verdict != want {
		t.Fatalf("%s, %s: want %s, got %v:\n%v", input, claim, want, err, report)
	}
	return report
}

func random(solve func(in *spec.Instance, rng *rand.Rand) []int32) Solver {
	return Function(func(_ context.Context, in *spec.Instance, seed uint64) ([]int32, error) {
		return solve(in, rand.New(rand.NewPCG(seed, 0))), nil
	})
}

func ours(algorithm spec.Algorithm, eps float64) Solver {
	schedule := testgen.Must(spec.PaperSchedule(eps))
	return Function(func(ctx context.Context, in *spec.Instance, seed uint64) ([]int32, error) {
		result, err := pram.Solver{}.Solve(ctx, spec.Request{Instance: in, Algorithm: algorithm, Schedule: schedule, Coins: spec.SeededCoins(seed)})
		return result.Solution, err
	})
}

// The proved factors are (1+2ε)·f and (1+ε)(1+2ε)·H.
func TestOurSolverPassesItsProvedMeanAndFailsAFalseOne(t *testing.T) {
	report := runSeeded(t, ours(spec.F, 0.5), vertexCover, "mean-ratio=2f", properties.Config{}, lemma.Pass)
	mentions(t, report, "mean-ratio=2f was not refuted", "With a confidence of 1 − 1e-06")
	runSeeded(t, ours(spec.Log, 0.5), "scp", "mean-ratio=3H", properties.Config{Costs: true}, lemma.Pass)
	mentions(t, runSeeded(t, ours(spec.Log, 0.1), "scp", "mean-ratio=1.5", properties.Config{}, lemma.Fail), "a mean size of at most")

	failure := runSeeded(t, ours(spec.F, 0.5), vertexCover, "mean-ratio=f", properties.Config{Out: t.TempDir()}, lemma.Fail).Failures[0]
	replay := properties.Config{Replay: failure.Case}
	again := runSeeded(t, ours(spec.F, 0.5), "", "", replay, lemma.Fail).Failures[0]
	if failure.Property != "mean-ratio=f" || len(failure.Sets) > 20 || again.Seed != failure.Seed || again.Runs > failure.Runs {
		t.Errorf("found %v\nand replayed %v", failure, again)
	}
	runSeeded(t, random(func(in *spec.Instance, _ *rand.Rand) []int32 { return matchedVertices(in) }), "", "", replay, lemma.Pass)
}

// pitt takes a random end of each uncovered edge, the cheaper one more often. Its mean ratio is 2, and that is tight.
var pitt = random(func(in *spec.Instance, rng *rand.Rand) []int32 {
	c := newCoverage(in)
	for t := range int32(in.NumElements()) {
		ends := in.SetsOf(t)
		u, v := ends[0], ends[len(ends)-1]
		if cu, cv := in.Cost(u).Float64(), in.Cost(v).Float64(); rng.Float64()*(cu+cv) < cu {
			u = v
		}
		if !c.covered[t] {
			c.take(u)
		}
	}
	return c.taken
})

func TestAMeanIsNotEveryRun(t *testing.T) {
	config := properties.Config{Costs: true, Out: t.TempDir()}
	runSeeded(t, pitt, "dimacs", "mean-ratio=2", config, lemma.Pass)
	mentions(t, runSeeded(t, pitt, "dimacs", "mean-ratio=1.4", config, lemma.Fail), "the answers have an average")
	failure := runSeeded(t, pitt, "dimacs", "ratio=2", config, lemma.Fail).Failures[0]
	if again := runSeeded(t, pitt, "", "", properties.Config{Replay: failure.Case}, lemma.Fail); again.Runs != 1 || again.Failures[0].String() != failure.String() {
		t.Errorf("found %v\nand replayed %v", failure, again)
	}
	mentions(t, failure, "with the seed")
}

func TestTheMeanOfAMatching(t *testing.T) {
	inRandomOrder := random(func(in *spec.Instance, rng *rand.Rand) (matched []int32) {
		used := make([]bool, in.NumSets())
		for _, t := range rng.Perm(in.NumElements()) {
			if ends := in.SetsOf(int32(t)); len(ends) == 2 && !used[ends[0]] && !used[ends[1]] {
				used[ends[0]], used[ends[1]], matched = true, true, append(matched, int32(t))
			}
		}
		return matched
	})
	runSeeded(t, inRandomOrder, vertexCover, "matching mean-ratio=2", properties.Config{}, lemma.Pass)
	mentions(t, runSeeded(t, inRandomOrder, vertexCover, "matching mean-ratio=1.25", properties.Config{}, lemma.Fail), "a mean size of at least")
}

// sometimesAll gets one element in five sets, and takes all of them with probability p. Its mean ratio is 1+4p.
func sometimesAll(p float64) (Solver, properties.Config) {
	return random(func(in *spec.Instance, rng *rand.Rand) []int32 {
		if rng.Float64() < p {
			return allSets(in)
		}
		return priceGreedy(in)
	}), properties.Config{Instance: testgen.Must(spec.New(1, slices.Repeat([][]int32{{0}}, 5)))}
}

// At so high a level, a test that ignored it would fail far more often than this allows.
func TestFalseAlarmsAtTheLimitStayWithinTheBudget(t *testing.T) {
	solve, config := sometimesAll(0.25)
	config.Alpha = 0.2
	const seeds = 100
	alarms := 0
	for config.Seed = range seeds {
		if testgen.Must(Check(t.Context(), solve, hittingSet, []string{"mean-ratio=2"}, config)).Verdict == lemma.Fail {
			alarms++
		}
	}
	if float64(alarms) > config.Alpha*seeds {
		t.Errorf("%d false alarms in %d searches", alarms, seeds)
	}
}

func TestTheLevelsOfAllTestsAddUpToTheBudget(t *testing.T) {
	solve, config := sometimesAll(0)
	config.Alpha = 0.01
	s, sum := testgen.Must(newSearch(solve, hittingSet, []string{"mean-ratio=2"}, config)), 0.0
	sub := prepared(testgen.Must(s.dialect.fileOfInstance(config.Instance)))
	for range 1000 {
		sum += testgen.Must(s.newSample(t.Context(), sub, "mean-ratio=2", 1)).alpha
	}
	if sum > config.Alpha || sum < 0.99*config.Alpha {
		t.Errorf("the levels add up to %v, want just under %v", sum, config.Alpha)
	}
}

// The clock is synctest's, and each run takes a second.
func TestAPassSaysWhatWasEstablishedOfTheMean(t *testing.T) {
	for _, c := range []struct {
		p       float64
		claim   string
		seconds time.Duration
		verdict lemma.Verdict
		want    string
	}{
		{0, "mean-ratio=2", 0, lemma.Pass, "true on 0 of those files. On the others a rare bad answer may have been missed"},
		{0.1, "mean-ratio=2", 1000, lemma.Pass, "true on 1 of those files."},
		{0.5, "mean-ratio=2", 1000, lemma.Fail, "a mean size of at most 1 × 2"},
		{0, "mean-ratio=2", 20, lemma.Inconclusive, "The time ran out"},
		{1, "mean-ratio=4.9", 100, lemma.Inconclusive, "looks false"},
		{1, "mean-ratio=f", 0, lemma.Pass, "every valid answer meets it"},
	} {
		synctest.Test(t, func(t *testing.T) {
			solve, config := sometimesAll(c.p)
			slow := Solver{seeded: true, solve: func(ctx context.Context, r request) ([]byte, error) {
				time.Sleep(time.Second)
				return solve.solve(ctx, r)
			}}
			config.Time = c.seconds * time.Second
			mentions(t, runSeeded(t, slow, hittingSet, c.claim, config, c.verdict), c.want)
		})
	}
	solve, _ := sometimesAll(0)
	mentions(t, runSeeded(t, solve, vertexCover, "mean-ratio=1000", properties.Config{}, lemma.Inconclusive), "could not fail")
}

func TestASlightExcessWaitsForThePlan(t *testing.T) {
	// Both ends of an edge are twice the optimum, which takes over 2,000 runs to tell from 1.99.
	bothEnds := random(func(in *spec.Instance, _ *rand.Rand) []int32 { return matchedVertices(in) })
	config := properties.Config{MaxMemberships: 3}
	if got := runSeeded(t, bothEnds, hittingSet, "mean-ratio=1.99", config, lemma.Fail); got.Runs > 2000 || len(got.Failures[0].Sets) != 3 {
		t.Errorf("want a failure on three sets in fewer runs than that, got %v", got)
	}
	config.MaxMemberships = 2
	mentions(t, runSeeded(t, bothEnds, "metis", "mean-ratio=1.98", config, lemma.Fail), "an average size of 2 over")
}

// No run shows the rare answer, so a bound near the average would be false.
func TestTheStatedBoundAllowsForARareBadAnswer(t *testing.T) {
	solve, config := sometimesAll(0)
	s := testgen.Must(newSearch(solve, hittingSet, []string{"mean-ratio=2"}, properties.Config{Alpha: 1e-6}))
	x := testgen.Must(s.newSample(t.Context(), prepared(testgen.Must(s.dialect.fileOfInstance(config.Instance))), "mean-ratio=2", 1))
	x.losses = make([]float64, 40)
	// With p = 0.29, 40 good answers in a row have a probability above 10⁻⁶.
	if got, least := x.worstShare(1e-6), (1+4*0.29)/2; got < least || got > 1.2*least {
		t.Errorf("the bound is %v times the claim, want a little more than %v", got, least)
	}
}

func TestACommandGetsAFreshSeedOnEachRun(t *testing.T) {
	var log strings.Builder
	_, config := sometimesAll(0)
	solve := Command([]string{"sh", "-c", `echo "$0" >&2; echo 1; echo 1`, "seed={seed}"}, child.Copies{Stderr: &log})
	report := runSeeded(t, solve, hittingSet, "mean-ratio=2", config, lemma.Pass)
	if seeds := slices.Compact(slices.Sorted(strings.FieldsSeq(log.String()))); len(seeds) != report.Runs || len(seeds) < plannedRuns {
		t.Errorf("%d runs had the seeds %v", report.Runs, seeds)
	}
}

// Saved cases depend on these.
func TestTheSeedsAreFrozen(t *testing.T) {
	s := newSeeds(7)
	if got, want := []uint64{s.next(), s.next()}, []uint64{1845747061, 1782878004}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestWhatAFunctionDoesWrongIsAFailure(t *testing.T) {
	for want, solve := range map[string]func(context.Context) ([]int32, error){
		"panicked: oops":         func(context.Context) ([]int32, error) { panic("oops") },
		"failed: no memory":      func(context.Context) ([]int32, error) { return nil, errors.New("no memory") },
		"returned 9, but the id": func(context.Context) ([]int32, error) { return []int32{9}, nil },
		"twice":                  func(context.Context) ([]int32, error) { return []int32{0, 0}, nil },
		"no answer after 10s":    func(ctx context.Context) ([]int32, error) { <-ctx.Done(); return nil, nil },
	} {
		synctest.Test(t, func(t *testing.T) {
			f := Function(func(ctx context.Context, _ *spec.Instance, _ uint64) ([]int32, error) { return solve(ctx) })
			mentions(t, runSeeded(t, f, "json", cover, properties.Config{}, lemma.Fail), want)
		})
	}
}
