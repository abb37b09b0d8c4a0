package solution

import (
	"fmt"
	"regexp"
	"slices"

	"github.com/setcover/setcover/internal/base/option"
)

// plainVector is the fewest 0s and 1s that are no slip in a list of ids.
const plainVector = 4

// readVector reads a value for each item in order, if the list is that and nothing else.
// A first line of one or two numbers may state the size or cost.
func (f *reader) readVector(l *list) (isVector bool, err error) {
	if f.NoCount {
		return false, nil
	}
	count, words := f.items.NumElements(), l.words
	var header []word
	if before, bits := f.spreadBits(l); bits != nil {
		header, words = before, bits
	} else if first := l.firstLine(); first <= 2 && len(words) == first+count && !l.bracketed && first > 0 && isValue(words[0].text) {
		header, words = words[:first], words[first:]
	}
	switch fits := len(words) == count; {
	case f.Vector && !fits:
		return true, fmt.Errorf("the vector has %d values, but the instance has %d %ss", len(words), count, f.items.kind)
	case f.Vector:
	case !f.looksLikeVector(words):
		return false, nil
	case !fits && len(words) > plainVector:
		return true, fmt.Errorf("it looks like a 0/1 vector, but has %d values for %d %ss", len(words), count, f.items.kind)
	case !fits, header != nil && count < plainVector && l.onePerLine():
		return false, nil
	case len(l.words) == count && count < plainVector && l.firstLine() == 1 && !l.bracketed,
		header != nil && len(l.words) > count && (header[0].text == fmt.Sprint(count) || header[0].text == fmt.Sprint(l.lineCount()-1)) && !slices.ContainsFunc(words, func(w word) bool { return !f.names.isWord(w.text) }):
		return true, option.Errorf("it may be a 0/1 vector, or a list with an id twice: add {vector} if it is a vector")
	}
	file := &solverFile{reader: f}
	for _, w := range words {
		file.values = append(file.values, value{line: w.line, text: w.text})
	}
	f.Format, f.HelperColumns = "a 0/1 vector", nil
	if err := file.choose(); err != nil || header == nil {
		return true, err
	}
	switch stated, isCount := countOf(header[0]); {
	case isCount && (stated == int64(count) && len(header) == 1 || stated == int64(len(f.Items))):
	case isCount && len(header) == 1 && (f.Kind == Matching || !f.in.HasCosts()):
		return true, invalid(fmt.Errorf("it announces %d, but its vector has %d ones", stated, len(f.Items)))
	default:
		f.objective = header[0].text
	}
	return true, nil
}

var bitString = regexp.MustCompile(`^(?:(\d+):)?([01]+)$`)

// spreadBits makes a word of each digit of a lone "0110", which may follow its size: "2:0110",
// or the size on a line of its own.
func (f *reader) spreadBits(l *list) (header, bits []word) {
	if len(l.words) != 1 && (len(l.words) != 2 || !l.onePerLine() || l.bracketed || !isValue(l.words[0].text)) {
		return nil, nil
	}
	w := l.words[len(l.words)-1]
	parts := bitString.FindStringSubmatch(w.text)
	if parts == nil || len(parts[2]) != f.items.NumElements() || parts[1] != "" && len(l.words) == 2 {
		return nil, nil
	}
	id := w.text
	if len(l.words) == 2 {
		header, id = l.words[:1], f.names.plain(id)
	} else if parts[1] != "" {
		header = []word{{line: w.line, text: parts[1]}}
	}
	if !f.Vector && (len(parts[2]) < plainVector || f.names.isWord(id)) {
		return nil, nil
	}
	for _, digit := range parts[2] {
		bits = append(bits, word{line: w.line, text: string(digit)})
	}
	return header, bits
}

// looksLikeVector wants values from 0 to 1, which are no list of different ids.
func (f *reader) looksLikeVector(words []word) bool {
	for _, w := range words {
		if x, ok := parseValue(w.text); !ok || w.quoted || x < -tolerance || x > 1+tolerance {
			return false
		}
	}
	if len(words) < 3 {
		return false
	}
	seen := map[string]bool{}
	for _, w := range words {
		if seen[w.text] || !f.names.isWord(w.text) {
			return true
		}
		seen[w.text] = true
	}
	return false
}
