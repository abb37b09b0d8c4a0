package prove

// A grower grows a part of a model from one variable. It adds the variable that brings the most
// rows the closest to binding within the part.
type grower struct {
	*model
	// weight says how much a row counts, and liking how much a variable does.
	weight func(*row) float64
	liking func(v int32) float64

	part, frontier, touched []int32
	inside                  []int32   // by row
	scores, likings         []float64 // by variable; a liking is 0 until it is met, and −1 in the part
}

func newGrower(m *model) *grower {
	return &grower{model: m, inside: make([]int32, len(m.rows)), scores: make([]float64, len(m.costs)), likings: make([]float64, len(m.costs))}
}

// spare returns about how many of a row's variables can be 0.
func (r *row) spare() int {
	if r.fact.proof != nil {
		return max(len(r.variables)-1, 1)
	}
	return max(int(r.total-r.right), 1)
}

func (g *grower) start(seed int32) {
	for _, list := range [][]int32{g.part, g.frontier} {
		for _, v := range list {
			g.scores[v], g.likings[v] = 0, 0
		}
	}
	for _, i := range g.touched {
		g.inside[i] = 0
	}
	g.part, g.frontier, g.touched = g.part[:0], g.frontier[:0], g.touched[:0]
	g.add(seed)
}

func (g *grower) add(v int32) {
	g.part, g.likings[v] = append(g.part, v), -1
	for _, e := range g.columns[v] {
		r := g.rows[e.row]
		weight := g.weight(r)
		if weight == 0 {
			continue
		}
		if g.inside[e.row]++; g.inside[e.row] == 1 {
			g.touched = append(g.touched, e.row)
		}
		inside, spare := float64(g.inside[e.row]), float64(r.spare())
		rise := weight * (2*min(inside, spare) - 1) / (spare * spare) // of the square of the share
		for _, other := range r.variables {
			if g.likings[other] == 0 {
				g.frontier, g.likings[other] = append(g.frontier, other), g.liking(other)
			}
			g.scores[other] += rise
		}
	}
}

// extend adds a variable, and reports whether there was one.
func (g *grower) extend() bool {
	best, most := -1, 0.0
	for i, v := range g.frontier {
		if score := g.scores[v] * g.likings[v]; score > most {
			best, most = i, score
		}
	}
	if best < 0 {
		return false
	}
	v, last := g.frontier[best], len(g.frontier)-1
	g.frontier[best], g.frontier = g.frontier[last], g.frontier[:last]
	g.add(v)
	return true
}
