package trial

import "github.com/setcover/setcover/spec"

// StepsShape returns the dimensions of a table of coins for a request.
func StepsShape(request spec.Request) (rounds, items int) {
	in := request.Instance
	if request.Algorithm == spec.Log {
		return spec.NewRounds(in, request.Schedule).Top() + 1, in.NumSets()
	}
	return 1, in.NumElements()
}

// FitsTable reports whether a table of the trial's coins takes a moderate amount of memory.
func (t Trial) FitsTable() bool {
	rounds, items := StepsShape(t.request())
	return rounds <= 1<<25/items
}

// Steps returns the step of each item in each round.
func Steps(request spec.Request) [][]int32 {
	rounds, items := StepsShape(request)
	table := make([][]int32, rounds)
	for j := range table {
		coins := request.Coins.Steps(request.Schedule, request.K(), j)
		table[j] = make([]int32, items)
		for item := range table[j] {
			table[j][item] = int32(coins.Of(int32(item)))
		}
	}
	return table
}

// StepsForProtocol returns the value of "steps". Only Algorithm 2 has rounds, so the
// others get their one row.
func StepsForProtocol(algorithm spec.Algorithm, table [][]int32) any {
	if algorithm == spec.Log {
		return table
	}
	return table[0]
}
