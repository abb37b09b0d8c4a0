package spec_test

import (
	"strings"
	"testing"

	"github.com/setcover/setcover/internal/dev/testgen"
	"github.com/setcover/setcover/spec"
)

func TestNameListsAreCheckedAndCopied(t *testing.T) {
	in := testgen.Must(spec.New(1, [][]int32{{0}, {0}}))
	for want, c := range map[string][2][]string{
		"1 names for 2 sets":         {{"a"}, nil},
		"0 names for 1 elements":     {nil, {}},
		`two sets have the name "a"`: {{"a", "a"}, nil},
		"is not UTF-8":               {nil, {"\xff"}},
	} {
		if _, err := in.WithNameLists(c[0], c[1]); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", c, err, want)
		}
	}
	sets := []string{"a", "b"}
	named := testgen.Must(in.WithNameLists(sets, nil))
	sets[1] = "changed"
	if got := named.SetName(1) + named.ElementName(0) + in.SetName(1); got != "b01" {
		t.Errorf("got the names %q", got)
	}
}
