package formats

import (
	"io"
	"slices"
	"strings"
	"testing"

	"github.com/setcover/setcover/internal/files/input"
	"github.com/setcover/setcover/internal/formats/codec"
)

// fuzzParser requires that no text makes the parser panic, and that an instance which it
// returns has ids that tell its items apart, and survives being written, if it can be,
// and read again.
func fuzzParser(f *testing.F, name string) {
	f.Helper()
	for _, c := range slices.Concat(samples, matrixAndJSONSamples) {
		if c.format == name {
			f.Add(c.text)
		}
	}
	f.Fuzz(func(t *testing.T, text string) {
		file, err := Read(strings.NewReader(text), "a", codec.Options{Format: name, Limits: input.Limits{Unused: 1000}})
		if err != nil {
			return
		}
		checkIDs(t, file.Instance)
		if Write(io.Discard, file.Instance, name) != nil {
			return
		}
		again, err := readBack(file.Instance, name)
		if err != nil {
			t.Fatal(err)
		}
		if got, want := content(again, name), content(file.Instance, name); got != want {
			t.Errorf("read %s, but after writing it %s", want, got)
		}
	})
}

func FuzzParsePaceHS(f *testing.F)  { fuzzParser(f, "pace-hs") }
func FuzzParsePaceDS(f *testing.F)  { fuzzParser(f, "pace-ds") }
func FuzzParsePaceVC(f *testing.F)  { fuzzParser(f, "pace-vc") }
func FuzzParseSCP(f *testing.F)     { fuzzParser(f, "scp") }
func FuzzParseRail(f *testing.F)    { fuzzParser(f, "rail") }
func FuzzParseSteiner(f *testing.F) { fuzzParser(f, "steiner") }
func FuzzParseFIMI(f *testing.F)    { fuzzParser(f, "fimi") }
func FuzzParseHMetis(f *testing.F)  { fuzzParser(f, "hmetis") }
func FuzzParseMetis(f *testing.F)   { fuzzParser(f, "metis") }
func FuzzParseDIMACS(f *testing.F)  { fuzzParser(f, "dimacs") }
func FuzzParseEdges(f *testing.F)   { fuzzParser(f, "edges") }
func FuzzParseMTX(f *testing.F)     { fuzzParser(f, "mtx") }
func FuzzParseMPS(f *testing.F)     { fuzzParser(f, "mps") }
func FuzzParseLP(f *testing.F)      { fuzzParser(f, "lp") }
func FuzzParseJSON(f *testing.F)    { fuzzParser(f, "json") }

func FuzzParseLists(f *testing.F) { fuzzParser(f, "lists") }
func FuzzParseDense(f *testing.F) { fuzzParser(f, "dense") }
