package formats

import (
	"bytes"
	"compress/gzip"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/setcover/setcover/internal/base/option"
	"github.com/setcover/setcover/internal/formats/codec"
	"github.com/setcover/setcover/spec"
)

// describe prints each set as id:elements, or id$cost:elements.
func describe(in *spec.Instance) string {
	var sets []string
	for s := range int32(in.NumSets()) {
		var elements []string
		for _, t := range in.Set(s) {
			elements = append(elements, strings.ReplaceAll(in.ElementName(t), " ", "-"))
		}
		id := in.SetName(s)
		if in.HasCosts() {
			id += "$" + in.Cost(s).String()
		}
		sets = append(sets, id+":"+strings.Join(elements, ","))
	}
	return strings.Join(sets, " ")
}

type sample struct {
	name, text string
	options    codec.Options
	format     string
	want, note string
}

const (
	scpText     = "3 4\n2 1.5 1 1\n2\n1 2\n2\n2 3\n1\n4\n"
	pathText    = "p td 3 2\n1 2\n2 3\n"
	pathCover   = "1:1-2 2:1-2,2-3 3:2-3"
	pathDomains = "1:1,2 2:1,2,3 3:2,3"
)

var samples = []sample{
	{text: "set,element\na,x\na,y\nb,y\n", format: "csv", want: "a:x,y b:y"},
	{text: "%%MatrixMarket matrix coordinate pattern general\n% a\n3 2 3\n3 1\n1 2\n1 1\n", format: "mtx", want: "1:1,3 2:1", note: "sets are the columns"},
	{text: "{\"elements\": 3,\n\"sets\": [[0, 1], [], [2]]}\n", format: "json", want: "0:0,1 1: 2:2"},
	{text: mpsText, format: "mps", want: modelCover, note: "file's costs"},
	{text: lpText, format: "lp", want: modelCover, note: "sets are the columns"},
	{name: "a.edges", text: "x =\n= (1,2)\n", format: "edges", want: "x:x-= =:x-=,=-(1,2) (1,2):=-(1,2)"},
	{name: "a.edges", text: "v1 v2\nv2 v3\n", format: "edges", want: "v1:v1-v2 v2:v1-v2,v2-v3 v3:v2-v3"},
	{name: "a.edges", text: "max min\n", format: "edges", want: "max:max-min min:max-min"},
	{text: "c a\np hs 4 3\n1 2 2 \nc b\n\n2 1\n3", format: "pace-hs", want: "1:1,2 2:1,2 3:3 4:", note: "Merged 1 repeated id"},
	{text: "p hs 0 0\n", format: "pace-hs"},
	{name: "a.hgr", text: "p hs 2 1\n2\n", options: codec.Options{Transpose: true}, format: "pace-hs", want: "1:2", note: "sets are the hyperedges"},
	{name: "a.gr", text: "c a\np ds 4 4\n1 2\n2 3\n2 1\n3 3\n", format: "pace-ds", want: pathDomains + " 4:4", note: "closed neighbourhoods"},
	{text: "p ds 3 2\n1 2\n2 3\n", options: codec.Options{As: codec.VertexCover}, format: "pace-ds", want: pathCover},
	{text: "p td 4 5\n3 2\n1 2\n2 3\n1 1\n1 1\n", format: "pace-vc", want: "1:1-2,1-1 2:2-3,1-2 3:2-3 4:", note: "Merged 2 repeated"},
	{text: pathText, options: codec.Options{As: codec.DominatingSet}, format: "pace-vc", want: pathDomains},
	{text: pathText, options: codec.Options{Transpose: true}, format: "pace-vc", want: "1 2:1,2 2 3:2,3"},
	{text: scpText, format: "scp", want: "1$2:1 2$1.5:1,2 3$1:2 4$1:3", note: "file's costs"},
	{text: "3\n4 2 1.5\n1 1 2 1\n2 2 2 3 1 4", format: "scp", want: "1$2:1 2$1.5:1,2 3$1:2 4$1:3"},
	{text: scpText, options: codec.Options{UnitCosts: true, Transpose: true}, format: "scp", want: "1:1,2 2:2,3 3:4", note: "costs are ignored"},
	{text: "4 3\n2 2 1 4\n1 3 2 3 4\n5 1 3\n", format: "rail", want: "1$2:1,4 2$1:2,3,4 3$5:3"},
	{text: "4 5\n1 2 3\n2 3 4\n1 3 4\n1 2 4\n2 3 4\n", format: "steiner", want: "1:1,3,4 2:1,2,4,5 3:1,2,3,5 4:2,3,4,5"},
	{name: "A.DAT.gz", text: "9 0 70 \n\n70 123456789012345678901\n\n", format: "fimi", want: "1:9,0,70 2: 3:70,123456789012345678901"},
	{text: "1 2\n2 3\n", options: codec.Options{Format: "fimi"}, format: "fimi", want: "1:1,2 2:2,3"},
	{text: "% a\n2 5\n1 2 5\n% b\n5 3\n", format: "hmetis", want: "1:1 2:1 3:2 4: 5:1,2"},
	{text: "2 3 1\n9 1 2\n8 3\n", format: "hmetis", want: "1:1 2:1 3:2", note: "weights are ignored"},
	{text: "2 3 11\n9 1 2\n8 3\n4\n0\n6\n", format: "hmetis", want: "1$4:1 2$0:1 3$6:2"},
	{text: "0 2 10\n4\n5", format: "hmetis", want: "1$4: 2$5:"},
	{name: "a.hgr", text: "3 3\n1 2 3\n1 2 3\n1 2 3\n", format: "hmetis", want: "1:1,2,3 2:1,2,3 3:1,2,3"},
	{text: "% a\n4 2\n2\n% b\n1 3\n2\n\n\n", format: "metis", want: pathCover + " 4:"},
	{text: "3 1\n\n3\n2\n", format: "metis", want: "1: 2:2-3 3:2-3"},
	{text: "4 5\n2 3 4\n1 3\n1 2 4\n1 3\n", format: "metis", want: "1:1-2,1-3,1-4 2:1-2,2-3 3:1-3,2-3,3-4 4:1-4,3-4"},
	{text: "2 1 111\n7 4 2 9\n7 5 1 9\n", format: "metis", want: "1$4:1-2 2$5:1-2", note: "sizes are ignored"},
	{text: "2 1 010 2\n4 4 2\n5 5 1\n", options: codec.Options{UnitCosts: true}, format: "metis", want: "1:1-2 2:1-2", note: "costs are ignored"},
	{text: "c a\np col 3 4\ne 1 2\ne 2 1\ne 2 3\ne 3 2\n", format: "dimacs", want: pathCover},
	{text: "p edge 2 1\nn 2 7\ne 1 2 0.5\n", format: "dimacs", want: "1$1:1-2 2$7:1-2", note: "Edge weights"},
	{text: "# a\n900\t0\n0 900\n% b\n10 900 # c\n", format: "edges", want: "0:0-900 10:10-900 900:0-900,10-900"},
	{name: "a.edges", text: "2 3\n1 2\n1 3\n", format: "edges", want: "1:1-2,1-3 2:2-3,1-2 3:2-3,1-3"},
	{name: "a.edges", text: "3 3\n1 2\n2 3\n1 3\n", format: "edges", want: "1:1-2,1-3 2:1-2,2-3 3:2-3,1-3", note: "are a header"},
	{name: "a.dat", text: "2 3\n1 2\n1 3\n", format: "hmetis", want: "1:1,2 2:1 3:2", note: "--format fimi (a set a line)"},
	{text: "2 3\n1 2\n1 3\n", format: "hmetis", want: "1:1,2 2:1 3:2", note: "--format edges --counts none"},
	{name: "a.el", text: "3 2 #\n1 2\n1 3\n", format: "edges", want: "1:1-2,1-3 2:2-3,1-2 3:2-3,1-3"},
	{name: "a.dat", text: "1 2 3\n2 4\n3 4\n4 5\n", format: "fimi", want: "1:1,2,3 2:2,4 3:3,4 4:4,5"},
	{text: "3 3\n1 2 3\n1 2 3\n1 2 3\n", format: "steiner", want: "1:1,2,3 2:1,2,3 3:1,2,3", note: "could also be --format lists"},
	{text: "2 2\n1 1 1\n1 1 2\n", format: "rail", want: "1:1 2:2", note: "--format scp"},
	{text: "3 3\n2 3\n1 3\n1 2\n", format: "metis", want: "1:1-2,1-3 2:1-2,2-3 3:1-3,2-3", note: "--format hmetis"},
	{name: "a.csv", text: "3\t4\n1\t3\n2\t4\n1\t2\n", format: "hmetis", want: "1:1,3 2:2,3 3:1 4:2", note: "could also be --format csv"},
	{name: "a.dat", text: "1\n6 3\n2 1\n4 3\n2\n4 1 3 2 6\n", format: "fimi", want: "1:1 2:6,3 3:1,2 4:3,4 5:2 6:1,6,3,2,4", note: "--format scp"},
	{text: "5\n4\n0 1\n1 2\n2 3\n3 4\n", format: "edges", want: "0:0-1 1:0-1,1-2 2:1-2,2-3 3:2-3,3-4 4:3-4", note: "are a header"},
	{text: "4 2\n1 2\n2 3\n", options: codec.Options{Format: "edges", Lists: codec.ListOptions{Counts: "sets-elements"}}, format: "edges", want: pathCover + " 4:"},
	{text: "3 3\n1 2\n\n3 # c\n", options: codec.Options{Lists: codec.ListOptions{Counts: "elements-sets", Lead: "none"}}, format: "lists", want: "1:1,2 2: 3:3"},
	{text: "2.5 1 3\n1 3\n", options: codec.Options{Lists: codec.ListOptions{Lead: "cost", FirstID: "0"}}, format: "lists", want: "0$2.5:1,3 1$1:3", note: "count from 0"},
	{text: "2 3\n4 5 6\n1 0 1\n0 1 1\n", format: "dense", want: "1$4:1 2$5:2 3$6:1,2"},
	{text: "1.0 0.000e+00 1.0\n0.0 1.0 0.0\n", options: codec.Options{Lists: codec.ListOptions{Rows: "sets"}}, format: "dense", want: "1:1,3 2:2"},
	{text: "1001\n0110\n", options: codec.Options{Lists: codec.ListOptions{Rows: "sets"}}, format: "dense", want: "1:1,4 2:2,3"},
	{text: "%%MatrixMarket matrix coordinate pattern general\n2 3 2\n1 3\n2 1\n", options: codec.Options{Lists: codec.ListOptions{Rows: "sets"}}, format: "mtx", want: "1:3 2:1", note: "sets are the rows"},
	{text: "%%MatrixMarket matrix coordinate pattern symmetric\n2 2 1\n2 1\n", options: codec.Options{Lists: codec.ListOptions{Rows: "elements"}}, format: "mtx", want: "1:2 2:1"},
	{name: "a.hgr", text: "6 5\n2 1 2\n3 3 4 5\n1 5\n4 1 2 3 4\n2 2 5\n3 1 3 5\n", format: "lists", want: "1:1,2 2:3,4,5 3:5 4:1,2,3,4 5:2,5 6:1,3,5"},
	{text: "1 2\n2 3\n", format: "edges", want: pathCover},
	{text: "3 2\n10 20\n20 30\n", format: "edges", want: "10:10-20 20:10-20,20-30 30:20-30", note: "are a header"},
	{name: "a.edges", text: "b a 1e3\n07 7 {'w': 1}\n", format: "edges", want: "b:b-a a:b-a 07:07-7 7:07-7", note: "Edge weights"},
}

