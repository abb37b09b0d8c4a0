package formats

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/setcover/setcover/internal/dev/testgen"
	"github.com/setcover/setcover/internal/formats/codec"
	"github.com/setcover/setcover/spec"
)

const (
	wholeCostPattern   = `[0-9]{1,12}`
	decimalCostPattern = `[0-9]{1,10}(\.[0-9]{1,9})?(e-?[0-7]?[0-9])?`
)

// A domain draws instances that a format must be able to hold.
type domain struct {
	draw  func(*rapid.T) *spec.Instance
	costs string // a pattern, or empty for none
}

var domains = map[string]domain{
	"pace-hs": {hypergraphs(1, 5, false), ""},
	"pace-ds": {neighbourhoodInstances, ""},
	"pace-vc": {hypergraphs(1, 2, true), ""},
	"scp":     {hypergraphs(0, 15, false), decimalCostPattern},
	"rail":    {hypergraphs(0, 5, false), decimalCostPattern},
	"steiner": {hypergraphs(3, 3, false), ""},
	"fimi":    {transactions, ""},
	"hmetis":  {hypergraphs(1, 5, false), wholeCostPattern},
	"metis":   {hypergraphs(2, 2, true), wholeCostPattern},
	"dimacs":  {hypergraphs(1, 2, true), decimalCostPattern},
	"edges":   {edgeLists, ""},
	"mtx":     {hypergraphs(0, 5, false), ""},
	"mps":     {hypergraphs(0, 15, false), decimalCostPattern},
	"lp":      {hypergraphs(0, 15, false), decimalCostPattern},
	"json":    {namedHypergraphs, decimalCostPattern},
}

func hypergraphs(least, most int, simple bool) func(*rapid.T) *spec.Instance {
	return func(t *rapid.T) *spec.Instance {
		vertices := rapid.IntRange(most, 16).Draw(t, "vertices")
		edge := rapid.SliceOfNDistinct(rapid.Int32Range(0, int32(vertices-1)), least, most, rapid.ID)
		var edges [][]int32
		for _, ends := range rapid.SliceOfN(edge, 0, 12).Draw(t, "edges") {
			slices.Sort(ends)
			if !simple || !slices.ContainsFunc(edges, func(other []int32) bool { return slices.Equal(ends, other) }) {
				edges = append(edges, ends)
			}
		}
		return testgen.Must(spec.New(vertices, edges)).Transpose()
	}
}

func neighbourhoodInstances(t *rapid.T) *spec.Instance {
	g := hypergraphs(1, 2, true)(t)
	sets := make([][]int32, g.NumSets())
	for v := range int32(len(sets)) {
		sets[v] = []int32{v}
		for _, edge := range g.Set(v) {
			sets[v] = append(sets[v], g.SetsOf(edge)...)
		}
	}
	return testgen.Must(spec.New(len(sets), sets))
}

func withoutEmptySets(in *spec.Instance, keep func(s int32) bool) *spec.Instance {
	var sets [][]int32
	for s := range int32(in.NumSets()) {
		if len(in.Set(s)) > 0 || keep(s) {
			sets = append(sets, in.Set(s))
		}
	}
	return testgen.Must(spec.New(in.NumElements(), sets))
}

func transactions(t *rapid.T) *spec.Instance {
	in := hypergraphs(1, 5, false)(t)
	return withoutEmptySets(in, func(s int32) bool { return in.NumElements() > 0 && s < in.SetsOf(0)[0] })
}

func edgeLists(t *rapid.T) *spec.Instance {
	return withoutEmptySets(hypergraphs(1, 2, true)(t), func(int32) bool { return false })
}

func namedHypergraphs(t *rapid.T) *spec.Instance {
	in := hypergraphs(0, 5, false)(t)
	names := func(n int) codec.NameList {
		return rapid.SliceOfNDistinct(rapid.StringN(0, 4, -1), n, n, rapid.ID).Draw(t, "names")
	}
	if rapid.Bool().Draw(t, "named") {
		return in.WithNames(names(in.NumSets()), names(in.NumElements()))
	}
	return in
}

