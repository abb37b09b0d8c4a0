// Command bench measures the solvers and the setcover command against their
// targets, as ratios within one run. docs/how-it-works/performance.md gives the method.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"os/signal"
	"syscall"
)

// fullSize is the number of sets at scale 1. Each has about ten members.
const fullSize = 2_000_000

type config struct {
	sets, runs        int
	large             bool
	covers, matchings programs
	setcover, page    string
}

func main() {
	launchIfAsked()
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	err := run(ctx, os.Args[1:], os.Stdout, os.Stderr)
	stop()
	if err != nil && !errors.Is(err, flag.ErrHelp) {
		fmt.Fprintln(os.Stderr, "bench:", err)
		os.Exit(1)
	}
}

func parse(args []string, stderr io.Writer) (config, error) {
	var c config
	flags := flag.NewFlagSet("bench", flag.ContinueOnError)
	flags.SetOutput(stderr)
	scale := flags.Float64("scale", 1, "size of the workloads, from 0.0001 to 10; 1 is 2·10⁷ memberships")
	flags.IntVar(&c.runs, "runs", 3, "runs of each contestant, of which the best counts")
	flags.BoolVar(&c.large, "large", false, "also run once at ten times the size")
	flags.Var(&c.covers, "cover", "an outside set cover program, as `NAME=PATH`; may be repeated")
	flags.Var(&c.matchings, "matching", "an outside maximal matching program, as `NAME=PATH`; may be repeated")
	flags.StringVar(&c.setcover, "setcover", "", "`path` of the setcover command (default: build it)")
	flags.StringVar(&c.page, "page", "", "rewrite the table in this Markdown `file`, and the plot beside it")
	switch err := flags.Parse(args); {
	case err != nil:
		return c, err
	case flags.NArg() > 0:
		return c, fmt.Errorf("unexpected argument %q", flags.Arg(0))
	case c.runs < 1:
		return c, errors.New("-runs must be at least 1")
	case *scale >= 0.0001 && *scale <= 10:
		c.sets = int(*scale * fullSize)
		return c, nil
	}
	return c, errors.New("-scale must be from 0.0001 to 10")
}

func run(ctx context.Context, args []string, stdout, stderr io.Writer) error {
	c, err := parse(args, stderr)
	if err != nil {
		return err
	}
	if c.page != "" { // refuse a wrong page before the wait, not after it
		if _, _, err := splitPage(c.page); err != nil {
			return err
		}
	}
	rows, err := measure(ctx, c, stderr)
	if err != nil {
		return err
	}
	text := describeRun(c) + "\n\n" + table(rows)
	if _, err := io.WriteString(stdout, text); err != nil || c.page == "" {
		return err
	}
	return rewritePage(ctx, c.page, text, rows)
}
