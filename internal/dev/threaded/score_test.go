package threaded

import (
	"bytes"
	"context"
	"encoding/json"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"sync"
	"testing"
	"time"
)

var (
	setcover = flag.String("setcover", "", "score the fuzz command of this binary")
	cutoffs  = flag.String("cutoffs", "10000,100000", "the cut-offs to try")
	seed     = flag.Uint64("seed", 1, "the first seed")
	seeds    = flag.Uint64("seeds", 1, "the number of seeds")
	search   = flag.String("time", "", "the --time of each search, if not the default")
	limit    = flag.Duration("limit", time.Minute, "interrupt a search, or its shrinking, this long after its start")
	jobs     = flag.Int("jobs", 2, "the number of searches at a time")
	table    = flag.String("table", "", "also write the table to this file")
)

type trial struct {
	bug
	cutoff string
	seed   uint64
}

// A failure is read from the report or from a saved case, which have these keys in common.
type failure struct {
	Property string
	Elements int
	Sets     [][]int32
}

type outcome struct {
	Verdict     string
	Failures    []failure
	seconds     float64
	interrupted bool
}

const header = "bug\talgorithm\tcutoff\tseed\tverdict\tproperty\tseconds\tsets\telements\tshrinking\n"

// TestScore prints what fuzz says of each bug. Only a false alarm or a broken run fails it.
func TestScore(t *testing.T) {
	if *setcover == "" {
		t.Skip("needs -setcover BINARY")
	}
	program := compile(t)
	var trials []trial
	for _, b := range chosenBugs(t, program) {
		for cutoff := range strings.SplitSeq(*cutoffs, ",") {
			for i := range *seeds {
				trials = append(trials, trial{b, cutoff, *seed + i})
			}
		}
	}
	rows := make([]string, len(trials))
	slots := make(chan struct{}, max(*jobs, 1))
	var running sync.WaitGroup
	fmt.Print(header)
	for i, tr := range trials {
		slots <- struct{}{}
		out := t.TempDir()
		running.Go(func() {
			defer func() { <-slots }()
			result, err := tr.fuzz(t.Context(), program, out)
			if err != nil {
				t.Errorf("%v: %v", tr, err)
				result.Verdict = "error"
			} else if tr.name == correct && result.Verdict != "pass" {
				t.Errorf("%v: the verdict on the correct program is %s", tr, result.Verdict)
			}
			rows[i] = tr.row(result)
			fmt.Print(rows[i])
		})
	}
	running.Wait()
	if *table != "" {
		if err := os.WriteFile(*table, []byte(header+strings.Join(rows, "")), 0o600); err != nil {
			t.Fatal(err)
		}
	}
}

func (tr trial) fuzz(ctx context.Context, program, out string) (outcome, error) {
	ctx, cancel := context.WithTimeout(ctx, *limit)
	defer cancel()
	args := []string{"fuzz", "--json", "--algorithm", tr.algorithm, "--seed", strconv.FormatUint(tr.seed, 10), "--out", out}
	if *search != "" {
		args = append(args, "--time", *search)
	}
	command := exec.CommandContext(ctx, *setcover, append(args, "--", program, "--bug", tr.name, "--cutoff", tr.cutoff)...)
	command.Cancel = func() error { return command.Process.Signal(os.Interrupt) }
	command.WaitDelay = 20 * time.Second
	var log bytes.Buffer
	command.Stderr = &log
	start := time.Now()
	report, err := command.Output()
	result := outcome{seconds: time.Since(start).Seconds(), interrupted: ctx.Err() != nil}
	if json.Unmarshal(report, &result) == nil {
		return result, nil
	}
	if !result.interrupted {
		return result, fmt.Errorf("no report (%w): %s", err, &log)
	}
	// An interrupted search prints no report, but it saves what it was shrinking.
	result.Verdict = "interrupted"
	if result.Failures, err = savedFailures(out); len(result.Failures) > 0 {
		result.Verdict = "fail"
	}
	return result, err
}

func savedFailures(folder string) ([]failure, error) {
	paths, err := filepath.Glob(filepath.Join(folder, "*.case.json"))
	if err != nil {
		return nil, err
	}
	failures := make([]failure, len(paths))
	for i, path := range paths {
		data, err := os.ReadFile(path)
		if err != nil {
			return nil, err
		}
		if err := json.Unmarshal(data, &failures[i]); err != nil {
			return nil, fmt.Errorf("%s: %w", path, err)
		}
	}
	return failures, nil
}

func (tr trial) row(result outcome) string {
	property, shrunk := "-", "-\t-\t-"
	if len(result.Failures) > 0 {
		first, shrinking := result.Failures[0], "finished"
		if result.interrupted {
			shrinking = "stopped"
		}
		property, shrunk = first.Property, fmt.Sprintf("%d\t%d\t%s", len(first.Sets), first.Elements, shrinking)
	}
	return fmt.Sprintf("%s\t%s\t%s\t%d\t%s\t%s\t%.1f\t%s\n",
		tr.name, tr.algorithm, tr.cutoff, tr.seed, result.Verdict, property, result.seconds, shrunk)
}
