package trial

// A Plot shows measured values beside their bounds.
type Plot struct {
	Title, Caption, XLabel, YLabel string
	LogX, LogY                     bool
	Series                         []Series
}

// A Series is one curve of a [Plot].
type Series struct {
	Name  string
	Bound bool // a stated bound, not a measurement
	X, Y  []float64
}

// Add appends a point.
func (s *Series) Add(x, y float64) { s.X, s.Y = append(s.X, x), append(s.Y, y) }

// A Table lists measured values.
type Table struct {
	Title   string
	Columns []string
	Rows    [][]string
}
