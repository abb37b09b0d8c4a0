package jsonform

import (
	"slices"
	"strconv"
	"strings"

	"github.com/setcover/setcover/internal/formats/codec"
)

const example = `an instance looks like {"north":["a","b"],"south":["b","c"]}`

// A family is an instance as people write it: its elements are ids, and not positions.
type family struct {
	*jsonReader
	*codec.Draft
	sets, elements register
	starts         []int // where each set is written
	prices         priceList
	leftovers      leftovers
	closed         bool // the universe has been listed
	named          bool // the sets have names of their own
}

// readFamily takes the keys of the file's object, or none if it is a list.
func readFamily(r *jsonReader, top []field) *codec.Draft {
	m := &family{jsonReader: r, Draft: codec.NewLists(codec.SetLists, 0, "lists", "values in them")}
	if top == nil {
		m.collection()
	} else {
		m.object(top)
	}
	m.checkNoMatrix()
	m.checkShape()
	if len(m.prices.costs) > 0 && r.OK() {
		for set, name := range m.sets.names {
			if _, found := m.prices.costs[int32(set)]; !found {
				r.At = m.starts[set]
				m.prices.complain(r, "set %.40q has no cost, but others do: give it one", name)
			}
		}
	}
	if !m.named {
		m.Note("The sets are numbered from 0.")
	}
	m.ListNames, m.ItemNames, m.Width = m.sets.names, m.elements.names, int64(len(m.elements.names))
	m.Costs, m.CostsError = m.prices.all(len(m.sets.names)), m.prices.err
	m.elements.warn(m.Draft)
	m.leftovers.tell(m.Draft)
	return m.Draft
}

// holdsSets reports whether the value is a list of lists or objects, or an object that is not one set.
func (m *family) holdsSets(f field) (holds bool) {
	m.within(f, func() {
		switch m.kind(f) {
		case '[':
			m.next()
			holds = isNested(m.peek())
		case '{':
			fields := m.fields("")
			holds = !slices.ContainsFunc(fields, func(f field) bool { return !isNested(m.kind(f)) || membersWord.MatchString(f.key) })
		}
	})
	return holds
}

func (m *family) isEmpty(f field) (empty bool) {
	m.within(f, func() { empty = string(m.next()) == "[" && m.peek() == ']' })
	return empty
}

func (m *family) object(top []field) {
	costs, hasCosts := m.take(&top, func(f field) bool { return codec.CostWord.MatchString(f.key) && isNested(m.kind(f)) })
	wrapped := slices.ContainsFunc(top, func(f field) bool { return (setsWord.MatchString(f.key) || f.key == "S") && m.holdsSets(f) })
	universe, hasUniverse := m.take(&top, func(f field) bool {
		return (universeWord.MatchString(f.key) || wrapped && f.key == "U") && m.kind(f) == '['
	})
	sets, wrapped := m.take(&top, func(f field) bool {
		return setsWord.MatchString(f.key) && (m.kind(f) == '{' || m.holdsSets(f) || m.isEmpty(f)) || wrapped && f.key == "S"
	})
	if nested := slices.DeleteFunc(slices.Clone(top), func(f field) bool { return !isNested(m.kind(f)) }); !wrapped && hasUniverse && len(nested) == 1 && m.holdsSets(nested[0]) {
		if strings.Contains(strings.ToLower(nested[0].key), "edge") {
			m.failAt(nested[0], `%.40q could be the sets or what they must hit: call them "sets" if they are`, nested[0].key)
		}
		sets, wrapped = m.take(&top, func(f field) bool { return f == nested[0] })
	}
	size, hasSize := m.take(&top, func(f field) bool {
		return (universeWord.MatchString(f.key) || sizeWord.MatchString(f.key)) && isNumeric(m.kind(f))
	})
	count, hasCount := m.take(&top, func(f field) bool { return setCountWord.MatchString(f.key) && isNumeric(m.kind(f)) })
	if hasUniverse {
		m.within(universe, func() { m.universe(universe.key, wrapped) })
	}
	if wrapped {
		m.Sets = "lists in " + strconv.Quote(sets.key)
		m.within(sets, m.collection)
		if names, found := m.take(&top, func(f field) bool { return !m.named && namesWord.MatchString(f.key) && m.kind(f) == '[' }); found {
			m.within(names, func() { m.rename(names.key) })
		}
		m.leftovers.add(m.jsonReader, top)
	} else {
		m.bareSets(top)
	}
	if hasCosts {
		m.within(costs, func() { m.costs(costs.key, wrapped) })
	}
	if hasSize {
		m.within(size, func() { m.fillUniverse(size.key) })
	}
	if hasCount {
		m.within(count, func() {
			if n := m.whole("the number of sets"); n != int64(len(m.starts)) {
				m.Fail("%.40q is %d, but the file has %s", count.key, n, codec.Plural(len(m.starts), "set"))
			}
		})
	}
}

