package exact_test

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"

	"github.com/setcover/setcover/internal/dev/testenv"
	"github.com/setcover/setcover/internal/dev/testgen"
	"github.com/setcover/setcover/internal/judge/replay"
	"github.com/setcover/setcover/ref"
	"github.com/setcover/setcover/ref/exact"
	"github.com/setcover/setcover/spec"
)

var (
	algorithms = []spec.Algorithm{spec.F, spec.Log, spec.Matching}
	coarse     = testgen.Must(spec.FastSchedule(0.5))
)

func instance(sets ...[]int32) *spec.Instance {
	return testgen.Must(spec.New(int(slices.Max(slices.Concat(sets...)))+1, sets))
}

// randomInstance puts each element in up to f sets.
func randomInstance(random *rand.Rand, sets, elements, f int) *spec.Instance {
	lists := make([][]int32, sets)
	for t := range int32(elements) {
		for range f {
			s := random.IntN(sets)
			lists[s] = append(lists[s], t)
		}
	}
	return testgen.Must(spec.New(elements, lists))
}

func withCosts(random *rand.Rand, in *spec.Instance, choices ...string) *spec.Instance {
	costs := make([]spec.Cost, in.NumSets())
	for s := range costs {
		costs[s] = testgen.Must(spec.ParseCost(choices[random.IntN(len(choices))]))
	}
	return testgen.Must(in.WithCosts(costs))
}

func numbers[N float64 | *big.Rat](law *exact.Law[N]) []N {
	all := slices.Concat([]N{law.Mean}, law.Samples, law.Prices)
	for _, o := range law.Outcomes {
		all = append(all, o.Probability)
	}
	return all
}

func float(x *big.Rat) float64 {
	nearest, _ := x.Float64()
	return nearest
}

func TestMeansAgreeWithThePublishedTable(t *testing.T) {
	for _, row := range testenv.Table(t, "exact-means.tsv") {
		var sets [][]int32
		if err := json.Unmarshal([]byte(row["sets"]), &sets); err != nil {
			t.Fatal(err)
		}
		in := instance(sets...)
		schedule := testgen.Must(spec.NewSchedule(testgen.Must(strconv.ParseFloat(row["eps"], 64)), testgen.Must(strconv.Atoi(row["b"]))))
		for _, algorithm := range algorithms {
			want := testgen.Must(strconv.ParseFloat(row[string(algorithm)], 64))
			for form, got := range map[string]float64{
				"Printed": float(testgen.Must(exact.Printed(t.Context(), in, algorithm, schedule)).Mean),
				"Fixed":   float(testgen.Must(exact.Fixed(t.Context(), in, algorithm, schedule)).Mean),
				"Float":   testgen.Must(exact.Float(t.Context(), in, algorithm, schedule)).Mean,
			} {
				if !(math.Abs(got-want) <= 1e-8) {
					t.Errorf("%s of %s on %v: mean %v, want %v", form, algorithm, row, got, want)
				}
			}
		}
	}
}

// With ε = 1/2 and Δ = 2, k is 4 and p is 16/81, 8/27, 4/9, 2/3, 1.
func TestTwoRivalsCollideAsWorkedOutOnPaper(t *testing.T) {
	want := big.NewRat(1, 1)
	for _, p := range []*big.Rat{big.NewRat(2, 3), big.NewRat(4, 9), big.NewRat(8, 27), big.NewRat(16, 81)} {
		miss := new(big.Rat).Sub(big.NewRat(1, 1), p)
		want.Mul(want, miss).Mul(want, miss).Add(want, p.Mul(p, p))
	}
	law := testgen.Must(exact.Printed(t.Context(), instance([]int32{0, 1}), spec.Matching, coarse))
	if got := law.Outcomes[law.Index(nil)].Probability; got.Cmp(want) != 0 {
		t.Errorf("the matching is empty with probability %v, want %v", got, want)
	}
	for _, impossible := range [][]int32{{1, 0}, {0, 0}, {-1}, {64}} {
		if i := law.Index(impossible); i != -1 {
			t.Errorf("%v has index %d", impossible, i)
		}
	}
}

