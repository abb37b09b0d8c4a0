package ssp_test

import (
	"context"
	"errors"
	"fmt"
	"iter"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/setcover/setcover/internal/dev/testenv"
	"github.com/setcover/setcover/internal/dev/testgen"
	"github.com/setcover/setcover/internal/judge/stats"
	"github.com/setcover/setcover/ref/ssp"
	"github.com/setcover/setcover/spec"
)

func ExampleProcess_Worst() {
	schedule, _ := spec.PaperSchedule(0.1)
	process, _ := ssp.New(schedule, 10)
	worst, _ := process.Worst(context.Background(), ssp.Mean)
	fmt.Printf("%.6f to %.6f, in %d moves\n", worst.Lower, worst.Upper, len(worst.Adversary))
	// Output: 1.046656 to 1.046656, in 0 moves
}

func newProcess(eps float64, b, n int) *ssp.Process {
	return testgen.Must(ssp.New(testgen.Must(spec.NewSchedule(eps, b)), n))
}

func TestWorstCasesMatchThePublicTable(t *testing.T) {
	gap := 0.0
	for _, row := range testenv.Table(t, "ssp-worst-case.tsv") {
		number := func(key string) float64 { return testgen.Must(strconv.ParseFloat(row[key], 64)) }
		process := newProcess(number("eps"), int(number("b")), int(number("n")))
		for _, quantity := range []ssp.Quantity{ssp.Mean, ssp.NotAlone} {
			worst, want := testgen.Must(process.Worst(t.Context(), quantity)), number(string(quantity))
			if gap = max(gap, math.Abs(worst.Lower-want), math.Abs(worst.Upper-want)); gap > 1e-8 {
				t.Fatalf("%v: the worst %s is %v", row, quantity, worst)
			}
		}
	}
	t.Logf("the largest difference is %.2g", gap)
}

func TestRunsOfTheWorstAdversaryHaveTheWorstMean(t *testing.T) {
	process, random := newProcess(0.5, 1, 4), rand.New(rand.NewPCG(1, 2))
	worst := testgen.Must(process.Worst(t.Context(), ssp.Mean))
	for name, c := range map[string]struct {
		adversary ssp.Adversary
		want      stats.Decision
	}{"worst": {worst.Adversary, stats.Established}, "random": {ssp.Random(0.7, random), stats.Refuted}} {
		test := stats.NewTest(stats.Equals(worst.Upper, 4).Within(0.03), 1e-6)
		for test.Decision() == stats.Undecided {
			_, sampled := testgen.Must(process.Run(c.adversary, random)).Stop()
			test.Add(float64(len(sampled)))
		}
		if test.Decision() != c.want {
			t.Errorf("%s adversary: mean %v, against the worst %v", name, test.Mean(), worst.Upper)
		}
	}
}

func TestAPlanCutsAtItsSteps(t *testing.T) {
	var sizes []int
	for _, step := range testgen.Must(newProcess(0.5, 1, 3).Run(ssp.Plan{{Step: 3, Size: 2}, {Step: 1, Size: 0}}, rand.New(rand.NewPCG(1, 2)))) {
		sizes = append(sizes, len(step.Held))
	}
	if want := []int{3, 3, 2, 2, 0, 0}; !slices.Equal(sizes, want) {
		t.Errorf("the sizes are %v, want %v", sizes, want)
	}
}

