package cli

import (
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

// Common is the heading that comes first in a command's help.
const Common = "Common flags"

// headingsKey is the annotation of a command that lists its headings, one a line.
// Each heading is itself the annotation that lists its flags.
const headingsKey = "headings"

// Group shows the named flags under a heading of the help. Flags, and headings
// other than Common, stand in the order in which they are named.
func Group(cmd *cobra.Command, heading string, names ...string) {
	if cmd.Annotations == nil {
		cmd.Annotations = map[string]string{}
	}
	switch {
	case slices.Contains(headings(cmd), heading):
	case heading == Common:
		cmd.Annotations[headingsKey] = heading + "\n" + cmd.Annotations[headingsKey]
	default:
		cmd.Annotations[headingsKey] += heading + "\n"
	}
	cmd.Annotations[heading] += strings.Join(names, " ") + " "
}

func headings(cmd *cobra.Command) []string {
	return strings.FieldsFunc(cmd.Annotations[headingsKey], func(r rune) bool { return r == '\n' })
}

// Under returns the flags under one of the command's headings.
func Under(cmd *cobra.Command, heading string) []*pflag.Flag {
	var flags []*pflag.Flag
	for _, name := range strings.Fields(cmd.Annotations[heading]) {
		flag := cmd.Flags().Lookup(name)
		if flag == nil {
			panic(fmt.Sprintf("%s has no flag --%s to show under %q", cmd.Name(), name, heading))
		}
		flags = append(flags, flag)
	}
	return flags
}

// ShowHeadings makes the help of root and of its commands show their groups.
func ShowHeadings(root *cobra.Command) {
	const plain = "Flags:\n{{.LocalFlags.FlagUsages | trimTrailingWhitespaces}}"
	cobra.AddTemplateFunc("groupedFlags", groupedFlags)
	root.SetUsageTemplate(strings.Replace(root.UsageTemplate(), plain, "{{groupedFlags .}}", 1))
}

// groupedFlags ends with the flags that have no heading, so that none is hidden.
func groupedFlags(cmd *cobra.Command) string {
	var sections []string
	shown := map[*pflag.Flag]bool{}
	add := func(heading string, flags []*pflag.Flag) {
		set := &pflag.FlagSet{}
		for _, flag := range flags {
			set.AddFlag(flag)
			shown[flag] = true
		}
		sections = append(sections, heading+":\n"+strings.TrimRight(set.FlagUsages(), "\n"))
	}
	for _, heading := range headings(cmd) {
		add(heading, Under(cmd, heading))
	}
	var rest []*pflag.Flag
	cmd.LocalFlags().VisitAll(func(flag *pflag.Flag) {
		if !shown[flag] && !flag.Hidden {
			rest = append(rest, flag)
		}
	})
	if len(sections) == 0 {
		add("Flags", rest)
	} else if len(rest) > 0 {
		add("Other flags", rest)
	}
	return strings.Join(sections, "\n\n")
}
