//go:build coq

package coqtest_test

import (
	"io/fs"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/setcover/setcover/internal/dev/coqtest"
	"github.com/setcover/setcover/internal/dev/testgen"
	"github.com/setcover/setcover/ref/lemma"
)

var loophole = regexp.MustCompile(`\b(Admitted|admit|Axioms?|Parameters?|Conjectures?|Unset|bypass_check)\b`)

func TestCoqProjectListsEverySource(t *testing.T) {
	_, listed := coqtest.Listed()
	folder := os.DirFS(coqtest.Sources())
	present := slices.Concat(testgen.Must(fs.Glob(folder, "*.v")), testgen.Must(fs.Glob(folder, "*/*.v")))
	if diff := cmp.Diff(slices.Sorted(slices.Values(present)), slices.Sorted(slices.Values(listed))); diff != "" {
		t.Errorf("in the folder (-) or in _CoqProject (+) only:\n%s", diff)
	}
}

func TestCoqSourcesHaveNoLoophole(t *testing.T) {
	_, files := coqtest.Listed()
	for _, file := range files {
		if word := loophole.FindString(coqtest.Read(file)); word != "" {
			t.Errorf("%s has %s", file, word)
		}
	}
	if !loophole.MatchString("Lemma wrong : False. Admitted.") || !loophole.MatchString("Unset Guard Checking.") {
		t.Error("a planted loophole goes unseen")
	}
}

var statement = regexp.MustCompile(`(?m)^Definition (\w+) : Prop`)

// statements lists the names of all that is claimed, in any file.
func statements() []string {
	var names []string
	_, files := coqtest.Listed()
	for _, file := range files {
		for _, match := range statement.FindAllStringSubmatch(coqtest.Read(file), -1) {
			names = append(names, match[1])
		}
	}
	return names
}

func TestCoqProvesEveryStatementWithoutAxioms(t *testing.T) {
	project := coqtest.Compile(t, "Examples")
	closed := func(source, name string) bool {
		printed := project.Run("From SetCover Require Import Theorems.\n" + source + "\nPrint Assumptions " + name + ".")
		return strings.TrimSpace(printed) == "Closed under the global context"
	}
	// Coq itself checks that the list of theorems has a proof of each statement.
	if !closed("Definition all : "+strings.Join(statements(), " * ")+" := all_statements_hold.", "all") {
		t.Error("a theorem rests on an axiom")
	}
	if closed("Lemma planted : False. Admitted.", "planted") || closed("Axiom a : False. Definition planted := (a, CertificateProof.weak_duality_holds).", "planted") {
		t.Error("a planted axiom goes unseen")
	}
}

func TestCoqHasTheStatementsThatChecksName(t *testing.T) {
	names := statements()
	for _, check := range testgen.Must(lemma.Checks()) {
		if check.Theorem != "" && !slices.Contains(names, check.Theorem) {
			t.Errorf("check %s names %s, which is not proved", check.Name, check.Theorem)
		}
	}
}

func TestCoqStatementsAreAllInTheNotes(t *testing.T) {
	notes := coqtest.Read("../formal.md")
	for _, name := range statements() {
		if !strings.Contains(notes, "`"+name+"`") {
			t.Errorf("formal.md lacks %s", name)
		}
	}
}
