package fuzzing

import (
	"os/exec"
	"strings"
	"testing"

	"github.com/setcover/setcover/internal/dev/testenv"
	"github.com/setcover/setcover/properties"
	"github.com/setcover/setcover/ref/lemma"
)

func TestAPassWithGivenStepsAsksForARunWithout(t *testing.T) {
	for _, c := range []struct {
		flags   Campaign
		verdict lemma.Verdict
		asks    bool
	}{
		{Campaign{GivenSteps: true}, lemma.Pass, true},
		{Campaign{GivenSteps: true}, lemma.Fail, false},
		{Campaign{GivenSteps: true, Config: properties.Config{Replay: "case"}}, lemma.Pass, false},
		{Campaign{}, lemma.Pass, false},
	} {
		report := &properties.Report{Verdict: c.verdict}
		if c.flags.advise(report); strings.Contains(report.String(), "without --given-steps") != c.asks {
			t.Errorf("%+v: %v", c, report)
		}
	}
}

func TestTheShellReadsQuotedWordsBack(t *testing.T) {
	for _, word := range []string{"plain/a.py", "", "a b", "it's", `"$HOME" \ *`, "~", "#", "a\nb", "a\n", "`id`;|&", "=x", "é"} {
		cmd := exec.CommandContext(t.Context(), testenv.Tool(t, "sh"), "-c", "printf '[%s]' x "+shellQuote(word, "linux"))
		cmd.Dir = t.TempDir()
		if got, err := cmd.CombinedOutput(); err != nil || string(got) != "[x]["+word+"]" {
			t.Errorf("%q came back as %q, %v", word, got, err)
		}
	}
	if got := shellQuote(`dir\a.py`, "windows") + " " + shellQuote("it's", "windows"); got != `dir\a.py 'it''s'` {
		t.Errorf("for PowerShell: %s", got)
	}
}
