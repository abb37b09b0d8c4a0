package main

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"github.com/setcover/setcover/cmd/setcover/internal/console"
	"github.com/setcover/setcover/internal/dev/testgen"
)

func TestAProgramInOneWordGetsAHint(t *testing.T) {
	if out, err := shell(t, t.TempDir(), "setcover fuzz -- 'ruby solver.rb'"); exitCode(err) != int(console.Unusable) || !strings.Contains(out, "needs its interpreter") {
		t.Errorf("got %v: %s", err, out)
	}
}

func TestTheReportedRequestIsTheOneThatWasSent(t *testing.T) {
	const program = ` -- sh -c 'read -r x; echo "{\"solutions\":[[0]]}"; read -r x; exit 1'`
	for _, request := range []string{
		`"algorithm":"f"`,
		`"algorithm":"f","seed":6,"given_steps":true`,
		`"algorithm":"log","seed":6,"given_steps":true`,
		`"algorithm":"log","seed":7,"given_steps":true`, // an odd seed draws a table
		`"algorithm":"matching","seed":7,"steps":[[1,2]]`,
	} {
		dir := t.TempDir()
		saved := `{"version":1,"property":"answers","elements":2,"sets":[[0,1],[1]],"eps":0.25,"b":4,"runs":1,` + request + "}"
		if err := os.WriteFile(filepath.Join(dir, "case"), []byte(saved), 0o600); err != nil {
			t.Fatal(err)
		}
		out, _ := shell(t, dir, "setcover fuzz --replay case --save-input sent --json"+program)
		lines := strings.Fields(string(testgen.Must(os.ReadFile(filepath.Join(dir, "sent")))))
		var report struct{ Failures []map[string]any }
		var sent map[string]any
		if len(lines) != 2 || json.Unmarshal([]byte(lines[1]), &sent) != nil || json.Unmarshal([]byte(out), &report) != nil || len(report.Failures) != 1 {
			t.Fatalf("%s: sent %q and printed %s", request, lines, out)
		}
		for _, key := range []string{"algorithm", "eps", "b", "elements", "sets", "runs", "seed", "steps"} {
			if got := report.Failures[0][key]; !reflect.DeepEqual(got, sent[key]) {
				t.Errorf("%s: %s is reported as %v, but was %v", request, key, got, sent[key])
			}
		}
		want := []string{fmt.Sprintf("seed %v, runs 1\n", sent["seed"])}
		if sent["steps"] != nil {
			want = append(want, fmt.Sprintf("  steps     %s\n", testgen.Must(json.Marshal(sent["steps"]))))
		}
		out, _ = shell(t, dir, "setcover fuzz --replay case"+program)
		for _, line := range want {
			if !strings.Contains(out, line) {
				t.Errorf("%s: want %q in\n%s", request, line, out)
			}
		}
	}
}
