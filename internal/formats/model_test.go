package formats

import (
	"bytes"
	"fmt"
	"strings"
	"testing"

	"github.com/setcover/setcover/internal/formats/codec"
)

const (
	modelCover = "x$2:a y$0.5:a,b"
	lpText     = "\\ note\nMinimize\n cost: 2 x + 5e-1y\nSubject To\n a: x + y >= 1\n b: y >= 1\nEnd\n"
	mpsText    = "* note\nNAME\nROWS\n N cost\n G a\n G b\nCOLUMNS\n x cost 2 a 1\n y cost .5 a 1.0\n y b 1\nRHS\n rhs a 1 b 1\nENDATA\n"
	fixedText  = `NAME          A NAME
ROWS
 N  the cost
 G  row a
COLUMNS
    MARKER    'MARKER'                 'INTORG'
    col x     the cost             2
              row a                1   $ a comment
RHS
              row a                1
BOUNDS
 UP           col x                1
ENDATA
`
)

func edit(text string, pairs ...string) string { return strings.NewReplacer(pairs...).Replace(text) }
func mpsWith(section string) string            { return edit(mpsText, "ENDATA", section+"\nENDATA") }
func lpWith(section string) string             { return edit(lpText, "End", section+"\nEnd") }

var coveringModels = []sample{
	{text: fixedText, want: "col x$2:row-a", note: "integer columns"},
	{text: mpsWith("BOUNDS\n UP b x 1\n LO b x 0\n PL b y"), note: "x ≤ 1"},
	{text: mpsWith("BOUNDS\n BV x\n UI y 1"), note: "integer columns"},
	{text: mpsWith("RANGES\n r a 1 b 0"), note: "2 ranges"},
	{text: edit(mpsWith("RANGES\n r a 1"), "G a", "E a"), note: "1 range"},
	{text: mpsWith(" rhs cost -7"), note: "constant"},
	{text: edit(mpsText, "G b", "L b", "b 1", "b -1"), note: "Negated 1 row"},
	{text: edit(mpsText, "ROWS", "OBJSENSE\n MAX\nROWS", "cost 2", "cost -2", ".5", "-.5"), note: "maximised"},
	{text: edit(mpsText, "ROWS", "OBJNAME cost\nROWS\n N spare", "y b 1", "y b 1 spare 9"), note: "1 free row"},
	{text: edit(mpsText, "x cost 2 a 1", "x cost 2 a 1\n x b 0 $ nothing")},
	{text: lpWith("Bounds\n 0 <= x <= 1\n y <= +inf\n 1 >= y"), note: "x ≤ 1"},
	{text: lpWith("bin\n x y\ngen\nsemi-continuous"), note: "integer columns"},
	{text: edit(lpText, "2 x", "7 + 2 x"), note: "constant"},
	{text: edit(lpText, "b: y >= 1", "b : -y\n + 0 x =< - 1 \\ note"), note: "Negated"},
	{text: edit(lpText, "Minimize", "Problem\n p\nMAX", "2 x +", "-2x -", "Subject To", "s.t."), note: "maximised"},
	{text: "min\n 2 dpot\nst\n a: depot >= 1\nend", want: "dpot$2: depot$0:a", note: "check their spelling"},
	{text: "min\n 2east + x[1]\nst\n east >= 1\n c1: x[1] > 1\n end: z >= 1\nend", want: "east$2:c1_ x[1]$1:c1 z$0:end"},
}

func TestCoveringModelsAreRead(t *testing.T) {
	for _, c := range coveringModels {
		if c.want == "" {
			c.want = modelCover
		}
		file := mustRead(t, []byte(c.text), c.text, codec.Options{})
		if got := describe(file.Instance); got != c.want || !strings.Contains(notes(file), c.note) {
			t.Errorf("%s: got %q %q, want %q %q", c.text, got, file.Notes, c.want, c.note)
		}
	}
}

