package pram

// Eager returns the solver that sends even tiny instances down the parallel path.
func (s Solver) Eager() Solver {
	s.grain = 1
	return s
}

// Biased returns the solver whose sampled estimates have that margin, so that they can be too low.
func (s Solver) Biased(margin float64) Solver {
	s.margin = margin
	return s
}
