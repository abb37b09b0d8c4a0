package mutation

import (
	"cmp"
	"encoding/json"
	"fmt"
	"go/ast"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// In the overlay, a function starts with a switch that runs a broken copy of its body
// if one of its mutants is chosen. Mutants are numbered from 1. Under the choice
// "trace", none acts, and each prints its number when its statement is first reached.
const switchFile = `package %s

import ("fmt"; "os"; "strconv"; "sync/atomic")

var mutantChosen, _ = strconv.Atoi(os.Getenv("SETCOVER_MUTANT"))
var mutantTracing = os.Getenv("SETCOVER_MUTANT") == "trace"
var mutantsReached [%d]atomic.Bool

func mutantReach(n int) {
	if mutantTracing && !mutantsReached[n].Load() && !mutantsReached[n].Swap(true) {
		fmt.Fprintf(os.Stderr, "\nreached mutant %%d\n", n)
	}
}
`

type insertion struct {
	at   int
	text string
}

// writeOverlay writes the overlay of all mutants but the invalid ones into dir, and returns its path.
func writeOverlay(root, dir string, mutants []Mutant, invalid map[int]bool) (string, error) {
	insertions, sources := map[string][]insertion{}, map[string]*source{}
	for i, m := range mutants {
		if !invalid[i+1] {
			sources[m.File()] = m.source
			insertions[m.File()] = append(insertions[m.File()], m.brokenCopy(i+1), m.probe(i+1))
		}
	}
	texts := map[string]string{}
	for path, s := range sources {
		all, text := insertions[path], s.text
		slices.SortStableFunc(all, func(a, b insertion) int { return cmp.Compare(b.at, a.at) })
		for _, one := range all {
			text = text[:one.at] + one.text + text[one.at:]
		}
		texts[path] = text
		texts[filepath.Join(filepath.Dir(path), "mutant_switch.go")] = fmt.Sprintf(switchFile, s.syntax.Name.Name, len(mutants)+1)
	}
	replace := map[string]string{}
	for path, text := range texts {
		file := filepath.Join(dir, strings.ReplaceAll(path, "/", "_"))
		if err := os.WriteFile(file, []byte(text), 0o600); err != nil {
			return "", err
		}
		replace[filepath.Join(root, path)] = file
	}
	list, err := json.Marshal(struct{ Replace map[string]string }{replace})
	path := filepath.Join(dir, "overlay.json")
	return path, cmp.Or(err, os.WriteFile(path, list, 0o600))
}

// brokenCopy has line directives, so that the compiler's errors name the mutant.
func (m Mutant) brokenCopy(number int) insertion {
	s, f := m.source, m.function
	body := s.text[offset(f.Body.Pos()):m.from] + m.text + s.text[m.to:offset(f.Body.End())]
	call := "func() " + body + "(); return"
	if f.Type.Results != nil {
		call = "return func() " + s.textOf(f.Type.Results) + " " + body + "()"
	}
	at := offset(f.Body.Pos()) + 1
	return insertion{at, fmt.Sprintf("/*line mutant%d:1*/if mutantChosen == %d { %s };/*line %s:%d*/", number, number, call, s.path, 1+strings.Count(s.text[:at], "\n"))}
}

// probe stands before the innermost statement of a list that holds the mutant.
func (m Mutant) probe(number int) insertion {
	at := offset(m.function.Body.Pos()) + 1
	ast.Inspect(m.function.Body, func(n ast.Node) bool {
		var list []ast.Stmt
		switch n := n.(type) {
		case *ast.BlockStmt:
			list = n.List
		case *ast.CaseClause:
			list = n.Body
		}
		for _, statement := range list {
			switch statement.(type) {
			case *ast.CaseClause, *ast.CommClause:
			default:
				if offset(statement.Pos()) <= m.from && m.from < offset(statement.End()) {
					at = offset(statement.Pos())
				}
			}
		}
		return true
	})
	return insertion{at, fmt.Sprintf("mutantReach(%d);", number)}
}
