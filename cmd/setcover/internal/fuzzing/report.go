package fuzzing

import (
	"fmt"
	"io"
	"os"
	"regexp"
	"runtime"
	"strings"

	"github.com/setcover/setcover/cmd/setcover/internal/console"
	"github.com/setcover/setcover/fuzz/program"
	"github.com/setcover/setcover/internal/files/output"
	"github.com/setcover/setcover/internal/judge/trial"
	"github.com/setcover/setcover/properties"
	"github.com/setcover/setcover/ref/lemma"
)

type fuzzReport struct {
	*properties.Report
	Failures []fuzzFailure `json:"failures"`
}

// A fuzzFailure has the seed and the steps as the protocol writes them.
type fuzzFailure struct {
	properties.Failure
	Seed   *uint64 `json:"seed,omitempty"`
	Steps  any     `json:"steps,omitempty"`
	Replay string  `json:"replay,omitempty"`
}

func (f *Campaign) describe(failure properties.Failure) fuzzFailure {
	described := fuzzFailure{Failure: failure, Replay: f.replayLine(failure.Case)}
	described.Hints = f.hints(failure)
	if failure.Algorithm != "" || failure.Seed != 0 {
		described.Seed = &failure.Seed
	}
	if failure.Steps != nil {
		described.Steps = trial.StepsForProtocol(failure.Algorithm, failure.Steps)
	}
	return described
}

func (f *Campaign) print(report *properties.Report) error {
	failures := make([]fuzzFailure, len(report.Failures))
	for i, failure := range report.Failures {
		failures[i] = f.describe(failure)
	}
	f.advise(report)
	if f.Out.JSON {
		return console.PrintJSON(fuzzReport{report, failures})
	}
	return output.Buffered(os.Stdout, func(w io.Writer) error {
		for _, failure := range failures {
			hints := failure.Hints
			failure.Hints = nil // they come last
			fmt.Fprintln(w, failure.Failure)
			if failure.Replay != "" {
				fmt.Fprintf(w, "  %-9s %s\n", "replay", failure.Replay)
			}
			for _, hint := range hints {
				fmt.Fprintf(w, "  %-9s %s\n", "hint", hint)
			}
		}
		rest := *report
		rest.Failures = nil
		fmt.Fprintln(w, &rest)
		if report.Verdict == lemma.Inconclusive && f.Config.Time > 0 && f.Config.Replay == "" {
			fmt.Fprintln(w, "--time 0 runs the whole plan, however long it takes.")
		}
		return nil
	})
}

// advise adds the run that a pass leaves to be made.
func (f *Campaign) advise(report *properties.Report) {
	if f.GivenSteps && report.Verdict == lemma.Pass && f.Config.Replay == "" {
		report.Established = append(report.Established, "Run without --given-steps too, to test the program's own sampling.")
	}
}

// replayLine returns the command that runs a case again, or "" if none was saved.
func (f *Campaign) replayLine(path string) string {
	if path == "" {
		return ""
	}
	words := []string{os.Args[0], "fuzz", "--algorithm", f.Algorithm}
	if f.Input != "" {
		words = []string{os.Args[0], "fuzz", "--input", f.Input, "--claims", strings.Join(f.Claims, ",")}
	}
	if f.GivenSteps {
		words = append(words, "--given-steps")
	}
	if f.Config.Costs && f.Input == "" { // the program expects them with every request
		words = append(words, "--costs")
	}
	if f.Patience != program.DefaultPatience {
		words = append(words, "--patience", f.Patience.String())
	}
	if strings.Contains(words[0], "go-build") {
		words[0] = "setcover" // "go run" deletes its binary
	}
	words = append(append(words, "--replay", path, "--"), f.Argv...)
	for i, word := range words {
		words[i] = shellQuote(word, runtime.GOOS)
	}
	return strings.Join(words, " ")
}

var plainWord = regexp.MustCompile(`^[\w./:,+-][\w./:,+=-]*$`)

// shellQuote quotes a word for a POSIX shell, or on Windows for PowerShell.
func shellQuote(word, system string) string {
	if system == "windows" {
		if plainWord.MatchString(strings.ReplaceAll(word, `\`, "/")) && !strings.Contains(word, ",") {
			return word
		}
		return "'" + strings.ReplaceAll(word, "'", "''") + "'"
	}
	if plainWord.MatchString(word) {
		return word
	}
	return "'" + strings.ReplaceAll(word, "'", `'\''`) + "'"
}