// bareSets reads an object in which every key but a remark names a set.
func (m *family) bareSets(top []field) {
	var first *field
	for i, f := range top {
		if remarkWord.MatchString(f.key) && !isNested(m.kind(f)) || ruleWord.MatchString(f.key) {
			m.leftovers.add(m.jsonReader, top[i:i+1])
			continue
		}
		if first == nil {
			first = &top[i]
		}
		if isNested(m.kind(f)) && isNested(m.kind(*first)) && m.kind(f) != m.kind(*first) {
			m.failAt(f, `%.40q and %.40q are not both lists or both objects: put the sets under the key "sets"`, first.key, f.key)
		}
		m.within(f, func() { m.set(f.key, true) })
	}
	if first == nil {
		m.Fail("the object has no sets: %s", example)
	}
	if u, found := m.sets.index["U"]; found && m.OK() && int(m.Offsets[u+1]-m.Offsets[u]) >= len(m.elements.names) {
		m.Warn(`"U" has every element, and is read as a set. If it is the universe, call it "universe".`)
	}
}

// collection reads a list of sets, or an object with a set for each name.
func (m *family) collection() {
	if m.peek() != '{' {
		m.list("a list of sets", func() { m.set(strconv.Itoa(len(m.starts)), false) })
		return
	}
	for _, f := range m.fields("") {
		m.within(f, func() { m.set(f.key, true) })
	}
}

// set reads a list of elements, or an object that has one. Only the latter may bring a name.
func (m *family) set(name string, named bool) {
	start := m.peek()
	m.starts = append(m.starts, m.At)
	if start == '{' {
		name, named = m.record(name, named)
	} else {
		m.members(name)
	}
	if _, isNew := m.sets.number(name, true); !isNew {
		m.Fail("two sets have the name %.40q", name)
	}
	m.named = m.named || named
}

func (m *family) record(name string, named bool) (string, bool) {
	start, fields := field{at: m.At}, m.fields("")
	if !named {
		// A name is preferred to an id beside it.
		i := slices.IndexFunc(fields, func(f field) bool { return strings.EqualFold(f.key, "name") })
		if i < 0 {
			i = slices.IndexFunc(fields, func(f field) bool { return nameWord.MatchString(f.key) && !isNested(m.kind(f)) })
		}
		if named = i >= 0; named {
			m.within(fields[i], func() { name, _ = m.id("the name of a set") })
			fields = slices.Delete(fields, i, i+1)
		}
	}
	if cost, found := m.take(&fields, func(f field) bool { return codec.CostWord.MatchString(f.key) }); found {
		m.within(cost, func() { m.prices.read(m.jsonReader, int32(len(m.starts)-1), name) })
	}
	members, found := m.take(&fields, func(f field) bool { return membersWord.MatchString(f.key) && m.kind(f) == '[' })
	if !found {
		lists := slices.DeleteFunc(slices.Clone(fields), func(f field) bool { return m.kind(f) != '[' })
		if len(lists) != 1 {
			m.failAt(start, `cannot tell which list has the elements of %.40q: call it "elements" or, if it holds all the sets, put them under the key "sets"`, name)
			return name, named
		}
		members, _ = m.take(&fields, func(f field) bool { return f == lists[0] })
	}
	m.Elements = "values in " + strconv.Quote(members.key)
	m.within(members, func() { m.members(name) })
	m.leftovers.add(m.jsonReader, fields)
	return name, named
}

