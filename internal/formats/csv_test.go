package formats

import (
	"bytes"
	"encoding/csv"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/setcover/setcover/internal/dev/testenv"
	"github.com/setcover/setcover/internal/dev/testgen"
	"github.com/setcover/setcover/internal/formats/codec"
	"github.com/setcover/setcover/internal/formats/tables"
	"github.com/setcover/setcover/spec"
)

type csvCase struct {
	text       string
	options    codec.CSVOptions
	want, note string
}

func (c csvCase) read() (*codec.File, error) {
	return Read(strings.NewReader(c.text), "a.csv", codec.Options{CSV: c.options})
}

const plainSets, pricedSets = "a:x,y b:y", "a$1.5:x,y b$2:y"

var csvSamples = []csvCase{
	{text: "a,x\na,y\nb,y", want: plainSets, note: "no header"},
	{text: "s1,x\ns2,y\n", want: "s1:x s2:y"},
	{text: "1,07\n2,7\n", want: "1:07 2:7"},
	{text: "Element ID\tset_name\nx\ta\ny\ta\ny\tb\n", want: plainSets, note: "by tabs"},
	{text: "Depot,Town,Cost (EUR)\na,x,1.5\na,y,\nb,y,2\n", want: pricedSets, note: `sets are the names in column 1 ("Depot")`},
	{text: "a;x;1,5\na;y;1,50\nb;y;2\n", want: pricedSets, note: "decimal comma"},
	{text: "Plan, draft\na;x;1,5\na;y;1,50\nb;y;2\n", want: pricedSets, note: "title"},
	{text: "sep=;\nPlan, May;;;\n;;;\nset;element;cost;\na;x;1,5 €;\n\n;;;\na;y;1,5 €;\nb;y;2 €;\n", want: pricedSets, note: "Line 4 is the header"},
	{text: "Plan,,\n,,\na,x,\na,y,\nb,y,\n", want: plainSets, note: `title, from "Plan"`},
	{text: "set,element\n \"a\" , x \nset,element\na,y\nb,y\n", want: plainSets, note: "1 repeat of the header"},
	{text: "set,element\n\"a,\"\"b\"\"\nc\",5\"\n", want: "a,\"b\"\nc:5\""},
	{text: "set,element\ncaf\xe9,\x80\n", want: "café:€", note: "Windows-1252"},
	{text: "set,element\n'=a,x\n'b,X\n", want: "=a:x 'b:X", note: `"x" and "X" are two`},
	{text: "id,set,element\n1,a,x\n2,a,y\n3,b,y\n", want: plainSets, note: `Ignored 1 column: 1 ("id")`},
	{text: "a;x;1.234\nb;y;2,5\n", options: codec.CSVOptions{Header: "no"}, want: "a$1234:x b$2.5:y"},
	{text: "a;x;1.234\n", options: codec.CSVOptions{Decimal: "point"}, want: "a$1.234:x"},
	{text: "a,x,1.234\n", want: "a$1.234:x", note: "--decimal comma"},
	{text: "a,x,\"1,234.5\"\n", want: "a$1234.5:x"},
	{text: "p,q,r,s\n1.5,x,-,a\n1.5,y,-,a\n2,y,-,b\n", options: codec.CSVOptions{SetColumn: "S", ElementColumn: "2", CostColumn: "p"}, want: pricedSets},
	{text: "a,x,3\na,y,4\nb,y,5\n", options: codec.CSVOptions{CostColumn: "none"}, want: plainSets},
	{text: ",x,y\na,1,1\nb,0,1\n", want: plainSets, note: "--transpose"},
	{text: "Plan\nwho;x;y\na;X;TRUE\nb;;x\n", want: plainSets, note: "empty cell counts as 0"},
	{text: "element,a,b\nx,1,0\ny,1,1\n", want: plainSets, note: "sets are the columns"},
	{text: "set,x,y,cost\na,1,1,1.5\nb,0,1,2\n", want: pricedSets},
	{text: "set,x,y,cost\na,1,1,1.5\nb,0,1,2\n", options: codec.CSVOptions{CostColumn: "none"}, want: plainSets},
	{text: ",a,b\nx,1,0\ny,1,1\ncost,1.5,2\n", want: pricedSets},
	{text: "x,y,z,who,remark\n1E+00,1.0,0,aa,fine\n0,1,1,bb,\n", want: "aa:x,y bb:y,z", note: `of text: 5 ("remark")`},
	{text: "set,element\né,x\ne\u0301,x\n", want: "é:x e\u0301:x", note: `"\u00e9" and "e\u0301" are two`},
	{text: "who,a,b,c\nAnn,Y,N,Y\nBob,N,Y,N\n", want: "Ann:a,c Bob:b"},
	{text: "Ann,t,f,t\nBob,f,t,f\n", want: "Ann:1,3 Bob:2"},
	{text: "who,a,b,c\nt,1,0,0\nf,0,1,1\n", want: "t:a f:b,c"},
	{text: "set,element,open\na,y,n\nb,n,n\n", want: "a:y b:n"},
	{text: "node1,node2\nnode2,node3\n", want: "node1:node2 node2:node3"},
	{text: "who,x,y,n,t\nAnn,1,0,0,1\nBob,0,1,1,0\n", want: "Ann:x,t Bob:y,n"},
	{text: "set,element\na,x\nb,NULL\n", want: "a:x b:NULL", note: "not as a missing value"},
	{text: ",p,q\na,1,0\nTotal,1,0\n", want: "a:p Total:p", note: "delete it if it is a sum"},
	{text: "source,target\na,b\n", want: "a:b", note: "--as vertex-cover reads each row as an edge"},
	{text: "set,x,weight,y\na,1,0,1\nb,0,1,0\n", options: codec.CSVOptions{CostColumn: "none"}, want: "a:x,y b:weight", note: "as marks, not as costs"},
	{text: "set,x,y,cost\na,1,1,0\nb,0,1,1\n", options: codec.CSVOptions{CostColumn: "none"}, want: plainSets},
	{text: "set,element,preferred\na,x,yes\na,y,yes\nb,y,no\n", want: plainSets},
	{text: "set,element,note\na,x,x\na,y,\nb,y,\n", want: plainSets},
	{text: "set,element\n---,-------\na,x\na,y\nb,y\n", want: plainSets, note: "dashes in line 2"},
	{text: "0,1\n1,10\n", want: "0:1 1:10", note: "as pandas does"},
	{text: "set,x,weight,y\na,1,0,1\nb,0,1,0\n", options: codec.CSVOptions{CostColumn: "3"}, want: "a$0:x,y b$1:"},
	{text: "set,x,weight,y\na,x,,x\nb,,x,\n", want: "a:x,y b:weight"},
	{text: "set,x,y,cost\na,1,1,1\nb,0,1,1\n", want: plainSets},
	{text: "set,x,y,cost\na,1,1,\nb,0,1,\n", want: plainSets},
	{text: "element,a,b\nx,1,0\nweight,0,1\n", options: codec.CSVOptions{CostColumn: "none"}, want: "a:x b:weight"},
	{text: "element,a,b\nx,1,0\nCost,0,1\n", want: "a$0:x b$1:"},
	{text: "element,a,b\nx,1,0\nweight,,x\nprice,2,3\n", want: "a$2:x b$3:weight"},
	{text: "set,element,value\na,x,1\na,y,0\nb,y,1\n", options: codec.CSVOptions{Layout: "pairs"}, want: plainSets},
	{text: "set,element,cost\na,x,0\na,y,0\nb,y,1\n", want: "a$0:x,y b$1:y"},
	{text: "set,elements\na,1 2\nb,2\n", want: "a:1,2 b:2", note: "read as a list"},
	{text: "a,x,y\nb,y,z\n", options: codec.CSVOptions{Header: "no", SetColumn: "1", ElementColumn: "2", CostColumn: "none"}, want: "a:x b:y"},
	{text: "1,0,0,1\n0,1,1,0\n", want: "1:1,4 2:2,3"},
	{text: "a,1,1\nb,0,1\n", options: codec.CSVOptions{Layout: "table"}, want: "a:1,2 b:2"},
}

