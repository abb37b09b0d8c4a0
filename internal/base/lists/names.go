package lists

import (
	"fmt"
	"unicode/utf8"
)

// Names has an id for each item.
type Names []string

// Name returns the id of an item.
func (l Names) Name(item int32) string { return l[item] }

// CheckNames wants count different ids in UTF-8. Its error calls an item kind, and an id word.
func CheckNames(kind, word string, count int, idOf func(int32) string) error {
	seen := make(map[string]bool, count)
	for item := range int32(count) {
		id := idOf(item)
		switch {
		case seen[id]:
			return fmt.Errorf("two %ss have the %s %.80q", kind, word, id)
		case !utf8.ValidString(id):
			return fmt.Errorf("the %s of %s %.80q is not UTF-8", word, kind, id)
		}
		seen[id] = true
	}
	return nil
}
