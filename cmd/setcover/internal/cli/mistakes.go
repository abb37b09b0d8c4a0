// Package cli adds to cobra what every command needs: kinds of flags, headings
// in the help, and plain words for a mistake on the command line.
package cli

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

// expectedOf words what the flag types of pflag take. Its own messages quote strconv.
var expectedOf = map[string]string{
	"duration": "a time with its unit, such as 10s or 2m",
	"float64":  "a number with a decimal point, such as 0.25",
	"int":      "a whole number",
	"int64":    "a whole number",
	"uint64":   "a whole number of at least 0",
}

// ExplainFlagError says what a flag takes, or which flag was probably meant.
func ExplainFlagError(cmd *cobra.Command, err error) error {
	if invalid, ok := errors.AsType[*pflag.InvalidValueError](err); ok {
		flag := invalid.GetFlag()
		if errors.Is(err, strconv.ErrRange) {
			err = fmt.Errorf("--%s %.40s is out of range", flag.Name, invalid.GetValue())
		} else if expected := expectedOf[flag.Value.Type()]; expected != "" {
			err = fmt.Errorf("--%s takes %s, not %.40q", flag.Name, expected, invalid.GetValue())
		}
	}
	if unknown, ok := errors.AsType[*pflag.NotExistError](err); ok {
		typed := unknown.GetSpecifiedName()
		if withOneDash := unknown.GetSpecifiedShortnames(); withOneDash != "" {
			typed, _, _ = strings.Cut(withOneDash, "=")
		}
		if near := flagsNear(cmd, typed); len(near) > 0 {
			err = fmt.Errorf("%w: did you mean --%s?", err, strings.Join(near, " or --"))
		}
	}
	return fmt.Errorf("%w (see %s --help)", err, cmd.CommandPath())
}

// flagsNear poses the flags as commands, since cobra suggests only those.
func flagsNear(cmd *cobra.Command, typed string) []string {
	if cmd.Flags().Lookup(typed) != nil {
		return []string{typed}
	}
	flags := &cobra.Command{SuggestionsMinimumDistance: min(len(typed)/3, 2)}
	cmd.Flags().VisitAll(func(flag *pflag.Flag) {
		posed := &cobra.Command{Use: flag.Name, Run: func(*cobra.Command, []string) {}}
		if strings.HasPrefix(typed, flag.Name) {
			posed.SuggestFor = []string{typed}
		}
		flags.AddCommand(posed)
	})
	return slices.Compact(flags.SuggestionsFor(typed))
}

// AtMostOneFile checks the arguments of a command that reads one instance.
func AtMostOneFile(cmd *cobra.Command, args []string) error {
	if len(args) > 1 {
		return fmt.Errorf("%s reads one FILE, but was given %d: %.40q (see %s --help)", cmd.Name(), len(args), args, cmd.CommandPath())
	}
	return nil
}

// RefuseUnknownTopics makes "help NOSUCH" and "completion NOSUCH" bad usage. Left
// to itself cobra prints some help and succeeds.
func RefuseUnknownTopics(root *cobra.Command) {
	root.InitDefaultHelpCmd()
	root.InitDefaultCompletionCmd()
	for _, cmd := range root.Commands() {
		switch cmd.Name() {
		case "help":
			cmd.Args = func(_ *cobra.Command, args []string) error {
				_, _, err := root.Find(args)
				return err
			}
		case "completion":
			cmd.Args = cobra.ArbitraryArgs
			cmd.RunE = func(*cobra.Command, []string) error {
				return errors.New("name a shell: bash, zsh, fish or powershell")
			}
		}
	}
}
