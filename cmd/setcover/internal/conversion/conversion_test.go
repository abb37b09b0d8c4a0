package conversion

import (
	"bytes"
	"slices"
	"strings"
	"testing"

	"github.com/setcover/setcover/internal/dev/testgen"
	"github.com/setcover/setcover/internal/formats"
	"github.com/setcover/setcover/internal/formats/codec"
	"github.com/setcover/setcover/spec"
)

func sortedIDs(in *spec.Instance) []string {
	var all []string
	for s := range int32(in.NumSets()) {
		all = append(all, in.SetName(s))
	}
	all = append(all, "and")
	for t := range int32(in.NumElements()) {
		all = append(all, in.ElementName(t))
	}
	slices.Sort(all[in.NumSets()+1:])
	return all
}

// What convert foretells of costs and ids is what reading the written file shows.
func TestTargetsDescribeTheWriters(t *testing.T) {
	written := map[string]bool{}
	for _, text := range []string{
		"p td 3 2\n1 2\n2 3\n", "p ds 2 1\n1 2\n", "p hs 3 1\n1 2 3\n", "0 5\n5 7\n", "p edge 2 1\nn 1 4\ne 1 2\n",
		`{"elements":2,"sets":[[0],[0,1],[1]]}`,
		`{"elements":2,"sets":[[0],[0,1],[1]],"set_names":["a","b","c"],"element_names":["2","1"]}`,
		`{"elements":2,"sets":[[0],[0,1],[1]],"set_names":["a b","#","=1"],"element_names":["u","v"]}`,
	} {
		source := testgen.Must(formats.Read(strings.NewReader(text), "a", codec.Options{}))
		for _, f := range formats.Writable() {
			to := Target{Format: f}
			in := to.arrange(source.Instance)
			var file bytes.Buffer
			if err := to.write(&file, in); err != nil {
				if to.Costs && strings.Contains(err.Error(), "has costs") {
					t.Errorf("%s: %v", to.Name, err)
				}
				continue
			}
			written[to.Name] = true
			got := testgen.Must(formats.Read(&file, "a", codec.Options{Format: to.Name})).Instance
			if got.HasCosts() != in.HasCosts() || in.HasCosts() && !to.Costs {
				t.Errorf("%s is wrong about the costs of %q", to.Name, text)
			}
			kept := slices.Equal(sortedIDs(got), sortedIDs(in))
			if change := to.change(in, &codec.File{Format: source.Format}); to.Sets != codec.AsModel && kept != (change.first == nil) {
				t.Errorf("%s turns %q into %q, but foretells %v", to.Name, sortedIDs(in), sortedIDs(got), change.first)
			}
		}
	}
	if len(written) != len(formats.Writable()) {
		t.Errorf("only %v were written", written)
	}
}
