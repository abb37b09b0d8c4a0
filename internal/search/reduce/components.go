package reduce

// A Range is some consecutive sets or elements.
type Range struct{ From, To int32 }

// A Component shares no set with any other element.
type Component struct{ Sets, Elements Range }

// Components returns those of a kernel, whose order keeps each together.
func Components(kernel *Part) (components []Component) {
	var sets int32 // those met so far
	for t := range int32(kernel.NumElements()) {
		owners := kernel.SetsOf(t)
		if len(owners) == 0 {
			continue
		}
		if owners[0] >= sets {
			components = append(components, Component{Range{From: sets}, Range{From: t}})
		}
		sets = max(sets, owners[len(owners)-1]+1)
		last := &components[len(components)-1]
		last.Sets.To, last.Elements.To = sets, t+1
	}
	return components
}
