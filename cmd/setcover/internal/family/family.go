// Package family gives the generators of properties/gen the names and sizes
// under which the gen command offers them.
package family

import (
	"fmt"
	"strings"

	"github.com/setcover/setcover/cmd/setcover/internal/summary"
)

// Help lists the families with their standard sizes.
func Help() string {
	var help strings.Builder
	help.WriteString("Write an instance in the pace-hs format. Its first line is a comment with the\n" +
		"command that repeats it, and any known optimum. The families and their defaults:\n")
	for _, f := range All {
		fmt.Fprintf(&help, "\n  %-17s %s\n  %-17s %s", f.Name, f.about, "", f.Flags(f.StandardSizes()))
	}
	return help.String()
}

// Find returns the family of that name.
func Find(name string) (Family, error) {
	var names []string
	for _, f := range All {
		if f.Name == name {
			return f, nil
		}
		names = append(names, f.Name)
	}
	if name == "" {
		return Family{}, fmt.Errorf("gen needs a family: choose one of %s", strings.Join(names, ", "))
	}
	return Family{}, fmt.Errorf("unknown family %q: choose one of %s", name, strings.Join(names, ", "))
}

// StandardSizes returns the sizes that hold where none is given.
func (f Family) StandardSizes() []int {
	sizes := make([]int, len(f.Sizes))
	for i, size := range f.Sizes {
		sizes[i] = size.standard
	}
	return sizes
}

// Flags spells sizes as on the command line.
func (f Family) Flags(sizes []int) string {
	words := make([]string, len(sizes))
	for i, size := range f.Sizes {
		words[i] = fmt.Sprintf("--%s %d", size.Name, sizes[i])
	}
	return strings.Join(words, " ")
}

// A Report holds the JSON keys of gen.
type Report struct {
	summary.Shape
	Command         string `json:"command"`
	SmallestCover   int    `json:"smallest_cover,omitempty"`
	LargestMatching int    `json:"largest_matching,omitempty"`
}

// Report says what is known of an instance without building it; the shape is left empty.
func (f Family) Report(seed uint64, sizes []int) Report {
	r := Report{Command: "setcover gen " + f.Name + " " + f.Flags(sizes)}
	if f.Seeded {
		r.Command += fmt.Sprint(" --seed ", seed)
	}
	if f.cover != nil {
		r.SmallestCover = f.cover(sizes)
	}
	if f.matching != nil {
		r.LargestMatching = f.matching(sizes)
	}
	return r
}

// Comment is the first line of a generated file.
func (r Report) Comment() string {
	text := r.Command
	if r.SmallestCover > 0 {
		text += fmt.Sprint("; smallest cover ", r.SmallestCover)
	}
	if r.LargestMatching > 0 {
		text += fmt.Sprint("; largest matching ", r.LargestMatching)
	}
	return text
}
