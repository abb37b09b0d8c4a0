package cone

import "slices"

// Append writes the cone as words, in which form machines hold and send it. Each
// list has its length before it.
func (c *Cone) Append(words []int32) []int32 {
	words = append(words, int32(len(c.Nodes)), int32(len(c.Leaves)))
	for _, n := range c.Nodes {
		words = append(append(words, n.Item, int32(len(n.Tests)), int32(len(n.Fatal))), n.Fatal...)
		for _, test := range n.Tests {
			words = append(words, test.Slack, int32(len(test.Threats)))
			for _, threat := range test.Threats {
				words = append(append(words, threat.Weight, int32(len(threat.Items))), threat.Items...)
			}
		}
	}
	for _, leaf := range c.Leaves {
		if leaf.Asked {
			leaf.Tickets = ^leaf.Tickets
		}
		words = append(words, leaf.Item, leaf.Home, leaf.Tickets)
	}
	return words
}

// Words returns the length of what Append writes.
func (c *Cone) Words() int {
	var room [128]int32
	return len(c.Append(room[:0]))
}

// Read takes a cone off the front of words.
func Read(words *[]int32) Cone {
	take := func(n int32) []int32 {
		front := (*words)[:n]
		*words = (*words)[n:]
		return front
	}
	head := take(2)
	c := Cone{Nodes: make([]Node, head[0]), Leaves: make([]Leaf, head[1])}
	for i := range c.Nodes {
		head := take(3)
		c.Nodes[i] = Node{Item: head[0], Rule: Rule{Tests: make([]Test, head[1]), Fatal: slices.Clone(take(head[2]))}}
		for j := range c.Nodes[i].Tests {
			head := take(2)
			test := Test{Slack: head[0], Threats: make([]Threat, head[1])}
			for k := range test.Threats {
				head := take(2)
				test.Threats[k] = Threat{Weight: head[0], Items: slices.Clone(take(head[1]))}
			}
			c.Nodes[i].Tests[j] = test
		}
	}
	for i := range c.Leaves {
		leaf := take(3)
		c.Leaves[i] = Leaf{Item: leaf[0], Home: leaf[1], Tickets: max(leaf[2], ^leaf[2]), Asked: leaf[2] < 0}
	}
	return c
}
