package paper_test

import (
	"os"
	"regexp"
	"testing"

	"github.com/setcover/setcover/internal/dev/testgen"
	"github.com/setcover/setcover/internal/judge/paper"
	"github.com/setcover/setcover/ref/lemma"
)

func TestEachLinkedTheoremIsInItsFile(t *testing.T) {
	for _, check := range testgen.Must(lemma.Checks()) {
		source, _ := os.ReadFile("../../../proofs-notes/coq/" + paper.CoqFile(check.Theorem))
		if check.Theorem != "" && !regexp.MustCompile(`Definition `+check.Theorem+`\b`).Match(source) {
			t.Errorf("%s: %q does not state %s", check.Name, paper.CoqFile(check.Theorem), check.Theorem)
		}
	}
}
