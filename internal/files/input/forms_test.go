package input_test

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"
	"testing"
	"unicode/utf16"

	"github.com/setcover/setcover/internal/dev/testgen"
	"github.com/setcover/setcover/internal/files/input"
	"github.com/setcover/setcover/lp/exchange"
	"github.com/setcover/setcover/spec"
	"github.com/setcover/setcover/spec/format"
)

// samples has a file in each format. That of scp has costs, that of edges a name
// outside the basic plane.
var samples = map[string]string{
	"pace-hs": "c note\np hs 5 3\n1 2\n2 3 4\n4 5\n",
	"pace-ds": "p ds 4 3\n1 2\n2 3\n3 4\n",
	"pace-vc": "p td 4 3\n1 2\n2 3\n3 4\n",
	"scp":     "3 4\n1 2.5 3 12\n2\n2 1\n2\n2 3\n2\n3 4\n",
	"rail":    "3 4\n1 2 1 2\n2 1 2\n1 2 2 3\n2 1 3\n",
	"steiner": "5 3\n1 2 3\n2 4 5\n1 3 5\n",
	"fimi":    "1 2 3\n2 4\n\n5 1 7 9\n",
	"hmetis":  "3 4 10\n1 2\n2 3 4\n1 4\n5\n6\n7\n8\n",
	"metis":   "% note\n4 2\n2\n1 4\n\n2\n",
	"dimacs":  "p edge 4 3\ne 1 2\ne 2 3\ne 3 4\nn 2 5\n",
	"edges":   "# note\nZürich Bern\nBern 𠮷田\n",
	"mtx":     "%%MatrixMarket matrix coordinate pattern general\n2 3 3\n1 1\n1 2\n2 3\n",
	"json":    "{\"elements\": 2,\n\"sets\": [[0], [0, 1]]}\n",
	"csv":     "set,element\nZürich,a\nBern,a\nBern,b\n",
	"mps":     "NAME a\nROWS\n N obj\n G r\nCOLUMNS\n x obj 2 r 1\n y obj 1 r 1\nRHS\n b r 1\nENDATA\n",
	"lp":      "Minimize\n obj: 2 x + y\nSubject To\n r: x + y >= 1\nEnd\n",
}

func inUTF16(order binary.AppendByteOrder, text string) string {
	var encoded []byte
	for _, unit := range utf16.Encode([]rune(text)) {
		encoded = order.AppendUint16(encoded, unit)
	}
	return string(encoded)
}

// forms returns the text as it might be saved.
func forms(t *testing.T, text string) map[string]string {
	t.Helper()
	ends := func(end string) string { return strings.ReplaceAll(text, "\n", end) }
	pack := func(layer, content string) string { return string(input.Pack(t, layer, []byte(content))) }
	windows := inUTF16(binary.LittleEndian, "\ufeff"+ends("\r\n"))
	return map[string]string{
		"CRLF": ends("\r\n"), "CR": ends("\r"), "CR CR LF": ends("\r\r\n"),
		"mark": "\ufeff" + text, "two marks": "\ufeff\ufeff" + text,
		"UTF-16LE": windows, "UTF-16BE": inUTF16(binary.BigEndian, "\ufeff"+text),
		"bare UTF-16LE": inUTF16(binary.LittleEndian, text), "bare UTF-16BE": inUTF16(binary.BigEndian, text),
		"trailing spaces": ends(" \t \n"), "no final newline": strings.TrimSuffix(text, "\n"),
		"long line": strings.Replace(text, "\n", strings.Repeat(" ", 1<<17)+"\n", 2),
		"gzip":      pack("gzip", text), "xz": pack("xz", text), "zstd": pack("zstd", text), "tar": pack("tar", text),
		"UTF-16 in tar in gzip": pack("gzip", pack("tar", windows)),
	}
}

// checkForms reads each form as a stream of unknown size, like standard input.
func checkForms(t *testing.T, name, text string, read func(io.Reader) (string, error)) {
	t.Helper()
	want, err := read(strings.NewReader(text))
	if err != nil {
		t.Fatalf("%s: %v", name, err)
	}
	for form, content := range forms(t, text) {
		if got, err := read(io.MultiReader(strings.NewReader(content))); err != nil || got != want {
			t.Errorf("%s, %s: got %q, %v; want %q", name, form, got, err, want)
		}
	}
}

func describe(in *spec.Instance) string {
	var text strings.Builder
	for s := range int32(in.NumSets()) {
		fmt.Fprintln(&text, in.SetName(s), in.Cost(s))
	}
	for e := range int32(in.NumElements()) {
		fmt.Fprintln(&text, in.ElementName(e), in.SetsOf(e))
	}
	return text.String()
}

func TestEveryFormOfAnInstance(t *testing.T) {
	for _, name := range format.Names() {
		var options format.Options
		if slices.Contains([]string{"fimi", "edges", "hmetis", "csv"}, name) { // these need an extension
			options.Format = name
		}
		checkForms(t, name, samples[name], func(r io.Reader) (string, error) {
			file, err := format.Read(r, "a", options)
			if err != nil {
				return "", err
			}
			if file.Format != name {
				return "", fmt.Errorf("read as %s", file.Format)
			}
			return describe(file.Instance), nil
		})
	}
}

func TestEveryFormOfAnAnswer(t *testing.T) {
	example := func(name string) []byte { return testgen.Must(os.ReadFile("../../../examples/" + name)) }
	in := testgen.Must(format.Read(bytes.NewReader(example("fano.hgr")), "a", format.Options{})).Instance
	checkForms(t, "solution", string(example("fano.sol")), func(r io.Reader) (string, error) {
		cover, err := format.ReadSolution(r, "a", in, format.Cover, format.Limits{})
		return fmt.Sprint(cover), err
	})
	checkForms(t, "certificate", string(example("fano.cert")), func(r io.Reader) (string, error) {
		proof, err := exchange.VerifyCertificate(r, "a", in, format.Limits{})
		bound := proof.LowerBound
		return fmt.Sprint(bound), err
	})
	checkForms(t, "dual", "0.25\n0\n1/3\n0.1\n0.2\n0.3\n0.125\n", func(r io.Reader) (string, error) {
		dual, err := exchange.ReadDual(r, "a", in, format.Limits{})
		var values []string
		for i := range dual.Values.Len() {
			values = append(values, dual.Values.At(i).String())
		}
		return fmt.Sprint(values), err
	})
}

func TestLegacyBytesReachTheReaders(t *testing.T) {
	const edges = "# caf\xe9\na b\nb Z\xfcrich\nc d\n"
	if text, err := input.Read(strings.NewReader(edges)); err != nil || string(text.Bytes) != edges {
		t.Errorf("got %v, %v", text, err)
	}
	if _, err := format.Read(strings.NewReader(edges), "a.edges", format.Options{}); !strings.Contains(fmt.Sprint(err), "line 3: a vertex's name is not UTF-8") {
		t.Errorf("got %v", err)
	}
	in := testgen.Must(format.Read(strings.NewReader(samples["edges"]), "a.edges", format.Options{})).Instance
	if _, err := format.ReadSolution(strings.NewReader("1\nZ\xfcrich\n"), "a", in, format.Cover, format.Limits{}); !strings.HasPrefix(fmt.Sprint(err), "a: line 2: an id is not UTF-8") {
		t.Errorf("got %v", err)
	}
}
