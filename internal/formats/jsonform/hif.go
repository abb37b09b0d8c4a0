package jsonform

import (
	"bytes"
	"slices"

	"github.com/setcover/setcover/internal/formats/codec"
)

// HIF is the Hypergraph Interchange Format. As in the other formats of hypergraphs,
// the nodes are the sets and the edges are the elements.
var HIF = &codec.Format{
	Name: "hif", Extensions: []string{".hif"}, Marked: looksLikeHIF, Parse: parseHIF,
	Costs: true, Sets: codec.ByName, Elements: codec.ByName,
}

func looksLikeHIF(text []byte, _ string) bool {
	if !jsonStart.Match(bytes.TrimSpace(text)) || !bytes.Contains(text, []byte(`"incidences"`)) {
		return false
	}
	r := &jsonReader{Scanner: &codec.Scanner{Text: text}}
	r.checkSyntax()
	r.findKeys()
	return r.isHIF()
}

// isHIF leaves alone a set that is called "incidences".
func (r *jsonReader) isHIF() bool {
	return !r.isProtocol() && r.seek("incidences") && string(r.next()) == "[" && (r.peek() == ']' || isNested(r.peek()))
}

func parseHIF(s *codec.Scanner) *codec.Draft {
	r := &jsonReader{Scanner: s}
	r.checkSyntax()
	return readHIF(r, r.findKeys())
}

// A side is the nodes or the edges.
type side struct {
	register
	key    string
	prices priceList
}

type hypergraph struct {
	*jsonReader
	*codec.Draft
	nodes, edges       side
	members            [][]int32 // of each edge
	directed, weighted bool      // some incidence is
	leftovers          leftovers
}

func readHIF(r *jsonReader, top []field) *codec.Draft {
	g := &hypergraph{jsonReader: r, Draft: codec.NewLists(codec.ElementLists, 0, "nodes", "edges"), nodes: side{key: "node"}, edges: side{key: "edge"}}
	if !r.seek("incidences") && r.OK() {
		r.Fail(`the object has no "incidences"`)
	}
	g.networkType()
	for _, s := range []*side{&g.nodes, &g.edges} {
		if r.seek(s.key + "s") {
			r.list("a list", func() { g.declare(s) })
		}
	}
	if r.seek("incidences") {
		r.list("a list of incidences", g.incidence)
	}
	g.leftovers.add(r, slices.DeleteFunc(top, func(f field) bool {
		return slices.Contains([]string{"network-type", "metadata", "nodes", "edges", "incidences"}, f.key)
	}))
	g.finish()
	return g.Draft
}

func (g *hypergraph) networkType() {
	if !g.seek("network-type") {
		return
	}
	switch kind := g.quoted("the network type"); kind {
	case "undirected":
	case "directed":
		g.directed = true
	case "asc":
		g.Warn("The file is a simplicial complex, but only the edges that it lists count, and not their faces.")
	default:
		g.Fail(`the network type is %.40q, but must be "undirected", "directed" or "asc"`, kind)
	}
}

func (g *hypergraph) takeKey(fields *[]field, key string) (field, bool) {
	return g.take(fields, func(f field) bool { return f.key == key && g.kind(f) != 'n' })
}

// item returns the node or edge that a record names.
func (g *hypergraph) item(fields *[]field, s *side) (item int32, name string) {
	f, found := g.takeKey(fields, s.key)
	if !found {
		g.Fail("the record that ends here has no %q", s.key)
	}
	g.within(f, func() {
		var isString bool
		name, isString = g.id("an id")
		item, _ = s.number(name, isString)
	})
	return item, name
}

func (g *hypergraph) declare(s *side) {
	fields := g.fields("an object with an id")
	item, name := g.item(&fields, s)
	weight, found := g.takeKey(&fields, "weight")
	if found {
		g.within(weight, func() { s.prices.read(g.jsonReader, item, name) })
	}
	g.rest(fields, !found && (s == &g.edges) == g.Options.Transpose)
}

// rest drops attributes, which the format leaves to each program, unless one may be the missing cost.
func (g *hypergraph) rest(fields []field, lacksCost bool) {
	if attrs, found := g.takeKey(&fields, "attrs"); found && lacksCost {
		g.within(attrs, func() {
			g.leftovers.add(g.jsonReader, slices.DeleteFunc(g.fields("an object of attributes"), func(f field) bool { return !codec.CostWord.MatchString(f.key) }))
		})
	}
	g.leftovers.add(g.jsonReader, fields)
}

func (g *hypergraph) incidence() {
	fields := g.fields(`an object with "edge" and "node"`)
	edge, _ := g.item(&fields, &g.edges)
	node, _ := g.item(&fields, &g.nodes)
	if _, found := g.takeKey(&fields, "direction"); found {
		g.directed = true
	}
	if weight, found := g.takeKey(&fields, "weight"); found {
		g.within(weight, func() {
			value, _ := g.id("a weight")
			g.weighted = g.weighted || value != "1"
		})
	}
	g.rest(fields, false)
	for int(edge) >= len(g.members) {
		g.members = append(g.members, nil)
	}
	g.members[edge] = append(g.members[edge], node)
}

func (g *hypergraph) finish() {
	for edge := range g.edges.names {
		if edge < len(g.members) {
			g.Items = append(g.Items, g.members[edge]...)
		}
		g.EndList()
	}
	g.ListNames, g.ItemNames, g.Width = g.edges.names, g.nodes.names, int64(len(g.nodes.names))
	sets, elements := &g.nodes, &g.edges
	if g.Options.Transpose {
		sets, elements, g.Shape, g.Transposed = elements, sets, codec.SetLists, true
	} else {
		g.Note("To cover the nodes with edges instead, add {transpose}.")
	}
	g.Costs, g.CostsError = sets.prices.all(len(sets.names)), sets.prices.err
	if !sets.prices.areUnit() && len(sets.prices.costs) < len(sets.names) {
		g.Note("Any %s without a weight costs 1.", sets.key)
	}
	if !elements.prices.areUnit() {
		g.Warn("The weights of the %ss are ignored, since they are the elements.", elements.key)
	}
	if g.weighted {
		g.Warn("The weights of the incidences are ignored: each is a membership, even with weight 0.")
	}
	if g.directed {
		g.Warn("The hypergraph is directed, but directions are ignored: an edge has the nodes of its head and its tail.")
	}
	g.nodes.warn(g.Draft)
	g.edges.warn(g.Draft)
	g.leftovers.tell(g.Draft)
}
