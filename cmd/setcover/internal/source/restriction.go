package source

import (
	"context"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/setcover/setcover/cmd/setcover/internal/console"
	"github.com/setcover/setcover/cmd/setcover/internal/summary"
	"github.com/setcover/setcover/internal/files/input"
	"github.com/setcover/setcover/internal/formats/codec"
)

// ReadIDs returns the text of a file that lists sets. It refuses what may be a solution
// file, whose count would pass for an id.
func ReadIDs(ctx context.Context, path string, limits input.Limits) (string, error) {
	return With(ctx, path, func(r io.Reader, name string) (string, error) {
		text, err := input.ReadWithin(r, limits)
		if err != nil {
			return "", fmt.Errorf("%s: %w", name, err)
		}
		lines := slices.DeleteFunc(strings.Split(string(text.Bytes), "\n"), func(line string) bool { return strings.TrimSpace(line) == "" })
		if i := slices.IndexFunc(lines, func(line string) bool { return !utf8.ValidString(line) }); i >= 0 {
			return "", fmt.Errorf("%s: %.80q is not UTF-8: save the file as UTF-8", name, lines[i])
		}
		if len(lines) == 0 {
			return "", console.Warn(name + " is empty, so it names no set.")
		}
		if rest := strconv.Itoa(len(lines) - 1); len(lines) > 1 && strings.TrimSpace(lines[0]) == rest {
			return "", fmt.Errorf("%s: its first line, %s, may count the other lines, as in a solution file: delete it or, if it is an id, put it in double quotes", name, rest)
		}
		return strings.Join(lines, "\n"), nil
	})
}

// Scope says which question the instance stands for.
func (in Input) Scope() summary.Scope {
	r := in.Restriction
	if r == nil {
		return summary.Scope{}
	}
	return summary.Scope{
		Required: Names(r.Required, r.Whole.SetName), Forbidden: Names(r.Forbidden, r.Whole.SetName),
		Skipped: in.SkippedIDs(), Partial: len(r.Skipped) > 0,
	}
}

// Names returns the user's ids of the items, never nil.
func Names(items []int32, name func(int32) string) []string {
	names := make([]string, len(items))
	for i, item := range items {
		names[i] = name(item)
	}
	return names
}

// Matchable refuses an instance that was restricted, which only has a meaning for covers.
func (in Input) Matchable() error {
	if in.Restriction != nil {
		return fmt.Errorf("%s: required sets, forbidden sets and skipped elements are for covers only, not for a matching", in.Name)
	}
	return nil
}

// An explained error has a fuller message than its cause.
type explained struct {
	text  string
	cause error
}

func (e explained) Error() string { return e.text }
func (e explained) Unwrap() error { return e.cause }

// Coverable is the instance's own Coverable, but counts and lists the elements.
func (in Input) Coverable() error {
	cause := in.Instance.Coverable()
	if cause == nil {
		return nil
	}
	elements, where := codec.Uncoverable(in.Instance, nil), "no set"
	if in.Restriction != nil && len(in.Restriction.Forbidden) > 0 {
		where = "no set that is allowed"
	}
	listed := codec.Listed(elements, in.Instance.ElementName)
	text := fmt.Sprintf("%d elements are in %s, so no cover exists: %s", len(elements), where, listed)
	if len(elements) == 1 {
		text = fmt.Sprintf("element %s is in %s, so no cover exists", listed, where)
	} else if len(elements) > codec.MostListed {
		text += " (info --json lists them all)"
	}
	return explained{text + "; pass --skip-uncoverable to cover the rest", cause}
}

// Unmatchable rewords, for a matching, the error about an element that is in no set.
func Unmatchable(element string, cause error) error {
	return explained{fmt.Sprintf("element %s is in no set: it is an edge without a vertex, which a matching cannot have; remove it from the file", element), cause}
}
