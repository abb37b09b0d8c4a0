package jsonform

import (
	"bytes"
	"slices"

	"github.com/setcover/setcover/internal/base/option"
	"github.com/setcover/setcover/internal/formats/codec"
	"github.com/setcover/setcover/spec"
)

// A field is a key of an object, and where its value starts.
type field struct {
	key string
	at  int
}

// fields reads an object.
func (r *jsonReader) fields(what string) (fields []field) {
	if token := r.next(); string(token) != "{" {
		r.unexpected(what, token)
	}
	seen := map[string]bool{}
	for r.OK() && r.peek() == '"' {
		key := r.quoted("a key")
		if seen[key] {
			r.Fail("the key %.40q occurs twice", key)
		}
		r.peek()
		fields, seen[key] = append(fields, field{key, r.At}), true
		r.skipValue()
	}
	r.next()
	return fields
}

// within calls read at the field's value, and then comes back.
func (r *jsonReader) within(f field, read func()) {
	if back := r.At; r.OK() {
		r.At = f.at
		if read(); r.OK() {
			r.At = back
		}
	}
}

// kind returns the first byte of the field's value.
func (r *jsonReader) kind(f field) byte { return r.Text[f.at] }

func isNumeric(first byte) bool { return first == '-' || first-'0' <= 9 }
func isNested(first byte) bool  { return first == '[' || first == '{' }

func (r *jsonReader) failAt(f field, cause string, args ...any) {
	r.within(f, func() { r.Fail(cause, args...) })
}

// A register numbers ids by first appearance.
type register struct {
	names    codec.NameList
	index    map[string]int32
	isString []bool
	twoWays  string // an id that has come both as a number and as a string
}

func (g *register) number(name string, isString bool) (item int32, isNew bool) {
	item, known := g.index[name]
	if !known {
		if g.index == nil {
			g.index = map[string]int32{}
		}
		item = int32(len(g.names))
		g.names, g.isString, g.index[name] = append(g.names, name), append(g.isString, isString), item
	} else if g.isString[item] != isString {
		g.twoWays = name
	}
	return item, !known
}

func (g *register) warn(d *codec.Draft) {
	if g.twoWays != "" {
		d.Warn("The number %.40s and the string %.40q are taken for the same id.", g.twoWays, g.twoWays)
	}
}

// id reads a string or a number. It spells 2.0 as 2, for writers whose numbers are floats.
func (r *jsonReader) id(what string) (name string, isString bool) {
	if r.peek() == '"' {
		return r.quoted(what), true
	}
	token := r.next()
	if len(token) == 0 || !isNumeric(token[0]) {
		r.unexpected(what+", a string or a number", token)
	}
	if whole, fraction, _ := bytes.Cut(token, []byte(".")); codec.AllZeros(fraction) {
		token = whole
	}
	return string(token), false
}

// A priceList gathers costs. Its first complaint is kept for later, since unit costs make it void.
type priceList struct {
	costs map[int32]spec.Cost
	err   error
}

func (p *priceList) complain(r *jsonReader, cause string, args ...any) {
	if p.err == nil {
		p.err = option.Errorf("line %d: %s; {unit-costs} ignores all costs", r.Line(), option.Sprintf(cause, args...))
	}
}

// read takes the cost of a set. Null is none.
func (p *priceList) read(r *jsonReader, set int32, name string) {
	if first := r.peek(); first == 'n' || isNested(first) {
		if first != 'n' {
			p.complain(r, "the cost of %.40q is not a number", name)
		}
		r.skipValue()
		return
	}
	cost, err := codec.ParseCost(string(bytes.Trim(r.next(), `"`)), r.Options.Limits)
	if earlier, twice := p.costs[set]; err != nil {
		p.complain(r, "%v", err)
	} else if twice && earlier != cost {
		p.complain(r, "%.40q has two costs, %v and %v", name, earlier, cost)
	}
	if p.costs == nil {
		p.costs = map[int32]spec.Cost{}
	}
	p.costs[set] = cost
}

// all returns a cost for each set, with 1 for those that have none.
func (p *priceList) all(sets int) []spec.Cost {
	if len(p.costs) == 0 {
		return nil
	}
	costs := slices.Repeat([]spec.Cost{spec.WholeCost(1)}, sets)
	for set, cost := range p.costs {
		costs[set] = cost
	}
	return costs
}

func (p *priceList) areUnit() bool {
	for _, cost := range p.costs {
		if cost != spec.WholeCost(1) {
			return false
		}
	}
	return p.err == nil
}