func TestTheThreeFormsAgreeAndAddUp(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for trial := range 150 {
		in, algorithm := randomInstance(random, 1+random.IntN(6), random.IntN(7), 1+random.IntN(3)), algorithms[trial%3]
		if algorithm != spec.F && trial%2 == 0 {
			in = withCosts(random, in, "0", "0.3", "1", "2.5", "1e20")
		}
		schedule := testgen.Must(spec.NewSchedule([]float64{0.5, 0.4, 0.25}[random.IntN(3)], 1+random.IntN(2)))
		printed := testgen.Must(exact.Printed(t.Context(), in, algorithm, schedule))
		if fixed := testgen.Must(exact.Fixed(t.Context(), in, algorithm, schedule)); fmt.Sprint(fixed) != fmt.Sprint(printed) {
			t.Fatalf("trial %d: Fixed gives %v, Printed %v", trial, fixed, printed)
		}
		rounded := testgen.Must(exact.Float(t.Context(), in, algorithm, schedule))
		if !slices.EqualFunc(numbers(printed), numbers(rounded), func(x *big.Rat, y float64) bool { return math.Abs(float(x)-y) <= 1e-13*y }) {
			t.Fatalf("trial %d: Float gives %v, Printed %v", trial, rounded, printed)
		}
		total, prices := new(big.Rat), new(big.Rat)
		for i, o := range printed.Outcomes {
			if total.Add(total, o.Probability); o.Probability.Sign() <= 0 || rounded.Index(o.Solution) != i {
				t.Fatalf("trial %d: outcome %v is impossible or misplaced", trial, o)
			}
		}
		for _, price := range printed.Prices {
			prices.Add(prices, price)
		}
		if total.RatString() != "1" || algorithm == spec.Log && prices.Cmp(printed.Mean) != 0 {
			t.Fatalf("trial %d: probabilities sum to %v, and prices to %v with mean %v", trial, total, prices, printed.Mean)
		}
	}
}

// observe returns one run's value of each of the law's numbers.
func observe(t *testing.T, law *exact.Law[float64], request spec.Request, result spec.Result) []float64 {
	in, index := request.Instance, law.Index(result.Solution)
	if index < 0 {
		t.Fatalf("%s returned %v, which the law rules out", request.Algorithm, result.Solution)
	}
	value, samples, prices := 0.0, make([]float64, len(law.Samples)), make([]float64, len(law.Prices))
	for _, item := range result.Solution {
		if request.Algorithm == spec.Log {
			value += in.Cost(item).Float64()
		} else {
			value++
		}
	}
	testgen.Must(replay.Walk(in, request.Algorithm, result.Trace, func(batch spec.Batch, before *replay.State) error {
		for _, item := range batch.Items {
			if request.Algorithm != spec.Log {
				samples[item]++
				continue
			}
			for _, e := range slices.DeleteFunc(slices.Clone(in.Set(item)), before.Covered) {
				samples[e]++
				prices[e] += in.Cost(item).Float64() / float64(before.Size(item))
			}
		}
		return nil
	}))
	outcomes := make([]float64, len(law.Outcomes))
	outcomes[index] = 1
	return slices.Concat([]float64{value}, samples, prices, outcomes)
}

// deviation returns the most standard errors by which an average over the
// solver's runs differs from the law.
func deviation(t *testing.T, law *exact.Law[float64], solver spec.Solver, request spec.Request) float64 {
	const runs = 8000
	want := numbers(law)
	sums, squares := make([]float64, len(want)), make([]float64, len(want))
	for seed := range uint64(runs) {
		request.Coins = spec.SeededCoins(seed)
		for i, x := range observe(t, law, request, testgen.Must(solver.Solve(t.Context(), request))) {
			sums[i] += x - want[i]
			squares[i] += (x - want[i]) * (x - want[i])
		}
	}
	worst := 0.0
	for i := range want {
		worst = max(worst, math.Abs(sums[i])/math.Sqrt(squares[i]+4)) // the 4 allows for outcomes too rare to be seen
	}
	return worst
}

