package main

import (
	"strings"
	"testing"
)

func TestThePrintedLineReplaysTheFailure(t *testing.T) {
	dir := t.TempDir()
	first, err := shell(t, dir, `setcover fuzz --time 0 --out "it's here" -- sh -c 'while read -r x; do echo "$0"; done' "don't panic"`)
	_, replay, found := strings.Cut(first, "  replay    ")
	if exitCode(err) != 1 || !found {
		t.Fatalf("%v\n%s", err, first)
	}
	replay, _, _ = strings.Cut(replay, "\n")
	if again, err := shell(t, dir, replay); exitCode(err) != 1 || !strings.Contains(again, "answered `don't panic`") {
		t.Errorf("%s: %v\n%s", replay, err, again)
	}
}

// The steps of some requests come from a seed, and are then not in the case.
func TestACaseRemembersThatStepsWereGiven(t *testing.T) {
	const program = ` -- sh -c 'while read -r x; do case $x in *steps*) echo "{\"solutions\":[[]]}";; *) echo "{\"solutions\":[[0]]}";; esac; done'`
	for _, program := range []string{program, strings.Replace(program, "*steps*)", "*steps*) exit 1;", 1)} {
		dir := t.TempDir()
		for _, flags := range []string{"--given-steps --time 0", "--replay setcover-cases/*"} {
			if out, err := shell(t, dir, "setcover fuzz "+flags+program); exitCode(err) != 1 {
				t.Errorf("%s: %v\n%s", flags, err, out)
			}
		}
	}
}
