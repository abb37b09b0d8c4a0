// Package source opens the files that a command reads.
package source

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"runtime/debug"
	"time"

	"github.com/setcover/setcover/cmd/setcover/internal/console"
	"github.com/setcover/setcover/cmd/setcover/internal/summary"
	"github.com/setcover/setcover/internal/base/option"
	"github.com/setcover/setcover/internal/formats"
	"github.com/setcover/setcover/internal/formats/codec"
)

// An Input is an instance with its origin.
type Input struct {
	*codec.File
	Name    string
	Elapsed time.Duration
}

// Read reads the instance in a file or, for "-", on standard input. It prints
// any warnings at once, since no later failure or flag may hide them.
func Read(ctx context.Context, path string, options codec.Options) (Input, error) {
	return ReadKeeping(ctx, path, options, nil)
}

// ReadKeeping is Read for a file that may be needed again.
func ReadKeeping(ctx context.Context, path string, options codec.Options, kept *Copy) (Input, error) {
	start := time.Now()
	return With(ctx, path, func(r io.Reader, name string) (Input, error) {
		file, err := formats.Read(kept.Through(r, name), name, options)
		if err == nil {
			file.Spell(option.AsFlags)
			limitGarbage(file.Instance.NumMemberships())
			err = console.Warn(file.Warnings...)
		}
		return Input{file, name, time.Since(start)}, err
	})
}

// limitGarbage keeps the heap close to what is in use once a large instance is
// in it, unless the user has set GOGC. The instance's arrays hold no pointers, so
// they add nothing to the cost of a collection.
func limitGarbage(memberships int) {
	const large, garbagePercent = 4 << 20, 20
	if memberships < large {
		return
	}
	if os.Getenv("GOGC") == "" {
		debug.SetGCPercent(garbagePercent)
	}
	debug.FreeOSMemory()
}

// With calls read on a file or, for "-", on standard input. It gives up when
// the context ends, even if the reading is blocked.
func With[T any](ctx context.Context, path string, read func(r io.Reader, name string) (T, error)) (T, error) {
	var none, value T
	done := make(chan error, 1)
	go func() {
		file, name, err := open(path)
		if err == nil {
			value, err = read(file, name)
			_ = file.Close() // nothing was written
		}
		done <- err
	}()
	select {
	case err := <-done:
		return value, err
	case <-ctx.Done():
		return none, ctx.Err()
	}
}

func open(path string) (file *os.File, name string, err error) {
	if path != "-" {
		if info, err := os.Stat(path); err == nil && info.IsDir() {
			return nil, "", fmt.Errorf("%s: it is a folder, not a file", path)
		}
		if file, err = os.Open(path); err != nil {
			return nil, "", fmt.Errorf("cannot read %s: %w", path, errors.Unwrap(err))
		}
		return file, path, nil
	}
	if console.IsTerminal(os.Stdin) {
		fmt.Fprintln(os.Stderr, "setcover: reading standard input; end it with Ctrl-D, or name a file")
	}
	return os.Stdin, "standard input", nil
}

// Shape measures the instance.
func (in Input) Shape() summary.Shape {
	i := in.Instance
	return summary.Shape{
		Format: in.Format, Sets: i.NumSets(), Elements: i.NumElements(), Memberships: i.NumMemberships(),
		MaxSetSize: i.MaxSetSize(), MaxFrequency: i.MaxFrequency(), HasCosts: i.HasCosts(), Notes: append([]string{}, in.Notes...), Warnings: in.Warnings,
		Uncoverable: Names(codec.Uncoverable(i, nil), i.ElementName), Scope: in.Scope(),
	}
}

// Lines say how the file was read, and what it holds.
func (in Input) Lines() []summary.Line { return in.Shape().Lines(in.Name) }

// FirstSets shows a few sets as they were read.
func (in Input) FirstSets() []string {
	sets := make([]string, min(in.Instance.NumSets(), 3))
	for s := range sets {
		sets[s] = formats.DescribeSet(in.Instance, int32(s))
	}
	return sets
}
