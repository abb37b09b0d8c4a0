package pram

// Eager returns the solver that sends even tiny instances down the parallel path.
func (s Solver) Eager() Solver {
	s.grain = 1
	return s
}
