// Package trial runs a solver on one instance, judges its outputs and shrinks a
// failure. Every judge works from the instance alone, so that the same code serves
// the search, each candidate of the shrinker, and a saved case.
package trial

import (
	"math/rand/v2"
	"slices"
	"sync"

	"github.com/setcover/setcover/internal/base/must"
	"github.com/setcover/setcover/spec"
)

// The properties that one run can break. A correct solver never does.
const (
	Answers  = "answers"
	Valid    = "valid"
	Coins    = "follows-coins"
	Possible = "possible"
	Trace    = "trace"
)

// The properties that take statistics.
const (
	ExactLaw    = "exact-law"
	SameLaw     = "same-law"
	Independent = "independent"
	Symmetric   = "symmetric"
	Ratio       = "ratio"
)

var (
	ofOneRun    = []string{Answers, Valid, Coins, Possible, Trace}
	statistical = []string{ExactLaw, SameLaw, Independent, Symmetric, Ratio}
)

// IsStatistical reports whether a property takes statistics.
func IsStatistical(property string) bool { return slices.Contains(statistical, property) }

// SeedLimit bounds the seeds that a solver sees, so that JSON keeps them exact.
const SeedLimit = 1 << 53

// A Trial is a number of runs on one instance.
type Trial struct {
	// Instance, Algorithm and Schedule are those of every request.
	Instance  *spec.Instance
	Algorithm spec.Algorithm
	Schedule  *spec.Schedule
	// Seed is that of the first request, and fixes the others'.
	Seed uint64
	// Runs is the number of solutions to judge.
	Runs int
	// Requests is the number of seeds among which a batch solver's runs are split. 0 means 1.
	Requests int
	// Steps, if set, are the coins of the only run.
	Steps [][]int32
	// Statistics asks for the statistical properties too. With Relabel the runs are
	// compared with the solver's own on the mirrored instance, not with the reference's.
	Statistics, Relabel bool
	// Optimum is the planted optimum, or 0.
	Optimum int
	// SamplingConstant, if not 0, says that the solver runs Algorithm 5 with that constant.
	SamplingConstant float64
	// Resize, if set, returns an instance of the same Kind and another size. Items is this one's.
	Resize func(items int) *spec.Instance
	Kind   string
	Items  int
}

// A Finding is a property that fails in a trial.
type Finding struct {
	Trial
	// Property is what fails; the others describe that for people.
	Property, Message, Expected, Got string
	// Hints name the mistakes that fit what was seen.
	Hints []string

	hang     bool
	followed bool           // the solver claimed to follow its coins
	batched  bool           // its runs were asked for many at a time
	strength float64        // the evidence, as a multiple of what was needed
	part     *spec.Instance // the component that showed it, if one did
}

// Hangs reports whether the solver gave no answer in time.
func (f *Finding) Hangs() bool { return f.hang }

func (t Trial) request() spec.Request {
	return spec.Request{Instance: t.Instance, Algorithm: t.Algorithm, Schedule: t.Schedule}
}

// Cost estimates one run of a literal implementation, in coin flips.
func (t Trial) Cost() int {
	in, steps := t.Instance, t.request().K()+1
	perStep := in.NumElements()
	if t.Algorithm == spec.Log {
		rounds, _ := StepsShape(t.request())
		steps *= rounds
		perStep = 2*in.NumSets() + in.NumMemberships()/8
	}
	return 60 + 6*(in.NumMemberships()+in.NumSets()) + steps*(10+perStep)
}

// large is the number of sets or elements from which threads may well be at work.
const large = 1000

// IsLarge reports whether a fault on the instance may depend on its size, or on timing.
func (t Trial) IsLarge() bool { return max(t.Instance.NumSets(), t.Instance.NumElements()) >= large }

// seed returns the seed of a request. Seeds are unrelated, not consecutive: a solver
// may well derive its runs from seed, seed+1, and so on.
func (t Trial) seed(request int) uint64 {
	return spec.SeededCoins(t.Seed).Repeat(request).Seed() % SeedLimit
}

// table draws coins that seeds rarely give: ties, and the first and last steps.
func (t Trial) table(seed uint64) [][]int32 {
	random, k := rand.New(rand.NewPCG(seed, 1)), int32(t.request().K())
	choices := [][]int32{{0, k}, {0, 1, k - 1, k}, {random.Int32N(k + 1), random.Int32N(k + 1), random.Int32N(k + 1)}, nil}[random.IntN(4)]
	rounds, items := StepsShape(t.request())
	steps := make([][]int32, rounds)
	for j := range steps {
		steps[j] = make([]int32, items)
		for item := range steps[j] {
			if choices == nil {
				steps[j][item] = random.Int32N(k + 1)
			} else {
				steps[j][item] = choices[random.IntN(len(choices))]
			}
		}
	}
	return steps
}

// noun names what the algorithm's solutions list.
func (t Trial) noun() string {
	if t.Algorithm == spec.Matching {
		return "element"
	}
	return "set"
}

// width returns the number of ids that a solution can list.
func (t Trial) width() int {
	if t.Algorithm == spec.Matching {
		return t.Instance.NumElements()
	}
	return t.Instance.NumSets()
}

// Schedules returns the schedules that trials use, the cheapest first: for each ε
// the fast one, then the paper's.
var Schedules = sync.OnceValue(func() []*spec.Schedule {
	var list []*spec.Schedule
	for _, eps := range []float64{0.5, 0.4, 0.25, 0.1} {
		list = append(list, must.Get(spec.FastSchedule(eps)), must.Get(spec.PaperSchedule(eps)))
	}
	return list
})