func TestSamples(t *testing.T) {
	variants := map[string]func(string) string{
		"plain": func(s string) string { return s },
		"CRLF":  strings.NewReplacer("\n", " \r\n").Replace,
		"CR":    strings.NewReplacer("\n", "\r").Replace,
		"BOM":   func(s string) string { return "\ufeff" + s },
	}
	unseen := Names()
	for _, c := range samples {
		unseen = slices.DeleteFunc(unseen, func(name string) bool { return name == c.format })
		for variant, change := range variants {
			file, err := Read(strings.NewReader(change(c.text)), c.name, c.options)
			if err != nil {
				t.Errorf("%s %q: %v", variant, c.text, err)
			} else if got := describe(file.Instance); got != c.want || file.Format != c.format || !strings.Contains(notes(file), c.note) {
				t.Errorf("%s %q: got %s %q %q, want %s %q %q", variant, c.text, file.Format, got, file.Notes, c.format, c.want, c.note)
			}
		}
	}
	if len(unseen) > 0 {
		t.Errorf("no sample of %v", unseen)
	}
}

func TestRefusals(t *testing.T) {
	for _, c := range []sample{
		{text: " \n", want: "the file is empty"},
		{text: "hello world again\n", want: "cannot tell the format"},
		{text: "1 2 3 4 5\n6 7 8\n", want: "--format fimi\n    2 sets, 8 elements, 8 memberships; set 1 = {1, 2, 3, 4, 5}"},
		{text: "c\np cnf 1 1\n1 0\n", want: `line 2: unknown problem "cnf"`},
		{text: pathText, options: codec.Options{Format: "x"}, want: "unknown format"},
		{text: pathText, options: codec.Options{As: "x"}, want: "unknown problem"},
		{text: pathText, options: codec.Options{Format: "pace-hs"}, want: `line 1: expected the header "p hs`},
		{text: scpText, options: codec.Options{As: codec.VertexCover}, want: "--as is for graphs"},
		{text: scpText, options: codec.Options{Transpose: true}, want: "add --unit-costs"},
		{name: "a.hgr", text: "p hs 2 1\n1 3\n", want: "a.hgr: line 2: expected a vertex from 1 to 2, but found 3"},
		{text: "p hs 2 1\n0\n", want: "found 0"},
		{text: "p hs 2 1\n1x\n", want: `found "1x"`},
		{text: "p hs 2 1\n18446744073709551617\n", want: "at most 18 digits"},
		{text: "p hs 2 2\n1\n", want: "ends after 1 of the 2 hyperedges"},
		{text: "p hs 2 1\n1\n2\n", want: "line 3: the file goes on"},
		{text: "p ds 2 1\n1 2 1\n", want: `unexpected "1" after an edge`},
		{text: "p td 2 2\n1\n1 2\n", want: "line 2: the line ends"},
		{text: "p hs 2000000000 1\n1\n", want: "limit"},
		{text: "p ds 1000000000000 1\n1 4294967298\n", want: "limit"},
		{text: "p edge 2000000000 0\nn 1 2\n", want: "limit"},
		{text: "p hs 1 1000000000000\n1\n", want: "ends after 1"},
		{text: "2000000000 2000000000\n1 2\n", want: "the file ends"},
		{text: "p edge 2 1\nn 1 2\nn 1 3\ne 1 2\n", want: "line 3: vertex 1 has a second weight"},
		{text: "p edge 2 1\na 1 2\n", want: "starts with e"},
		{text: "p edge 2 1\ne 1 2\ne 2 1\n", want: "goes on"},
		{text: "1 2\n-1 1\n1 1\n", options: codec.Options{Format: "scp"}, want: "negative"},
		{name: "a.hgr", text: "1 2 2\n1 2\n", want: "weight code is 2"},
		{name: "a.graph", text: "3 2\n2\n1 3\n1\n", want: "vertex 2 lists 3"},
		{name: "a.graph", text: "2 3\n2\n1\n", want: "announces 3 edges, but the file has 1"},
		{text: "2 1 10 2\n4 4 2\n5 5 1\n", want: "add --unit-costs"},
		{name: "a.gr", text: "1 2\n2 3\n", want: "(read as pace-vc). If the file is whole and in another layout, choose a reading:\n--format edges"},
		{name: "a.dat", text: "1 2 3\n4 x\n", want: `line 2: expected an item, a whole number, but found "x"`},
		{name: "a.el", text: "1 2\n3 4 5\n", want: `line 2: unexpected "5"`},
		{name: "a.el", text: "a \xff\n", want: "not UTF-8"},
		{name: "a.dat", text: "0 5\n6 7\n8 9\n", want: "more than one way. Choose a reading:\n--format fimi"},
		{name: "a.hgr", text: "3 4\n1 3 4\n4 2\n1 4 2 3\n4 1 3\n", want: "line 5: the file goes on"},
		{name: "a.dat", text: "3 5\n1 1 2\n2 2 4 1\n2 1 1\n2 2 2 4\n2 2 3 4\n", want: "\n--format scp\n"},
		{text: "0 1\n", want: "\n--format edges"},
		{text: "3 2\n0 1\n2 3\n", options: codec.Options{Lists: codec.ListOptions{Counts: "elements-sets", Lead: "none"}}, want: "line 3: expected an element from 0 to 2, but found 3"},
		{text: "3 2\n2 1\n1 3\n", options: codec.Options{Lists: codec.ListOptions{Counts: "elements-sets", Lead: "size"}}, want: "line 2: the set's size is given as 2, but it lists 1"},
		{text: "1 2\n", options: codec.Options{Lists: codec.ListOptions{Lead: "weight"}}, want: `unknown value "weight" for --lead`},
		{text: "1 0 1\n0 1\n1 1 0\n", options: codec.Options{Format: "dense"}, want: "line 2: the row has 2 numbers, but the first has 3"},
		{text: "2000000000 1\n1\n", options: codec.Options{Lists: codec.ListOptions{Counts: "elements-sets", Lead: "none"}}, want: "limit"},
		{name: "a.dat", text: "70 80\n99 98\n" + strings.Repeat("9 30 60 70\n", 80), want: "its first numbers look like counts"},
		{name: "a.dat", text: strings.Repeat("2 10 20 31 32\n1 30 41 42\n3 10 20 40 51 52\n", 3), want: "follows that line's length"},
		{name: "a.edges", text: "1, 2\n2, 3\n", want: `line 1: only white space may stand between an edge's ends, but found "1,"`},
		{name: "a.edges", text: "1 2\n2 3;\n", want: `line 2: only white space`},
		{name: "a.edges", text: "1 -> 2\n2 -> 3\n", want: `but found "1" and "->"`},
		{name: "a.edges", text: "0,1,{'weight': 4}\n", want: "only white space"},
		{name: "a.edges", text: "a b\nT\xe4 \x9a\x91\n", want: "line 2: a vertex's name is not UTF-8"},
		{name: "a.edges", text: "1: 2\n", want: "only white space"},
		{name: "a.edges", text: "1 ,2\n", want: "only white space"},
		{name: "a.edges", text: "1\t2,3\n", want: "only white space"},
		{name: "a.edges", text: "Room 1\t5\n", want: "line 1: the line has both spaces and tabs"},
		{name: "a.edges", text: "node1 node2\na b\n", want: "looks like the columns' names"},
		{name: "a.edges", text: "FromNodeId\tToNodeId\na\tb\n", want: "looks like the columns' names"},
		{name: "out.kk", text: "% bip unweighted\n% 4 3 3\n1 2\n2 1\n2 3\n3 2\n", want: "line 1: KONECT"},
		{name: "a.edges", text: "ann #go\n#go cy\n", want: `line 1: the edge's second vertex is missing: "#go" starts a comment`},
		{name: "a.edges", text: "# a\nSource Target\nann bob\n", want: `line 2: "Source Target" looks like the columns' names`},
		{name: "a.edges", text: "u v weight\n1 2 3\n", want: "looks like the columns' names"},
		{text: "ann bob\nbob cy\n", want: "add its options:\n--format edges"},
		{name: "a.dat", text: "3 4\n1 1 1 1\n2\n1 9\n2\n2 3\n1\n4\n", want: "line 4: expected a column from 1 to 4, but found 9 (read as scp)"},
		{text: "5 4\n1 9\n2 3\n3 4\n1 4\n1 3\n", want: "line 2: expected a vertex from 1 to 4, but found 9 (read as hmetis)"},
	} {
		if _, err := Read(strings.NewReader(c.text), c.name, c.options); err == nil || !strings.Contains(message(err), c.want) {
			t.Errorf("%q: got %v, want %q", c.text, err, c.want)
		}
	}
}

