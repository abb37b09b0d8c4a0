package formats

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"unicode/utf8"

	"github.com/setcover/setcover/internal/files/certtext"
	"github.com/setcover/setcover/internal/files/fileids"
	"github.com/setcover/setcover/internal/files/input"
	"github.com/setcover/setcover/spec"
)

// ErrInvalidSolution marks a file that is readable but wrong.
var ErrInvalidSolution = errors.New("invalid solution")

const solutionComments = "c#%"

// ReadSolution returns the items that a file lists, without judging them.
func ReadSolution(r io.Reader, name string, in *spec.Instance, kind Kind, limits input.Limits) ([]int32, error) {
	if in == nil {
		return nil, errNoInstance
	}
	text, err := input.ReadWithin(r, limits)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	s := &scanner{text: text.Bytes}
	file := parseSolution(s)
	if !s.ok() {
		return nil, fmt.Errorf("%s: line %d: %s", name, s.fault.line, s.fault.cause)
	}
	items := itemsOf(in, kind)
	found, err := file.lookUp(items)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	solution, err := file.resolve(items, found)
	if err == nil && file.vertices >= 0 && file.vertices != int64(in.NumSets()) {
		err = fmt.Errorf("it is for %d vertices, but the instance has %d", file.vertices, in.NumSets())
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w: %w", name, ErrInvalidSolution, err)
	}
	return solution, nil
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

func parseSolution(s *scanner) *solutionFile {
	file := &solutionFile{vertices: -1}
	s.comments = solutionComments
	if s.nextLine() && bytes.HasPrefix(s.text[s.at:], []byte(certtext.Magic)) {
		s.fail("this is a certificate, not a solution: pass it with --cert")
	} else if s.at < len(s.text) && s.text[s.at] == 's' {
		if string(s.token()) != "s" || string(s.token()) != "vc" {
			s.fail("expected a count or \"s vc VERTICES COUNT\"")
		}
		file.vertices = s.number("the number of vertices")
	}
	file.count = s.number("the size of the solution")
	s.endLine("the size of the solution")
	line := s.line()
	for s.skipLine(); s.at < len(s.text); s.skipLine() {
		line++
		if !s.more() {
			continue
		}
		comment, start := s.atComment(), s.at
		e, err := parseEntry(s)
		if !utf8.Valid(s.text[start:s.at]) {
			err = errors.New("an id is not UTF-8: save the file as UTF-8")
		}
		if err == nil {
			e.line, e.maybeComment = line, comment
			file.entries = append(file.entries, e)
		} else if !comment {
			s.fail("%v", err)
		}
	}
	return file
}

func parseEntry(s *scanner) (entry, error) {
	u, err := parseID(s)
	if err != nil || !s.more() {
		return entry{id: u}, err
	}
	v, err := parseID(s)
	if err == nil && s.more() {
		err = errors.New("expected one id, or the two ends of an edge, on a line")
	}
	return entry{id: fileids.Edge(u, v), reversed: fileids.Edge(v, u)}, err
}

func parseID(s *scanner) (id string, err error) {
	if s.text[s.at] != '"' {
		return string(s.token()), nil
	}
	start, escaped := s.at, false
	for s.at++; s.at < len(s.text) && s.text[s.at] != '\n'; s.at++ {
		if s.text[s.at] == '"' && !escaped {
			s.at++
			break
		}
		escaped = !escaped && s.text[s.at] == '\\'
	}
	if json.Unmarshal(s.text[start:s.at], &id) != nil {
		return "", fmt.Errorf("%.40q is not a JSON string", s.text[start:s.at])
	}
	return id, nil
}

const unknownItem = -1

// lookUp maps the file's ids to items in one pass over the instance's names, so
// that its memory is in proportion to the solution.
func (file *solutionFile) lookUp(items solutionItems) (map[string]int32, error) {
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

func (file *solutionFile) resolve(items solutionItems, found map[string]int32) ([]int32, error) {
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
			return nil, fmt.Errorf("line %d: the instance has no set %.80q: if that is an edge, pass --matching", e.line, e.id)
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
		return nil, fmt.Errorf("it announces %s, but lists %d%s", plural(int(file.count), items.kind), len(solution), skipped)
	}
	return solution, nil
}
