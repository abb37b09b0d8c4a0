package formats

import (
	"strings"
	"testing"

	"github.com/setcover/setcover/internal/formats/codec"
)

func TestEdgesThatMayBeDirectedAreNeverSilentlyUndirected(t *testing.T) {
	const fan = "1 2\n1 3\n"
	const both = "1:1,2,3 2:1,2 3:1,3"
	for _, c := range []struct {
		name, text, direction, want string
		warns                       bool
	}{
		{"a.edges", fan, "", both, true},
		{"a.edges", "# Directed graph\n" + fan + "2 1\n", "", both, true},
		{"a.mtx", "%%MatrixMarket matrix coordinate pattern general\n3 3 2\n" + fan, "", both, true},
		{"a.edges", "# Undirected graph\n" + fan, "", both, false},
		{"a.edges", fan + "3 1\n2 1\n2 2\n", "", both, false},
		{"a.gr", "p ds 3 2\n" + fan, "", both, false},
		{"a.edges", fan, "none", both, false},
		{"a.edges", fan, "forward", "1:1,2,3 2:2 3:3", false},
		{"a.edges", fan, "backward", "1:1 2:1,2 3:1,3", false},
	} {
		file := mustRead(t, []byte(c.text), c.name, codec.Options{As: codec.DominatingSet, Direction: c.direction})
		if got := describe(file.Instance); got != c.want || (len(file.Warnings) > 0) != c.warns {
			t.Errorf("%+v: got %s with %q", c, got, file.Warnings)
		}
	}
	for text, options := range map[string]codec.Options{
		fan:                {Format: "edges", Direction: "forward"},
		"2 1\n2\n1\n":      {Format: "metis", As: codec.DominatingSet, Direction: "forward"},
		"p ds 3 2\n" + fan: {Direction: "up"},
	} {
		if _, err := Read(strings.NewReader(text), "a", options); err == nil || !strings.Contains(message(err), "--direction") {
			t.Errorf("%q: got %v", text, err)
		}
	}
}
