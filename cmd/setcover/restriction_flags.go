package main

import (
	"errors"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/setcover/setcover/cmd/setcover/internal/cli"
	"github.com/setcover/setcover/cmd/setcover/internal/source"
	"github.com/setcover/setcover/internal/files/output"
	"github.com/setcover/setcover/internal/formats/codec"
)

const restrictionHeading = "Restricting a cover"

// idsFlag gathers each use of a flag as a line of one list.
type idsFlag struct{ list *string }

func (f idsFlag) String() string { return *f.list }

func (idsFlag) Type() string { return "string" }

// Set refuses an empty value, or a script with an unset variable would be answered another question.
func (f idsFlag) Set(ids string) error {
	if strings.TrimSpace(ids) == "" {
		return errors.New("the list of ids is empty")
	}
	*f.list += ids + "\n"
	return nil
}

// addRestrictionFlags adds the flags that restrict a cover, and reads their files before cmd runs.
func addRestrictionFlags(cmd *cobra.Command, f *codec.Options) {
	var requirePath, forbidPath string
	cmd.Flags().Var(idsFlag{&f.Require}, "require", "the `ids` of sets that must be used, with commas between")
	cmd.Flags().Var(idsFlag{&f.Forbid}, "forbid", "the `ids` of sets that must not be used")
	cli.AddPath(cmd, &requirePath, "require-file", "", "a `file` of ids to require, one a line")
	cli.AddPath(cmd, &forbidPath, "forbid-file", "", "a `file` of ids to forbid")
	cmd.Flags().BoolVar(&f.SkipUncoverable, "skip-uncoverable", false, "leave out the elements that no set can cover")
	names := []string{"require", "forbid", "require-file", "forbid-file", "skip-uncoverable"}
	if cmd.Name() == "match" {
		for _, name := range names {
			cmd.Flags().Lookup(name).Hidden = true
		}
	} else {
		cli.Group(cmd, restrictionHeading, names...)
	}
	cmd.PreRunE = func(cmd *cobra.Command, _ []string) error {
		for _, name := range names {
			if cmd.Flags().Changed(name) && (cmd.Name() == "match" || valueOf(cmd, "matching") == "true") {
				return fmt.Errorf("--%s is for covers only, not for a matching", name)
			}
		}
		if err := appendIDs(cmd, requirePath, &f.Require, f); err != nil {
			return err
		}
		return appendIDs(cmd, forbidPath, &f.Forbid, f)
	}
}

func appendIDs(cmd *cobra.Command, path string, list *string, f *codec.Options) error {
	switch path {
	case "":
		return nil
	case "-":
		return errors.New("a list of ids cannot be standard input: name a file")
	}
	for _, name := range []string{"output", "cert", "report", "vipr"} {
		onlyRead := name == "cert" && cmd.Name() == "verify" && valueOf(cmd, "dual") == ""
		if err := output.Plan([]string{path}, valueOf(cmd, name)); err != nil && !onlyRead {
			return err
		}
	}
	ids, err := source.ReadIDs(cmd.Context(), path, f.Limits)
	*list += ids
	return err
}

// valueOf is empty for a flag that the command does not have.
func valueOf(cmd *cobra.Command, name string) string {
	if flag := cmd.Flags().Lookup(name); flag != nil {
		return flag.Value.String()
	}
	return ""
}
