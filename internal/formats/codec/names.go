package codec

import (
	"bytes"
	"cmp"
	"hash/maphash"
	"math"
	"regexp"
	"slices"
	"strconv"
	"unicode/utf8"

	"github.com/setcover/setcover/internal/base/lists"
	"github.com/setcover/setcover/internal/files/fileids"
	"github.com/setcover/setcover/spec"
)

// A NameList has ids that are spelt out.
type NameList = lists.Names

// FromOne names items by their position, counted from 1.
type FromOne struct{}

// Name returns the position.
func (FromOne) Name(item int32) string { return strconv.Itoa(int(item) + 1) }

// edgeNames names an edge "u v", the earlier vertex first, and a loop "u u".
type edgeNames struct {
	graph    *spec.Instance
	vertices spec.Names
}

func (n edgeNames) Name(edge int32) string {
	u, v := EndsOf(n.graph, edge)
	return fileids.Edge(n.vertices.Name(u), n.vertices.Name(v))
}

// IDList holds ids as the file spells them: a small number as itself, and any
// other id end to end with the rest.
type IDList struct {
	Codes []int32 // a number, or the complement of a position in ends
	text  []byte
	ends  []int
}

// ID returns an item's id, which the caller must not change.
func (l *IDList) ID(item int32) []byte {
	code := l.Codes[item]
	if code >= 0 {
		return strconv.AppendInt(nil, int64(code), 10)
	}
	start := 0
	if ^code > 0 {
		start = l.ends[^code-1]
	}
	return l.text[start:l.ends[^code]]
}

// Name is ID as a string.
func (l *IDList) Name(item int32) string {
	if code := l.Codes[item]; code >= 0 {
		return strconv.Itoa(int(code))
	}
	return string(l.ID(item))
}

// AreUTF8 also wants no character that is made of one id's end and the next one's start.
func (l *IDList) AreUTF8() bool {
	return utf8.Valid(l.text) && !slices.ContainsFunc(l.ends, func(end int) bool { return end < len(l.text) && !utf8.RuneStart(l.text[end]) })
}

// addCode returns the number of ids, the new one included.
func (l *IDList) addCode(code int32) int32 {
	if len(l.Codes) == cap(l.Codes) { // doubling leaves less garbage than append
		l.Codes = slices.Grow(l.Codes, len(l.Codes))
	}
	l.Codes = append(l.Codes, code)
	return int32(len(l.Codes))
}

// add is addCode for an id that is spelt out.
func (l *IDList) add(id []byte) int32 {
	l.text = append(l.text, id...)
	l.ends = append(l.ends, len(l.text))
	return l.addCode(^int32(len(l.ends) - 1))
}

// An Interner numbers ids by first appearance. Small numbers index an array,
// and all other ids an open hash table. Both hold an item plus 1, or 0.
type Interner struct {
	IDs           *IDList
	direct, slots []int32
	hashed        int
	seed          maphash.Seed
	digits        [CountDigits]byte // room to spell a number
	AnyWord       bool              // some id is not a number
}

// NewInterner returns one that has seen no id.
func NewInterner() *Interner {
	return &Interner{IDs: &IDList{}, slots: make([]int32, 16), seed: maphash.MakeSeed()}
}

// Read takes the id at which the scanner stands.
func (t *Interner) Read(s *Scanner) int32 {
	start := s.At
	n, isNumber := s.Digits()
	// "07" is not the id "7".
	if isNumber && (s.Text[start] != '0' || s.At == start+1) {
		return t.number(n, len(s.Text))
	}
	s.At = start
	return t.lookUp(s.Token())
}

// ReadPlain is [scanner.readPlain] for lines of ids.
func (t *Interner) ReadPlain(s *Scanner, d *Draft, l *Layout) {
	before := len(d.Items)
	s.ReadPlain(d, l, math.MaxInt64)
	items := d.Items[before:]
	for i, n := range items {
		if int(n) < len(t.direct) && t.direct[n] != 0 {
			items[i] = t.direct[n] - 1
		} else {
			items[i] = t.number(int64(n), len(s.Text))
		}
	}
}

// number returns the item whose id is n. The array stays smaller than the text.
func (t *Interner) number(n int64, textBytes int) int32 {
	if n >= int64(min(textBytes/4, MaxCount)) {
		return t.lookUp(strconv.AppendInt(t.digits[:0], n, 10))
	}
	if missing := int(n) + 1 - len(t.direct); missing > 0 {
		missing = max(missing, min(len(t.direct), textBytes/4-len(t.direct)))
		t.direct = append(t.direct, make([]int32, missing)...)
	}
	if t.direct[n] == 0 {
		t.direct[n] = t.IDs.addCode(int32(n))
	}
	return t.direct[n] - 1
}

// ByValue returns the ids, which must be numbers, in ascending order, and
// renumbers the items to match.
func (t *Interner) ByValue(items []int32) *IDList {
	l := t.IDs
	sorted := &IDList{make([]int32, 0, len(l.Codes)), l.text, l.ends}
	rank := make([]int32, len(l.Codes))
	// The array's ids are in order already, and below all others but those like "07".
	hashed := slices.DeleteFunc(slices.Clone(t.slots), func(entry int32) bool { return entry == 0 })
	slices.SortFunc(hashed, func(i, j int32) int { return compareNumbers(l.ID(i-1), l.ID(j-1)) })
	takeHashed := func() {
		rank[hashed[0]-1] = sorted.addCode(l.Codes[hashed[0]-1]) - 1
		hashed = hashed[1:]
	}
	for n, entry := range t.direct {
		if entry == 0 {
			continue
		}
		for len(hashed) > 0 && compareNumbers(l.ID(hashed[0]-1), strconv.AppendInt(t.digits[:0], int64(n), 10)) < 0 {
			takeHashed()
		}
		rank[entry-1] = sorted.addCode(int32(n)) - 1
	}
	for len(hashed) > 0 {
		takeHashed()
	}
	lists.Ranges(len(items), func(lo, hi int) {
		for i, old := range items[lo:hi] {
			items[lo+i] = rank[old]
		}
	})
	return sorted
}

func compareNumbers(a, b []byte) int { return cmp.Or(len(a)-len(b), bytes.Compare(a, b)) }

func (t *Interner) lookUp(id []byte) int32 {
	if 2*t.hashed >= len(t.slots) {
		old := t.slots
		t.slots = make([]int32, 2*len(old))
		for _, entry := range old {
			if entry != 0 {
				*t.slot(t.IDs.ID(entry - 1)) = entry
			}
		}
	}
	slot := t.slot(id)
	if *slot == 0 {
		*slot = t.IDs.add(id)
		t.hashed++
		t.AnyWord = t.AnyWord || !IsNumber(id)
	}
	return *slot - 1
}

func (t *Interner) slot(id []byte) *int32 {
	for i := maphash.Bytes(t.seed, id); ; i++ {
		slot := &t.slots[i&uint64(len(t.slots)-1)]
		if *slot == 0 || bytes.Equal(t.IDs.ID(*slot-1), id) {
			return slot
		}
	}
}

// IsNumber reports whether the token is all digits.
func IsNumber(token []byte) bool {
	return len(token) > 0 && !slices.ContainsFunc(token, func(b byte) bool { return b-'0' > 9 })
}

// CostWord matches what people call a column of costs.
var CostWord = regexp.MustCompile(`(?i)^\s*(set[ _-]?)?(cost|weight|price)s?\s*([(\[].*[)\]])?\s*$`)
