package solution

import (
	"encoding/json"
	"errors"
	"fmt"
	"unicode/utf8"

	"github.com/setcover/setcover/internal/base/option"
	"github.com/setcover/setcover/internal/files/fileids"
	"github.com/setcover/setcover/internal/formats/codec"
)

const solutionComments = "c#%"

// readPACE reads a count and then one id a line, exactly as they are written.
func readPACE(text []byte, items View) ([]int32, error) {
	s := &codec.Scanner{Text: text}
	file := parseSolution(s)
	if !s.OK() {
		return nil, option.Errorf("line %d: %s", s.Fault.Line, s.Fault.Cause)
	}
	found, err := file.lookUp(items)
	if err != nil {
		return nil, err
	}
	solution, err := file.resolve(items, found)
	if err == nil {
		err = items.checkVertices(file.vertices)
	}
	if err != nil {
		return nil, invalid(err)
	}
	return solution, nil
}

// checkVertices takes −1 for a header that gives no number of vertices.
func (items View) checkVertices(stated int64) error {
	vertices := items.NumSets()
	if items.kind == "set" {
		vertices = items.NumElements()
	}
	if stated >= 0 && stated != int64(vertices) {
		return fmt.Errorf("it is for %d vertices, but the instance has %d", stated, vertices)
	}
	return nil
}

type solutionFile struct {
	vertices, count int64 // vertices is −1 if the header has none
	entries         []entry
}

// An entry is one line of a solution.
type entry struct {
	line         int
	id, reversed string // reversed is empty unless the line is a pair
	maybeComment bool   // it is one unless the instance has such an id
}

func parseSolution(s *codec.Scanner) *solutionFile {
	file := &solutionFile{vertices: -1}
	s.Comments = solutionComments
	if s.NextLine() && s.Text[s.At] == 's' {
		if string(s.Token()) != "s" || string(s.Token()) != "vc" {
			s.Fail("expected a count or \"s vc VERTICES COUNT\"")
		}
		file.vertices = s.Number("the number of vertices")
	}
	file.count = s.Number("the size of the solution")
	s.EndLine("the size of the solution")
	line := s.Line()
	for s.SkipLine(); s.At < len(s.Text); s.SkipLine() {
		line++
		if !s.More() {
			continue
		}
		comment, start := s.AtComment(), s.At
		e, err := parseEntry(s)
		if !utf8.Valid(s.Text[start:s.At]) {
			err = errors.New("an id is not UTF-8: save the file as UTF-8")
		}
		if err == nil {
			e.line, e.maybeComment = line, comment
			file.entries = append(file.entries, e)
		} else if !comment {
			s.Fail("%v", err)
		}
	}
	return file
}

func parseEntry(s *codec.Scanner) (entry, error) {
	u, err := parseID(s)
	if err != nil || !s.More() {
		return entry{id: u}, err
	}
	v, err := parseID(s)
	if err == nil && s.More() {
		err = errors.New("expected one id, or the two ends of an edge, on a line")
	}
	return entry{id: fileids.Edge(u, v), reversed: fileids.Edge(v, u)}, err
}

func parseID(s *codec.Scanner) (id string, err error) {
	if s.Text[s.At] != '"' {
		return string(s.Token()), nil
	}
	start, escaped := s.At, false
	for s.At++; s.At < len(s.Text) && s.Text[s.At] != '\n'; s.At++ {
		if s.Text[s.At] == '"' && !escaped {
			s.At++
			break
		}
		escaped = !escaped && s.Text[s.At] == '\\'
	}
	if json.Unmarshal(s.Text[start:s.At], &id) != nil {
		return "", fmt.Errorf("%.40q is not a JSON string", s.Text[start:s.At])
	}
	return id, nil
}

const unknownItem = -1

// lookUp maps the file's ids to items in one pass over the instance's names, so
// that its memory is in proportion to the solution.
func (file *solutionFile) lookUp(items View) (map[string]int32, error) {
	found := make(map[string]int32, len(file.entries))
	for _, e := range file.entries {
		found[e.id] = unknownItem
		if e.reversed != "" {
			found[e.reversed] = unknownItem
		}
	}
	for item := range int32(items.NumElements()) {
		name := items.ElementName(item)
		if earlier, wanted := found[name]; wanted && earlier != unknownItem {
			return nil, fmt.Errorf("the instance has two %ss with the id %.80q", items.kind, name)
		} else if wanted {
			found[name] = item
		}
	}
	return found, nil
}

func (file *solutionFile) resolve(items View, found map[string]int32) ([]int32, error) {
	listed := make([]bool, items.NumElements())
	solution := make([]int32, 0, len(file.entries))
	var skipped string
	for _, e := range file.entries {
		item := found[e.id]
		if other := found[e.reversed]; item == unknownItem && e.reversed != "" && other != unknownItem {
			if _, _, isEdge := items.ends(other); isEdge {
				item = other
			}
		}
		switch {
		case item == unknownItem && e.maybeComment:
			if skipped == "" {
				skipped = fmt.Sprintf("; line %d has no %s, so %.80q was taken for a comment", e.line, items.kind, e.id)
			}
			continue
		case item == unknownItem && e.reversed != "" && items.kind == "set":
			return nil, option.Errorf("line %d: the instance has no set %.80q: if that is an edge, pass {matching}", e.line, e.id)
		case item == unknownItem:
			return nil, fmt.Errorf("line %d: the instance has no %s %.80q", e.line, items.kind, e.id)
		case listed[item]:
			return nil, fmt.Errorf("line %d: %s %.80q is listed twice", e.line, items.kind, e.id)
		}
		listed[item], solution = true, append(solution, item)
	}
	if int64(len(solution)) > file.count {
		skipped = ""
	}
	if int64(len(solution)) != file.count {
		return nil, items.wrongCount(file.count, len(solution), skipped)
	}
	return solution, nil
}

func (items View) wrongCount(stated int64, listed int, remark string) error {
	return option.Errorf("it announces %s, but lists %d%s; if the count is missing and the first number is an id, add {no-count}",
		codec.Plural(int(stated), items.kind), listed, remark)
}