// Only a cut within a file's last hyperedge leaves no trace, so these files end
// in one of a single digit.
func TestEveryTruncationIsRefused(t *testing.T) {
	for format, text := range map[string]string{
		"pace-hs": "c a\np hs 12 3\n1 12\n2 11 3\n4",
		"pace-ds": "p ds 12 3\n1 12\n11 2\n3 4",
		"pace-vc": "p td 12 3\n1 12\n11 2\n3 4",
		"dimacs":  "p edge 12 3\ne 1 12\ne 11 2\ne 3 4",
		"scp":     "4 12\n1 1 1 2 2 2\n3 3 3 4 4 10\n3\n1 2 12\n2\n3 11\n4\n4 5 6 7\n3\n8 10 9",
		"rail":    "4 6\n1 2 1 2\n2 3 2 3 4\n1 1 4\n2 2 1 3\n1 3 1 2 4\n2 2 3 4",
		"steiner": "4 6\n1 2 3\n2 3 4\n1 3 4\n1 2 4\n2 3 4\n1 2 3",
		"hmetis":  "5 12\n1 12\n2 11\n3 10\n4 9 8\n5",
		"metis":   "4 5\n2 3 4\n1 3\n1 2 4\n1 3",
	} {
		for _, name := range []string{"cut", "cut.txt", "cut.dat"} {
			if got := mustRead(t, []byte(text), name, codec.Options{}).Format; got != format {
				t.Errorf("%s is read as %s", format, got)
			}
			// Less than a header is no sign of a format.
			for cut := strings.Index(text, " ") + 2; cut < len(text); cut++ {
				if file, err := Read(strings.NewReader(text[:cut]), name, codec.Options{}); err == nil {
					t.Errorf("%s: %q, cut from %s, is read as %s", name, text[:cut], format, file.Format)
				}
			}
		}
	}
}