func TestCSVIsRead(t *testing.T) {
	for _, c := range csvSamples {
		file, err := c.read()
		if err != nil {
			t.Errorf("%q: %v", c.text, err)
		} else if got := describe(file.Instance); got != c.want || !strings.Contains(notes(file), c.note) {
			t.Errorf("%q: got %q %q, want %q %q", c.text, got, file.Notes, c.want, c.note)
		}
	}
}

var csvRefusals = []csvCase{
	{text: "Depot,Town\na,x\na,y\n", want: `line 1: cannot tell whether "Depot,Town" is a header`},
	{text: "a,1,1\nb,0,1\n", want: "choose --layout"},
	{text: "a;x,p\na;y,q\n", want: "choose --separator"},
	{text: "a;x;2\nb;x;1.234\n", want: `line 2: the cost "1.234" may have decimals or thousands: choose --decimal`},
	{text: "a,x,\"1,234\"\n", want: `the cost "1,234" may have`},
	{text: "a;x;1,5\nb;x;2.5\n", want: `line 2: the cost "2.5" is not a number with a decimal comma`},
	{text: "a,x,$1\nb,x,€2\n", want: "one currency"},
	{text: "a,x,2\nb,x,-2\n", want: `line 2: cost "-2" is negative`},
	{text: "a,x,2\na,y,3\n", want: `line 2: set "a" costs "3", but "2" in line 1`},
	{text: "a,x,2\nb,y,\n", want: `line 2: set "b" has no cost`},
	{text: "set,element\n\xd2\xe5\xe1\xf3,x\n", want: "save it as UTF-8"},
	{text: "a,2,1\nb,1,1\n", want: "choose --layout"},
	{text: "set,element,cost\na,x,1,5\n", want: `line 2: "5" is in column 4`},
	{text: "a,x,2,5\na,y,2,5\n", want: `line 1: cannot tell what "2" in column 3 is`},
	{text: "set,element,fee\na,x,2\n", want: "--cost-column none"},
	{text: "shop,town,fee\na,x,2\n", options: codec.CSVOptions{SetColumn: "shop", ElementColumn: "town"}, want: "--cost-column none"},
	{text: "set,element,cost,weight\na,x,2,3\n", want: "could both hold the costs"},
	{text: "set,element\na,x\nb", want: `line 3: the row ends after "b"`},
	{text: "set,element\na,x\nb,y\n,x\n", want: "line 4: \",x\" has no set"},
	{text: "set,element\n\"a,x\nb,y\n", want: "line 2: a quoted cell"},
	{text: "set,element\né,\xe9\n", want: "line 2: the byte 0xe9"},
	{text: ",x,y,z\na,1,0,1\nb,0,2,1\n", want: `line 3: expected 0 or 1 in column 3 ("y"), but found "2"`},
	{text: ",x,y,z\na,1,0,1\nb,0,1", want: "line 3: the row ends before column 4"},
	{text: ",x,y\na,1,0\na,0,1\n", want: `line 3: "a" names a second row`},
	{text: "set,element\na,x\n", options: codec.CSVOptions{SetColumn: "3"}, want: `none of the columns: 1 ("set"), 2 ("element")`},
	{text: "set,element\na,x\n", options: codec.CSVOptions{SetColumn: "1", ElementColumn: "set"}, want: "chosen twice"},
	{text: "1,\n0,\n1,\n", want: "line 1: expected a column of sets and one of elements, but found only 1 column: 1"},
	{text: ",x\n,x\n", options: codec.CSVOptions{Header: "no"}, want: "but found only 1 column: 2"},
	{text: "set,x,weight,y\na,1,0,1\nb,0,1,0\n", want: `line 1: column 3 ("weight") has only 0s and 1s`},
	{text: "element,a,b,c\nx,1,0,0\nweight,0,1,1\n", want: `line 3: the row "weight" has only 0s and 1s`},
	{text: "set,element,value\na,x,1\na,y,0\n", want: `line 3: column 3 ("value") says yes or no`},
	{text: "set,element,value\na,x,N\na,y,Y\n", want: `line 2: column 3 ("value") says yes or no`},
	{text: "set,element,value\na,x,x\na,y,\nb,x,\nb,y,x\n", options: codec.CSVOptions{CostColumn: "none"}, want: "every possible pair"},
	{text: "set,element,count\na,x,2\na,y,0\nb,x,0\nb,y,1\n", want: `line 2: every possible pair has a row, so column 3 ("count")`},
	{text: "set,element,value\na,x,1\na,y,0\nb,x,NULL\n", want: "says yes or no"},
	{text: "set,element,value\na,x,yes\nb,y,no\n", want: "says yes or no"},
	{text: "id,depot,town\n1,7,10\n2,7,11\n", options: codec.CSVOptions{CostColumn: "none"}, want: "with --set-column, --element-column"},
	{text: "a,p,1\na,q,0\nb,q,1\n", want: "line 2: column 3 says yes or no"},
	{text: "set,element,fee\na,x,50\nb,y,n/a\n", want: "--cost-column none"},
	{text: "set,element,fee\na,x,5 EUR\nb,y,USD 7\nc,y,?\n", want: "--cost-column none"},
	{text: "0,1\na,b\nb,c\n", want: `cannot tell whether "0,1" is a header`},
	{text: "a,hall,lab\nb,lab,yard\n", options: codec.CSVOptions{Header: "no", CostColumn: "none"}, want: `line 1: "lab" in column 3 looks like a further element`},
	{text: "a,x\n", options: codec.CSVOptions{Layout: "wide"}, want: "unknown value"},
}

