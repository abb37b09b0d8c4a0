package main

import (
	"strings"
	"testing"
)

func TestTheFlagsOfClaims(t *testing.T) {
	const (
		solve    = " -- setcover solve --quiet"
		vertices = ` -- awk 'NR == 1 { for (v = 1; v <= $3; v++) print v }'`
	)
	dir := sandbox(t)
	for _, c := range []struct {
		flags  string
		status int
		want   string
	}{
		{"--input scp --claims ratio=H --costs --instance examples/stations.scp" + solve, 0, "Only the given instance"},
		{"--input scp --claims cover --instance examples/stations.scp" + solve, 2, "add --costs"},
		{"--input metis --claims cover --as dominating-set --instance examples/petersen.edges" + solve + " --format metis --as dominating-set", 0, "15 edges"},
		{"--input pace-vc --claims cover --no-count --no-loops --max-memberships 2 --time 0" + vertices, 0, "at most 2 memberships"},
		{"--input dimacs --as dominating-set --claims minimal,ratio=1 --no-count --keep-going --max-memberships 4 --time 0" + vertices, 1, `"ratio=1" fails`},
		{"--replay setcover-cases/minimal-* --save-input sent" + vertices + "; cat sent", 0, "\np edge 2 1\n"},
		{"--replay setcover-cases/minimal-* --as vertex-cover" + vertices, 2, "not a case for --as vertex-cover"},
		{"--input scp --claims mean-ratio=2" + solve, 2, "put {seed} in the command"},
		{"--input scp --claims cover --as dominating-set" + solve, 2, "--as is for"},
		{"--input scp --claims cover --transpose" + solve, 2, "name it with --instance"},
		{"--input scp --claims cover --eps 0.5" + solve, 2, "eps"},
		{"--no-loops" + solve, 2, "need --input"},
		{"--eps 0.6" + solve, 2, "must be in (0, 0.5]"},
		{"--max-memberships 0" + solve, 2, "must be positive"},
		{"--sampling-constant -1" + solve, 2, "must be a positive number"},
	} {
		if out, err := shell(t, dir, "setcover fuzz "+c.flags); exitCode(err) != c.status || !strings.Contains(out, c.want) {
			t.Errorf("%s: want status %d and %q, got %v:\n%s", c.flags, c.status, c.want, err, out)
		}
	}
}
