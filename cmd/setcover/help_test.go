package main

import (
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/setcover/setcover/cmd/setcover/internal/cli"
)

// fewFlags is as many as a reader takes in without headings.
const fewFlags = 5

var flagInHelp = regexp.MustCompile(`(?m)^  (?:-\w,|   ) --([\w-]+)`)

// misplacedFlags returns the flags, hidden ones aside, that the help does not show under exactly one heading.
func misplacedFlags(cmd *cobra.Command) (misplaced []string) {
	shown := map[string]int{}
	for section := range strings.SplitSeq(cmd.UsageString(), "\n\n") {
		if !strings.HasPrefix(section, "Flags:") && !strings.HasPrefix(section, "Other flags:") {
			for _, match := range flagInHelp.FindAllStringSubmatch(section, -1) {
				shown[match[1]]++
			}
		}
	}
	count := 0
	cmd.LocalFlags().VisitAll(func(flag *pflag.Flag) {
		if count++; !flag.Hidden && shown[flag.Name] != 1 {
			misplaced = append(misplaced, flag.Name)
		}
	})
	if count <= fewFlags {
		return nil
	}
	return misplaced
}

func TestEveryFlagHasOneHeading(t *testing.T) {
	for _, cmd := range newRootCommand().Commands() {
		if misplaced := misplacedFlags(cmd); misplaced != nil {
			t.Errorf("%s: name each of %q in one call of cli.Group", cmd.Name(), misplaced)
		}
	}
}

func TestAFlagWithNoHeadingOrTwoIsNoticed(t *testing.T) {
	solve, _, err := newRootCommand().Find([]string{"solve"})
	if err != nil {
		t.Fatal(err)
	}
	solve.Flags().Bool("new", false, "")
	cli.Group(solve, "Again", "seed")
	if got := misplacedFlags(solve); !slices.Equal(got, []string{"new", "seed"}) {
		t.Errorf("got %q", got)
	}
	if !strings.Contains(solve.UsageString(), "--new") {
		t.Error("the help hides a flag that has no heading")
	}
}
