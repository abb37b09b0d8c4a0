package formats

import (
	"errors"
	"io"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/setcover/setcover/internal/dev/testgen"
	"github.com/setcover/setcover/internal/files/certtext"
	"github.com/setcover/setcover/internal/files/input"
	"github.com/setcover/setcover/internal/formats/codec"
	"github.com/setcover/setcover/internal/formats/solution"
	"github.com/setcover/setcover/spec"
)

// The first and last edges of friends have the same words.
const friends = "source,target\nMary Ann,Lee\nLee,Bob\nMary,Ann Lee\n"

func TestSolutionsComeBack(t *testing.T) {
	read := func(text, name string, o codec.Options) *spec.Instance {
		return mustRead(t, []byte(text), name, o).Instance
	}
	awkward, err := spec.New(1, [][]int32{{0}, {0}, {0}, {0}, {0}, {0}, {0}})
	if err != nil {
		t.Fatal(err)
	}
	awkward = awkward.WithNames(codec.NameList{"a b", `<"\`, "x\ny", "c", "cat", "", "#1"}, nil)
	for _, c := range []struct {
		in       *spec.Instance
		matching bool
		solution []int32
		want     string
	}{
		{read(pathText, "", codec.Options{}), false, []int32{2, 0}, "2\n3\n1\n"},
		{read(pathText, "", codec.Options{}), false, nil, "0\n"},
		{read("p td 3 2\n2 1\n3 3\n", "", codec.Options{}), true, []int32{0, 1}, "2\n1 2\n3 3\n"},
		{read(pathText, "", codec.Options{Transpose: true}), false, []int32{1}, "1\n2 3\n"},
		{read("p hs 3 2\n1 2\n2 3\n", "", codec.Options{}), true, []int32{1}, "1\n2\n"},
		{read("c d\"\n", "a.el", codec.Options{}), true, []int32{0}, "1\n" + `"c" "d\""` + "\n"},
		{read(friends, "a.csv", codec.Options{As: codec.VertexCover}), true, []int32{0, 2}, "2\n" + `"Mary Ann" Lee` + "\n" + `Mary "Ann Lee"` + "\n"},
		{awkward, false, []int32{0, 1, 2, 3, 4, 5, 6}, strings.Join([]string{"7", `"a b"`, `"<\"\\"`, `"x\ny"`, `"c"`, "cat", `""`, `"#1"`, ""}, "\n")},
	} {
		var text strings.Builder
		if err := solution.Write(&text, c.in, c.solution, solution.Kind(c.matching)); err != nil || text.String() != c.want {
			t.Errorf("wrote %q, %v, want %q", text.String(), err, c.want)
		}
		if got, err := solution.Read(strings.NewReader(c.want), "a", c.in, solution.Kind(c.matching), input.Limits{}); err != nil || !slices.Equal(got, c.solution) {
			t.Errorf("%q: read %v, %v, want %v", c.want, got, err, c.solution)
		}
	}
}

func TestReadSolution(t *testing.T) {
	in := mustRead(t, []byte(pathText), "a", codec.Options{}).Instance
	for _, c := range []struct {
		text              string
		matching, invalid bool
		want              []int32
		cause             string
	}{
		{text: "c a\r\ns vc 3 2\r\nc it's \"b\r\n\r\ncomment\r\n3 \r\n1", want: []int32{2, 0}},
		{text: "1\n3\t2\n", matching: true, want: []int32{1}},
		{text: "c\n1\n\n4\n", invalid: true, cause: `line 4: the instance has no set "4"`},
		{text: "1\n0\n", invalid: true, cause: "no set"},
		{text: "1\n1 3\n", matching: true, invalid: true, cause: `no element "1 3"`},
		{text: "2\n2\n2\n", invalid: true, cause: "twice"},
		{text: "2\n1 2\n2 1\n", matching: true, invalid: true, cause: "twice"},
		{text: "2\n2\n", invalid: true, cause: "announces 2 sets, but lists 1"},
		{text: "1\n2\n1\n", invalid: true, cause: "lists 2"},
		{text: "s vc 4 1\n2\n", invalid: true, cause: "for 4 vertices"},
		{text: "2\n2\ncrok\n", invalid: true, cause: `lists 1; line 3 has no set, so "crok" was taken for a comment`},
		{text: certtext.Magic + " 1\n", cause: "line 1: this is a certificate"},
		{text: "", cause: "the file ends"},
		{text: "s td 3 1\n2\n", cause: "s vc"},
		{text: pathText, cause: "line 1"},
		{text: "3\n1 2 3\n", want: []int32{0, 1, 2}},
		{text: "1\n\"2\n", cause: "not a JSON string"},
	} {
		got, err := solution.Read(strings.NewReader(c.text), "a", in, solution.Kind(c.matching), input.Limits{})
		if !slices.Equal(got, c.want) || errors.Is(err, solution.ErrInvalid) != c.invalid ||
			(err == nil) != (c.cause == "") || err != nil && !strings.Contains(message(err), c.cause) {
			t.Errorf("%q: got %v, %v, want %v, %q", c.text, got, err, c.want, c.cause)
		}
	}
}

func TestAnEdgeIsKnownByItsEndsAndNotItsWords(t *testing.T) {
	in := mustRead(t, []byte("source,target\nMary Ann,Lee\n"), "a.csv", codec.Options{As: codec.VertexCover}).Instance
	for line, isEdge := range map[string]bool{`"Mary Ann" Lee`: true, `"Lee" "Mary Ann"`: true, `Mary "Ann Lee"`: false, `"Mary Ann Lee"`: false} {
		if _, err := solution.Read(strings.NewReader("1\n"+line), "a", in, solution.Matching, input.Limits{}); (err == nil) != isEdge {
			t.Errorf("%s: got %v", line, err)
		}
	}
}

func TestAnIDOfTwoSetsIsNoSolutionsFault(t *testing.T) {
	in := testgen.Must(spec.New(1, [][]int32{{}, {0}})).WithNames(codec.NameList{"a", "a"}, nil)
	_, err := solution.Read(strings.NewReader("1\na\n"), "out.sol", in, solution.Cover, input.Limits{})
	if err == nil || errors.Is(err, solution.ErrInvalid) || err.Error() != `out.sol: the instance has two sets with the id "a"` {
		t.Errorf("got %v", err)
	}
}

// checkIDs requires that each set and each element is read back from a solution as itself.
func checkIDs(t rapid.TB, in *spec.Instance) {
	t.Helper()
	for _, kind := range []solution.Kind{solution.Cover, solution.Matching} {
		all := make([]int32, solution.ItemsOf(in, kind).NumElements())
		codec.Positions(all, 0)
		var text strings.Builder
		testgen.Must(0, solution.Write(&text, in, all, kind))
		if got, err := solution.Read(strings.NewReader(text.String()), "a", in, kind, input.Limits{}); err != nil || !slices.Equal(got, all) {
			t.Errorf("%q is read as %v, with error %v", text.String(), got, err)
		}
	}
}

func TestWriteSolutionFails(t *testing.T) {
	in := mustRead(t, []byte(pathText), "a", codec.Options{}).Instance
	if err := solution.Write(io.Discard, in, []int32{2}, solution.Matching); err == nil {
		t.Error("wrote an element that does not exist")
	}
	r, w := io.Pipe()
	_ = r.Close()
	if err := solution.Write(w, in, []int32{1}, solution.Cover); !errors.Is(err, io.ErrClosedPipe) {
		t.Errorf("got %v from a closed pipe", err)
	}
}

func TestANilInstanceIsRefused(t *testing.T) {
	_, reading := solution.Read(strings.NewReader("0\n"), "a", nil, solution.Cover, input.Limits{})
	for i, err := range []error{reading, solution.Write(io.Discard, nil, nil, solution.Cover), Write(io.Discard, nil, "scp")} {
		if !errors.Is(err, codec.ErrNoInstance) {
			t.Errorf("call %d: got %v", i, err)
		}
	}
}