// content lists the costs and each element's sets, as far as the format keeps
// their order.
func content(in *spec.Instance, name string) string {
	var costs, elements []string
	for s := range int32(in.NumSets()) {
		costs = append(costs, in.Cost(s).String())
	}
	for t := range int32(in.NumElements()) {
		elements = append(elements, fmt.Sprint(in.SetsOf(t)))
	}
	if name == "fimi" || name == "metis" {
		slices.Sort(elements)
	}
	return fmt.Sprint(costs, elements)
}

func readBack(in *spec.Instance, name string) (*spec.Instance, error) {
	var text bytes.Buffer
	if err := Write(&text, in, name); err != nil {
		return nil, err
	}
	file, err := Read(&text, "written", codec.Options{Format: name})
	if err != nil {
		return nil, err
	}
	return file.Instance, nil
}

func TestAWrittenInstanceIsReadBack(t *testing.T) {
	for _, name := range Names() {
		if name == "csv" { // which has a property of its own
			continue
		}
		t.Run(name, rapid.MakeCheck(func(t *rapid.T) {
			in := domains[name].draw(t)
			if pattern, n := domains[name].costs, in.NumSets(); pattern != "" && rapid.Bool().Draw(t, "has costs") {
				cost := rapid.Map(rapid.StringMatching(pattern), func(text string) spec.Cost { return testgen.Must(spec.ParseCost(text)) })
				in = testgen.Must(in.WithCosts(rapid.SliceOfN(cost, n, n).Draw(t, "costs")))
			}
			got, err := readBack(in, name)
			if err != nil {
				t.Fatal(err)
			}
			if content(got, name) != content(in, name) {
				t.Fatalf("read %s, want %s", content(got, name), content(in, name))
			}
			if (name == "fimi" || name == "json") && !slices.Equal(memberships(got, name), memberships(in, name)) {
				t.Fatalf("read the ids %s, want %s", describe(got), describe(in))
			}
		}))
	}
}

// memberships lists each membership by its ids. The sets of fimi have only places.
func memberships(in *spec.Instance, name string) (all []string) {
	if name == "fimi" {
		in = in.WithNames(nil, elementIDs{in})
	}
	for s := range int32(in.NumSets()) {
		for _, t := range in.Set(s) {
			all = append(all, fmt.Sprintf("%q %q", in.SetName(s), in.ElementName(t)))
		}
	}
	slices.Sort(all)
	return all
}

type elementIDs struct{ *spec.Instance }

func (e elementIDs) Name(t int32) string { return e.ElementName(t) }

func TestWrittenFilesAreFrozenAndDetected(t *testing.T) {
	path := mustRead(t, []byte("p edge 3 2\nn 2 7\ne 1 2\ne 2 3\n"), "a", codec.Options{}).Instance
	for name, want := range map[string]string{
		"pace-hs": "p hs 3 2\n1 2\n2 3\n",
		"pace-vc": "p td 3 2\n1 2\n2 3\n",
		"scp":     "2 3\n1 7 1\n2\n1 2\n2\n2 3\n",
		"rail":    "2 3\n1 1 1\n7 2 1 2\n1 1 2\n",
		"hmetis":  "2 3 10\n1 2\n2 3\n1\n7\n1\n",
		"metis":   "3 2 10\n1 2\n7 1 3\n1 2\n",
		"dimacs":  "p edge 3 2\nn 1 1\nn 2 7\nn 3 1\ne 1 2\ne 2 3\n",
		"edges":   "# vertices: 3 edges: 2\n1 2\n2 3\n",
		"mtx":     "%%MatrixMarket matrix coordinate pattern general\n2 3 4\n1 1\n1 2\n2 2\n2 3\n",
		"json":    `{"version":1,"elements":2,"sets":[[0],[0,1],[1]],"costs":[1,7,1],"element_names":["1 2","2 3"]}` + "\n",
	} {
		in := path
		if domains[name].costs == "" {
			in = path.WithUnitCosts()
		}
		var text strings.Builder
		if err := Write(&text, in, name); err != nil || text.String() != want {
			t.Errorf("%s: wrote %q with error %v, want %q", name, text.String(), err, want)
		} else if got := mustRead(t, []byte(want), "a", codec.Options{}).Format; got != name {
			t.Errorf("%s is detected as %s", name, got)
		}
	}
}

