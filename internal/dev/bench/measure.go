package main

import (
	"context"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"

	"github.com/setcover/setcover/internal/files/output"
	"github.com/setcover/setcover/pram"
	"github.com/setcover/setcover/spec"
	"github.com/setcover/setcover/spec/format"
)

// The targets are set for these.
const (
	threads = 2
	epsilon = 0.1
	seed    = 1
)

// A bench collects the rows of one run.
type bench struct {
	config
	dir      string // for scratch files
	schedule *spec.Schedule
	progress io.Writer
	rows     []row
}

func measure(ctx context.Context, c config, progress io.Writer) ([]row, error) {
	schedule, err := spec.PaperSchedule(epsilon)
	if err != nil {
		return nil, err
	}
	dir, err := os.MkdirTemp("", "setcover-bench")
	if err != nil {
		return nil, err
	}
	defer func() { _ = os.RemoveAll(dir) }()
	b := &bench{config: c, dir: dir, schedule: schedule, progress: progress}
	for _, part := range []func(context.Context) error{b.buildCommand, b.coverWorkloads, b.smallInstances, b.graph} {
		if err := part(ctx); err != nil {
			return nil, err
		}
	}
	return b.rows, nil
}

func (b *bench) add(rows ...row) { b.rows = append(b.rows, rows...) }

func (b *bench) buildCommand(ctx context.Context) error {
	if b.setcover != "" {
		return nil
	}
	b.setcover = filepath.Join(b.dir, "setcover.exe") // Windows needs the extension
	build := exec.CommandContext(ctx, "go", "build", "-o", b.setcover, "github.com/setcover/setcover/cmd/setcover")
	if _, err := capture(build); err != nil {
		return fmt.Errorf("building setcover: %w", err)
	}
	return nil
}

func (b *bench) file() string { return filepath.Join(b.dir, "instance.hgr") }

// store makes the instance the content of b.file, and returns the file's length.
func (b *bench) store(in *spec.Instance) (int64, error) {
	file, err := os.Create(b.file())
	if err != nil {
		return 0, err
	}
	defer func() { _ = file.Close() }()
	if err := output.Buffered(file, func(w io.Writer) error { return format.Write(w, in, "pace-hs") }); err != nil {
		return 0, err
	}
	if err := file.Sync(); err != nil { // or the system writes it out during a measurement
		return 0, err
	}
	return file.Seek(0, io.SeekCurrent)
}

func (b *bench) pram(in *spec.Instance, algorithm spec.Algorithm, threads int) solver {
	request := spec.Request{Instance: in, Algorithm: algorithm, Schedule: b.schedule, Coins: spec.SeededCoins(seed)}
	return func(ctx context.Context) ([]int32, error) {
		result, err := pram.Solver{Threads: threads}.Solve(ctx, request)
		return result.Solution, err
	}
}
