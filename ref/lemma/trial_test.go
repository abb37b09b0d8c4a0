package lemma

import (
	"slices"
	"strings"
	"testing"

	"github.com/setcover/setcover/internal/base/must"
	"github.com/setcover/setcover/internal/dev/testenv"
	"github.com/setcover/setcover/ref/lemma/internal/trial"
)

// wantVerdict runs the named check. A non-nil run replaces its code, which lets a
// test give the same code a broken schedule, constant or implementation.
func wantVerdict(t *testing.T, want Verdict, name string, config Config, run trial.Func) Row {
	t.Helper()
	i := slices.IndexFunc(definitions, func(d definition) bool { return d.Name == name })
	if i < 0 {
		t.Fatalf("there is no check %s", name)
	}
	d := definitions[i]
	if run != nil {
		d.run = run
	}
	tried := newTrial(t.Context(), d, must.Get(config.withDefaults()), &trial.Memo{})
	tried.Conduct()
	row := rowOf(d.Check, tried)
	if row.Verdict != want {
		t.Errorf("%s: %s (%s), want %s", name, row.Verdict, row.Detail, want)
	}
	return row
}

// A sabotage makes one check fail, for the reason that its detail must mention.
type sabotage struct {
	check, reason string
	config        Config
	run           trial.Func
}

// sabotages is filled by the test file of each group of checks.
var sabotages []sabotage

func TestEveryCheckFailsOnSomethingBroken(t *testing.T) {
	for _, d := range definitions {
		t.Run(d.Name, func(t *testing.T) {
			if d.Name == "estimated-sizes-keep-the-ratio" || d.Name == "sampled-batches-rarely-overlap" {
				testenv.Slow(t)
			}
			t.Parallel()
			tried := false
			for _, s := range sabotages {
				if s.check != d.Name {
					continue
				}
				tried = true
				if row := wantVerdict(t, Fail, d.Name, s.config, s.run); s.reason == "" || !strings.Contains(row.Detail, s.reason) {
					t.Errorf("it failed with %q, want %q", row.Detail, s.reason)
				}
			}
			if !tried {
				t.Error("no test makes this check fail")
			}
		})
	}
}

func TestACheckWhosePremiseNeverHeldIsInconclusive(t *testing.T) {
	wantVerdict(t, Inconclusive, definitions[0].Name, Config{}, func(*trial.Trial) error { return nil })
}