func TestBadUseIsRefused(t *testing.T) {
	want := func(text string) func(any, error) {
		return func(_ any, err error) {
			if err == nil || !strings.Contains(err.Error(), text) {
				t.Errorf("got %v, want %q", err, text)
			}
		}
	}
	schedule, process := testgen.Must(spec.PaperSchedule(0.1)), newProcess(0.5, 1, 3)
	want("needs a schedule")(ssp.New(nil, 1))
	want("needs a schedule")(ssp.New(new(spec.Schedule), 1))
	random := rand.New(rand.NewPCG(1, 2))
	for _, unmade := range []*ssp.Process{nil, {}} {
		want("needs a schedule")(unmade.Worst(t.Context(), ssp.Mean))
		want("needs a schedule")(unmade.Run(ssp.Plan{}, random))
	}
	for _, nobody := range []ssp.Adversary{nil, ssp.AdversaryFunc(nil), ssp.Random(0.5, nil)} {
		want("needs an adversary")(process.Run(nobody, random))
	}
	want("a random generator")(process.Run(ssp.Plan{}, nil))
	want("from 1 to")(ssp.New(schedule, 0))
	want("from 1 to")(ssp.New(schedule, math.MaxInt))
	want("n·k may be at most")(ssp.New(schedule, 500_000))
	want("no quantity")(process.Worst(t.Context(), "median"))
	for text, kept := range map[string][]int32{"step 4: the adversary kept item 3, which": {3}, "item 1 twice": {1, 0, 1}} {
		want(text)(process.Run(ssp.AdversaryFunc(func(ssp.History) []int32 { return kept }), random))
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := process.Worst(ctx, ssp.NotAlone); !errors.Is(err, context.Canceled) {
		t.Errorf("after cancelling: %v", err)
	}
}

// A player is a state machine that sits inside a run as its adversary. It sums
// the exact expectations of its own line of play, on which no sample has come yet.
type player struct {
	schedule                     *spec.Schedule
	history                      ssp.History
	kept                         []int32
	reach, mean, crowd, a, aWith float64
}

func (p *player) account(step ssp.Step) {
	chance, n := p.schedule.P(step.Index), float64(len(step.Held))
	if n == 0 {
		return
	}
	others := 1 - math.Pow(1-chance, n-1)
	p.mean += p.reach * chance * n
	p.crowd += p.reach * chance * n * others
	if step.Held[0] == 0 {
		p.a += p.reach * chance
		p.aWith += p.reach * chance * others
	}
	p.reach *= math.Pow(1-chance, n)
}

func (p *player) last() ssp.Step { return p.history[len(p.history)-1] }

func (p *player) remove(items ...int32) {
	p.kept = slices.DeleteFunc(p.kept, func(item int32) bool { return slices.Contains(items, item) })
}

// turns runs the process, and hands over control at each of the adversary's turns.
func (p *player) turns(t *rapid.T, process *ssp.Process, seed uint64) func(func(ssp.History) bool) {
	return func(yield func(ssp.History) bool) {
		playing := true
		history, err := process.Run(ssp.AdversaryFunc(func(h ssp.History) []int32 {
			playing = playing && yield(h)
			return p.kept
		}), rand.New(rand.NewPCG(seed, 0)))
		if err != nil {
			t.Fatal(err)
		}
		if playing {
			yield(history)
		}
	}
}

func TestNoAdaptivePlayBeatsTheWorstCase(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		eps, b, n := rapid.SampledFrom([]float64{0.5, 0.25}).Draw(t, "eps"), rapid.IntRange(1, 3).Draw(t, "b"), rapid.IntRange(1, 20).Draw(t, "n")
		process, p := newProcess(eps, b, n), &player{schedule: testgen.Must(spec.NewSchedule(eps, b)), reach: 1}
		upper := map[ssp.Quantity]float64{}
		for _, quantity := range []ssp.Quantity{ssp.Mean, ssp.NotAlone, ssp.MeanGivenStop, ssp.CrowdGivenStop} {
			upper[quantity] = testgen.Must(process.Worst(t.Context(), quantity)).Upper
		}
		next, stop := iter.Pull(p.turns(t, process, rapid.Uint64().Draw(t, "seed")))
		defer stop()
		step := func(t *rapid.T) {
			history, more := next()
			if !more {
				return
			}
			if p.history = history; len(history) > 1 && !slices.Equal(p.last().Held, p.kept) {
				t.Fatalf("kept %v, but the process holds %v", p.kept, p.last().Held)
			}
			p.kept = slices.Clone(p.last().Held)
			p.account(p.last())
		}
		step(t)
		t.Repeat(map[string]func(*rapid.T){
			"step": step,
			"wait": func(t *rapid.T) {
				for range rapid.IntRange(2, 20).Draw(t, "steps") {
					step(t)
				}
			},
			"remove one":        func(t *rapid.T) { p.remove(rapid.Int32Range(0, int32(n-1)).Draw(t, "item")) },
			"remove the sample": func(*rapid.T) { p.remove(p.last().Sampled...) },
			"":                  func(t *rapid.T) { p.verify(t, process.K(), upper) },
		})
	})
}

func (p *player) verify(t *rapid.T, k int, upper map[ssp.Quantity]float64) {
	last := p.last()
	stray := slices.ContainsFunc(last.Sampled, func(item int32) bool { return !slices.Contains(last.Held, item) })
	if stray || last.Index != k+1-len(p.history) || last.Index == 0 && len(last.Sampled) != len(last.Held) {
		t.Fatalf("step number %d is %v", len(p.history), last)
	}
	for quantity, value := range map[ssp.Quantity]float64{
		ssp.Mean: p.mean, ssp.NotAlone: p.aWith / p.a, ssp.MeanGivenStop: p.mean / (1 - p.reach), ssp.CrowdGivenStop: p.crowd / (1 - p.reach),
	} {
		if value > upper[quantity]+1e-12 { // the player's own rounding
			t.Fatalf("%s is %v, above the worst case %v", quantity, value, upper[quantity])
		}
	}
}
