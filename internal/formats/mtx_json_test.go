package formats

import (
	"strings"
	"testing"

	"github.com/setcover/setcover/internal/files/input"
	"github.com/setcover/setcover/internal/formats/codec"
)

const (
	sparse = "%%MatrixMarket matrix coordinate "
	dense  = "%%MatrixMarket matrix array "
)

var matrixAndJSONSamples = []sample{
	{format: "mtx", text: sparse + "real general\n3 2 4\n1 1 -2.5\n1 2 -0.0e5\n3 2 1e-400\n3 1 .1D1\n", want: "1:1,3 2:3", note: "counts as 1. Left out 1 explicit zero"},
	{format: "mtx", text: "%matrixmarket MATRIX Coordinate Integer General\n\n1 1 2\n1 1 +1\n1 1 01\n", want: "1:1", note: "rows. Merged 1 repeated"},
	{format: "mtx", text: sparse + "pattern symmetric\n4 4 4\n2 1\n2 3\n1 2\n3 3\n", want: "1:1-2 2:1-2,2-3 3:2-3,3-3 4:", note: "Kept 1 loop"},
	{format: "mtx", text: sparse + "pattern symmetric\n3 3 2\n2 1\n3 2\n", options: codec.Options{As: codec.DominatingSet}, want: pathDomains},
	{format: "mtx", text: sparse + "pattern general\n3 3 3\n1 2\n2 1\n3 2\n", options: codec.Options{As: codec.VertexCover}, want: pathCover, note: "adjacency"},
	{format: "mtx", text: sparse + "complex hermitian\n3 3 3\n2 1 0 1\n3 1 0 0\n3 2 1 0\n", want: pathCover},
	{format: "mtx", text: dense + "real general\n2 3\n1\n0\n1.0\n1\n0\n0\n", want: "1:1 2:1,2 3:"},
	{format: "mtx", text: dense + "integer symmetric\n3 3\n0\n1\n0\n0\n1\n1\n", want: "1:1-2 2:1-2,2-3 3:2-3,3-3"},
	{format: "mtx", text: dense + "integer skew-symmetric\n3 3\n1\n0\n-1\n", want: pathCover},
	{format: "mtx", text: dense + "real general\n0 2\n", want: "1: 2:"},
	{format: "json", text: `{"version":1,"eps":0.25,"steps":[[1],{"sets":"]\"\\"}],"sets":[[1,0],null],"elements":2,"costs":null}`, want: "0:0,1 1:"},
	{format: "json", text: `{"elements":1,"sets":[[0],[0]],"costs":[0.1000000000000000001,"2e1"]}`, want: "0$0.1000000000000000001:0 1$20:0"},
	{format: "json", text: `{"elements":2.0,"sets":[[0.0,1.00]]}`, want: "0:0,1"},
	{format: "json", text: `{"elements":1,"sets":[[0]],"set_names":["\uFFFD"]}`, want: "\ufffd:0"},
	{format: "json", text: `{"elements":1,"sets":[[0]],"set_names":["\u003cb>"],"element_names":["=1"]}`, want: "<b>:=1"},
}

func TestMatricesAndJSON(t *testing.T) {
	for _, c := range matrixAndJSONSamples {
		file := mustRead(t, []byte(c.text), "a", c.options)
		if got := describe(file.Instance); got != c.want || file.Format != c.format || !strings.Contains(notes(file), c.note) {
			t.Errorf("%q: got %s %q %q, want %q %q", c.text, file.Format, got, file.Notes, c.want, c.note)
		}
	}
}

