package formats

import (
	"fmt"
	"strings"
	"testing"

	"github.com/setcover/setcover/internal/base/option"
	"github.com/setcover/setcover/internal/formats/codec"
)

// A formCase is an instance with the warning that it must have, if any, or else a refusal.
type formCase struct {
	text                   string
	options                codec.Options
	want, warning, refusal string
}

func (c formCase) check(t *testing.T, content, name string) {
	t.Helper()
	file, err := Read(strings.NewReader(content), name, c.options)
	if err != nil {
		if c.refusal == "" || !strings.Contains(message(err), c.refusal) {
			t.Errorf("%q: got %s, want %q%q", c.text, message(err), c.want, c.refusal)
		}
		return
	}
	warnings := option.AsFlags(fmt.Sprint(file.Warnings))
	if got := describe(file.Instance); c.refusal != "" || got != c.want || !strings.Contains(warnings, c.warning) || c.warning == "" && len(file.Warnings) > 0 {
		t.Errorf("%q: got %q %s, want %q %q%q", c.text, got, warnings, c.want, c.warning, c.refusal)
	}
	for element := range int32(file.Instance.NumElements()) {
		// An element in no set does not show in the description, so its name says what it is.
		if name := file.Instance.ElementName(element); name == "far" && len(file.Instance.SetsOf(element)) == 0 {
			return
		}
	}
	if strings.Contains(c.text, "far") {
		t.Errorf("%q: the element in no set is lost", c.text)
	}
}

