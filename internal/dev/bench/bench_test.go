package main

import (
	"bytes"
	"context"
	"encoding/xml"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/setcover/setcover/internal/dev/testenv"
	"github.com/setcover/setcover/internal/dev/testgen"
	"github.com/setcover/setcover/spec"
)

func TestMain(m *testing.M) {
	launchIfAsked()
	m.Run()
}

func tempFile(t *testing.T, name, content string) string {
	path := filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(path, []byte(content), 0o700); err != nil {
		t.Fatal(err)
	}
	return path
}

func script(t *testing.T, body string) string {
	return tempFile(t, "program", "#!"+testenv.Tool(t, "sh")+"\n"+body+"\n")
}

// standIn saves building the real command, which CI's run of the benchmark uses.
func standIn(t *testing.T) string { return script(t, `echo '{"read_seconds": 1000}'`) }

func TestARunRewritesOnlyItsPartOfThePage(t *testing.T) {
	const answer = `grep -q '^p hs 2000 ' "$1" && [ "$2" = 2 ] && echo `
	page := tempFile(t, "page.md", "above\n"+beginMarker+"stale"+endMarker+"\nbelow\n")
	var out bytes.Buffer
	err := run(t.Context(), []string{
		"-scale", "0.001", "-runs", "1", "-large", "-page", page, "-setcover", standIn(t),
		"-cover", "Slow=" + script(t, answer+"1000 7"), "-matching", "Quick=" + script(t, answer+"2e-9 7"),
	}, &out, io.Discard)
	if err != nil {
		t.Fatal(err)
	}
	if got, want := string(testgen.Must(os.ReadFile(page))), "above\n"+beginMarker+"\n\n"+out.String()+"\n"+endMarker+"\nbelow\n"; got != want {
		t.Errorf("the page is\n%s\nwant\n%s", got, want)
	}
	for measure, ending := range map[string]string{
		"Algorithm 2, speed over Slow | power law": "≥ 3 | yes |",
		"Algorithm 4 completed, speed over Quick":  "≥ 2 | **no** |",
		"Command, MB read a second | uniform":      "≥ 200 | **no** |",
	} {
		_, rest, _ := strings.Cut(out.String(), "| "+measure)
		if line, _, _ := strings.Cut(rest, "\n"); !strings.HasSuffix(line, ending) {
			t.Errorf("row %q is %q, want it to end in %q", measure, line, ending)
		}
	}
	svg := testgen.Must(os.ReadFile(strings.TrimSuffix(page, "md") + "svg"))
	if err := xml.Unmarshal(svg, new(struct{})); err != nil || len(svg) > 100_000 || !bytes.Contains(svg, []byte("(power law × 10)")) {
		t.Errorf("the plot has %d bytes, and must be small XML that names the rows: %v", len(svg), err)
	}
}

func TestBadRunsAreRefused(t *testing.T) {
	for want, args := range map[string][]string{
		"-scale must":           {"-scale", "NaN"},
		"-runs must":            {"-runs", "0"},
		"unexpected argument":   {"file"},
		"want NAME=PATH":        {"-cover", "a|b=sh"},
		"no such file":          {"-cover", "P=" + filepath.Join(t.TempDir(), "missing")},
		"want " + beginMarker:   {"-page", tempFile(t, "page.md", endMarker+beginMarker)},
		"P: exit status 3: bad": {"-cover", "P=" + script(t, "echo 1 1; echo bad >&2; exit 3")},
		"P: printed":            {"-matching", "P=" + script(t, "echo done")},
		"no read_seconds":       {"-setcover", script(t, "echo {}")},
		"command: exit status":  {"-setcover", script(t, "exit 1")},
	} {
		args = append([]string{"-scale", "0.0001", "-runs", "1", "-setcover", standIn(t)}, args...)
		if err := run(t.Context(), args, io.Discard, io.Discard); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q gave %v, want %q", args, err, want)
		}
	}
	for _, answer := range []string{"", "1", "1 2 3", "0 2", "-1 2", "NaN 2", "Inf 2", "1 0", "1 2.5"} {
		if _, err := parseAnswer(answer); err == nil {
			t.Errorf("the answer %q was accepted", answer)
		}
	}
}

func TestRaceTakesTurnsAndKeepsLeastTimeAndMostMemory(t *testing.T) {
	runs := []result{{seconds: 3, peak: 9}, {seconds: 4}, {seconds: 1, size: 5, peak: 2}, {seconds: 6}}
	next := func(context.Context) (r result, _ error) {
		r, runs = runs[0], runs[1:]
		return r, nil
	}
	best := testgen.Must(race(t.Context(), 2, contestant{"a", next}, contestant{"b", next}))
	if best[0] != (result{"a", 1, 5, 9}) || best[1] != (result{"b", 4, 0, 0}) {
		t.Errorf("got %v", best)
	}
}

func TestRowsShowValueTargetAndVerdict(t *testing.T) {
	fast, slow := result{seconds: 0.5, size: 9}, result{seconds: 2, size: 10}
	base := coverResults{memberships: 1e6, two: fast, command: fast}
	large := coverResults{memberships: 1e7, two: slow, command: result{seconds: 15, peak: 2e8}}
	got := table(append([]row{speed("a", "w", fast, slow, atLeast(5)), size("b", "w", fast, slow)}, large.growthRows("w", base)...))
	const want = `| a | w | 500 ms against 2.00 s | 4.00 | ≥ 5 | **no** |
| b | w | 9 against 10 | 0.900 |  |  |
| Algorithm 2, growth of time a membership | w × 10 | 200 ns against 500 ns | 0.400 | ≤ 2 | yes |
| Command, growth of time a membership | w × 10 | 1.50 µs against 500 ns | 3.00 | ≤ 2 | **no** |
| Command, peak bytes a membership | w × 10 | 200 MB | 20.0 | ≤ 20 | yes |
`
	if !strings.HasSuffix(got, want) {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}

func TestAWrongAnswerIsNotTimed(t *testing.T) {
	path := testgen.Must(spec.New(3, [][]int32{{0}, {0, 1}, {1, 2}, {2}}))
	for name, c := range map[string]struct {
		answer []int32
		check  func([]int32) error
	}{
		"no cover":    {[]int32{1}, checkCover(path)},
		"no matching": {[]int32{0, 1}, checkMaximalMatching(path)},
		"not maximal": {[]int32{0}, checkMaximalMatching(path)},
	} {
		solve := func(context.Context) ([]int32, error) { return c.answer, nil }
		if _, err := race(t.Context(), 1, inProcess(name, solve, c.check)); err == nil {
			t.Errorf("%s: accepted", name)
		}
	}
}

func TestPeakMemoryIsTheCommandsOwn(t *testing.T) {
	if runtime.GOOS != "linux" {
		t.Skip("memory is measured only on Linux")
	}
	const ballastBytes = 128 << 20
	ballast := bytes.Repeat([]byte{1}, ballastBytes)
	r := testgen.Must(wholeCommand([]string{standIn(t)}).run(t.Context()))
	runtime.KeepAlive(ballast)
	if r.peak < 100<<10 || r.peak >= ballastBytes {
		t.Errorf("a shell's peak is %d bytes", r.peak)
	}
}
