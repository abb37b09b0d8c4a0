package graphs

import (
	"bytes"
	"regexp"
	"strconv"
	"strings"

	"github.com/setcover/setcover/internal/files/fileids"
	"github.com/setcover/setcover/internal/formats/codec"
)

// An id can be any word, so other kinds of file pass for an edge list. The checks
// here look at a line or two, and so give the same result on a piece of a file.

var (
	bipartiteBanner = regexp.MustCompile(`(?m)^% ?bip \w*(weighted|positive|signed|dynamic)\b`)
	endsHeading     = regexp.MustCompile(`(?i)^"?(source|src|from)([_.]?(node|vertex))?([_.]?id)?"? "?(target|dst|to)([_.]?(node|vertex))?([_.]?id)?"?$`)
)

// FirstRecords returns the next two lines with data, or as many as there are.
func FirstRecords(s codec.Scanner) (lines []string) {
	for len(lines) < 2 && s.NextLine() {
		start := s.At
		s.SkipLine()
		lines = append(lines, string(s.Text[start:s.At]))
	}
	return lines
}

// CheckOpening moves to the file's first line with data, which is the first of lines.
func CheckOpening(s *codec.Scanner, lines []string) {
	found := s.NextLine()
	if banner := bipartiteBanner.FindIndex(s.Text[:s.At]); banner != nil {
		s.At = banner[0]
		s.Fail("KONECT numbers each side of a bipartite graph from 1, so these ids are not one graph's: save the pairs as CSV, of sets and elements")
	} else if found && looksLikeHeading(lines) {
		s.Fail("%.60q looks like the columns' names: put a # before it, or after it if it is an edge", strings.TrimSpace(lines[0]))
	}
}

// looksLikeHeading reports whether the first line is like "source target", or has words
// above numbers, or is like "node1 node2" above other names.
func looksLikeHeading(lines []string) bool {
	if len(lines) < 2 || strings.ContainsAny(lines[0], EdgeComments) {
		return false
	}
	first, second := codec.Scanner{Text: []byte(lines[0])}, codec.Scanner{Text: []byte(lines[1])}
	u, v, rest := string(first.Token()), string(first.Token()), string(first.Token())
	if v == "" || isFloat(u) || isFloat(v) || isFloat(rest) || strings.HasPrefix(rest, "{") {
		return false
	}
	below, beside := string(second.Token()), string(second.Token())
	stem, numbered := strings.CutSuffix(u, "1")
	return endsHeading.MatchString(u+" "+v) || isFloat(below) && isFloat(beside) ||
		numbered && v == stem+"2" && !strings.HasPrefix(below, stem) && !strings.HasPrefix(beside, stem)
}

func isFloat(word string) bool {
	_, err := strconv.ParseFloat(word, 64)
	return err == nil
}

// checkEnds judges the edge that has just been read, with the space between its ends.
func checkEnds(s *codec.Scanner, u, between, v []byte) {
	end := s.At
	goesOn := s.More() && !s.AtComment() && s.Text[s.At] != '{'
	hasTab := func(space []byte) bool { return bytes.IndexByte(space, '\t') >= 0 }
	const asCSV = "with commas, semicolons or tabs between the ends, pass {format} csv {as} vertex-cover"
	switch {
	case strings.IndexByte(EdgeComments, v[0]) >= 0:
		s.Fail("the edge's second vertex is missing: %.40q starts a comment", v)
	case fileids.HasSeparator(string(u)) || fileids.HasSeparator(string(v)) || goesOn && len(bytes.Trim(v, "-<>=|:,;")) == 0:
		s.Fail("only white space may stand between an edge's ends, but found %.40q and %.40q: remove the punctuation or, "+asCSV, u, v)
	case goesOn && hasTab(between) != hasTab(s.Text[end:s.At]) && (!codec.IsNumber(u) || !codec.IsNumber(v)):
		s.Fail("the line has both spaces and tabs, but a name cannot have a space here: use one of the two or, " + asCSV)
	}
}

func hasBipartiteBanner(text []byte, _ string) bool {
	firstLine, _, _ := bytes.Cut(bytes.TrimSpace(text), []byte("\n"))
	return bipartiteBanner.Match(firstLine)
}

// MayBeMemberships reports whether the first pair of an edge list gives the number of ids in each
// column below it, as the counts above pairs of a set and an element would.
func MayBeMemberships(d *codec.Draft) bool {
	const fewestPairs = 4
	if len(d.Items) < 2*fewestPairs {
		return false
	}
	id := func(item int32) int {
		n, err := strconv.Atoi(d.ItemNames.Name(item))
		if err != nil {
			return -1
		}
		return n
	}
	// Items ascend with the ids, if those are numbers.
	least, most := [2]int32(d.Items[2:4]), [2]int32(d.Items[2:4])
	for i, item := range d.Items[2:] {
		least[i%2], most[i%2] = min(least[i%2], item), max(most[i%2], item)
	}
	first := id(least[0])
	counts, left, right := [2]int{id(d.Items[0]), id(d.Items[1])}, id(most[0])+1-first, id(most[1])+1-first
	return least[0] == least[1] && first>>1 == 0 && (counts == [2]int{left, right} || counts == [2]int{right, left})
}
