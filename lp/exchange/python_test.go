package exchange_test

import (
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/setcover/setcover/internal/dev/testenv"
	"github.com/setcover/setcover/internal/dev/testgen"
	"github.com/setcover/setcover/lp"
	"github.com/setcover/setcover/lp/bound"
	"github.com/setcover/setcover/lp/exchange"
	"github.com/setcover/setcover/spec"
)

// pythonChecker returns a function that runs the example on the text of two files.
func pythonChecker(t *testing.T) func(instance, certificate string) (string, error) {
	// A version manager's wrapper takes longer to start than the checker to run.
	python := testgen.Must(exec.Command(testenv.Tool(t, "python3"), "-c", "import sys; print(sys.executable, end='')").Output())
	folder := t.TempDir()
	write := func(name, text string) string {
		path := filepath.Join(folder, name)
		if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
		return path
	}
	return func(instance, certificate string) (string, error) {
		out, err := exec.Command(string(python), "-S", "../../examples/check_certificate.py",
			write("x.hgr", instance), write("x.cert", certificate)).CombinedOutput()
		return strings.TrimSpace(string(out)), err
	}
}

func TestPythonCheckerGivesTheSameVerdicts(t *testing.T) {
	check, instance := pythonChecker(t), string(testgen.Must(os.ReadFile("testdata/triangle.hgr")))
	for name, c := range valid {
		if out, err := check(instance, c.text); err != nil || !strings.HasSuffix(out, " "+c.want) {
			t.Errorf("%s: %s, error %v", name, out, err)
		}
	}
	for name, c := range refuted {
		if out, err := check(instance, c.text); err == nil || !strings.HasPrefix(out, "not valid:") {
			t.Errorf("%s: %s, error %v", name, out, err)
		}
	}
	for name, c := range malformed {
		if out, err := check(instance, c.text); err == nil {
			t.Errorf("%s: %s", name, out)
		}
	}
}

// The instance has repeated and isolated vertices, and spans several chunks of the digest.
func TestPythonCheckerAcceptsWrittenCertificates(t *testing.T) {
	const vertices = 900
	check, random := pythonChecker(t), rand.New(rand.NewPCG(1, 2))
	edges := make([][]int32, 2000)
	lines := []string{fmt.Sprint("p hs ", vertices, len(edges))}
	for i := range edges {
		u, v, w := random.Int32N(800), random.Int32N(800), random.Int32N(800)
		edges[i] = []int32{u, v, w, u}
		lines = append(lines, fmt.Sprint(u+1, v+1, w+1, u+1))
	}
	in := testgen.Must(spec.New(vertices, edges)).Transpose()
	trace := spec.Trace{{Items: []int32{1, 2, 3, 5, 8, 13, 21}}}
	for matching, values := range map[bool]lp.Vector{false: bound.QuickDual(in, spec.Log, trace), true: bound.QuickCover(in, trace)} {
		var file strings.Builder
		if err := exchange.WriteCertificate(&file, in, exchange.Certificate{Matching: matching, Values: values}); err != nil {
			t.Fatal(err)
		}
		_, want, err := verify(file.String(), in)
		if err != nil {
			t.Fatal(err)
		}
		if out, err := check(strings.Join(lines, "\n"), file.String()); err != nil || !strings.HasSuffix(out, " "+want.RatString()) {
			t.Errorf("%s, error %v, want %v", out, err, want)
		}
	}
}