func TestBadMatricesAndJSON(t *testing.T) {
	deepJSON, deeper := `{"a":`+strings.Repeat("[", 10_000)+strings.Repeat("]", 10_000), codec.Options{Limits: input.Limits{Nesting: 20_000}}
	for _, c := range []sample{
		{text: "1 1 1\n1 1\n", options: codec.Options{Format: "mtx"}, want: `line 1: expected a banner such as "%%MatrixMarket`},
		{text: "%%MatrixMarket vector array real general\n", want: `object is "vector"`},
		{text: dense + "pattern general\n1 1\n", want: "cannot be pattern"},
		{text: dense + "real general\n2 2\n1 0\n0 1\n", want: `line 3: unexpected "0"`},
		{text: dense + "real general\n2 2\n1\n", want: "ends after 1 of the 4 values"},
		{text: dense + "real general\n4294967296 4294967296\n", want: "limit"},
		{text: sparse + "pattern general\n2000000000 1 0\n", want: "--max-unused"},
		{text: sparse + "pattern general\n1 2000000000 0\n", want: "--max-unused"},
		{text: sparse + "pattern symmetric\n2 3 0\n", want: "must be square"},
		{text: sparse + "pattern general\n2 3 0\n", options: codec.Options{As: codec.VertexCover}, want: "no adjacency matrix"},
		{text: sparse + "pattern general\n2 3 1\n3 1\n", want: "line 3: expected a row from 1 to 2"},
		{text: sparse + "pattern general\n2 3 1\n1 1\n2 2\n", want: "line 4: the file goes on"},
		{text: sparse + "real general\n1 1 1\n1 1 nan\n", want: "a finite number"},
		{text: sparse + "real general\n1 1 1\n1 1\n", want: "where a value should be"},
		{text: sparse + "real skew-symmetric\n1 1 1\n1 1 2\n", want: "diagonal"},
		{text: "{\"elements\":1,\n\"sets\":[[0],]}", want: "line 2: invalid character"},
		{text: "{\"elements\":1,\n\"sets\":[[0]", want: "line 2: unexpected end"},
		{text: "{\"elements\":0,\"sets\":[]}\n{}", want: "line 2: the file goes on"},
		{text: `{"a":` + strings.Repeat("[", 10_000), want: "nested deeper"},
		{text: `{"a":` + strings.Repeat("[", 9999) + strings.Repeat("]", 9999) + "}", want: "expected an element"},
		{text: deepJSON + "}\n{}", options: deeper, want: "line 2: the file goes on"},
		{text: deepJSON + ",}", options: deeper, want: "invalid character"},
		{text: deepJSON + `,"b":"x`, options: deeper, want: "unexpected EOF"},
		{text: deepJSON, options: deeper, want: "unexpected end"},
		{text: "{\"sets\":[],\n\"elements\":2000000000}", want: "line 2: the header announces"},
		{text: sparse + "pattern general\n% a\n2000000000 1 0\n", want: "line 3: the header announces"},
		{text: `{"elements":0,"sets":[[]],"weights":[2]}`, want: `line 1: the key "weights" is not read`},
		{name: "a.json", text: "7", want: "expected an object"},
		{text: `{"elements":1}`, want: `no "sets"`},
		{text: `{"version":2}`, want: "version is 2"},
		{text: `{"sets":[],"sets":[]}`, want: "occurs twice"},
		{text: "{\"elements\":2,\"sets\":[\n[0],\n[2]]}", want: "line 3: set 1 lists element 2"},
		{text: `{"elements":2,"sets":[[-1]]}`, want: `found "-1"`},
		{text: `{"elements":2,"sets":[[0.5]]}`, want: `found "0.5"`},
		{text: `{"elements":2,"sets":[0]}`, want: "expected a set"},
		{text: `{"elements":2000000000,"sets":[]}`, want: "--max-unused"},
		{text: `{"elements":0,"sets":[[]],"costs":[]}`, want: `"costs" has length 0`},
		{text: `{"elements":0,"sets":[[]],"costs":[-1]}`, want: "negative"},
		{text: `{"elements":0,"sets":[[]],"set_names":["\ud800x"]}`, want: "expected a name"},
		{text: `{"elements":0,"sets":[[]],"set_names":[1]}`, want: "expected a name"},
		{text: `{"elements":2,"sets":[],"element_names":["a","a"]}`, want: `two elements have the name "a"`},
	} {
		if _, err := Read(strings.NewReader(c.text), c.name, c.options); err == nil || !strings.Contains(message(err), c.want) {
			t.Errorf("%.80q: got %v, want %q", c.text, err, c.want)
		}
	}
}