func TestTheReferenceRunsFollowTheLaw(t *testing.T) {
	in := instance([]int32{0, 1, 2}, []int32{1, 2, 3}, []int32{0, 3}, []int32{3, 4}, []int32{4})
	costly := testgen.Must(in.WithCosts([]spec.Cost{spec.WholeCost(3), spec.WholeCost(3), spec.WholeCost(2), spec.WholeCost(2), spec.WholeCost(1)}))
	for _, request := range []spec.Request{
		{Instance: in, Algorithm: spec.F}, {Instance: in, Algorithm: spec.Matching},
		{Instance: in, Algorithm: spec.Log}, {Instance: costly, Algorithm: spec.Log},
	} {
		request.Schedule, request.Trace = coarse, true
		law := testgen.Must(exact.Float(t.Context(), request.Instance, request.Algorithm, coarse))
		for _, solver := range []spec.Solver{ref.Printed{}, ref.Solver{}} {
			if d := deviation(t, law, solver, request); !(d < 4.5) {
				t.Errorf("%T is %.1f standard errors from the law of %s", solver, d, request.Algorithm)
			}
		}
		request.Schedule = testgen.Must(spec.PaperSchedule(0.5))
		if d := deviation(t, law, ref.Solver{}, request); d < 4.5 {
			t.Errorf("another schedule is only %.1f standard errors from the law of %s", d, request.Algorithm)
		}
	}
}

func TestWhatCannotBeComputedIsRefused(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	pair := instance([]int32{0, 1})
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	failure := func(_ *exact.Law[*big.Rat], err error) error { return err }
	for name, c := range map[string]struct{ got, want error }{
		"sets":      {failure(exact.Printed(t.Context(), randomInstance(random, 65, 2, 1), spec.Log, coarse)), exact.ErrTooLarge},
		"elements":  {failure(exact.Printed(t.Context(), randomInstance(random, 2, 65, 1), spec.Log, coarse)), exact.ErrTooLarge},
		"batches":   {failure(exact.Fixed(t.Context(), randomInstance(random, 2, 64, 1), spec.F, coarse)), exact.ErrTooLarge},
		"digits":    {failure(exact.Printed(t.Context(), pair, spec.F, testgen.Must(spec.FastSchedule(0.001)))), exact.ErrTooLarge},
		"costs":     {failure(exact.Printed(t.Context(), withCosts(random, pair, "2"), spec.F, coarse)), spec.ErrCosts},
		"cancelled": {failure(exact.Printed(cancelled, pair, spec.F, coarse)), context.Canceled},
	} {
		if !errors.Is(c.got, c.want) {
			t.Errorf("%s: error %v, want %v", name, c.got, c.want)
		}
	}
	if failure(exact.Printed(t.Context(), nil, spec.F, coarse)) == nil || failure(exact.Printed(t.Context(), pair, spec.F, nil)) == nil {
		t.Error("a missing argument is accepted")
	}
}

// Eight singletons have the most batches of any instance with eight items.
func BenchmarkFloat(b *testing.B) {
	for name, in := range map[string]*spec.Instance{
		"random":     randomInstance(rand.New(rand.NewPCG(3, 3)), 8, 8, 3),
		"singletons": instance([]int32{0}, []int32{1}, []int32{2}, []int32{3}, []int32{4}, []int32{5}, []int32{6}, []int32{7}),
	} {
		for _, eps := range []float64{0.25, 0.1} {
			for _, algorithm := range []spec.Algorithm{spec.F, spec.Log} {
				schedule := testgen.Must(spec.PaperSchedule(eps))
				b.Run(fmt.Sprint(name, "/", algorithm, "/", eps), func(b *testing.B) {
					for b.Loop() {
						testgen.Must(exact.Float(b.Context(), in, algorithm, schedule))
					}
				})
			}
		}
	}
}