var jsonForms = []formCase{
	{text: `{"north":["a","b"],"south":["b","d"],"all":["a","b","d"]}`, want: "north:a,b south:b,d all:a,b,d"},
	{text: `{"a":[7,-2.0,2.5],"b":[7],"c":[]}`, want: "a:7,-2,2.5 b:7 c:"},
	{text: `{"a":[7],"b":["7"]}`, want: "a:7 b:7", warning: "same id"},
	{text: `{"description":"two","a":["x","y"],"b":["y"]}`, want: plainSets},
	{text: `{"sets":["x"],"incidences":["y"]}`, want: "sets:x incidences:y"},
	{text: `{"a":{"cost":1.5,"towns":["x","y"]},"b":{"towns":["y"],"cost":"2"}}`, want: pricedSets},
	{text: `{"a":{"fee":1.5,"covers":["x","y"],"tags":[]},"b":{"covers":["y"]}}`, want: plainSets, warning: `["fee" "tags"]`},
	{text: `[{"id":9,"name":"a","weight":1.5,"items":["x","y"]},{"set":"b","weight":2,"items":["y"]}]`, want: pricedSets},
	{text: "[[1,2],\n[2,3],[]]", want: "0:1,2 1:2,3 2:"},
	{text: `{"universe":["x","y","far"],"subsets":{"a":["y","x"],"b":["y"]},"costs":{"b":2,"a":1.5}}`, want: pricedSets},
	{text: `{"elements":["x","y","far"],"sets":[["x","y"],["y"]],"weights":[1.5,2],"names":["a","b"]}`, want: pricedSets},
	{text: `{"U":["x","y"],"S":[["x"],["y"]],"k":1}`, want: "0:x 1:y", warning: `["k"]`},
	{text: `{"universe":["x","y","far"],"stations":{"a":["x","y"],"b":["y"]}}`, want: plainSets},
	{text: `{"universe":["x","y","far"],"a":["x","y"],"b":["y"]}`, want: plainSets},
	{text: `{"U":["x","y"],"a":["x"]}`, want: "U:x,y a:x", warning: "If it is the universe"},
	{text: `{"elements":2,"sets":{"a":["x","y"],"b":["y"]},"num_sets":2}`, want: plainSets},
	{text: `{"sets":[[1],[2]],"weights":[3,4]}`, want: "0$3:1 1$4:2", warning: "as many elements"},
	{text: `{"universe":[0,1],"sets":[[0,1],[1,0]]}`, want: "0:0,1 1:0,1"},
	{text: `{"elements":1,"sets":[[0]],"required":[0]}`, want: "0:0", warning: `"required"`},
	{text: `{"elements":1,"sets":[[0]],"incidences":[]}`, want: "0:0"},
	{text: `{"universe_size":3,"sets":[[1],[3]]}`, options: codec.Options{Transpose: true}, want: "1:0 3:1 2:"},
	{text: `{"universe_size":3,"sets":[[0],[2]]}`, options: codec.Options{Transpose: true}, want: "0:0 2:1 1:"},
	{text: `{"a":{"cost":-1,"items":["x"]}}`, options: codec.Options{UnitCosts: true}, want: "a:x"},
	{text: `{"a":{"cost":-1,"items":["x"]}}`, refusal: "negative; --unit-costs"},
	{text: "{\"a\":{\"cost\":2,\"items\":[1]},\n\"b\":{\"items\":[1]}}", refusal: `line 2: set "b" has no cost`},
	{text: `{"universe_size":3,"sets":[[1],[2]]}`, refusal: "names 2 elements"},
	{text: `{"universe_size":2000000000,"sets":[[0]]}`, refusal: "--max-unused"},
	{text: `{"sets":[[5]],"num_sets":2}`, refusal: "has 1 set"},
	{text: `{"sets":[[5]],"costs":[1,2]}`, refusal: "has length 2"},
	{text: `{"sets":{"a":[5]},"costs":{"b":2}}`, refusal: "none of the sets"},
	{text: `{"sets":[[5]],"costs":[1],"weights":[2]}`, refusal: "could mean the same"},
	{text: `{"sets":[[5]],"budget":2}`, refusal: "may change the problem"},
	{text: `{"a":[5],"required":["a"]}`, refusal: "may change the problem"},
	{text: `{"a":[5],"costs":[2]}`, refusal: "could be a set or"},
	{text: "{\"universe\":[1,2],\n\"sets\":[[0,1]]}", refusal: `line 2: set "0" has the element "0", which the universe lacks`},
	{text: `{"a":["x"],"b":"y"}`, refusal: `for the set "b"`},
	{text: `{"a":["x"],"a":["y"]}`, refusal: "occurs twice"},
	{text: `[{"id":1,"items":[]},{"id":1,"items":[]}]`, refusal: "two sets have the name"},
	{text: `{"a":{"p":[1],"q":[2]}}`, refusal: "which list"},
	{text: `{"nodes":[1,2],"edges":[[1,2]]}`, refusal: "expected an element"},
	{text: `{"nodes":[1,2],"edges":{"e":[1,2]}}`, refusal: "not both lists"},
	{text: `[[1,0,1],[0,1,0]]`, refusal: "0/1 matrix"},
	{text: `{"a":[1,0],"b":[0,1]}`, refusal: "0/1 matrix"},
	{text: `[[true,false]]`, refusal: "expected an element"},
	{text: `{}`, refusal: "is empty"},

	{text: `{` + incidences + `}`, want: plainSets},
	{text: `{` + weightedSides + incidences + `}`, want: "a$1.5:x,y b$1:y c$1:", warning: "weights of the edges"},
	{text: `{` + weightedSides + incidences + `}`, options: codec.Options{Transpose: true}, want: "x$1:a y$4:a,b far$1:", warning: "weights of the nodes"},
	{text: `{"network-type":"directed",` + incidences + `}`, want: plainSets, warning: "directions are ignored"},
	{text: `{"network-type":"asc",` + incidences + `}`, want: plainSets, warning: "faces"},
	{text: `{"nodes":[{"node":"a","attrs":{"cost":2,"age":3}}],` + incidences + `}`, want: plainSets, warning: `["cost"]`},
	{text: `{"incidences":[{"edge":1,"node":2,"direction":"head"}]}`, want: "2:1", warning: "directions are ignored"},
	{text: `{"incidences":[{"edge":1,"node":2,"weight":0}]}`, want: "2:1", warning: "even with weight 0"},
	{text: `{"nodes":[{"node":1,"weight":2},{"node":1,"weight":3}],"incidences":[]}`, refusal: "two costs"},
	{text: "{\"incidences\":[\n{\"edge\":1}]}", refusal: `line 2: the record that ends here has no "node" (read as hif)`},
	{text: `{"network-type":"mixed","incidences":[]}`, refusal: "network type"},
	{text: `{"a":[1]}`, options: codec.Options{Format: "hif"}, refusal: `no "incidences"`},
}

const (
	incidences    = `"incidences":[{"edge":"x","node":"a","weight":1.0},{"edge":"y","node":"a","attrs":{}},{"node":"b","edge":"y"}]`
	weightedSides = `"metadata":{},"nodes":[{"node":"a","weight":1.5},{"node":"b"},{"node":"c"}],"edges":[{"edge":"x"},{"edge":"y","weight":4},{"edge":"far"}],`
)

func TestJSONAsPeopleWriteIt(t *testing.T) {
	for _, c := range jsonForms {
		if c.options.Transpose { // what is in no set then shows in the description
			content := c.text
			c.text = strings.ReplaceAll(c.text, "far", "")
			c.check(t, content, "-")
		} else {
			c.check(t, c.text, "-")
		}
	}
}

func FuzzJSONForms(f *testing.F) {
	for _, c := range jsonForms {
		f.Add(c.text, c.options.Transpose)
	}
	f.Fuzz(func(t *testing.T, text string, transpose bool) {
		options := codec.Options{Transpose: transpose}
		options.Limits.Unused = 1000
		if file, err := Read(strings.NewReader(text), "a.json", options); err == nil {
			checkIDs(t, file.Instance)
		}
	})
}
