package cluster

import (
	"math"

	"github.com/setcover/setcover/internal/cluster/spread"
)

// gather returns f of each of this rank's rows. Values belong to the rank's rows
// of the other side; f sees them as all[m] for each member m.
func gather(side *spread.Side, values []int64, f func(row int, members []int32, all []int64) int64) []int64 {
	rows, _ := side.Local()
	all, results := side.Pull(values), make([]int64, rows.Len())
	for i := range results {
		results[i] = f(i, rows.Row(i), all)
	}
	return results
}

func sum(_ int, members []int32, all []int64) (total int64) {
	for _, m := range members {
		total += all[m]
	}
	return total
}

func greatest(_ int, members []int32, all []int64) (most int64) {
	for _, m := range members {
		most = max(most, all[m])
	}
	return most
}

// least serves for prices too: non-negative floats are ordered as their bits are.
func least(_ int, members []int32, all []int64) int64 {
	result := int64(math.MaxInt64)
	for _, m := range members {
		result = min(result, all[m])
	}
	return result
}

func addToEach(members []int32, state []int64, amount int64) {
	for _, m := range members {
		state[m] += amount
	}
}
