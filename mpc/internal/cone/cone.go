// Package cone holds what an item has learnt by graph exponentiation.
//
// An item's fate depends on earlier items, theirs on earlier ones still, and so
// on. A cone is the part of these ancestors that has been collected: the rules of
// some, and at its rim the leaves, of which only the address is known. Whatever
// can be decided is taken out at once.
package cone

import "slices"

// A Node is an item with its rule.
type Node struct {
	Item int32
	Rule
}

// A Leaf is an item whose rule the cone does not have.
type Leaf struct {
	Item    int32
	Home    int32 // the machine that has its cone
	Tickets int32 // how many requests it may get, from this cone and those that it is shared with
	Asked   bool
}

// A Cone belongs to the item of its first node.
type Cone struct {
	Nodes  []Node
	Leaves []Leaf
}

// Size returns the number of items in the cone.
func (c *Cone) Size() int { return len(c.Nodes) + len(c.Leaves) }

func (c *Cone) node(item int32) int {
	return slices.IndexFunc(c.Nodes, func(n Node) bool { return n.Item == item })
}

// AddLeaf makes an item a leaf, or adds to its tickets, unless it is a node.
func (c *Cone) AddLeaf(leaf Leaf) {
	if i := slices.IndexFunc(c.Leaves, func(l Leaf) bool { return l.Item == leaf.Item }); i >= 0 {
		c.Leaves[i].Tickets += leaf.Tickets
	} else if c.node(leaf.Item) < 0 {
		c.Leaves = append(c.Leaves, leaf)
	}
}

// Graft takes over another item's cone, which doubles the reach of this one.
func (c *Cone) Graft(other Cone) {
	for _, n := range other.Nodes {
		if c.node(n.Item) < 0 {
			c.Nodes = append(c.Nodes, n)
			c.Leaves = slices.DeleteFunc(c.Leaves, func(l Leaf) bool { return l.Item == n.Item })
		}
	}
	for _, leaf := range other.Leaves {
		c.AddLeaf(leaf)
	}
}

// Play works out every fate that follows from the known ones, which it adds to, and
// returns that of the cone's own item. While that is open, the cone keeps only the
// items on which it still depends.
func (c *Cone) Play(known map[int32]Fate) Fate {
	var fateOf func(int32) Fate
	fateOf = func(item int32) Fate {
		fate, ok := known[item]
		if !ok {
			if i := c.node(item); i >= 0 {
				fate = c.Nodes[i].settle(fateOf)
			}
			known[item] = fate
		}
		return fate
	}
	fate := fateOf(c.Nodes[0].Item)
	if fate == Open {
		c.prune()
	}
	return fate
}

func (c *Cone) prune() {
	needed := map[int32]bool{}
	var need func(int32)
	need = func(item int32) {
		if !needed[item] {
			needed[item] = true
			if i := c.node(item); i >= 0 {
				c.Nodes[i].eachItem(need)
			}
		}
	}
	need(c.Nodes[0].Item)
	c.Nodes = slices.DeleteFunc(c.Nodes, func(n Node) bool { return !needed[n.Item] })
	c.Leaves = slices.DeleteFunc(c.Leaves, func(l Leaf) bool { return !needed[l.Item] })
}
