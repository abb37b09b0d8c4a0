package solution

import (
	"errors"
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/setcover/setcover/internal/formats/codec"
)

const (
	blanks     = " \t\r"
	brackets   = "[](){}"
	separators = blanks + brackets + ",;"
)

// A word is an id, a count or a value in a list.
type word struct {
	line   int
	text   string
	quoted bool
	group  int // how many brackets come before it
}

// A list is a file of words, however they are set apart.
type list struct {
	words     []word
	depth     int  // of open brackets
	brackets  int  // so far, open or closed
	bracketed bool // it starts with a bracket
	commas    bool
	comments  []line // those that may have been meant as ids
}

// firstLine returns how many words the first line has.
func (l *list) firstLine() (count int) {
	for count < len(l.words) && l.words[count].line == l.words[0].line {
		count++
	}
	return count
}

// secondGroup returns the first word that a bracket parts from the one before, unless that is a count.
func (l *list) secondGroup() (w word, found bool) {
	for i := 1; i < len(l.words); i++ {
		afterCount := i == 1 && !l.bracketed && l.firstLine() == 1
		if l.words[i].group != l.words[i-1].group && !afterCount {
			return l.words[i], true
		}
	}
	return word{}, false
}

// onePerLine reports whether no line has two words.
func (l *list) onePerLine() bool { return l.lineCount() == len(l.words) }

// lineCount returns how many lines have words.
func (l *list) lineCount() (count int) {
	for i, w := range l.words {
		if i == 0 || w.line != l.words[i-1].line {
			count++
		}
	}
	return count
}

func (n *names) split(lines []line) (*list, error) {
	l := &list{}
	for _, line := range lines {
		if n.isComment(line.text) {
			if line.text[0] == 'c' && line.text != "c" && !strings.ContainsAny(line.text[1:2], blanks) {
				l.comments = append(l.comments, line)
			}
			continue
		}
		if err := n.splitLine(l, line); err != nil {
			return nil, fmt.Errorf("line %d: %w", line.number, err)
		}
	}
	if l.depth != 0 {
		return nil, fmt.Errorf("line %d: the brackets do not match, so the file may be cut off", lines[len(lines)-1].number)
	}
	return l, nil
}

// isComment is false of a line that starts with an id, unless that is the mark of a sentence.
func (n *names) isComment(text string) bool {
	if !strings.Contains(solutionComments, text[:1]) {
		return false
	}
	id := n.longestID(text)
	if len(id) == 1 && len(text) > 1 && strings.Contains(blanks, text[1:2]) {
		return n.longestID(strings.TrimLeft(text[1:], separators)) == ""
	}
	return id == ""
}

func (n *names) splitLine(l *list, line line) error {
	for rest := line.text; rest != ""; {
		w := word{line: line.number, text: n.longestID(rest), group: l.brackets}
		size := len(w.text)
		switch first := rest[0]; {
		case size > 0:
		case first == '#' || first == '%':
			return nil
		case first == '"':
			s := &codec.Scanner{Text: []byte(rest[:quotedLength(rest)])}
			id, err := parseID(s)
			if err != nil {
				return err
			}
			w.text, w.quoted, size = id, true, s.At
		case first == '\'' && strings.Contains(rest[1:], "'"):
			w.text, _, _ = strings.Cut(rest[1:], "'")
			w.quoted, size = true, len(w.text)+2
		case strings.IndexByte(separators, first) >= 0:
			l.separator(first)
			rest = rest[1:]
			continue
		default:
			size = wordLength(rest)
			w.text = rest[:size]
		}
		if !utf8.ValidString(rest[:size]) {
			return errors.New("an id is not UTF-8: save the file as UTF-8")
		}
		l.words, rest = append(l.words, w), rest[size:]
	}
	return nil
}

func (l *list) separator(mark byte) {
	switch at := strings.IndexByte(brackets, mark); {
	case at < 0:
		l.commas = l.commas || mark == ',' || mark == ';'
	case at%2 == 0:
		l.depth++
		l.brackets++
		l.bracketed = l.bracketed || len(l.words) == 0
	default:
		l.depth--
		l.brackets++
	}
}

func quotedLength(text string) int {
	for i := 1; i < len(text); i++ {
		switch text[i] {
		case '\\':
			i++
		case '"':
			return i + 1
		}
	}
	return len(text)
}

func wordLength(text string) int {
	if at := strings.IndexAny(text, separators); at >= 0 {
		return at
	}
	return len(text)
}

// longestID returns the longest id that starts the text and ends at a separator, since
// an id such as x(1,2) or New York has separators of its own.
func (n *names) longestID(text string) (id string) {
	const mostSeparators = 12
	if text == "" || strings.IndexByte(blanks+`"`, text[0]) >= 0 {
		return ""
	}
	for end, tried := 0, 0; end < len(text) && tried <= mostSeparators; tried++ {
		end += 1 + wordLength(text[end+1:])
		if n.isWord(text[:end]) || has(n.written, text[:end]) {
			id = text[:end]
		}
	}
	return id
}
