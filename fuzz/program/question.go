package program

import (
	"encoding/json"
	"errors"
	"fmt"

	"github.com/setcover/setcover/internal/judge/trial"
	"github.com/setcover/setcover/spec"
)

const (
	version = 1
	maxSeed = 1<<53 - 1 // survives languages whose only number is a float64
	maxRuns = 1 << 24   // as in a case file
)

// A question is a request as the program reads it.
type question struct {
	Version          int            `json:"version"`
	Algorithm        spec.Algorithm `json:"algorithm"`
	Eps              float64        `json:"eps"`
	B                int            `json:"b"`
	Elements         int            `json:"elements"`
	Sets             [][]int32      `json:"sets"`
	Runs             int            `json:"runs"`
	Seed             uint64         `json:"seed"`
	Steps            any            `json:"steps,omitempty"`
	Costs            []json.Number  `json:"costs,omitempty"`
	SamplingConstant float64        `json:"sampling_constant,omitempty"`

	size int // sets, elements and memberships
}

func newQuestion(request spec.Request, runs int, givenSteps bool, asked Options) (question, error) {
	if err := request.Validate(); err != nil {
		return question{}, err
	}
	in := request.Instance
	if in.HasCosts() && request.Algorithm != spec.Matching && !asked.Costs {
		return question{}, fmt.Errorf("%w: the program has not asked for costs: %w", errors.ErrUnsupported, spec.ErrCosts)
	}
	if givenSteps && asked.SamplingConstant != 0 {
		return question{}, fmt.Errorf("%w: the steps that are given do not fix Algorithm 5's samples", errors.ErrUnsupported)
	}
	if runs < 1 || runs > maxRuns {
		return question{}, fmt.Errorf("%d runs were asked for, but a request has from 1 to %d", runs, maxRuns)
	}
	q := question{
		Version: version, Algorithm: request.Algorithm, Eps: request.Schedule.Eps(), B: request.Schedule.B(),
		Elements: in.NumElements(), Sets: make([][]int32, in.NumSets()), Runs: runs, Seed: request.Coins.Seed() & maxSeed,
		size: in.NumSets() + in.NumElements() + in.NumMemberships(),
	}
	for s := range q.Sets {
		q.Sets[s] = in.Set(int32(s))
	}
	if request.Algorithm == spec.Log {
		q.SamplingConstant = asked.SamplingConstant
		for s := 0; asked.Costs && s < in.NumSets(); s++ {
			q.Costs = append(q.Costs, json.Number(in.Cost(int32(s)).String()))
		}
	}
	if givenSteps {
		q.Steps = trial.StepsForProtocol(request.Algorithm, trial.Steps(request))
	}
	return q, nil
}

func (q question) line() ([]byte, error) {
	text, err := json.Marshal(q)
	return append(text, '\n'), err
}

func (q question) work() float64 { return float64(q.Runs) * float64(q.size) }

// items returns the number and the kind of the things that a solution lists.
func (q question) items() (int, string) {
	if q.Algorithm == spec.Matching {
		return q.Elements, "element"
	}
	return len(q.Sets), "set"
}
