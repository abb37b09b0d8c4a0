package spread

import (
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/setcover/setcover/internal/cluster/collective"
	"github.com/setcover/setcover/internal/dev/ranktest"
	"github.com/setcover/setcover/internal/dev/testenv"
	"github.com/setcover/setcover/internal/dev/testgen"
	"github.com/setcover/setcover/internal/files/input"
	"github.com/setcover/setcover/internal/formats"
	"github.com/setcover/setcover/internal/formats/codec"
	"github.com/setcover/setcover/internal/formats/solution"
)

// A picture is everything that can be seen of a file that has been read.
type picture struct {
	Error, Format        string
	Notes                []string
	Sets, Elements       []string
	Memberships, Δ, Freq int
}

func readWhole(path string, options codec.Options) (*codec.File, error) {
	return formats.Read(bytes.NewReader(testgen.Must(os.ReadFile(path))), path, options)
}

func pictureOfWhole(path string, options codec.Options) picture {
	file, err := readWhole(path, options)
	if err != nil {
		return picture{Error: err.Error()}
	}
	in := file.Instance
	p := picture{Format: file.Format, Notes: file.Notes, Memberships: in.NumMemberships(), Δ: in.MaxSetSize(), Freq: in.MaxFrequency()}
	for s := range int32(in.NumSets()) {
		p.Sets = append(p.Sets, fmt.Sprintln(in.SetName(s), solution.Line(in, s, solution.Kind(false)), in.Set(s)))
	}
	for t := range int32(in.NumElements()) {
		p.Elements = append(p.Elements, fmt.Sprintln(in.ElementName(t), solution.Line(in, t, solution.Kind(true)), in.SetsOf(t)))
	}
	return p
}

func describe(s *Side) []string {
	rows := make([]int32, s.Len())
	for i := range rows {
		rows[i] = s.First + int32(i)
	}
	names, lines := s.Names(rows, false), s.Names(rows, true)
	for i := range names {
		names[i] = fmt.Sprintln(names[i], lines[i], s.Row(i))
	}
	return s.g.Texts(names...)
}

// compare reads a text on some ranks, and reports whether rank 0 read it whole.
func compare(t *testing.T, name, text string, options codec.Options, ranks int) (got picture, whole bool) {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	pictures, want := make([]picture, ranks), pictureOfWhole(path, options)
	// Only a reader of the whole can offer other readings.
	withoutOffers := func(message string) string { return strings.Split(message, ". If the file is whole")[0] }
	want.Error = withoutOffers(want.Error)
	for rank, err := range ranktest.Each(ranks, func(g *collective.Group) error {
		in, err := Read(g, path, options, func() (*codec.File, error) {
			whole = true
			return readWhole(path, options)
		})
		if err == nil {
			pictures[g.Rank] = picture{"", in.Format, in.Notes, describe(in.Sets), describe(in.Elements), in.Memberships, in.Sets.Longest, in.Elements.Longest}
		}
		return err
	}) {
		if err != nil {
			pictures[rank].Error = withoutOffers(err.Error())
		}
		if diff := cmp.Diff(want, pictures[rank]); diff != "" {
			t.Fatalf("%q with %+v on rank %d of %d (-whole +parts):\n%s", text, options, rank, ranks, diff)
		}
	}
	return want, whole
}

// randomText is mostly well formed, and has every liberty that its format allows.
func randomText(random *rand.Rand, kind string) string {
	pick := func(choices ...string) string { return choices[random.IntN(len(choices))] }
	ids := []string{"1", "2", "3", "4", "5", "6", "7", "8", "9"}
	if kind != "pace-hs" {
		ids = append(ids[:3], "0", "10", "07", "7", "4000000000", "123456789012345678901")
	}
	weight, comment := "", map[string]string{"pace-hs": "c 1 2", "edges": pick("# 1 2", " % x")}[kind]
	if kind == "edges" {
		ids, weight = append(ids, pick("1", "2", "é\"", "c")), pick("", "", " 0.5", " {'w': 1}", " # why")
	}
	var lines []string
	count, seen := random.IntN(14), map[string]bool{}
	for range count {
		row := make([]string, 2)
		if kind != "edges" {
			row = make([]string, 1+random.IntN(4))
		}
		for i := range row {
			row[i] = pick(ids...)
			seen[row[i]] = true
		}
		lines = append(lines, strings.Join(row, pick(" ", "\t "))+weight)
	}
	if kind == "pace-hs" {
		lines = slices.Insert(lines, 0, fmt.Sprint("p hs 11 ", count))
	} else if kind == "edges" && random.IntN(2) == 0 {
		lines = slices.Insert(lines, 0, fmt.Sprint(len(seen)+random.IntN(2), count))
	}
	for range random.IntN(8) {
		lines = slices.Insert(lines, random.IntN(len(lines)+1), pick("", "  ", comment))
	}
	for len(lines) > 0 && random.IntN(3) == 0 {
		lines[random.IntN(len(lines))] = pick("", "1", "1 x", "1 2 3", "12 1", "1 \xff", "1 2\x00", "1 2", "from to", "u v", "1, 2", "1 #2", "% bip unweighted")
	}
	end := pick("\n", "\r\n", "\r")
	return pick("", "\xef\xbb\xbf") + strings.Join(lines, end) + pick("", end)
}

