// Package cone holds what an item has learnt by graph exponentiation.
//
// An item's fate depends on earlier items, theirs on earlier ones still, and so
// on. The part of this cone that has been collected is kept evaluated: as a truth
// table over the undecided items at its rim, the leaves. Its inside takes no
// room, so a cone is as large as its rim, however far it reaches.
package cone

// MaxLeaves is the most leaves whose truth table fits a word.
const MaxLeaves = 5

const (
	// Never is the table of an item that has dropped out.
	Never uint32 = 0
	// Always is the table of an item that fires.
	Always uint32 = 1<<(1<<MaxLeaves) - 1
)

// variables[i] is the table of "leaf i fires".
var variables = [MaxLeaves]uint32{0xaaaaaaaa, 0xcccccccc, 0xf0f0f0f0, 0xff00ff00, 0xffff0000}

// A Leaf is an undecided item, with the holder's share of the right to ask it.
type Leaf struct {
	Item    int32 // its address
	Tickets int32 // how many cones may ask it, the holder and those it shares with
}

// A Cone says whether an item fires, given which of its leaves do.
type Cone struct {
	// Table has bit a set if the item fires when exactly the leaves in a do.
	Table uint32
	// Size is the number of leaves.
	Size int32
	// Leaves is valid up to Size.
	Leaves [MaxLeaves]Leaf
}

// Index returns the place of an item among the leaves, or −1.
func (c *Cone) Index(item int32) int {
	for i, leaf := range c.Leaves[:c.Size] {
		if leaf.Item == item {
			return i
		}
	}
	return -1
}

// Add makes an item a leaf, or adds to its tickets, and returns its place. It
// returns −1 if there is no room.
func (c *Cone) Add(leaf Leaf) int {
	if i := c.Index(leaf.Item); i >= 0 {
		c.Leaves[i].Tickets += leaf.Tickets
		return i
	}
	if c.Size == MaxLeaves {
		return -1
	}
	c.Leaves[c.Size] = leaf
	c.Size++
	return int(c.Size) - 1
}

// Graft replaces the leaf for an item by that item's own cone. It reports false,
// and changes nothing, if there is no such leaf or no room.
func (c *Cone) Graft(item int32, sub Cone) bool {
	at := c.Index(item)
	if at < 0 {
		return false
	}
	var grown Cone
	var outer, inner [MaxLeaves]uint32
	for i, leaf := range c.Leaves[:c.Size] {
		if i != at {
			outer[i] = variables[grown.Add(leaf)]
		}
	}
	for i, leaf := range sub.Leaves[:sub.Size] {
		place := grown.Add(leaf)
		if place < 0 {
			return false
		}
		inner[i] = variables[place]
	}
	outer[at] = compose(sub.Table, inner[:sub.Size])
	grown.Table = compose(c.Table, outer[:c.Size])
	grown.Prune()
	*c = grown
	return true
}

// Prune drops the leaves that make no difference. A cone with none is decided.
func (c *Cone) Prune() {
	var kept Cone
	var inputs [MaxLeaves]uint32
	for i, leaf := range c.Leaves[:c.Size] {
		if c.Table&variables[i]>>(1<<i) != c.Table&^variables[i] {
			inputs[i] = variables[kept.Add(leaf)]
		}
	}
	if kept.Size < c.Size {
		kept.Table = compose(c.Table, inputs[:c.Size])
		*c = kept
	}
}

// compose returns the table of a function whose arguments have the given tables.
func compose(table uint32, inputs []uint32) uint32 {
	if len(inputs) == 0 {
		return Always * (table & 1)
	}
	last := len(inputs) - 1
	return compose(table, inputs[:last])&^inputs[last] | compose(table>>(1<<last), inputs[:last])&inputs[last]
}
