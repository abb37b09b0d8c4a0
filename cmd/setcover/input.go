package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"runtime/debug"
	"time"

	"github.com/spf13/cobra"

	"github.com/setcover/setcover/cmd/setcover/internal/summary"
	"github.com/setcover/setcover/spec/format"
)

// instanceFlags say how to read an instance.
type instanceFlags struct{ format.Options }

func (f *instanceFlags) register(cmd *cobra.Command) {
	addChoice(cmd, &f.Format, "format", "the file's format, if not detected", append([]string{""}, format.Names()...)...)
	addChoice(cmd, &f.As, "as", "the problem to read a graph as", "", "vertex-cover", "dominating-set")
	cmd.Flags().BoolVar(&f.Transpose, "transpose", false, "let sets and elements change places")
	cmd.Flags().BoolVar(&f.UnitCosts, "unit-costs", false, "ignore the file's costs")
	addCSVFlags(cmd, &f.CSV)
	addLimitFlags(cmd, &f.Limits)
}

func addCSVFlags(cmd *cobra.Command, o *format.CSVOptions) {
	addChoice(cmd, &o.Layout, "layout", "csv: rows of a set and an element, or a 0/1 table", "", "pairs", "table")
	addChoice(cmd, &o.Header, "header", "csv: whether the first row names the columns", "", "yes", "no")
	addChoice(cmd, &o.Separator, "separator", "csv: what stands between cells", "", "comma", "semicolon", "tab")
	addChoice(cmd, &o.Decimal, "decimal", "csv: the decimal mark of the costs", "", "point", "comma")
	cmd.Flags().StringVar(&o.SetColumn, "set-column", "", "csv: the `COLUMN` of the sets, by name or by number from 1")
	cmd.Flags().StringVar(&o.ElementColumn, "element-column", "", "csv: the `COLUMN` of the elements")
	cmd.Flags().StringVar(&o.CostColumn, "cost-column", "", "csv: the `COLUMN` of the costs, or none")
}

// An input is an instance with its origin.
type input struct {
	*format.File
	name    string
	elapsed time.Duration
}

// pathOf returns the FILE argument, which is standard input if it is left out.
func pathOf(args []string) string {
	if len(args) == 0 {
		return "-"
	}
	return args[0]
}

func (f *instanceFlags) read(ctx context.Context, path string) (input, error) {
	start := time.Now()
	return readFrom(ctx, path, func(r io.Reader, name string) (input, error) {
		file, err := format.Read(r, name, f.Options)
		if err == nil {
			limitGarbage(file.Instance.NumMemberships())
		}
		return input{file, name, time.Since(start)}, err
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

// readFrom calls read on a file or, for "-", on standard input. It gives up when
// the context ends, even if the reading is blocked.
func readFrom[T any](ctx context.Context, path string, read func(r io.Reader, name string) (T, error)) (T, error) {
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
	if isTerminal(os.Stdin) {
		fmt.Fprintln(os.Stderr, "setcover: reading standard input; end it with Ctrl-D, or name a file")
	}
	return os.Stdin, "standard input", nil
}

// shape holds the JSON keys that describe an instance.
type shape struct {
	Format       string   `json:"format"`
	Sets         int      `json:"sets"`
	Elements     int      `json:"elements"`
	Memberships  int      `json:"memberships"`
	MaxSetSize   int      `json:"max_set_size"`
	MaxFrequency int      `json:"max_frequency"`
	HasCosts     bool     `json:"has_costs"`
	Notes        []string `json:"notes"`
}

func (in input) shape() shape {
	i := in.Instance
	return shape{in.Format, i.NumSets(), i.NumElements(), i.NumMemberships(), i.MaxSetSize(), i.MaxFrequency(), i.HasCosts(), append([]string{}, in.Notes...)}
}

func (s shape) lines(name string) []line {
	lines := []line{{"file", fmt.Sprintf("%s, read as %s", name, s.Format)}}
	for _, note := range s.Notes {
		lines = append(lines, line{"", note})
	}
	costs := "unit costs"
	if s.HasCosts {
		costs = "with costs"
	}
	return append(lines, line{"instance", fmt.Sprintf("%s, %s, %s; Δ = %d, f = %d; %s", summary.Count(s.Sets, "set"),
		summary.Count(s.Elements, "element"), summary.Count(s.Memberships, "membership"), s.MaxSetSize, s.MaxFrequency, costs)})
}

func (in input) lines() []line { return in.shape().lines(in.name) }