func TestElementInNoSetIsRead(t *testing.T) {
	in := mustRead(t, []byte("2 3\n5 5 5\n1\n3\n0\n"), "a", codec.Options{}).Instance
	if err := in.Coverable(); err == nil || !strings.HasPrefix(err.Error(), "element 2 ") {
		t.Errorf("got %v, want element 2 named", err)
	}
}

func TestUnpackingIsNoted(t *testing.T) {
	var packed bytes.Buffer
	w := gzip.NewWriter(&packed)
	if _, err := w.Write([]byte(pathText)); err != nil || w.Close() != nil {
		t.Fatal(err)
	}
	if notes := mustRead(t, packed.Bytes(), "a", codec.Options{}).Notes; !slices.Contains(notes, "Unpacked from gzip.") {
		t.Errorf("got %q", notes)
	}
}

func TestManySparseIDsKeepTheirNames(t *testing.T) {
	const n, stride = 500, 1_000_003
	var text []byte
	for i := n; i > 0; i-- {
		text = fmt.Appendf(text, "%d %d\n", i*stride, (i-1)*stride)
	}
	in := mustRead(t, text, "a.edges", codec.Options{}).Instance
	for e := range int32(n) {
		if got, want := in.ElementName(e), fmt.Sprint((n-e-1)*stride, (n-e)*stride); got != want || in.NumSets() != n+1 {
			t.Fatalf("got edge %q among %d vertices, want %q", got, in.NumSets(), want)
		}
	}
}

// What detection accepts is what the named format gives.
func FuzzRead(f *testing.F) {
	for _, c := range samples {
		f.Add(c.text, c.name)
	}
	f.Fuzz(func(t *testing.T, text, name string) {
		file, err := Read(strings.NewReader(text), name, codec.Options{})
		if err != nil || file.Instance.NumSets() > 1000 {
			return
		}
		again := mustRead(t, []byte(text), name, codec.Options{Format: file.Format})
		if got, want := describe(file.Instance), describe(again.Instance); got != want {
			t.Errorf("detected %q, but named %q", got, want)
		}
	})
}

// message and notes spell options as the command does.
func message(err error) string      { return option.AsFlags(option.Text(err)) }
func notes(file *codec.File) string { return option.AsFlags(fmt.Sprint(file.Notes)) }
