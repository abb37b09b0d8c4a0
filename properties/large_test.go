package properties

import (
	"context"
	"errors"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/setcover/setcover/internal/base/must"
	"github.com/setcover/setcover/internal/dev/testenv"
	"github.com/setcover/setcover/internal/judge/trial"
	"github.com/setcover/setcover/ref"
	"github.com/setcover/setcover/ref/lemma"
	"github.com/setcover/setcover/spec"
)

// own hides that a solver follows coins, after a change to each request.
func own(solver spec.Solver, change func(*spec.Request)) spec.SolverFunc {
	return func(ctx context.Context, request spec.Request) (spec.Result, error) {
		if change != nil {
			change(&request)
		}
		result, err := solver.Solve(ctx, request)
		return spec.Result{Solution: result.Solution}, err
	}
}

func searchOf(solver spec.Solver, config Config, plan []stage) *search {
	config.Alpha = 1e-6
	return &search{Config: config, schedules: must.Get(config.schedules()), plan: plan, examiner: &trial.Examiner{Solver: solver, Alpha: config.Alpha}}
}

// A solver may start its threads by the number of sets or by that of elements.
func TestEveryKindHasItsSizeInBothAndPassesTheReference(t *testing.T) {
	for i, config := range []Config{{Costs: true}, {SamplingConstant: 1}, {Eps: 0.03, Schedule: "fast"}, {}, {}} {
		s := searchOf(own(ref.Estimating{Constant: config.SamplingConstant}, nil), config, nil)
		if config.SamplingConstant == 0 {
			s.examiner.Solver = own(ref.Solver{}, nil)
		}
		d := s.draw([]spec.Algorithm{spec.Log, spec.Log, spec.Log, spec.F, spec.Matching}[i], 1)
		for place, k := range d.kinds() {
			for lap, items := range []int{16, 32, 105, 50} {
				drawn := d.large(k, lap, k.scheduleIn(lap, place), items)
				if in := drawn.Instance; min(in.NumSets(), in.NumElements()) < items || in.Coverable() != nil {
					t.Errorf("%s of %d has %d sets and %d elements: %v", k.name, items, in.NumSets(), in.NumElements(), in.Coverable())
				}
				if drawn.Runs = 1; drawn.Instance.NumMemberships() < 2000 && s.try(t.Context(), d, drawn) != nil {
					t.Fatalf("%s: %s", k.name, s.found[0].Message)
				}
			}
		}
	}
}

func TestThePlansInstancesCanBeMadeAtEverySize(t *testing.T) {
	for _, algorithm := range []spec.Algorithm{spec.Log, spec.F, spec.Matching} {
		d := searchOf(nil, Config{}, nil).draw(algorithm, 1)
		for d.index = range 4 {
			resize := huge(d).Resize
			for items := 4; items < 20; items++ {
				if in := resize(items); in.NumElements() == 0 || in.Coverable() != nil {
					t.Errorf("%s: instance %d of size %d has no element or no cover", algorithm, d.index, items)
				}
			}
		}
	}
}

func TestLayoutsPutTheLargestSetWhereTheySay(t *testing.T) {
	d := searchOf(nil, Config{}, nil).draw(spec.Log, 1)
	for _, k := range kinds {
		where, is := strings.CutPrefix(k.name, "largest degree ")
		if !is {
			continue
		}
		in := d.large(k, 0, paperTenth, 1000).Instance
		at := func(count int) int32 {
			return int32(map[string]int{"first": 0, "last": count - 1, "in the middle": count / 2}[where])
		}
		if len(in.Set(at(in.NumSets()))) != in.MaxSetSize() || len(in.SetsOf(at(in.NumElements()))) != in.MaxFrequency() {
			t.Errorf("the largest set and frequency are not %s", where)
		}
	}
}

// The clock is synctest's, which moves only while the solver sleeps.
func TestSizesFollowTheSolversSpeed(t *testing.T) {
	const allowed = time.Second
	for _, c := range []struct {
		name        string
		takes       func(memberships time.Duration) time.Duration
		bound       int
		least, most int // items, of the kind "pairs"
	}{
		{"fast", func(m time.Duration) time.Duration { return m }, 60_000, 10_500, 30_000},
		{"slow", func(m time.Duration) time.Duration { return 20_000 * m }, 0, 1050, 10_499},
		{"quadratic", func(m time.Duration) time.Duration { return 200 * m * m }, 0, 105, 1049},
	} {
		synctest.Test(t, func(t *testing.T) {
			climb, reached := newClimb(searchOf(nil, Config{MaxMemberships: c.bound}, nil).draw(spec.F, 1)), map[string]int{}
			for range len(rungs) * len(climb.kinds) {
				_ = climb.step(len(rungs)-1, allowed, false, func(drawn trial.Trial) error {
					memberships := drawn.Instance.NumMemberships()
					took := c.takes(time.Duration(memberships)) * time.Duration(drawn.Runs)
					if took > 3*allowed || c.bound > 0 && memberships > c.bound {
						t.Errorf("%s: %s has %d memberships and takes %v", c.name, drawn.Kind, memberships, took)
					}
					time.Sleep(took)
					reached[drawn.Kind] = max(reached[drawn.Kind], drawn.Items)
					return nil
				})
			}
			if got := reached["pairs"]; len(reached) != len(climb.kinds) || got < c.least || got > c.most {
				t.Errorf("%s: reached %v", c.name, reached)
			}
		})
	}
}

func TestCostsAndEstimatesAreTested(t *testing.T) {
	testenv.Slow(t)
	unitCosts := func(r *spec.Request) { r.Instance = r.Instance.WithUnitCosts() }
	for _, c := range []struct {
		config       Config
		stages       []stage
		right, wrong spec.Solver
	}{
		{Config{Costs: true}, costStages, own(ref.Printed{}, nil), own(ref.Solver{}, unitCosts)},
		{Config{SamplingConstant: 1}, estimateStages, own(ref.Estimating{Constant: 1}, nil), own(ref.Estimating{Constant: 2}, nil)},
	} {
		c.config.Algorithms = []spec.Algorithm{spec.Log}
		right, wrong := searchOf(c.right, c.config, c.stages), searchOf(c.wrong, c.config, c.stages)
		if err := right.explore(t.Context()); err != nil {
			t.Errorf("%+v: a correct solver gets %v", c.config, right.found[0].Message)
		}
		if err := wrong.explore(t.Context()); !errors.Is(err, errEnough) {
			t.Fatalf("%+v: a wrong solver gets %v", c.config, err)
		}
		// The case alone says what was tested.
		replay := Config{Replay: must.Get(wrong.found[0].Case().Save(t.TempDir()))}
		for solver, want := range map[*spec.Solver]lemma.Verdict{&c.right: lemma.Pass, &c.wrong: lemma.Fail} {
			if report := must.Get(Check(t.Context(), *solver, replay)); report.Verdict != want {
				t.Errorf("%+v: the replay gives %v", c.config, report)
			}
		}
	}
}