func TestAFirstEdgeIsNotWrittenLikeAHeader(t *testing.T) {
	in := testgen.Must(spec.New(3, [][]int32{{0}, {1}, {0, 1, 2}})).WithNames(codec.NameList{"2", "1", "02"}, nil)
	if got, err := readBack(in, "edges"); err != nil || got.NumElements() != 3 {
		t.Errorf("got %v, error %v", got, err)
	}
}

func TestAnEdgeListIsNotWrittenWithWordsThatReadingRefuses(t *testing.T) {
	for _, names := range []codec.NameList{{"from", "to", "a", "b"}, {"u", "v", "1", "2"}, {"a,", "b", "c", "d"}, {"a", "->", "c", "d"}} {
		in := testgen.Must(spec.New(2, [][]int32{{0}, {0}, {1}, {1}})).WithNames(names, nil)
		if got, err := readBack(in, "edges"); err != nil || got.NumSets() != 4 || got.NumElements() != 2 {
			t.Errorf("%q: got %v, error %v", names, got, err)
		}
	}
}

func TestWriteRefusesWhatTheFormatCannotHold(t *testing.T) {
	sets := func(elements int, lists ...[]int32) *spec.Instance { return testgen.Must(spec.New(elements, lists)) }
	loop, uncovered := sets(1, []int32{0}), sets(2, []int32{0})
	costly := testgen.Must(sets(1, []int32{0}, []int32{0}).WithCosts([]spec.Cost{{}, testgen.Must(spec.ParseCost("0.5"))}))
	for _, c := range []struct {
		in            *spec.Instance
		formats, want string
	}{
		{sets(1), "lp", "no sets"},
		{loop, "pdf", "choose pace-hs"},
		{costly, "pace-hs pace-vc fimi edges mtx", "has costs"},
		{testgen.Must(loop.WithCosts(make([]spec.Cost, 1))), "pace-ds", "has costs"},
		{costly, "hmetis metis", `set "1" costs 0.5`},
		{uncovered, "pace-hs hmetis", "no empty hyperedges: element 1 is in no set"},
		{uncovered, "fimi", "element 1 is in no set"},
		{uncovered, "pace-vc metis dimacs edges", `element "1" is in 0 sets`},
		{sets(1, []int32{0}, []int32{0}, []int32{0}), "pace-vc metis dimacs edges", "not a graph"},
		{sets(2, []int32{0, 1}, []int32{0, 1}), "pace-vc metis dimacs edges", `elements "0" and "1" are in the same sets`},
		{loop, "metis", "no loops"},
		{loop, "steiner", "not triples"},
		{sets(1, []int32{0}, nil), "fimi edges", "is empty"},
		{uncovered, "pace-ds", "1 set but 2 elements"},
		{sets(2, []int32{1}, []int32{0}), "pace-ds", "lacks its own vertex"},
		{sets(2, []int32{0, 1}, []int32{1}), "pace-ds", "not mutual"},
		{sets(1, []int32{0}, []int32{0}).WithNames(codec.NameList{"a", "a"}, nil), "edges csv json", `two sets have the id "a"`},
		{sets(2, []int32{0, 1}).WithNames(nil, codec.NameList{"7", "7"}), "fimi csv json", `two elements have the id "7"`},
		{loop.WithNames(codec.NameList{"\xff"}, nil), "csv json", "not UTF-8"},
	} {
		for name := range strings.FieldsSeq(c.formats) {
			var text bytes.Buffer
			if err := Write(&text, c.in, name); err == nil || !strings.Contains(message(err), c.want) || text.Len() > 0 {
				t.Errorf("%s: wrote %q with error %v, want %q", name, text.String(), err, c.want)
			}
		}
	}
	_, closed := io.Pipe()
	if err := errors.Join(closed.Close(), Write(closed, loop, "pace-hs")); !errors.Is(err, io.ErrClosedPipe) {
		t.Errorf("a failed write gave %v", err)
	}
}
