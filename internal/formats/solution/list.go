package solution

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"

	"github.com/setcover/setcover/internal/base/option"
)

var vertexCoverHeader = regexp.MustCompile(`^s\s+vc\s+(\d{1,18})\s+(\d{1,18})$`)

// readList reads ids or a vector, with or without a count.
func (f *reader) readList(lines []line) error {
	vertices := int64(-1)
	if first := slices.IndexFunc(lines, func(l line) bool { return !f.names.isComment(l.text) }); first >= 0 && !f.NoCount {
		if parts := vertexCoverHeader.FindStringSubmatch(lines[first].text); parts != nil {
			vertices, _ = strconv.ParseInt(parts[1], 10, 64)
			lines[first].text = parts[2]
		}
	}
	l, err := f.names.split(lines)
	if err != nil {
		return err
	}
	if err := f.items.checkVertices(vertices); err != nil {
		return invalid(err)
	}
	if isVector, err := f.readVector(l); isVector {
		return err
	}
	if w, found := l.secondGroup(); found && f.names.vertices == nil {
		return fmt.Errorf("line %d: brackets set %.80q apart from what is before it: write one list of the %ss' ids, and not what is in them", w.line, w.text, f.items.kind)
	}
	f.Format = "a list without a count"
	switch {
	case f.NoCount, l.bracketed:
		return f.readUncounted(l)
	case len(l.words) == 0:
		return f.paceError
	}
	count, isCount := countOf(l.words[0])
	switch first := l.firstLine(); {
	case !isCount:
		return f.readUncounted(l)
	case first == 1:
		return f.readCounted(l, count)
	case first < len(l.words):
		return option.Errorf("line %d: expected a count alone on the first line: if the file has only ids, add {no-count}", l.words[0].line)
	}
	return f.readOneLine(l, count)
}

func countOf(w word) (int64, bool) {
	count, err := strconv.ParseUint(w.text, 10, 62)
	return int64(count), err == nil && !w.quoted
}

// readOneLine decides whether the first of a line's numbers is a count.
func (f *reader) readOneLine(l *list, count int64) error {
	first, rest, perItem := l.words[0], l.words[1:], int64(1)
	if f.names.vertices != nil {
		perItem = 2
	}
	switch repeated := slices.ContainsFunc(rest, func(w word) bool { return w.text == first.text }); {
	case count*perItem != int64(len(rest)), l.commas && !repeated && f.names.isWord(first.text):
		return f.readUncounted(l)
	case perItem == 2 || repeated || !f.names.isWord(first.text):
		return f.readCounted(l, count)
	}
	return option.Errorf("line %d: the first number, %d, may be an id or the count: add {no-count} if it is an id, or else put it on a line of its own", first.line, count)
}

func (f *reader) readUncounted(l *list) error {
	if len(l.comments) > 0 { // no count would show that it is lost
		return fmt.Errorf("line %d: %.80q is no %s: if it is a comment, start it with #", l.comments[0].number, l.comments[0].text, f.items.kind)
	}
	return f.readIDs(l.words, f.NoCount)
}

func (f *reader) readCounted(l *list, count int64) error {
	f.Format = "a count and a list"
	err := f.readIDs(l.words[1:], l.onePerLine())
	if err == nil && int64(len(f.Items)) == count {
		return nil
	}
	// Where every line is one entry, the strict reading has more to say.
	entries := l.lineCount() - 1
	if errors.Is(f.paceError, ErrInvalid) && !l.commas && (len(l.comments) > 0 || int64(entries) == count && !l.onePerLine()) {
		return f.paceError
	}
	if err != nil {
		return err
	}
	return invalid(f.items.wrongCount(count, len(f.Items), ""))
}

// readIDs finds the items. A word that is no id refutes the solution if the layout is
// certain, or if it is a number among numbers. Otherwise the file is not understood.
func (f *reader) readIDs(words []word, certain bool) error {
	words, err := f.joinEnds(words)
	if err != nil {
		return err
	}
	ids := make([]string, len(words))
	for i, w := range words {
		ids[i] = f.names.plain(w.text)
	}
	index, _ := f.names.index(ids)
	for i, id := range ids {
		if has(index, id) {
			continue
		}
		err := fmt.Errorf("%sthe instance has no %s %.80q", at(words[i].line), f.items.kind, id)
		if id == "0" && has(index, "1") {
			err = fmt.Errorf("%w: its ids start at 1", err)
		}
		if certain || words[i].quoted || f.isNumbered(ids) {
			return invalid(err)
		}
		return fmt.Errorf("%w, and the file is in no known form: expected a count or \"s vc VERTICES COUNT\" and then ids, or a solver's solution", err)
	}
	listed := make([]bool, f.items.NumElements())
	f.Items, f.HasIDs = make([]int32, len(ids)), true
	for i, id := range ids {
		if f.Items[i] = index[id]; listed[index[id]] {
			return invalid(fmt.Errorf("%s%s %.80q is listed twice", at(words[i].line), f.items.kind, id))
		}
		listed[index[id]] = true
	}
	return nil
}

var wholeNumbers = regexp.MustCompile(`^\d+( \d+)?$`)

// isNumbered reports whether the ids are whole numbers, as the instance's are.
func (f *reader) isNumbered(ids []string) bool {
	return f.items.NumElements() > 0 && wholeNumbers.MatchString(f.items.ElementName(0)) &&
		!slices.ContainsFunc(ids, func(id string) bool { return !wholeNumbers.MatchString(id) })
}

// joinEnds makes one word of the two ends of each edge, if the items are edges.
func (f *reader) joinEnds(words []word) (joined []word, err error) {
	n := f.names
	if n.vertices == nil {
		return words, nil
	}
	for len(words) > 0 {
		w := words[0]
		words = words[1:]
		if !w.quoted || n.isWord(w.text) || !has(n.own, w.text) {
			if len(words) == 0 || words[0].line != w.line {
				if errors.Is(f.paceError, ErrInvalid) && !has(n.written, w.text) {
					return nil, f.paceError
				}
				return nil, fmt.Errorf("%sexpected the two ends of an edge, but %.80q stands alone", at(w.line), w.text)
			}
			w.text, words = n.edge(n.plain(w.text), n.plain(words[0].text)), words[1:]
		}
		joined = append(joined, w)
	}
	return joined, nil
}

// at starts a message with its line, which is 0 in JSON.
func at(line int) string {
	if line == 0 {
		return ""
	}
	return fmt.Sprintf("line %d: ", line)
}
