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
	present := testgen.Must(fs.Glob(os.DirFS(coqtest.Sources()), "*.v"))
	if diff := cmp.Diff(present, slices.Sorted(slices.Values(listed))); diff != "" {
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

func TestCoqProvesEveryStatementWithoutAxioms(t *testing.T) {
	project := coqtest.Compile(t, "Examples")
	closed := func(source, name string) bool {
		printed := project.Run("From SetCover Require Import Theorems.\n" + source + "\nPrint Assumptions " + name + ".")
		return strings.TrimSpace(printed) == "Closed under the global context"
	}
	if !closed("", "all_statements_hold") {
		t.Error("a theorem rests on an axiom")
	}
	if closed("Lemma planted : False. Admitted.", "planted") || closed("Axiom a : False. Definition planted := conj a all_statements_hold.", "planted") {
		t.Error("a planted axiom goes unseen")
	}

	statements, theorems := map[string]bool{}, coqtest.Read("Theorems.v")
	for _, match := range regexp.MustCompile(`(?m)^Definition (\w+) : Prop`).FindAllStringSubmatch(coqtest.Read("Statements.v")+coqtest.Read("Certificate.v"), -1) {
		if statements[match[1]] = true; !strings.Contains(theorems, match[1]+"_holds") {
			t.Errorf("Theorems.v lacks %s", match[1])
		}
	}
	for _, check := range testgen.Must(lemma.Checks()) {
		if check.Theorem != "" && !statements[check.Theorem] {
			t.Errorf("check %s names %s, which is not proved", check.Name, check.Theorem)
		}
	}
}