func TestDoubtfulCSVIsRefused(t *testing.T) {
	for _, c := range csvRefusals {
		if _, err := c.read(); err == nil || !strings.Contains(message(err), c.want) {
			t.Errorf("%q: got %v, want %q", c.text, err, c.want)
		}
	}
}

func TestCSVIsReadAsAGraph(t *testing.T) {
	for _, c := range []csvCase{
		{text: "source,target\n1,2\n2,3\n3,2\n", want: pathCover},
		{text: "1;2\n2;3\n", want: pathCover},
		{text: "From,To,Weight\n1,2,1\n2,3,1\n", want: pathCover},
		{text: "km,a,b\n7,1,2\n8,2,3\n", options: codec.CSVOptions{SetColumn: "a", ElementColumn: "b"}, want: pathCover},
		{text: "km,a,b\n7,1,2\n8,2,3\n", want: "line 1: a graph has two ends a row"},
		{text: "source,target\n1,2\n2,\n", want: `line 3: "2," is no edge`},
		{text: "source,target,linked\n1,2,yes\n1,3,no\n", want: `line 3: column 3 ("linked") says yes or no`},
		{text: "set,element\n1,2\n", want: "--as is for graphs"},
	} {
		file, err := Read(strings.NewReader(c.text), "a.csv", codec.Options{As: codec.VertexCover, CSV: c.options})
		if err != nil && !strings.Contains(message(err), c.want) || err == nil && describe(file.Instance) != c.want {
			t.Errorf("%q: got %+v, %v, want %q", c.text, file, err, c.want)
		}
	}
}

