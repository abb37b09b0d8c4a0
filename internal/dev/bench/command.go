package main

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"time"
)

// launcherEnv makes this program time the command in its arguments. Linux starts
// a child's peak memory at its parent's, so the parent must be a small process.
const launcherEnv = "SETCOVER_BENCH_LAUNCHER"

func launchIfAsked() {
	if os.Getenv(launcherEnv) == "" {
		return
	}
	cmd := exec.Command(os.Args[1], os.Args[2:]...)
	cmd.Stderr = os.Stderr
	start := time.Now()
	if err := cmd.Run(); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
	fmt.Println(time.Since(start).Seconds(), peakBytes(cmd.ProcessState))
	os.Exit(0)
}

func withThreads(cmd *exec.Cmd) *exec.Cmd {
	cmd.Env = append(cmd.Environ(), fmt.Sprint("GOMAXPROCS=", threads))
	return cmd
}

// wholeCommand measures a command from its start to its exit, and discards its output.
func wholeCommand(command []string) contestant {
	return contestant{"command", func(ctx context.Context) (r result, err error) {
		self, err := os.Executable()
		if err != nil {
			return r, err
		}
		cmd := withThreads(exec.CommandContext(ctx, self, command...))
		cmd.Env = append(cmd.Env, launcherEnv+"=1")
		out, err := capture(cmd)
		if err == nil {
			_, err = fmt.Sscan(string(out), &r.seconds, &r.peak)
		}
		return r, err
	}}
}

// reading takes the command's own time for reading. It is a run apart, since
// the JSON report costs time and memory.
func reading(command []string) contestant {
	return contestant{"reading", func(ctx context.Context) (result, error) {
		cmd := withThreads(exec.CommandContext(ctx, command[0], command[1:]...))
		cmd.Args = append(cmd.Args, "--json")
		out, err := capture(cmd)
		if err != nil {
			return result{}, err
		}
		var report struct {
			Seconds float64 `json:"read_seconds"`
		}
		if err := json.Unmarshal(out, &report); err != nil || report.Seconds <= 0 {
			return result{}, errors.Join(errors.New("the report has no read_seconds"), err)
		}
		return result{seconds: report.Seconds}, nil
	}}
}
