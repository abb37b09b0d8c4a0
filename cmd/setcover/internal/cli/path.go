package cli

import (
	"errors"
	"regexp"

	"github.com/spf13/cobra"
)

// A pathFlag takes one path. An empty or a second one is refused, or a script
// with an unset variable would be told "valid" of a file that was never read.
type pathFlag struct {
	path      *string
	shorthand string
}

// AddPath adds a flag that takes one path.
func AddPath(cmd *cobra.Command, path *string, name, shorthand, usage string) {
	cmd.Flags().VarP(&pathFlag{path: path, shorthand: shorthand}, name, shorthand, usage)
}

func (f *pathFlag) String() string { return *f.path }

func (f *pathFlag) Type() string { return "string" }

// afterDashO is what -o leaves of -out and -output.
var afterDashO = regexp.MustCompile(`^ut(put)?(=|$)`)

func (f *pathFlag) Set(path string) error {
	switch {
	case path == "":
		return errors.New("the path is empty")
	case *f.path != "":
		return errors.New("the flag takes one path, and already has one")
	case f.shorthand == "o" && afterDashO.MatchString(path):
		return errors.New("write -o FILE or --output FILE")
	}
	*f.path = path
	return nil
}