func TestOtherModelsAreRefused(t *testing.T) {
	for text, want := range map[string]string{
		edit(mpsText, "G b", "E b"):                                               `line 6: not a covering problem: row "b" is = 1`,
		edit(mpsText, " a 1 b 1", " a 1"):                                         `row "b" is >= 0`,
		edit(mpsText, "1.0", "1.000000000000000001"):                              `row "a" has the coefficient 1.000000000000000001 for "y"`,
		edit(mpsText, "1.0", "-1"):                                                `row "a" is >= 1 but`,
		edit(mpsText, "1.0", "--1"):                                               `line 9: expected a decimal`,
		edit(mpsText, "y b 1", "y a 1"):                                           `"y" is in row "a" twice`,
		edit(mpsText, "y b 1", "y c 1"):                                           `row "c" is not in`,
		edit(mpsText, "y b 1", "x b 1"):                                           "not together",
		edit(mpsText, "G b", "G cost"):                                            "second row",
		edit(mpsText, "ROWS", "OBJSENSE MAX\nROWS"):                               `"x" gains 2`,
		edit(mpsText, "ROWS", "OBJNAME a\nROWS"):                                  "no row of type N",
		"*SENSE:Maximize\n" + mpsText:                                             `"x" gains 2`,
		edit(mpsText, "cost 2", "cost inf"):                                       "infinite cost",
		edit(fixedText, "UP ", "FX ", "x                1", "x                2"): `line 12: not a covering problem: column "col x" has the bound = 2`,
		mpsWith(" other a 1"):                                                     "second vector",
		mpsWith(" rhs a 1"):                                                       "second right-hand side",
		mpsWith("RANGES\n r a 0.999999999999999999"):                              `row "a" has the range`,
		mpsWith("BOUNDS\n UP b x 0.5"):                                            "<= 0.5",
		mpsWith("BOUNDS\n UP b x -1"):                                             "<= -1",
		mpsWith("BOUNDS\n LO b x 2"):                                              ">= 2",
		mpsWith("BOUNDS\n MI b x"):                                                "no lower bound",
		mpsWith("BOUNDS\n UP b z 1"):                                              `column "z" is not in`,
		mpsWith("QUADOBJ\n x x 1"):                                                "no section",
		mpsWith("ROWS"):                                                           "out of order",
		mpsText + "QUADOBJ\n":                                                     "goes on",
		edit(lpText, "b: y >= 1", "b: y >= 2"):                                    `line 6: not a covering problem: row "b" is >= 2`,
		edit(lpText, "b: y >= 1", "b: y <= -1"):                                   `row "b" is <= -1 but`,
		edit(lpText, "b: y >= 1", "b: y >= 1 - x >= 1"):                           `row "b" goes on`,
		edit(lpText, "b: y", "b: y + 1"):                                          "constant 1",
		edit(lpText, "b: y", "a: y"):                                              "second row",
		edit(lpText, "x + y", "x + y + x"):                                        "twice",
		edit(lpText, "x + y", "x y"):                                              "expected a relation",
		edit(lpText, "2 x", "2 x + x"):                                            "objective twice",
		edit(lpText, "2 x", "-2 x"):                                               "negative cost",
		edit(lpText, "2 x", "2 x + [ x ^ 2 ]"):                                    "not linear",
		edit(lpText, "b:", "\xff:"):                                               "not UTF-8",
		lpWith("Bounds\n x free"):                                                 `line 8: not a covering problem: column "x" has no lower`,
		lpWith("Bounds\n 0.5 <= x"):                                               ">= 0.5",
		lpWith("Lazy Constraints\n c: x >= 1"):                                    `section "Lazy Constraints"`,
		lpWith("Binary\n x\nGeneral Constraints\n c: x="):                         "section",
		edit(lpText, "2 x", "1/2x"):                                               `line 3: the objective has "/2x", but the rows have "x"`,
		edit(lpText, "2 x", "1,5x"):                                               `the objective has ",5x"`,
		edit(lpText, "2 x", "2 X"):                                                `the objective has "X"`,
		edit(lpText, "5e-1y", "3 y;"):                                             `the objective has "y;"`,
		edit(lpText, "2 x + 5e-1y", "5(x + y)"):                                   `the objective has "(x"`,
		edit(lpText, "b: y", "b: (y)"):                                            `line 6: the objective has "y", but the rows have "(y)"`,
		lpText + "x":                                                              "goes on",
	} {
		if _, err := Read(strings.NewReader(text), "a", codec.Options{}); err == nil || !strings.Contains(message(err), want) {
			t.Errorf("%s: got %v, want %q", text, err, want)
		}
	}
}

func TestCutModelsAreRefused(t *testing.T) {
	for _, c := range coveringModels {
		for cut := range len(strings.TrimSpace(c.text)) {
			text := c.text[:cut]
			if _, err := Read(strings.NewReader(text), "a", codec.Options{}); err == nil && !strings.HasSuffix(text, " end") {
				t.Errorf("%q is read", text)
			}
		}
	}
}

func TestPublicModels(t *testing.T) {
	in := mustRead(t, public(t, "mps/seymour.gz"), "a", codec.Options{}).Instance
	if got := fmt.Sprint(in.NumElements(), in.NumSets(), in.NumMemberships()); got != "4944 1372 33549" {
		t.Errorf("seymour has the shape %s", got)
	}
	if _, err := Read(bytes.NewReader(public(t, "mps/stein27.gz")), "a", codec.Options{}); err == nil || !strings.Contains(message(err), `row "OB2" is >= 13`) {
		t.Errorf("stein27: got %v", err)
	}
	for name, rows := range map[string]int{"small.lp": 10, "ub2.lp": 30} {
		file := mustRead(t, public(t, "../duals/"+name), "a", codec.Options{})
		if file.Instance.NumElements() != rows || strings.Contains(notes(file), "x ≤ 1") != (name == "ub2.lp") {
			t.Errorf("%s: %d rows, notes %q", name, file.Instance.NumElements(), file.Notes)
		}
	}
}

func FuzzMPS(f *testing.F) { fuzzModel(f, "mps") }
func FuzzLP(f *testing.F)  { fuzzModel(f, "lp") }

// Whatever is read survives being written and read again.
func fuzzModel(f *testing.F, format string) {
	for _, c := range coveringModels {
		f.Add(c.text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		file, err := Read(strings.NewReader(text), "a", codec.Options{Format: format})
		if err != nil || file.Instance.NumSets() == 0 {
			return
		}
		var written bytes.Buffer
		if err := Write(&written, file.Instance, format); err != nil {
			t.Fatal(err)
		}
		again := mustRead(t, written.Bytes(), "written", codec.Options{}).Instance
		if got, want := describe(again.WithNames(nil, nil)), describe(file.Instance.WithNames(nil, nil)); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	})
}
