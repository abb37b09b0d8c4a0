package main

import (
	"bytes"
	"encoding/json"
	"fmt"
	"os/exec"
	"path/filepath"
	"strconv"
	"testing"

	"github.com/setcover/setcover/internal/dev/testenv"
	"github.com/setcover/setcover/internal/dev/testgen"
)

// A jsonObject is the output of a command under --json, with numbers as written.
type jsonObject map[string]any

func (o jsonObject) text(key string) string { return fmt.Sprint(o[key]) }

func (o jsonObject) number(key string) float64 {
	return testgen.Must(strconv.ParseFloat(o.text(key), 64))
}

func runJSON(t *testing.T, args ...string) jsonObject {
	t.Helper()
	var stderr bytes.Buffer
	cmd := exec.CommandContext(t.Context(), "setcover", append(args, "--json")...)
	cmd.Stderr = &stderr
	stdout, err := cmd.Output()
	if err != nil {
		t.Fatalf("setcover %v: %v\n%s%s", args, err, stdout, &stderr)
	}
	decoder := json.NewDecoder(bytes.NewReader(stdout))
	decoder.UseNumber()
	var object jsonObject
	if err := decoder.Decode(&object); err != nil {
		t.Fatal(err)
	}
	return object
}

// tableRounding is how far the public table's LP optima may be from the truth.
const tableRounding = 1e-6

func TestEveryPublicInstanceIsSolvedMatchedAndVerified(t *testing.T) {
	for _, row := range testenv.Table(t, "expected.tsv") {
		if testing.Short() && len(row["memberships"]) > 4 {
			continue
		}
		t.Run(row["file"], func(t *testing.T) {
			t.Parallel()
			file, dir := testenv.Data(t, "instances", row["file"]), t.TempDir()
			solution, cert := filepath.Join(dir, "out.sol"), filepath.Join(dir, "out.cert")
			info := runJSON(t, "info", file)
			for _, key := range []string{"format", "sets", "elements", "memberships", "max_set_size", "max_frequency"} {
				if info.text(key) != row[key] {
					t.Errorf("%s is %v, want %s", key, info[key], row[key])
				}
			}

			// The strength of bounds on large files is tested in lp/bound, and their polish in the root package.
			effort, raw := "--bound=auto", "--raw=false"
			if len(row["memberships"]) > 4 {
				effort, raw = "--bound=quick", "--raw"
			}
			solved := runJSON(t, "solve", file, effort, raw, "-o", solution, "--cert", cert)
			verified := runJSON(t, "verify", file, "--solution", solution, "--cert", cert)
			if verified["valid"] != true || verified["cost"] != solved["cost"] || verified["lower_bound"] != solved["lower_bound"] {
				t.Errorf("verify says %v of cost %v and bound %v", verified, solved["cost"], solved["lower_bound"])
			}
			column := "lp_unit_costs"
			if info["has_costs"] == true {
				column = "lp_file_costs"
			}
			if optimum, err := strconv.ParseFloat(row[column], 64); err == nil && solved.number("lower_bound") > optimum+tableRounding {
				t.Errorf("the lower bound %v exceeds the LP optimum %v", solved["lower_bound"], optimum)
			}

			matched := runJSON(t, "match", file, effort, "-o", solution, "--cert", cert)
			verified = runJSON(t, "verify", file, "--matching", "--solution", solution, "--cert", cert)
			if verified["valid"] != true || verified["size"] != matched["size"] || verified["upper_bound"] != matched["upper_bound"] {
				t.Errorf("verify says %v of size %v and bound %v", verified, matched["size"], matched["upper_bound"])
			}
			if optimum, err := strconv.ParseFloat(row["lp_unit_costs"], 64); err == nil && matched.number("upper_bound") < optimum-tableRounding {
				t.Errorf("the upper bound %v is below the LP optimum %v", matched["upper_bound"], optimum)
			}
		})
	}
}

func TestPublishedSolutionsVerify(t *testing.T) {
	for _, c := range [][3]string{
		{"pace2019-vc/vc-exact_001.gr", "pace2019-vc/solutions/vc-exact_001.out", "2586"},
		{"pace2019-vc/vc-exact_031.gr", "pace2019-vc/solutions/vc-exact_031.out", "136"},
		{"pace2025-ds/verifier/bremen_subgraph_50.gr", "pace2025-ds/verifier/bremen_subgraph_50.sol", "17"},
		{"pace2025-hs/verifier/bremen_subgraph_20.hgr", "pace2025-hs/verifier/bremen_subgraph_20.sol", "9"},
	} {
		got := runJSON(t, "verify", testenv.Data(t, "instances", c[0]), "--solution", testenv.Data(t, "instances", c[1]))
		if got["valid"] != true || got.text("cost") != c[2] {
			t.Errorf("%s: %v", c[1], got)
		}
	}
}
