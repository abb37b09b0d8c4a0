package formats

import (
	"bytes"
	"regexp"
	"strconv"
	"strings"

	"github.com/setcover/setcover/internal/files/fileids"
)

// An id can be any word, so other kinds of file pass for an edge list. The checks
// here look at a line or two, and so give the same result on a piece of a file.

var (
	bipartiteBanner = regexp.MustCompile(`(?m)^% ?bip \w*(weighted|positive|signed|dynamic)\b`)
	endsHeading     = regexp.MustCompile(`(?i)^"?(source|src|from)([_.]?(node|vertex))?([_.]?id)?"? "?(target|dst|to)([_.]?(node|vertex))?([_.]?id)?"?$`)
)

// firstRecords returns the next two lines with data, or as many as there are.
func firstRecords(s scanner) (lines []string) {
	for len(lines) < 2 && s.nextLine() {
		start := s.at
		s.skipLine()
		lines = append(lines, string(s.text[start:s.at]))
	}
	return lines
}

// checkOpening moves to the file's first line with data, which is the first of lines.
func checkOpening(s *scanner, lines []string) {
	found := s.nextLine()
	if banner := bipartiteBanner.FindIndex(s.text[:s.at]); banner != nil {
		s.at = banner[0]
		s.fail("KONECT numbers each side of a bipartite graph from 1, so these ids are not one graph's: save the pairs as CSV, of sets and elements")
	} else if found && looksLikeHeading(lines) {
		s.fail("%.60q looks like the columns' names: put a # before it, or after it if it is an edge", strings.TrimSpace(lines[0]))
	}
}

// looksLikeHeading reports whether the first line is like "source target", or has words
// above numbers, or is like "node1 node2" above other names.
func looksLikeHeading(lines []string) bool {
	if len(lines) < 2 || strings.ContainsAny(lines[0], edgeComments) {
		return false
	}
	first, second := scanner{text: []byte(lines[0])}, scanner{text: []byte(lines[1])}
	u, v, rest := string(first.token()), string(first.token()), string(first.token())
	if v == "" || isFloat(u) || isFloat(v) || isFloat(rest) || strings.HasPrefix(rest, "{") {
		return false
	}
	below, beside := string(second.token()), string(second.token())
	stem, numbered := strings.CutSuffix(u, "1")
	return endsHeading.MatchString(u+" "+v) || isFloat(below) && isFloat(beside) ||
		numbered && v == stem+"2" && !strings.HasPrefix(below, stem) && !strings.HasPrefix(beside, stem)
}

func isFloat(word string) bool {
	_, err := strconv.ParseFloat(word, 64)
	return err == nil
}

// checkEnds judges the edge that has just been read, with the space between its ends.
func checkEnds(s *scanner, u, between, v []byte) {
	end := s.at
	goesOn := s.more() && !s.atComment() && s.text[s.at] != '{'
	hasTab := func(space []byte) bool { return bytes.IndexByte(space, '\t') >= 0 }
	const asCSV = "with commas, semicolons or tabs between the ends, pass --format csv --as vertex-cover"
	switch {
	case strings.IndexByte(edgeComments, v[0]) >= 0:
		s.fail("the edge's second vertex is missing: %.40q starts a comment", v)
	case fileids.HasSeparator(string(u)) || fileids.HasSeparator(string(v)) || goesOn && len(bytes.Trim(v, "-<>=|:,;")) == 0:
		s.fail("only white space may stand between an edge's ends, but found %.40q and %.40q: remove the punctuation or, %s", u, v, asCSV)
	case goesOn && hasTab(between) != hasTab(s.text[end:s.at]) && (!isNumber(u) || !isNumber(v)):
		s.fail("the line has both spaces and tabs, but a name cannot have a space here: use one of the two or, %s", asCSV)
	}
}
