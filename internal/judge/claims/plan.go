package claims

import "slices"

const (
	smallVertices = 12
	smallEdges    = 18
)

// plan returns the files that a pass needs, up to a size, the smallest first: a fault
// is then met near its minimum, and a slow solver gets as far as it can.
func (m maker) plan(largest int) ([]file, error) {
	files := m.tiny()
	for range 120 {
		files = append(files, m.small())
	}
	for range 16 {
		files = append(files, m.medium())
	}
	for _, levels := range []int{3, 4, 5, 7, 9} {
		if 1<<levels > largest {
			break
		}
		trap, err := m.trap(levels)
		if err != nil {
			return nil, err
		}
		files = append(files, trap)
	}
	for _, width := range []int{64, 256} {
		if width <= largest {
			files = append(files, m.stars(width), m.planted(5, width), m.planted(width+1, width), m.random(width+6, width+width/4))
		}
	}
	// These have tiny optima, so a solver that rescans the file for each pick copes.
	if width := 1 << 16; width <= largest {
		files = append(files, m.stars(width), m.planted(3, width+64))
	}
	files = slices.DeleteFunc(files, func(f file) bool { return f.size() > largest })
	slices.SortStableFunc(files, func(a, b file) int { return a.rank() - b.rank() })
	return files, nil
}

// rank orders files by size, with all small ones before the others.
func (f file) rank() int {
	if f.small() {
		return f.size()
	}
	return f.size() + smallVertices + smallEdges
}

func (m maker) small() file {
	if m.rng.Intn(8) == 0 {
		return m.planted(m.between(2, 3), m.between(2, 6))
	}
	vertices := m.between(3, smallVertices)
	return m.random(vertices, m.between(vertices/2+1, min(2*vertices, smallEdges)))
}

func (m maker) medium() file {
	if m.rng.Intn(3) == 0 {
		return m.planted(m.between(3, 10), m.between(8, 30))
	}
	vertices := m.between(smallVertices+1, 32)
	return m.random(vertices, m.between(vertices, 2*vertices))
}

// next returns a file for the search after the plan.
func (m maker) next() file {
	switch draw := m.rng.Intn(100); {
	case draw < 70:
		return m.small()
	case draw < 94:
		return m.medium()
	case draw < 97:
		return m.random(m.between(60, 300), m.between(60, 400))
	}
	return m.planted(m.between(2, 80), 1<<m.between(6, 11)+m.between(-2, 2))
}
