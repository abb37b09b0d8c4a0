package firstorder

const (
	// A repair costs several iterations, so the distance between two of them
	// doubles from firstLook up to lookEvery.
	firstLook, lookEvery = 16, 64
	// restartEvery is the number of iterations between two tests for a restart.
	restartEvery = 16

	// fixedWork is about a second, in visits to a membership from both sides.
	fixedWork = 250_000_000
	// rowWork is the cost of moving one value, in such visits.
	rowWork = 4
	// With more than cachedRows values, a visit misses the cache and costs double.
	cachedRows = 1 << 20
	// With fewer than minIterations, setting up and repairing would exceed the budget.
	minIterations = 16
	maxIterations = 2000
)

// An effort says when a search ends. The tolerances are for the relative gap
// between the dual and the cover.
type effort struct {
	iterations int
	tolerance  float64
	// settledTolerance holds once the rounded bound meets a known solution. It is
	// not 1, for then a dual of 1.01 would be reported where the LP optimum is 2.
	settledTolerance float64
}

func effortFor(rows, memberships int64, tight bool) effort {
	if tight {
		return effort{iterations: 50_000, tolerance: 1e-5, settledTolerance: 1e-3}
	}
	work := 1 + memberships + rowWork*rows
	if rows > cachedRows {
		work *= 2
	}
	iterations := int(min(fixedWork/work, maxIterations))
	if iterations < minIterations {
		iterations = 0
	}
	return effort{iterations: iterations, tolerance: 1e-4, settledTolerance: 1e-2}
}
