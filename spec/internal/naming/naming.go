// Package naming holds ids that are spelt out, and says whether they tell items apart.
package naming

import (
	"fmt"
	"unicode/utf8"
)

// A List has an id for each item.
type List []string

// Name returns the id of an item.
func (l List) Name(item int32) string { return l[item] }

// Check wants count different ids in UTF-8. Its error calls an item kind, and an id word.
func Check(kind, word string, count int, idOf func(int32) string) error {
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
