package child

import (
	"bytes"
	"context"
	"errors"
	"os"
	"runtime"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/setcover/setcover/internal/dev/testenv"
	"github.com/setcover/setcover/internal/dev/testgen"
)

var (
	patient = Limits{Time: time.Hour, Bytes: 1 << 20}
	hasty   = Limits{Time: 20 * time.Millisecond, Bytes: 1 << 20}
	large   = append(bytes.Repeat([]byte("x"), 1<<19), '\n') // more than a pipe holds
)

func script(t *testing.T, text string) []string { return []string{testenv.Tool(t, "sh"), "-c", text} }

// started returns a script that has answered once, so that its start is not timed.
func started(t *testing.T, text string) (*Process, string) {
	p, err := Start(script(t, text), Copies{})
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(p.Kill)
	line, err := p.Ask(t.Context(), []byte("\n"), patient)
	if err != nil {
		t.Fatal(err)
	}
	return p, string(line)
}

func TestAskExplainsWhatWentWrong(t *testing.T) {
	for _, c := range []struct {
		name, script, want string
		limits             Limits
		request            []byte
	}{
		{"crash", `read x; printf 'oops\033[2J\n' >&2; exit 3`, "crashed (exit status 3)\nits standard error ends:\n  | oops\\x1b[2J", patient, nil},
		{"signal", `read x; kill -9 $$`, "crashed (signal: killed)", patient, nil},
		{"crash with a fork", `read x; sleep 1000 & exit 3`, "crashed", patient, nil},
		{"exit", `read x`, "exited without an answer", patient, large},
		{"exit in a line", `read x; printf half`, "`half` with no newline", patient, nil},
		{"hang", `exec sleep 1000`, "endless loop", hasty, nil},
		{"closed output", `exec sleep 1000 >&-`, "hangs", hasty, nil},
		{"never reads", `exec sleep 1000`, "does not read", hasty, large},
		{"no flush", `while read x; do :; done; echo answer`, "does not flush", hasty, nil},
		{"flood", `read x; exec cat /dev/zero`, "floods its standard output", patient, nil},
		{"flood of blank lines", `read x; exec yes ''`, "floods its standard output", patient, nil},
		{"flood of the log", `read x; exec cat /dev/zero >&2`, "floods its standard error", patient, nil},
	} {
		t.Run(c.name, func(t *testing.T) {
			t.Parallel()
			p, _ := started(t, "read x; echo ready; "+c.script)
			_, err := p.Ask(t.Context(), append([]byte("request\n"), c.request...), c.limits)
			if err == nil || !strings.Contains(err.Error(), c.want) || errors.Is(err, os.ErrDeadlineExceeded) != (c.limits == hasty) {
				t.Errorf("got %.300v, want %q", err, c.want)
			}
		})
	}
}

func TestAnIdleProgramIsHungBeforeTheDeadline(t *testing.T) {
	if runtime.GOOS != "linux" {
		t.Skip("processor time is observed on Linux only")
	}
	p, _ := started(t, "read x; echo ready; exec sleep 1000 >&-")
	_, err := p.Ask(t.Context(), []byte("\n"), Limits{Time: time.Hour, Idle: time.Millisecond, Bytes: 1})
	if !errors.Is(err, os.ErrDeadlineExceeded) || !strings.Contains(err.Error(), "idle") {
		t.Errorf("got %v", err)
	}
}

func TestRunOnce(t *testing.T) {
	for text, want := range map[string]string{"cat": string(large), "echo unread": "unread\n", "sleep 1000 & echo forked": "forked\n"} {
		if got, err := RunOnce(t.Context(), script(t, text), large, time.Hour, Copies{}); err != nil || string(got) != want {
			t.Errorf("%s: got %.20q, %v", text, got, err)
		}
	}
	if _, err := RunOnce(t.Context(), script(t, "seq 100 >&2; exit 1"), nil, time.Hour, Copies{}); err == nil || !strings.HasSuffix(err.Error(), "| 100") || strings.Contains(err.Error(), "| 88") {
		t.Errorf("a crash gave %v", err)
	}
	if _, err := RunOnce(t.Context(), script(t, "sleep 1000"), nil, hasty.Time, Copies{}); !errors.Is(err, os.ErrDeadlineExceeded) {
		t.Errorf("a hang gave %v", err)
	}
	for _, argv := range [][]string{nil, {"./missing"}, {t.TempDir()}} {
		if _, err := RunOnce(t.Context(), argv, nil, time.Hour, Copies{}); !errors.Is(err, ErrCannotStart) {
			t.Errorf("%q gave %v", argv, err)
		}
	}
}

func TestOnlyAProgramThatReadsNothingCannotStart(t *testing.T) {
	for text, cannotStart := range map[string]bool{
		"echo why >&2; exit 2":                  true,
		"echo why >&2":                          true,
		"echo why >&2; sleep 1000 & kill -9 $$": true,
		"echo why >&2; read x; exit 2":          false,
		"echo why >&2; read x":                  false,
	} {
		for _, input := range [][]byte{[]byte("request\n"), append([]byte("request\n"), large...)} {
			t.Run(text, func(t *testing.T) {
				t.Parallel()
				p := testgen.Must(Start(script(t, text), Copies{}))
				_, asked := p.Ask(t.Context(), input, patient)
				_, ran := RunOnce(t.Context(), script(t, text), input, time.Hour, Copies{})
				for _, err := range []error{asked, ran} {
					if errors.Is(err, ErrCannotStart) {
						t.Errorf("only the caller knows whether it is the first error, but got %v", err)
					}
					if err = FirstError(err); err == nil || errors.Is(err, ErrCannotStart) != cannotStart || !strings.HasSuffix(err.Error(), "| why") {
						t.Errorf("got %v", err)
					}
				}
			})
		}
	}
}

func TestAnInterruptLeavesNoProcess(t *testing.T) {
	if runtime.GOOS != "linux" {
		t.Skip("the test reads /proc")
	}
	const sleeper = `sh -c 'echo $$; exec sleep 1000'`
	for name, fork := range map[string]string{
		"child":                    sleeper + " &",
		"orphan":                   "(" + sleeper + " 2>/dev/null &);",
		"child in a new session":   "setsid " + sleeper + " 2>/dev/null &",
		"orphan in a new session":  "(setsid " + sleeper + " &);",
		"child that ignores terms": "trap '' TERM INT HUP; " + sleeper + " &",
	} {
		t.Run(name, func(t *testing.T) {
			testenv.Tool(t, "setsid")
			p, pid := started(t, "read x; "+fork+" exec sleep 1000")
			if _, err := strconv.Atoi(pid); err != nil {
				t.Fatal(err)
			}
			ctx, cancel := context.WithCancel(t.Context())
			cancel()
			if _, err := p.Ask(ctx, []byte("\n"), patient); !errors.Is(err, context.Canceled) {
				t.Errorf("got %v", err)
			}
			for range 3000 { // a kill takes effect when the process is next scheduled
				if stat, err := os.ReadFile("/proc/" + pid + "/stat"); err != nil || bytes.Contains(stat, []byte(") Z ")) {
					return
				}
				time.Sleep(10 * time.Millisecond)
			}
			t.Errorf("process %s lives on", pid)
		})
	}
}
