package job

import (
	"fmt"

	"github.com/setcover/setcover"
	"github.com/setcover/setcover/cmd/setcover/internal/console"
	"github.com/setcover/setcover/spec"
)

// The reference walks through every step of every round, even if it is empty, so its
// work is known beforehand. It takes some tens of millions of steps a second.
const (
	slowSteps    = 2e8
	mostSteps    = 2e9
	itemsPerStep = 4 // looking at an item is cheaper than a step
)

// referenceSteps returns the steps of all runs, with each round's look at every item.
func referenceSteps(request spec.Request, repeat int) float64 {
	rounds, items := 1, request.Instance.NumElements()
	if request.Algorithm == spec.Log {
		rounds, items = spec.NewRounds(request.Instance, request.Schedule).Top()+1, request.Instance.NumSets()
	}
	return float64(repeat) * float64(rounds) * float64(request.K()+1+items/itemsPerStep)
}

// checkReferenceWork warns of a slow run of the reference, and refuses a huge one.
func checkReferenceWork(in *spec.Instance, options setcover.Options) error {
	request := spec.Request{Instance: in, Algorithm: options.Algorithm, Schedule: options.Schedule}
	if err := request.Validate(); err != nil {
		return err
	}
	const advice = "--backend pram gives the same answer quickly; a larger --eps or --schedule fast takes fewer steps"
	switch steps := referenceSteps(request, options.Repeat); {
	case steps > mostSteps:
		return fmt.Errorf("--backend ref would take %.2g steps, and its limit is %.2g: %s", steps, mostSteps, advice)
	case steps > slowSteps:
		return console.Warn(fmt.Sprintf("--backend ref will take %.2g steps, which is slow: %s", steps, advice))
	}
	return nil
}
