package formats

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/setcover/setcover/internal/base/lists"
	"github.com/setcover/setcover/internal/formats/codec"
)

// setSizes holds until the test ends.
func setSizes(t *testing.T, head, chunk, grain int) {
	oldHead, oldChunk, oldGrain := codec.HeadBytes, codec.ChunkBytes, lists.Grain
	t.Cleanup(func() { codec.HeadBytes, codec.ChunkBytes, lists.Grain = oldHead, oldChunk, oldGrain })
	codec.HeadBytes, codec.ChunkBytes, lists.Grain = head, chunk, grain
}

// A family is a way to write random files. Its header takes vertices and lines.
type family struct {
	format, header, prefix, suffix, comment string
	length                                  int // or 0 for any
}

var families = []family{
	{"pace-hs", "p hs %d %d\n", "", "", "c 1 x", 0},
	{"pace-ds", "p ds %d %d\n", "", "", "c", 2},
	{"pace-vc", "p td %d %d\n", "", "", " c 2", 2},
	{"dimacs", "p edge %d %d\n", "e ", "", "c 3", 2},
	{"dimacs", "p edge %d %d\n", "e\t", " 1.5", "c", 2},
	{"hmetis", "%[2]d %[1]d\n", "", "", "% 4", 0},
	{"hmetis", "%[2]d %[1]d 11\n", "-2e3 ", "", "%", 0},
	{"steiner", "%d %d\n", "", "", "", 3},
	{"edges", "%d %d\n", "", "", "# 5 6", 2},
	{"edges", "#%d %d\n", "", " 7", "%", 2},
	{"fimi", "%d %d\n", "", "", "", 0},
}

func (f family) write(random *rand.Rand) string {
	vertices, lines := 1+random.IntN(30), 20+random.IntN(30)
	text := fmt.Appendf(nil, f.header, vertices, lines)
	pick := func(from ...string) string { return from[random.IntN(len(from))] }
	for range lines {
		text = append(text, pick("", "", "", " ")+f.prefix...)
		length := f.length
		if length == 0 {
			length = 1 + random.IntN(5)
		}
		for range length {
			text = fmt.Appendf(text, "%d%s", 1+random.IntN(vertices), pick(" ", " ", "\t", "  "))
		}
		text = append(text[:len(text)-1], f.suffix+pick("\n", "\n", "\n", "\r\n", " \n\n", "\n"+f.comment+"\n")...)
	}
	if strings.HasSuffix(f.header, " 11\n") {
		text = append(text, strings.Repeat("2\n", vertices)...)
	}
	return string(text)
}

func damage(random *rand.Rand, text string) string {
	insertions := []string{
		"", " ", "\n", "0", " 0", "9", " 1", "x", "e", "c", "#", "%", "-", ".", ":", "/", "\xb1", "\v", "\nn 1 2\n", "\n1 1\n", "\ne 1 1\n",
		"1234567", "12345678", " 2147483646 ", " 2147483647 ", " 4294967297 ", " 18446744073709551617 ",
	}
	for range random.IntN(3) {
		at := random.IntN(len(text))
		text = text[:at] + insertions[random.IntN(len(insertions))] + text[at+random.IntN(2):]
	}
	if random.IntN(8) == 0 {
		text = text[:random.IntN(len(text))]
	}
	return text
}

func outcome(text string, options codec.Options) string {
	file, err := Read(strings.NewReader(text), "a", options)
	if err != nil {
		return err.Error()
	}
	in := file.Instance
	if in.NumSets() > 1000 {
		return fmt.Sprint(file.Notes, in.NumSets(), in.NumMemberships())
	}
	return fmt.Sprint(file.Format, file.Notes, describe(in), describe(in.Transpose()))
}

func TestChunksChangeNothing(t *testing.T) {
	setSizes(t, 0, 0, 1)
	random := rand.New(rand.NewPCG(1, 2))
	for i := range 3000 {
		f := families[i%len(families)]
		text, options := damage(random, f.write(random)), codec.Options{Format: []string{f.format, f.format, ""}[random.IntN(3)]}
		codec.HeadBytes, codec.ChunkBytes, lists.Grain = random.IntN(40), math.MaxInt, 1<<20
		want := outcome(text, options)
		codec.ChunkBytes, lists.Grain = random.IntN(30), 1+random.IntN(20)
		if got := outcome(text, options); got != want {
			t.Fatalf("%q in chunks of %d after %d:\ngot  %s\nwant %s", text, codec.ChunkBytes, codec.HeadBytes, got, want)
		}
	}
}

// The test above would pass if no chunk were ever plain.
func TestSoundLinesAreReadInChunks(t *testing.T) {
	setSizes(t, -1, 0, 1)
	for _, c := range []struct {
		line   string
		layout codec.Layout
		want   string
	}{
		{"1 22\t12345678  2147483647 \r\nc 1\n\n", codec.Layout{}, "[0 21 12345677 2147483646]"},
		{" e 3 4 -1.5\n", codec.Layout{Tag: 'e', Arity: 2, WeightLast: true}, "[2 3]"},
		{"0.5 0 123456789\n", codec.Layout{WeightFirst: true, IDs: true}, "[0 123456789]"},
	} {
		s, d := &codec.Scanner{Text: []byte(c.line + "the end of it"), Comments: "c"}, codec.NewGraph(math.MaxInt32)
		if records := s.ReadPlain(d, &c.layout, 1); records != 1 || fmt.Sprint(d.Items) != c.want {
			t.Errorf("%q: got %d records, %v, want 1, %s", c.line, records, d.Items, c.want)
		}
	}
}

func TestRepeatedLoopsAndOddNumbersKeepTheirPlace(t *testing.T) {
	for text, want := range map[string]string{
		"p ds 3 5\n1 1\n1 2\n1 1\n2 1\n3 3\n":                  "Merged 2 repeated",
		"# a comment makes room for 10\n10 07\n900 2\n007 0\n": "0:0-007 2:2-900 07:07-10 10:07-10 007:0-007 900:2-900",
	} {
		if got := outcome(text, codec.Options{}); !strings.Contains(got, want) {
			t.Errorf("%q: got %s, want %s", text, got, want)
		}
	}
}