func TestPartsAgreeWithTheWhole(t *testing.T) {
	for kind, name := range map[string]string{"pace-hs": "a.hgr", "edges": "a.edges", "fimi": "a.dat"} {
		random := rand.New(rand.NewPCG(uint64(len(kind)), 2))
		readInParts := map[bool]int{}
		for range 500 {
			options := codec.Options{Format: []string{kind, kind, ""}[random.IntN(3)], Transpose: random.IntN(4) == 0}
			if random.IntN(4) == 0 && (kind == "edges" || random.IntN(8) == 0) {
				options.As = "dominating-set"
			}
			if got, whole := compare(t, name, randomText(random, kind), options, 1+random.IntN(7)); !whole {
				readInParts[got.Error == ""]++
			}
		}
		if readInParts[true] < 150 || readInParts[false] < 20 {
			t.Errorf("%s: too few good and bad files were read in parts: %v", kind, readInParts)
		}
	}
}

func TestWhatIsReadInPartsGoingByTheHead(t *testing.T) {
	defer func(old int64) { headBytes = old }(headBytes)
	headBytes = 600
	var pairs, baskets, packed bytes.Buffer
	for i := range 400 {
		fmt.Fprintln(&pairs, i, i*i%97)
		fmt.Fprintln(&baskets, 20+i%7, 30+i%11, 50+i, 500+i%3)
	}
	zip := gzip.NewWriter(&packed)
	fmt.Fprint(zip, &pairs)
	if err := zip.Close(); err != nil {
		t.Fatal(err)
	}
	for _, c := range []struct {
		name, text string
		whole      bool
	}{
		{"a", "p hs 400 399\n" + strings.ReplaceAll(pairs.String()[4:], " 0\n", "\n"), false},
		{"a.txt", pairs.String(), false},
		{"a.edges", "400 400\n" + pairs.String(), false},
		{"a.edges", pairs.String() + "1 2 3\n", false},
		{"a.edges", pairs.String() + "1, 2\n", false},
		{"a.dat", baskets.String(), false},
		{"zero.dat", baskets.String() + "\x00", false},
		{"words.txt", pairs.String() + "a b\n", true},
		{"a.edges.gz", packed.String(), true},
		{"hmetis.dat", "300 9\n" + strings.Repeat("1 2 9\n", 300), true},
		{"a.gr", "p td 3 2\n1 2\n3 2\n", true},
	} {
		if got, whole := compare(t, c.name, c.text, codec.Options{}, 3); whole != c.whole {
			t.Errorf("%s: read whole is %v (%s)", c.name, whole, got.Error)
		}
	}
}

func TestPartsHeedEveryOptionAndEverySignOfCSV(t *testing.T) {
	const pairs = "7\t1\n8\t1\n1\t9\n"
	for _, name := range []string{"a.txt", "a.tsv", "a.edges"} {
		for _, text := range []string{pairs, "set\telement\n" + pairs, "a, b\nc, d\na, d\n"} {
			for _, options := range []codec.Options{
				{}, {As: "clique"}, {CSV: codec.CSVOptions{Layout: "pairs"}}, {Format: "edges", CSV: codec.CSVOptions{Header: "yes"}},
				{Limits: input.Limits{Bytes: 5}}, {Limits: input.Limits{Bytes: -1}}, {Limits: input.Limits{Nesting: -1}},
				{Limits: input.Limits{Unused: -1}}, {Limits: input.Limits{Digits: -1}},
			} {
				compare(t, name, text, options, 2)
			}
		}
	}
}

func TestAHugeHeaderIsRefusedBeforeItCostsMemory(t *testing.T) {
	if got, _ := compare(t, "a", "c a\n\nc bbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbb\np hs 2000000000 1\n1\n", codec.Options{}, 2); !strings.Contains(got.Error, "line 4: the header announces") {
		t.Errorf("got %q", got.Error)
	}
}

func TestEachRankHoldsAboutItsShareOfASkewedGraph(t *testing.T) {
	const ranks, edges = 4, 20_000
	var text bytes.Buffer
	for i := range edges {
		fmt.Fprintf(&text, "%d %d\n", 10_000+i%50, 20_000+i)
	}
	path := filepath.Join(t.TempDir(), "a.edges")
	err := os.WriteFile(path, text.Bytes(), 0o600)
	err = errors.Join(err, errors.Join(ranktest.Each(ranks, func(g *collective.Group) error {
		in, err := Read(g, path, codec.Options{}, nil)
		if err != nil {
			return err
		}
		for _, rows := range []Rows{in.Sets.Rows, in.Elements.Rows, in.Sets.view().Rows, in.Elements.view().Rows} {
			if len(rows.Members) > 2*edges*2/5 {
				err = fmt.Errorf("rank %d holds %d of %d memberships", g.Rank, len(rows.Members), 2*edges)
			}
		}
		return err
	})...))
	if err != nil {
		t.Error(err)
	}
}

func TestPublicFilesAreReadInParts(t *testing.T) {
	if testing.Short() {
		t.Skip("the files are large")
	}
	for _, name := range []string{"fimi/retail.dat", "fimi/chess.dat", "pace2025-hs/exact_005.hgr", "snap/wiki-Vote.txt", "snap/CA-GrQc.txt"} {
		text := testgen.Must(os.ReadFile(testenv.Data(t, "instances", name)))
		if got, whole := compare(t, filepath.Base(name), string(text), codec.Options{}, 2); whole || got.Error != "" {
			t.Errorf("%s: read whole is %v, and the error %q", name, whole, got.Error)
		}
	}
}
