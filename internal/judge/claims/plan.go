package claims

import (
	"fmt"
	"slices"

	"github.com/setcover/setcover/internal/base/must"
	"github.com/setcover/setcover/spec"
)

const (
	smallVertices = 12
	smallEdges    = 18
)

// A scope says which files a search is to have.
type scope struct {
	largest      int // the size of a planned file
	memberships  int // 0 is no limit
	costs, means bool
}

func (s scope) holds(f file) bool { return s.memberships == 0 || f.memberships() <= s.memberships }

// plan returns the files that a pass needs, the smallest first: a fault is then met
// near its minimum, and a slow solver gets as far as it can.
func (m maker) plan(within scope) ([]task, error) {
	files := m.tiny()
	for range 120 {
		files = append(files, m.small())
	}
	for range 16 {
		files = append(files, m.medium())
	}
	if within.costs {
		files = m.someWithCosts(files)
	}
	for _, levels := range []int{3, 4, 5, 7, 9} {
		if 1<<levels > within.largest {
			break
		}
		trap, err := m.trap(levels)
		if err != nil {
			return nil, err
		}
		files = append(files, trap)
	}
	for _, width := range []int{64, 256} {
		if width <= within.largest {
			files = append(files, m.stars(width), m.planted(5, width), m.planted(width+1, width), m.random(width+6, width+width/4))
		}
	}
	// These have tiny optima, so a solver that rescans the file for each pick copes.
	if width := 1 << 16; width <= within.largest {
		files = append(files, within.trim(m.stars(width)), within.trim(m.planted(3, width+64)))
	}
	var tasks []task
	for _, f := range files {
		tasks = append(tasks, task{file: f})
	}
	if within.means {
		gadgets, err := m.gadgets(within.costs)
		if err != nil {
			return nil, err
		}
		for _, gadget := range gadgets {
			tasks = append(tasks, task{file: within.repeat(gadget), runs: plannedRuns})
		}
	}
	tasks = slices.DeleteFunc(tasks, func(t task) bool {
		return t.size() > within.largest || !within.holds(t.file) || t.validate() != nil
	})
	slices.SortStableFunc(tasks, func(a, b task) int { return a.rank() - b.rank() })
	return tasks, nil
}

// someWithCosts gives costs to every other random file, and adds files that were made for costs.
func (m maker) someWithCosts(files []file) []file {
	for i := len(m.tiny()); i < len(files); i += 2 {
		files[i] = m.priced(files[i])
	}
	for _, size := range []int{2, 3, 6, 16} {
		files = append(files, m.shuffled(m.harmonicStar(size)), m.shuffled(m.dearStar(size)))
	}
	return append(files, m.priced(m.stars(256)), m.priced(m.random(70, 80)))
}

// gadgets returns files on which the known randomized algorithms do their worst: stars,
// where several edges or leaves are sampled at once; single edges, cliques and paths,
// where the choices collide; and greedy's traps.
func (m maker) gadgets(costs bool) ([]file, error) {
	trap, err := m.trap(5)
	files := []file{
		m.fit(m.star(3)), m.fit(m.star(8)), m.fit(m.star(32)), m.fit(m.star(200)),
		m.clique(2, false), m.clique(6, false), m.clique(2, true), m.clique(8, true), trap,
	}
	if m.shape == hypergraph && !m.triples {
		files = append(files, m.fit(file{m.dialect, 5, slices.Repeat([][]int32{{1, 2, 3, 4, 5}}, 3), nil}))
	}
	if costs {
		files = append(files, m.harmonicStar(12), m.dearStar(2), m.dearStar(8))
	}
	for i, f := range files {
		files[i] = m.shuffled(f)
	}
	return files, err
}

// repeat returns disjoint copies of a gadget. They have its ratio, and average out a solver's luck.
// Their number is a power of two, so that shrinking by halves keeps them whole.
func (s scope) repeat(gadget file) file {
	const size = 256
	f := gadget
	for 2*f.size() <= size && s.holds(f.copies(2)) {
		f = f.copies(2)
	}
	return f
}

// trim drops the first vertices until a file is within the limit on memberships.
func (s scope) trim(f file) file {
	for !s.holds(f) {
		keep := min(f.vertices*s.memberships/f.memberships(), f.vertices-1)
		f = f.withoutVertices(0, f.vertices-max(keep, f.vertices*3/4)).legal()
	}
	return f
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

// next returns a file for the search after the plan. It may have nothing to cover.
func (m maker) next(within scope) file {
	var f file
	switch draw := m.rng.Intn(100); {
	case draw < 70:
		f = m.small()
	case draw < 94:
		f = m.medium()
	case draw < 97:
		f = m.random(m.between(60, 300), m.between(60, 400))
	default:
		f = m.planted(m.between(2, 80), 1<<m.between(6, 11)+m.between(-2, 2))
	}
	if within.costs && m.rng.Intn(2) == 0 {
		f = m.priced(f)
	}
	if f = within.trim(f); within.means && f.small() && f.vertices > 0 && m.rng.Intn(2) == 0 {
		return within.repeat(f)
	}
	return f
}

// priced draws positive costs: few values, for ties; or many; or past 16 bits; or tenths.
func (m maker) priced(f file) file {
	most, exponent := []int{3, 20, 20, 100_000}[m.rng.Intn(4)], 0
	if m.takesFractions && m.rng.Intn(4) == 0 {
		exponent = -1
	}
	f.costs = make([]spec.Cost, f.vertices)
	for v := range f.costs {
		f.costs[v] = must.Get(spec.ParseCost(fmt.Sprintf("%de%d", m.between(1, most), exponent)))
	}
	return f
}
