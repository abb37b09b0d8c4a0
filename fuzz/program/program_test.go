package program

import (
	"errors"
	"math"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/setcover/setcover/internal/dev/testenv"
	"github.com/setcover/setcover/internal/dev/testgen"
	"github.com/setcover/setcover/properties"
	"github.com/setcover/setcover/ref"
	"github.com/setcover/setcover/spec"
)

var _ properties.BatchSolver = (*Solver)(nil)

func triangle(algorithm spec.Algorithm) spec.Request {
	return spec.Request{
		Instance:  testgen.Must(spec.New(3, [][]int32{{0, 1}, {1, 2}, {0, 2}, {}})),
		Algorithm: algorithm, Schedule: testgen.Must(spec.PaperSchedule(0.25)), Coins: spec.SeededCoins(1<<60 + 7),
	}
}

func start(t *testing.T, tool string, args ...string) *Solver {
	s, err := Start(append([]string{testenv.Tool(t, tool)}, args...), Options{Patience: time.Hour})
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(s.Close)
	return s
}

func TestRequestsAreFrozen(t *testing.T) {
	const common = `"eps":0.25,"b":4,"elements":3,"sets":[[0,1],[1,2],[0,2],[]],`
	logSteps, fSteps := triangle(spec.Log), triangle(spec.F)
	logSteps.Coins = spec.TableCoins([][]int32{{0, 1, 2, 3}, {4, 5, 6, 7}, {8, 9, 10, 11}, {12, 13, 14, 15}})
	fSteps.Coins = spec.TableCoins([][]int32{{5, 0, 9}})
	for want, q := range map[string]question{
		`"log",` + common + `"runs":2,"seed":7`:                                                         testgen.Must(newQuestion(triangle(spec.Log), 2, false, Options{})),
		`"log",` + common + `"runs":1,"seed":0,"steps":[[0,1,2,3],[4,5,6,7],[8,9,10,11],[12,13,14,15]]`: testgen.Must(newQuestion(logSteps, 1, true, Options{})),
		`"f",` + common + `"runs":1,"seed":0,"steps":[5,0,9]`:                                           testgen.Must(newQuestion(fSteps, 1, true, Options{})),
	} {
		if got := string(testgen.Must(q.line())); got != `{"version":1,"algorithm":`+want+"}\n" {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestABadAnswerGetsAGuess(t *testing.T) {
	q := testgen.Must(newQuestion(triangle(spec.Matching), 2, false, Options{}))
	for line, want := range map[string]string{
		`reading the instance`:         "log to standard error",
		`[INFO] started`:               "log to standard error",
		`{"level":"info"}`:             "log to standard error",
		`[[0],[1]]`:                    "not a JSON object",
		`null`:                         `no key "solutions"`,
		`{"Solutions":[[0],[1]]}`:      `no key "solutions"`,
		`{'solutions': [[0], [1]]}`:    "json.dumps",
		"\ufeff{}":                     "byte order mark",
		`{`:                            "on one line",
		`{"solutions":[[0,],[1]]}`:     "invalid character",
		`{"solutions":[[0],[1]]}done`:  "something follows",
		`{"solutions":[0,1]}`:          "list of lists",
		`{"solutions":[[0]]}`:          `is 1, but "runs" is 2`,
		`{"solutions":[[0],[1],[2]]}`:  `is 3, but "runs" is 2`,
		`{"solutions":[[1],[3]]}`:      "start at 0, not 1",
		`{"solutions":[[3],[0]]}`:      "lists elements",
		`{"solutions":[[0],[-1]]}`:     "lists elements",
		`{"solutions":[[0],[1,0,1]]}`:  "solutions[1] has element 1 twice",
		`{"solutions":[[0],[null]]}`:   "`null` is not an id",
		`{"solutions":[[0],["1"]]}`:    "not an id",
		`{"solutions":[[0],[1.5]]}`:    "not an id",
		`{"solutions":[[4294967296]]}`: "not an id",
	} {
		if _, err := q.parse([]byte(line), false); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", line, err, want)
		}
	}
	got, err := q.parse([]byte(`{"note":1, "solutions": [[2, 0], null]}`), false)
	if err != nil || !slices.Equal(got[0], []int32{0, 2}) || len(got[1]) != 0 {
		t.Errorf("got %v, %v", got, err)
	}
}

func TestAProgramThatHasUsedZeroIsNotToldToCountFromIt(t *testing.T) {
	s := start(t, "sh", "-c", `for id in 0 4; do read -r line; echo "{\"solutions\":[[$id]]}"; done`)
	testgen.Must(s.Solve(t.Context(), triangle(spec.F)))
	if _, err := s.Solve(t.Context(), triangle(spec.F)); err == nil || !strings.Contains(err.Error(), `a solution of "f" lists sets`) {
		t.Errorf("got %v", err)
	}
}

func TestTheProgramIsRestartedAfterAFailure(t *testing.T) {
	for fault, want := range map[string]string{
		`exit 1`:                               "crashed",
		`echo hello`:                           "answered `hello`",
		`printf '{"solutions":[[0]]}\ndone\n'`: "`done` after its answer",
	} {
		s := start(t, "sh", "-c", `while read -r line; do case $line in *matching*) echo why >&2; `+fault+`;; *) echo '{"solutions":[[1,0]]}';; esac; done`)
		for range 2 {
			if _, err := s.Solve(t.Context(), triangle(spec.Matching)); err == nil || !strings.Contains(err.Error(), want) || !strings.Contains(err.Error(), "| why") {
				t.Errorf("%s: got %v", fault, err)
			}
			if got, err := s.Solve(t.Context(), triangle(spec.F)); err != nil || got.FollowsCoins || !slices.Equal(got.Solution, []int32{0, 1}) {
				t.Errorf("after %s: got %v, %v", fault, got, err)
			}
		}
		s.Close()
		if _, err := s.Solve(t.Context(), triangle(spec.F)); !errors.Is(err, os.ErrClosed) {
			t.Errorf("after Close: got %v", err)
		}
	}
}

func TestWhatTheProtocolCannotSayIsRefused(t *testing.T) {
	request := triangle(spec.Log)
	for _, runs := range []int{0, math.MaxInt} {
		if _, err := newQuestion(request, runs, false, Options{}); err == nil {
			t.Errorf("%d runs were accepted", runs)
		}
	}
	request.Instance = testgen.Must(request.Instance.WithCosts(make([]spec.Cost, 4)))
	if _, err := newQuestion(request, 1, false, Options{}); !errors.Is(err, errors.ErrUnsupported) {
		t.Errorf("costs gave %v", err)
	}
}

func TestASlowProgramGetsTheTimeThatItNeeds(t *testing.T) {
	requests := []question{{Runs: 1, size: 3}, {Runs: 1, size: 9}, {Runs: 100, size: 12}, {Runs: 1, size: 200}, {Runs: 5000, size: 10}, {Runs: 1, size: 200000}, {Runs: 5000, size: 5}}
	for name, seconds := range map[string]func(q question) float64{
		"slow in each item":    func(q question) float64 { return 0.02 * q.work() },
		"slow in each run":     func(q question) float64 { return 0.005 * float64(q.Runs) },
		"slow in each request": func(question) float64 { return 9 },
		"quadratic":            func(q question) float64 { return 4e-9 * q.work() * float64(q.size) },
	} {
		p := pace{patience: DefaultPatience}
		for i, q := range requests {
			took := duration(seconds(q))
			if limit := p.limits(q).Time; took >= limit {
				t.Errorf("%s: request %d takes %v, and is allowed %v", name, i, took, limit)
			}
			p.record(q, took, i == 0)
		}
	}
}

func TestAFastProgramIsSoonCalledHung(t *testing.T) {
	p, q := pace{patience: DefaultPatience}, question{Runs: 1000, size: 20}
	p.record(q, 50*time.Millisecond, false)
	if limit := p.limits(q).Time; limit < DefaultPatience || limit > DefaultPatience+time.Second {
		t.Errorf("the limit is %v", limit)
	}
}

func TestEveryHangGetsTheWholePatience(t *testing.T) {
	const patience = 30 * time.Millisecond
	s := testgen.Must(Start([]string{testenv.Tool(t, "sh"), "-c", "while read -r line; do :; done"}, Options{Patience: patience}))
	defer s.Close()
	for range 2 {
		// The request itself is allowed 10 ms, or 13 while the program is busy.
		if _, err := s.Solve(t.Context(), triangle(spec.F)); !errors.Is(err, os.ErrDeadlineExceeded) || !regexp.MustCompile(` 4[03]ms`).MatchString(err.Error()) {
			t.Errorf("got %v", err)
		}
	}
}

func TestNegativePatienceIsRefused(t *testing.T) {
	if _, err := Start([]string{testenv.Tool(t, "sh")}, Options{Patience: -1}); err == nil || !strings.Contains(err.Error(), "must not be negative") {
		t.Errorf("got %v", err)
	}
}

func TestEndlessPatienceDoesNotWrap(t *testing.T) {
	p := pace{patience: math.MaxInt64}
	if limits := p.limits(question{Runs: 1, size: 3}); min(limits.Time, limits.Idle) < year {
		t.Errorf("the limits are %+v", limits)
	}
}

func TestThePythonExampleFollowsGivenSteps(t *testing.T) {
	s := start(t, "python3", "../../examples/correct.py").GivenSteps()
	sets := [][]int32{{0, 1, 2, 3, 4}, {4, 5, 6}, {0, 5}, {1, 6, 7}, {}, {7, 2}, {7, 2}, {3, 5, 6, 7}}
	for _, algorithm := range []spec.Algorithm{spec.Log, spec.F, spec.Matching} {
		request := spec.Request{Instance: testgen.Must(spec.New(8, sets)), Algorithm: algorithm, Schedule: testgen.Must(spec.FastSchedule(0.5))}
		for seed := range uint64(100) {
			request.Coins = spec.SeededCoins(seed)
			got, err := s.Solve(t.Context(), request)
			if want := testgen.Must(ref.Solver{}.Solve(t.Context(), request)); err != nil || !got.FollowsCoins || !slices.Equal(got.Solution, want.Solution) {
				t.Fatalf("%s, seed %d: got %v, %v, want %v", algorithm, seed, got, err, want)
			}
		}
	}
}

func TestCostsAreSentOnlyToAProgramThatAsked(t *testing.T) {
	unit := testgen.Must(spec.New(1, [][]int32{{0}, {0}}))
	weighted := testgen.Must(unit.WithCosts([]spec.Cost{testgen.Must(spec.ParseCost("0.25")), spec.WholeCost(3)}))
	for _, c := range []struct {
		in    *spec.Instance
		asked Options
		end   string
	}{
		{unit, Options{}, `"seed":0}`},
		{unit, Options{Costs: true}, `"costs":[1,1]}`},
		{weighted, Options{Costs: true}, `"costs":[0.25,3]}`},
		{unit, Options{SamplingConstant: 0.5}, `"sampling_constant":0.5}`},
	} {
		request := spec.Request{Instance: c.in, Algorithm: spec.Log, Schedule: testgen.Must(spec.FastSchedule(0.5))}
		if line := testgen.Must(testgen.Must(newQuestion(request, 1, false, c.asked)).line()); !strings.HasSuffix(string(line), c.end+"\n") {
			t.Errorf("want %s at the end of %s", c.end, line)
		}
	}
}