func TestATransposedTableGetsNoAdviceToTranspose(t *testing.T) {
	file := mustRead(t, []byte(",x,y\na,1,1\nb,0,1\n"), "a.csv", codec.Options{Transpose: true})
	if notes := notes(file); strings.Contains(notes, "--transpose") {
		t.Errorf("got %s", notes)
	}
}

func TestCSVNeedsAPositiveSign(t *testing.T) {
	for _, c := range []struct {
		name, text string
		want       bool
	}{
		{"-", "a,x\na,y\n", true}, {"-", "set\telement\na\tx\n", true}, {"-", "sep=;\n1;2\n", true}, {"a.tsv", "a\tx\na\ty\n", true},
		{"-", "a\tx\na\ty\n", false}, {"-", "Hello, world\nand so on\n", false}, {"a.tsv", "5\t6\n6\t7\n", false},
		{"-", "# a, b\n# c, d\n5 6\n", false}, {"a.edges", "a,b c\nc,d e\n", false}, {"a.csv", "c a, b\np hs 1 1\n1\n", false},
	} {
		file, err := Read(strings.NewReader(c.text), c.name, codec.Options{})
		if got := err == nil && file.Format == "csv"; got != c.want {
			t.Errorf("%s %q: read as csv: %v, with error %v", c.name, c.text, got, err)
		}
	}
}

// checkCSVRoundTrip also wants no cell that a spreadsheet would compute.
func checkCSVRoundTrip(t rapid.TB, in *spec.Instance) {
	var text bytes.Buffer
	if err := Write(&text, in, "csv"); err != nil {
		t.Fatal(err)
	}
	for _, cell := range slices.Concat(testgen.Must(csv.NewReader(bytes.NewReader(text.Bytes())).ReadAll())...) {
		if cell != "" && strings.ContainsAny(cell[:1], "=+-@\t") {
			t.Fatalf("wrote the formula %q", cell)
		}
	}
	checkIDs(t, in)
	file, err := Read(strings.NewReader(text.String()), "written", codec.Options{})
	if err != nil {
		t.Fatalf("%q: %v", text.String(), err)
	}
	if got := file.Instance; describe(got) != describe(in) || describe(got.WithUnitCosts().Transpose()) != describe(in.WithUnitCosts().Transpose()) {
		t.Fatalf("%q: read %q, want %q", text.String(), describe(got), describe(in))
	}
}

