package tables

import (
	"regexp"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/setcover/setcover/internal/formats/codec"
)

// startsFormula reports whether a spreadsheet would compute the name, once the
// apostrophes before it are gone. Counting those in makes the escape reversible.
func startsFormula(name string) bool {
	name = strings.TrimLeft(strings.TrimLeft(name, "'"), " ")
	return name != "" && strings.IndexByte("=+-@\t\n", name[0]) >= 0
}

// csvNames numbers names by first appearance.
type csvNames struct {
	list  codec.NameList
	index map[string]int32
}

// number returns the item that the cell names, and whether it is new.
func (h *sheet) number(names *csvNames, cell string) (item int32, isNew bool) {
	if strings.HasPrefix(cell, "'") && startsFormula(cell) {
		if !h.unescaped {
			h.Note("Dropped the apostrophe that keeps a name like %.40q from being a formula.", cell[1:])
		}
		cell, h.unescaped = cell[1:], true
	}
	item, known := names.index[cell]
	if !known {
		if names.index == nil {
			names.index = map[string]int32{}
		}
		item = int32(len(names.list))
		names.list = append(names.list, strings.Clone(cell))
		names.index[cell] = item
	}
	return item, !known
}

// finish makes the draft's lists. It points out names that may be slips of one another.
func (h *sheet) finish(lists [][]int32, listNames, itemNames codec.NameList) {
	for _, list := range lists {
		h.Items = append(h.Items, list...)
		h.EndList()
	}
	h.ListNames, h.ItemNames, h.Width = listNames, itemNames, int64(len(itemNames))
	for _, names := range []codec.NameList{listNames, itemNames} {
		h.noteDoubtfulNames(names)
		seen := make(map[string]string, len(names))
		for _, name := range names {
			plain := strings.TrimRight(strings.Join(strings.Fields(strings.ToLower(norm.NFKC.String(name))), " "), ".")
			if other, ok := seen[plain]; ok {
				h.Note("Names are compared exactly: %+.40q and %+.40q are two.", other, name)
				break
			}
			seen[plain] = name
		}
	}
}

var missingValue = regexp.MustCompile(`^(NULL|null|\\N|#?N/A|NaN)$`)

// doubtfulNames match what an export may mean as something other than one name.
var doubtfulNames = []struct {
	form *regexp.Regexp
	note string
}{
	{missingValue, "%.40q is read as a name, not as a missing value."},
	{regexp.MustCompile(`^(?i:(grand )?totals?|sum)$`), "%.40q is read as a name like any other: delete it if it is a sum."},
}

func (h *sheet) noteDoubtfulNames(names codec.NameList) {
	for _, doubtful := range doubtfulNames {
		if i := slices.IndexFunc(names, doubtful.form.MatchString); i >= 0 {
			h.Note(doubtful.note, names[i])
		}
	}
}
