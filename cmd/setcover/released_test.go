package main

import (
	"encoding/json"
	"flag"
	"fmt"
	"maps"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"
	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/setcover/setcover/cmd/setcover/internal/cli"
	"github.com/setcover/setcover/internal/dev/testgen"
	"github.com/setcover/setcover/internal/judge/trial"
	"github.com/setcover/setcover/ref/lemma"
)

var freeze = flag.Bool("freeze", false, "at a release, add what is new to "+promisesPath)

const promisesPath = "testdata/released/promises.txt"

// A surface is what a script can rely on, as a set of one-line facts. To add
// something adds facts; to change or remove something loses one.
type surface map[string]bool

func (s surface) add(format string, args ...any) { s[fmt.Sprintf(format, args...)] = true }

func (s surface) addCommand(cmd *cobra.Command) {
	s.add("command %s", cmd.Name())
	for _, word := range cmd.ValidArgs {
		s.add("command %s takes %s", cmd.Name(), word)
	}
	cmd.Flags().AddFlagSet(cmd.Root().PersistentFlags())
	cmd.Flags().VisitAll(func(f *pflag.Flag) {
		name := fmt.Sprintf("flag %s --%s", cmd.Name(), f.Name)
		s.add("%s %s, default %q", name, f.Value.Type(), f.DefValue)
		if f.Shorthand != "" {
			s.add("%s is also -%s", name, f.Shorthand)
		}
		if complete, ok := cmd.GetFlagCompletionFunc(f.Name); ok {
			words, _ := complete(cmd, nil, "")
			for _, word := range words {
				s.add("%s takes %s", name, word)
			}
		}
	})
	for _, sub := range cmd.Commands() {
		s.addCommand(sub)
	}
}

func (s surface) addChecks(checks []lemma.Check) {
	for _, c := range checks {
		s.add("check %s", c.Name)
		if c.Number() != "" {
			s.add("check %s is %s", c.Name, c.Number())
		}
	}
}

// addJSON adds the path and the kind of every value within value.
func (s surface) addJSON(path string, value any) {
	switch value := value.(type) {
	case map[string]any:
		for key, inner := range value {
			s.addJSON(path+"."+key, inner)
		}
	case []any:
		s.add("%s list", path)
		for _, inner := range value {
			s.addJSON(path+"[]", inner)
		}
	case float64:
		s.add("%s number", path)
	case string, bool:
		s.add("%s %T", path, value)
	}
}

func (s surface) addRuns(t *testing.T) {
	runs, dir := testgen.Must(txtar.ParseFile("testdata/released/runs.txtar")), t.TempDir()
	testgen.Must(0, txtar.Write(runs, dir))
	for line := range strings.Lines(string(runs.Comment)) {
		name, arguments, isRun := strings.Cut(strings.TrimSpace(line), ": setcover ")
		if !isRun {
			continue
		}
		out, status := shell(t, dir, "setcover --json --quiet "+arguments) // some runs are to fail
		var report any
		if err := json.Unmarshal([]byte(out), &report); err != nil {
			t.Fatalf("%s ended with %v and printed %s", name, status, out)
		}
		s.addJSON("json "+name+" ", report)
	}
}

// lost returns the released facts of one kind, or of all, that no longer hold.
func (s surface) lost(kind string) (facts []string) {
	for line := range strings.Lines(string(testgen.Must(os.ReadFile(promisesPath)))) {
		if fact := strings.TrimSpace(line); strings.HasPrefix(fact, kind) && !s[fact] {
			facts = append(facts, fact)
		}
	}
	return facts
}

func TestWhatWasReleasedStillHolds(t *testing.T) {
	now := surface{}
	now.addCommand(newRootCommand())
	now.addChecks(testgen.Must(lemma.Checks()))
	now.addRuns(t)
	for _, name := range []string{
		trial.Answers, trial.Valid, trial.Coins, trial.Possible, trial.Trace,
		trial.ExactLaw, trial.SameLaw, trial.Independent, trial.Symmetric, trial.Ratio,
	} {
		now.add("property %s", name)
	}
	if lost := now.lost(""); lost != nil {
		t.Fatalf("scripts rely on these, which no longer hold:\n%s", strings.Join(lost, "\n"))
	}
	if *freeze {
		text := strings.Join(slices.Sorted(maps.Keys(now)), "\n") + "\n"
		testgen.Must(0, os.WriteFile(promisesPath, []byte(text), 0o600))
	}
}

func TestAChangeToAReleasedFlagIsSeen(t *testing.T) {
	for want, change := range map[string]func(*pflag.FlagSet){
		``:                                       func(f *pflag.FlagSet) { f.BoolP("new", "n", false, "") },
		`flag solve --raw bool, default "false"`: func(f *pflag.FlagSet) { f.Lookup("raw").Name = "untouched" },
		`flag solve --eps float64, default "0.1"`: func(f *pflag.FlagSet) { f.Lookup("eps").DefValue = "0.2" },
		`flag solve --repeat int, default "1"`:    func(f *pflag.FlagSet) { f.Lookup("repeat").Value = f.Lookup("seed").Value },
		`flag solve --output is also -o`:          func(f *pflag.FlagSet) { f.Lookup("output").Shorthand = "" },
	} {
		root, now := newRootCommand(), surface{}
		solve, _, _ := root.Find([]string{"solve"})
		change(solve.Flags())
		now.addCommand(root)
		if got := strings.Join(now.lost("flag"), "\n"); got != want {
			t.Errorf("lost %q, want %q", got, want)
		}
	}
}

func TestALostWordOfAReleasedChoiceIsSeen(t *testing.T) {
	narrowed, now := &cobra.Command{Use: "ssp"}, surface{}
	cli.AddChoice(narrowed, new(string), "schedule", "", "paper", "faster")
	now.addCommand(narrowed)
	if got := now.lost("flag ssp --schedule"); !slices.Equal(got, []string{"flag ssp --schedule takes fast"}) {
		t.Errorf("lost %q", got)
	}
}

func TestAChangeToAReleasedKeyOrCheckIsSeen(t *testing.T) {
	printed := testgen.Must(shell(t, repositoryRoot, "setcover solve examples/fano.hgr --backend mpc --json --quiet"))
	for _, c := range []struct{ old, new, lost string }{
		{`"rounds":`, `"new":1,"rounds":`, ""},
		{`"rounds":`, `"steps":`, "json solve-mpc .mpc.rounds number"},
		{`"has_costs":false`, `"has_costs":0`, "json solve-mpc .has_costs bool"},
	} {
		var report any
		testgen.Must(0, json.Unmarshal([]byte(strings.Replace(printed, c.old, c.new, 1)), &report))
		now := surface{}
		now.addJSON("json solve-mpc ", report)
		if got := strings.Join(now.lost("json solve-mpc "), "\n"); got != c.lost {
			t.Errorf("%+v: lost %q", c, got)
		}
	}

	checks, now := slices.Clone(testgen.Must(lemma.Checks())), surface{}
	checks[slices.IndexFunc(checks, func(c lemma.Check) bool { return c.Name == "first-sample-is-small" })].Name = "renamed"
	now.addChecks(checks)
	if got := now.lost("check"); !slices.Equal(got, []string{"check first-sample-is-small", "check first-sample-is-small is 3.2"}) {
		t.Errorf("lost %q", got)
	}
}