func TestWrittenCSVIsReadBack(t *testing.T) {
	name := rapid.OneOf(rapid.StringMatching(`['=+@ ,;"\n\ta1é\x{a0}\x{feff}-]{1,4}`), rapid.SampledFrom([]string{"set", "element", "cost", "<script>", "=1+1", "sep=;"}))
	decimal := rapid.StringMatching(`[0-9]{1,4}(\.[0-9]{1,4})?(e-?[0-7]?[0-9])?`)
	rapid.Check(t, func(t *rapid.T) {
		in := testgen.Instance().Draw(t, "instance").WithUnitCosts()
		names := func(n int) codec.NameList { return rapid.SliceOfNDistinct(name, n, n, rapid.ID).Draw(t, "names") }
		in = in.WithNames(names(in.NumSets()), names(in.NumElements()))
		checkCSVRoundTrip(t, in)
		costs := make([]spec.Cost, in.NumSets())
		for s := range costs {
			costs[s] = testgen.Must(spec.ParseCost(decimal.Draw(t, "cost")))
		}
		checkCSVRoundTrip(t, testgen.Must(in.WithCosts(costs)))
	})
}

func TestCSVRefusesNamesThatWouldChange(t *testing.T) {
	for _, names := range []codec.NameList{{"a", "a"}, {"a", ""}, {"a", "b\r"}, {"a", "\xff"}} {
		var text bytes.Buffer
		if err := Write(&text, testgen.Must(spec.New(1, [][]int32{{0}, {0}})).WithNames(names, codec.FromOne{}), "csv"); err == nil || text.Len() > 0 {
			t.Errorf("%q: wrote %q with error %v", names, text.String(), err)
		}
	}
}

// A fuzzer that changes bytes seldom builds a whole grid of telling words.
func TestAnyGridIsReadOrRefused(t *testing.T) {
	testenv.Slow(t)
	words := []string{"", "", "0", "1", "x", "y", "n", "yes", "set", "element", "cost", "source", "target", "a", "north", "2", "3.5", "a a", "=a", "'=a", "weight", "--"}
	random := rand.New(rand.NewPCG(1, 2))
	pick := func(choices ...string) string { return choices[random.IntN(len(choices))] }
	for i := range 20_000 {
		var text strings.Builder
		width, few := 1+random.IntN(4), []string{pick(words...), pick(words...), pick(words...)}
		for range 1 + random.IntN(4) {
			for range width - 1 {
				text.WriteString(pick(few...) + ",")
			}
			text.WriteString(pick(few...) + "\n")
		}
		options := codec.Options{As: pick("", "", "", codec.VertexCover)}
		if i%2 == 0 {
			options.CSV = codec.CSVOptions{Layout: pick("", tables.PairsLayout, "table"), Header: pick("", tables.WithHeader, "no"), SetColumn: pick("", "2"), CostColumn: pick("", "1", "3")}
		}
		if file, err := Read(strings.NewReader(text.String()), "a.csv", options); err == nil {
			checkCSVRoundTrip(t, file.Instance)
		} else if !strings.HasPrefix(err.Error(), "a.csv: ") {
			t.Fatalf("%q: %q does not name the file", text.String(), err)
		}
	}
}

func FuzzCSV(f *testing.F) {
	for _, c := range slices.Concat(csvSamples, csvRefusals) {
		f.Add(c.text, c.options.Layout, c.options.Header, c.options.SetColumn, c.options.CostColumn)
	}
	f.Fuzz(func(t *testing.T, text, layout, header, set, cost string) {
		file, err := csvCase{text: text, options: codec.CSVOptions{Layout: layout, Header: header, SetColumn: set, CostColumn: cost}}.read()
		if err == nil && file.Format == "csv" {
			checkCSVRoundTrip(t, file.Instance)
		}
	})
}
