package formats

import (
	"slices"

	"github.com/setcover/setcover/internal/formats/codec"
)

// Guess tells the format from a file's head, which may be all of it, or returns "".
// With onlyPairs the guess stands only if every line turns out to be two numbers.
func Guess(head []byte, all bool, name string) (guess string, onlyPairs bool) {
	hint := hintOf("", name)
	declared, err := marked(head, hint)
	switch {
	case err != nil:
		return "", false
	case declared != nil:
		return declared.Name, false
	case !all && hint.Format == Named("edges") && (source{text: head}).try(hint.Format).fault == nil:
		return hint.Name, false
	case !all && slices.ContainsFunc(table, func(f *codec.Format) bool { return f.Counted && mayFit(f, head) }):
		return "", false
	}
	r, err := source{text: head}.detect(hint)
	if err != nil || r.fault != nil {
		return "", false
	}
	return r.Name, !all && r.Is("edges")
}

// mayFit reports whether a file with this head could be in the format.
func mayFit(f *codec.Format, head []byte) bool {
	r := source{text: head}.try(f)
	return r.fault == nil || r.fault.AtEnd
}
