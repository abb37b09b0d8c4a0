package jsonform

import (
	"slices"
)

// Tables and graphs are also written as lists in JSON, and would pass for sets.

var columnWord = words(`((sub)?set|element|item)(_?(id|name))?|source|target|from|to`)

// checkShape leaves alone a file that lists its universe, which says that the lists are sets.
func (m *family) checkShape() {
	switch {
	case !m.OK() || m.closed || len(m.starts) < 2:
	case m.named && m.areColumns():
		m.failAt(field{at: m.starts[0]}, `%.40q and %.40q look like the columns of a table: save it as CSV or, if they are sets, list their elements as "universe"`,
			m.sets.names[0], m.sets.names[1])
	case !m.named && m.arePairs():
		m.Warn(`Each list is read as a set of two elements. If it is a set and one of its elements, save the pairs as CSV; if not, list the elements as "universe".`)
	case m.named && m.areNeighbours():
		m.Warn(`The lists look like a graph's neighbours, but are read as sets, so none covers its own name. For a dominating set, add each name to its list; if they are sets, list their elements as "universe".`)
	}
}

func (m *family) listAt(set int) []int32 { return m.Items[m.Offsets[set]:m.Offsets[set+1]] }

// haveLength reports whether every list has so many entries.
func (m *family) haveLength(n int) bool {
	for set := range m.starts {
		if len(m.listAt(set)) != n {
			return false
		}
	}
	return true
}

// areColumns wants lists of one length, with a column's name or with repeats, which a set has no use for.
func (m *family) areColumns() bool {
	length := len(m.listAt(0))
	if length < 2 || !m.haveLength(length) {
		return false
	}
	headed, repeating := 0, 0
	for set, name := range m.sets.names {
		if columnWord.MatchString(name) {
			headed++
		}
		if len(slices.Compact(slices.Sorted(slices.Values(m.listAt(set))))) < length {
			repeating++
		}
	}
	return headed >= 2 || repeating == len(m.starts)
}

// arePairs wants two kinds of names, one always first and one always second, and a first one that recurs.
func (m *family) arePairs() bool {
	if !m.haveLength(2) {
		return false
	}
	firsts := map[int32]bool{}
	for set := range m.starts {
		firsts[m.listAt(set)[0]] = true
	}
	for set := range m.starts {
		if firsts[m.listAt(set)[1]] {
			return false
		}
	}
	return len(firsts) < len(m.starts)
}

// areNeighbours reports whether the lists hold only the names of other lists.
func (m *family) areNeighbours() bool {
	for set := range m.starts {
		for _, element := range m.listAt(set) {
			if other, found := m.sets.index[m.elements.names[element]]; !found || int(other) == set {
				return false
			}
		}
	}
	return len(m.Items) > 0
}
