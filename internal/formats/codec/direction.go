package codec

import (
	"cmp"

	"github.com/setcover/setcover/internal/base/lists"
	"github.com/setcover/setcover/internal/base/option"
)

// The values of [Options.Direction].
const (
	Undirected = "none"
	Forward    = "forward"  // in the edge "u v", u dominates v
	Backward   = "backward" // v dominates u
)

// OneWayEdges is the warning for edges that may be directed.
const OneWayEdges = "Some edges are listed in one direction only, and are taken as undirected. If that is right, add {direction} none. " +
	"If the edge \"u v\" means that u dominates v, add {direction} forward; if v dominates u, backward."

// Imbalance sums a hash of each edge less that of its reverse. So it is 0 if all edges are
// listed both ways, and otherwise only by a chance of 2⁻⁶⁴. The sums of parts add up.
func Imbalance(ends []int32) (sum int64) {
	hash := func(u, v int32) int64 {
		x := uint64(u)<<32 | uint64(v)
		x = (x ^ x>>31) * 0x9e3779b97f4a7c15
		x = (x ^ x>>29) * 0xd6e8feb86659fd93
		return int64(x ^ x>>32)
	}
	for i := 1; i < len(ends); i += 2 {
		sum += hash(ends[i-1], ends[i]) - hash(ends[i], ends[i-1])
	}
	return sum
}

// direct turns a graph into lists if the user gives its edges a direction, and warns if they may have one.
func (d *Draft) direct(options Options) error {
	dominating := d.Shape == Graph && cmp.Or(options.As, d.As) == DominatingSet
	switch options.Direction {
	case "":
		if dominating && d.MayBeDirected && Imbalance(d.Items) != 0 {
			d.Warn(OneWayEdges)
		}
		return nil
	case Undirected:
		return nil
	case Forward, Backward:
	default:
		return option.Errorf("unknown value %q for {direction}: choose %s, %s or %s", options.Direction, Undirected, Forward, Backward)
	}
	switch {
	case !dominating:
		return option.Errorf("{direction} is for a graph that is read with {as} dominating-set")
	case d.NoDirections:
		return option.Errorf("{direction} cannot apply: this format stores each edge without a direction")
	case int64(len(d.Items)/2)+d.Width > MaxCount:
		return errMemberships
	}
	from := 0
	if options.Direction == Backward {
		from = 1
	}
	ends, rulers := d.Items, make([]int32, len(d.Items)/2)
	for e := range rulers {
		rulers[e] = ends[2*e+from]
	}
	selves := make([]int32, d.Width)
	Positions(selves, 0)
	d.Offsets, d.Items = lists.Group(int(d.Width), lists.Pairs{Keys: selves, Values: Positions},
		lists.Pairs{Keys: rulers, Values: func(dst []int32, at int) {
			for i := range dst {
				dst[i] = ends[2*(at+i)+1-from]
			}
		}})
	d.Shape, d.ListNames = SetLists, d.ItemNames
	d.Sets, d.Elements = "vertices, each with those that it dominates", "vertices"
	return nil
}
