package formats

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

type nameList = lists.Names

// fromOne names items by their position, counted from 1.
type fromOne struct{}

func (fromOne) Name(item int32) string { return strconv.Itoa(int(item) + 1) }

// edgeNames names an edge "u v", the earlier vertex first, and a loop "u u".
type edgeNames struct {
	graph    *spec.Instance
	vertices spec.Names
}

func (n edgeNames) Name(edge int32) string {
	u, v := endsOf(n.graph, edge)
	return fileids.Edge(n.vertices.Name(u), n.vertices.Name(v))
}

// idList holds ids as the file spells them: a small number as itself, and any
// other id end to end with the rest.
type idList struct {
	codes []int32 // a number, or the complement of a position in ends
	text  []byte
	ends  []int
}

func (l *idList) id(item int32) []byte {
	code := l.codes[item]
	if code >= 0 {
		return strconv.AppendInt(nil, int64(code), 10)
	}
	start := 0
	if ^code > 0 {
		start = l.ends[^code-1]
	}
	return l.text[start:l.ends[^code]]
}

func (l *idList) Name(item int32) string {
	if code := l.codes[item]; code >= 0 {
		return strconv.Itoa(int(code))
	}
	return string(l.id(item))
}

// areUTF8 also wants no character that is made of one id's end and the next one's start.
func (l *idList) areUTF8() bool {
	return utf8.Valid(l.text) && !slices.ContainsFunc(l.ends, func(end int) bool { return end < len(l.text) && !utf8.RuneStart(l.text[end]) })
}

// addCode returns the number of ids, the new one included.
func (l *idList) addCode(code int32) int32 {
	if len(l.codes) == cap(l.codes) { // doubling leaves less garbage than append
		l.codes = slices.Grow(l.codes, len(l.codes))
	}
	l.codes = append(l.codes, code)
	return int32(len(l.codes))
}

// add is addCode for an id that is spelt out.
func (l *idList) add(id []byte) int32 {
	l.text = append(l.text, id...)
	l.ends = append(l.ends, len(l.text))
	return l.addCode(^int32(len(l.ends) - 1))
}

// An interner numbers ids by first appearance. Small numbers index an array,
// and all other ids an open hash table. Both hold an item plus 1, or 0.
type interner struct {
	ids           *idList
	direct, slots []int32
	hashed        int
	seed          maphash.Seed
	digits        [countDigits]byte // room to spell a number
	anyWord       bool              // some id is not a number
}

func newInterner() *interner {
	return &interner{ids: &idList{}, slots: make([]int32, 16), seed: maphash.MakeSeed()}
}

// read takes the id at which the scanner stands.
func (t *interner) read(s *scanner) int32 {
	start := s.at
	n, isNumber := s.digits()
	// "07" is not the id "7".
	if isNumber && (s.text[start] != '0' || s.at == start+1) {
		return t.number(n, len(s.text))
	}
	s.at = start
	return t.lookUp(s.token())
}

// readPlain is [scanner.readPlain] for lines of ids.
func (t *interner) readPlain(s *scanner, d *draft, l *layout) {
	before := len(d.items)
	s.readPlain(d, l, math.MaxInt64)
	items := d.items[before:]
	for i, n := range items {
		if int(n) < len(t.direct) && t.direct[n] != 0 {
			items[i] = t.direct[n] - 1
		} else {
			items[i] = t.number(int64(n), len(s.text))
		}
	}
}

// number returns the item whose id is n. The array stays smaller than the text.
func (t *interner) number(n int64, textBytes int) int32 {
	if n >= int64(min(textBytes/4, maxCount)) {
		return t.lookUp(strconv.AppendInt(t.digits[:0], n, 10))
	}
	if missing := int(n) + 1 - len(t.direct); missing > 0 {
		missing = max(missing, min(len(t.direct), textBytes/4-len(t.direct)))
		t.direct = append(t.direct, make([]int32, missing)...)
	}
	if t.direct[n] == 0 {
		t.direct[n] = t.ids.addCode(int32(n))
	}
	return t.direct[n] - 1
}

// byValue returns the ids, which must be numbers, in ascending order, and
// renumbers the items to match.
func (t *interner) byValue(items []int32) *idList {
	l := t.ids
	sorted := &idList{make([]int32, 0, len(l.codes)), l.text, l.ends}
	rank := make([]int32, len(l.codes))
	// The array's ids are in order already, and below all others but those like "07".
	hashed := slices.DeleteFunc(slices.Clone(t.slots), func(entry int32) bool { return entry == 0 })
	slices.SortFunc(hashed, func(i, j int32) int { return compareNumbers(l.id(i-1), l.id(j-1)) })
	takeHashed := func() {
		rank[hashed[0]-1] = sorted.addCode(l.codes[hashed[0]-1]) - 1
		hashed = hashed[1:]
	}
	for n, entry := range t.direct {
		if entry == 0 {
			continue
		}
		for len(hashed) > 0 && compareNumbers(l.id(hashed[0]-1), strconv.AppendInt(t.digits[:0], int64(n), 10)) < 0 {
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

func (t *interner) lookUp(id []byte) int32 {
	if 2*t.hashed >= len(t.slots) {
		old := t.slots
		t.slots = make([]int32, 2*len(old))
		for _, entry := range old {
			if entry != 0 {
				*t.slot(t.ids.id(entry - 1)) = entry
			}
		}
	}
	slot := t.slot(id)
	if *slot == 0 {
		*slot = t.ids.add(id)
		t.hashed++
		t.anyWord = t.anyWord || !isNumber(id)
	}
	return *slot - 1
}

func (t *interner) slot(id []byte) *int32 {
	for i := maphash.Bytes(t.seed, id); ; i++ {
		slot := &t.slots[i&uint64(len(t.slots)-1)]
		if *slot == 0 || bytes.Equal(t.ids.id(*slot-1), id) {
			return slot
		}
	}
}

func isNumber(token []byte) bool {
	return len(token) > 0 && !slices.ContainsFunc(token, func(b byte) bool { return b-'0' > 9 })
}

// costWord matches what people call a column of costs.
var costWord = regexp.MustCompile(`(?i)^\s*(set[ _-]?)?(cost|weight|price)s?\s*([(\[].*[)\]])?\s*$`)
