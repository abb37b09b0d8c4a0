package lemma

// A curvePlot shows measured values beside their bounds.
type curvePlot struct {
	Title, XLabel, YLabel string
	LogX, LogY            bool
	Series                []curveSeries
}

// A curveSeries is one curve of a [curvePlot].
type curveSeries struct {
	Name  string
	Bound bool // a stated bound, not a measurement
	X, Y  []float64
}

// add appends a point.
func (s *curveSeries) add(x, y float64) { s.X, s.Y = append(s.X, x), append(s.Y, y) }
