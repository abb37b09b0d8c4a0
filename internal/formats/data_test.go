package formats

import (
	"bytes"
	"fmt"
	"io/fs"
	"os"
	"strings"
	"testing"

	"github.com/setcover/setcover/internal/dev/testenv"
	"github.com/setcover/setcover/internal/files/input"
	"github.com/setcover/setcover/internal/formats/codec"
	"github.com/setcover/setcover/internal/formats/solution"
)

func public(t testing.TB, name string) []byte {
	t.Helper()
	content, err := os.ReadFile(testenv.Data(t, "instances", name))
	if err != nil {
		t.Fatal(err)
	}
	return content
}

func mustRead(t testing.TB, content []byte, name string, options codec.Options) *codec.File {
	t.Helper()
	file, err := Read(bytes.NewReader(content), name, options)
	if err != nil {
		t.Fatal(err)
	}
	return file
}

func TestPublicShapes(t *testing.T) {
	for _, row := range testenv.Table(t, "expected.tsv") {
		t.Run(row["file"], func(t *testing.T) {
			names := []string{row["file"], "standard input"}
			if row["format"] == "fimi" || strings.HasSuffix(row["file"], ".xz") {
				names = names[:1]
			}
			for _, name := range names {
				file := mustRead(t, public(t, row["file"]), name, codec.Options{})
				in := file.Instance
				got := fmt.Sprintln(file.Format, in.NumSets(), in.NumElements(), in.NumMemberships(), in.MaxSetSize(), in.MaxFrequency(), in.HasCosts())
				want := fmt.Sprintln(row["format"], row["sets"], row["elements"], row["memberships"], row["max_set_size"], row["max_frequency"], row["lp_file_costs"] != "")
				if got != want {
					t.Errorf("%s: got %swant %s", name, got, want)
				}
			}
		})
	}
}

// otherPublicFiles has what expected.tsv lacks: the format, sets, elements and
// memberships, counted by a separate script, and then part of a note.
var otherPublicFiles = map[string][2]string{
	"snap/CA-GrQc.txt":                         {"edges 5242 14496 28980", "are a header"},
	"snap/comments.edgelist":                   {"edges 10 10 20"},
	"metis/lesmis.graph":                       {"metis 77 254 508", "Edge weights are ignored"},
	"metis/tiny_03.graph":                      {"metis 7 11 22", "file's costs"},
	"dimacs/queen5_5.col":                      {"dimacs 25 160 320", "Merged 160"},
	"hmetis/hypergraph_without_hyperedges.hgr": {"hmetis 3 0 0"},
	"mtx/EmptyRows.mtx":                        {"mtx 4 6 8", "other than 0 counts as 1"},
	"mtx/GD01_b.mtx":                           {"mtx 18 18 37", "sets are the columns"},
	"mtx/chesapeake.mtx":                       {"mtx 39 170 340", "sets are the vertices"},
	"mps/seymour.gz":                           {"mps 1372 4944 33549"},
}

var refusedPublicFiles = map[string]string{
	"mps/stein27.gz":                              `not a covering problem: row "OB2" is >= 13`,
	"pace2019-vc/solutions/vc-exact_001.out":      "looks like a solution",
	"pace2019-vc/solutions/vc-exact_031.out":      "looks like a solution",
	"pace2025-ds/verifier/bremen_subgraph_50.sol": "looks like a solution",
	"pace2025-hs/verifier/bremen_subgraph_20.sol": "looks like a solution",
}

func TestOtherPublicFiles(t *testing.T) {
	for path, want := range otherPublicFiles {
		for _, name := range []string{path, "standard input"} {
			file := mustRead(t, public(t, path), name, codec.Options{})
			in := file.Instance
			got := fmt.Sprintf("%s %d %d %d", file.Format, in.NumSets(), in.NumElements(), in.NumMemberships())
			if got != want[0] || !strings.Contains(notes(file), want[1]) {
				t.Errorf("%s: got %s %q, want %q", path, got, file.Notes, want)
			}
		}
	}
	for path, want := range refusedPublicFiles {
		if _, err := Read(bytes.NewReader(public(t, path)), path, codec.Options{}); err == nil || !strings.Contains(message(err), want) {
			t.Errorf("%s: got %v, want %s", path, err, want)
		}
	}
}

func TestEveryPublicFileHasAnExpectation(t *testing.T) {
	listed := map[string]bool{}
	for _, row := range testenv.Table(t, "expected.tsv") {
		listed[row["file"]] = true
	}
	err := fs.WalkDir(os.DirFS(testenv.Data(t, "instances")), ".", func(path string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() && !listed[path] && otherPublicFiles[path][0] == "" && refusedPublicFiles[path] == "" {
			t.Errorf("no test reads %s", path)
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
}

// Among the cuts are those that leave as many lines as either count of the header.
func TestCutPublicFilesAreBlamedOnTheirFormat(t *testing.T) {
	for name, cuts := range map[string][]int{
		"orlib/scp41.txt": {3, 100, 201, 400}, "orlib/scpe1.txt": {20, 51, 300}, "rail/rail516.txt": {9, 517, 3000},
		"steiner/data.27": {9, 28, 100}, "hmetis/ISPD98_ibm01.hgr": {900, 12753}, "metis/karate.graph": {20, 34},
	} {
		content := public(t, name)
		want := "(read as " + mustRead(t, content, name, codec.Options{}).Format + ")"
		lines := bytes.SplitAfter(content, []byte("\n"))
		for _, cut := range cuts {
			for _, as := range []string{"cut", "cut.dat"} {
				_, err := Read(bytes.NewReader(bytes.Join(lines[:cut], nil)), as, codec.Options{})
				if err == nil || !strings.Contains(message(err), want) {
					t.Errorf("%d lines of %s: got %v, want %s", cut, name, err, want)
				}
			}
		}
	}
}

func TestPublishedSolutions(t *testing.T) {
	for _, c := range []struct {
		instance, solution string
		size               int
	}{
		{"pace2019-vc/vc-exact_001.gr", "pace2019-vc/solutions/vc-exact_001.out", 2586},
		{"pace2019-vc/vc-exact_031.gr", "pace2019-vc/solutions/vc-exact_031.out", 136},
		{"pace2025-ds/verifier/bremen_subgraph_50.gr", "pace2025-ds/verifier/bremen_subgraph_50.sol", 17},
		{"pace2025-hs/verifier/bremen_subgraph_20.hgr", "pace2025-hs/verifier/bremen_subgraph_20.sol", 9},
	} {
		in := mustRead(t, public(t, c.instance), c.instance, codec.Options{}).Instance
		cover, err := solution.Read(bytes.NewReader(public(t, c.solution)), c.solution, in, solution.Cover, input.Limits{})
		covered := map[int32]bool{}
		for _, s := range cover {
			for _, element := range in.Set(s) {
				covered[element] = true
			}
		}
		if err != nil || len(cover) != c.size || len(covered) != in.NumElements() {
			t.Errorf("%s: %d sets cover %d of %d elements, error %v", c.solution, len(cover), len(covered), in.NumElements(), err)
		}
	}
}