func (m *family) members(set string) {
	if first := m.peek(); first != '[' && first != 'n' {
		m.Fail("expected a list of elements for the set %.40q, but found %.40q: %s", set, m.next(), example)
	}
	m.list("", func() {
		name, isString := m.id("an element")
		element, isNew := m.elements.number(name, isString)
		if isNew && m.closed {
			m.Fail("set %.40q has the element %.40q, which the universe lacks: add it there, or delete it here", set, name)
		}
		m.Add(element)
	})
	m.EndList()
}

func (m *family) universe(key string, wrapped bool) {
	m.list("", func() { m.elements.number(m.id("an element")) })
	m.closed = true
	tell := m.Note
	if !wrapped && !strings.EqualFold(key, "universe") {
		tell = m.Warn
	}
	tell("The list %.40q is the universe, and no set.", key)
}

// fillUniverse adds the elements that a count promises and no set has.
func (m *family) fillUniverse(key string) {
	size, found := m.whole("the number of elements"), int64(len(m.elements.names))
	if size == found || !m.OK() {
		return
	}
	_, fromZero := m.elements.index["0"]
	_, fromOne := m.elements.index[strconv.FormatInt(size, 10)]
	stray := slices.ContainsFunc(m.elements.names, func(name string) bool {
		n, err := strconv.ParseInt(name, 10, 64)
		return err != nil || n < 0 || n > size || strconv.FormatInt(n, 10) != name
	})
	if m.closed || stray || fromZero == fromOne {
		m.Fail(`%.40q is %d, but the file names %s: correct it, or list them all as "universe"`, key, size, codec.Plural(int(found), "element"))
		return
	}
	if err := codec.CheckSize(size, int(found), m.Options.Limits); err != nil {
		m.Fail("%v", err)
		return
	}
	for n := range size {
		if fromOne {
			n++
		}
		m.elements.number(strconv.FormatInt(n, 10), false)
	}
}

func (m *family) rename(key string) {
	m.sets, m.named = register{}, true
	m.listOf(int64(len(m.starts)), key, "sets", func() {
		name, _ := m.id("a name")
		if _, isNew := m.sets.number(name, true); !isNew {
			m.Fail("two sets have the name %.40q", name)
		}
	})
}

// costs reads a list in the order of the sets, or an object with their names.
func (m *family) costs(key string, wrapped bool) {
	if m.peek() == '{' {
		for _, f := range m.fields("") {
			m.within(f, func() {
				if set, found := m.sets.index[f.key]; found {
					m.prices.read(m.jsonReader, set, f.key)
				} else {
					m.prices.complain(m.jsonReader, "%.40q in %.40q is none of the sets", f.key, key)
				}
			})
		}
		return
	}
	if !wrapped {
		m.Fail(`%.40q could be a set or the sets' costs: put the sets under the key "sets"`, key)
	}
	var set int32
	m.list("", func() {
		if int(set) < len(m.sets.names) {
			m.prices.read(m.jsonReader, set, m.sets.names[set])
		} else {
			m.skipValue()
		}
		set++
	})
	if int(set) != len(m.starts) {
		m.prices.complain(m.jsonReader, "%q has length %d, but the number of sets is %d", key, set, len(m.starts))
	} else if int(set) == len(m.elements.names) && strings.HasPrefix(strings.ToLower(key), "weight") {
		m.Warn("%.40q is read as the sets' costs, though there are as many elements; {unit-costs} ignores it.", key)
	}
}

// checkNoMatrix refuses rows of 0s and 1s, which would pass for sets of two elements.
func (m *family) checkNoMatrix() {
	if !m.OK() || len(m.starts) == 0 || m.closed || slices.ContainsFunc(m.elements.names, func(name string) bool { return name != "0" && name != "1" }) {
		return
	}
	width := m.Offsets[1]
	for set := range m.starts {
		if m.Offsets[set+1]-m.Offsets[set] != width {
			return
		}
	}
	if width > 2 || width == 2 && len(m.starts) > 1 {
		m.failAt(field{at: m.starts[0]}, `the lists look like the rows of a 0/1 matrix: save it as CSV or, if 0 and 1 are the elements, list them as "universe"`)
	}
}
