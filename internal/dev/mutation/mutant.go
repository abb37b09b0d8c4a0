// Package mutation breaks this project's own source, one line at a time, and sees
// whether `check` and the tests notice.
//
// Mutation tools for Go build once for each mutant, and judge it by `go test` alone.
// That takes hours here. So all mutants go into one build, through an overlay, and
// an environment variable picks the one that acts.
package mutation

import (
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"os"
	"path/filepath"
	"strings"
)

// A Mutant replaces some text inside one function.
type Mutant struct {
	// Name stays the same while the function does.
	Name string
	// Line is where the text starts.
	Line int

	source   *source
	function *ast.FuncDecl
	from, to int
	text     string
}

// File returns the path of the mutant's file, from the module's root.
func (m Mutant) File() string { return m.source.path }

type source struct {
	path, text string
	syntax     *ast.File
}

func parse(root, path string) (*source, error) {
	text, err := os.ReadFile(filepath.Join(root, path))
	if err != nil {
		return nil, err
	}
	syntax, err := parser.ParseFile(token.NewFileSet(), path, text, parser.SkipObjectResolution)
	return &source{filepath.ToSlash(path), string(text), syntax}, err
}

// offset relies on each file having a file set of its own.
func offset(p token.Pos) int { return int(p) - 1 }

func (s *source) textOf(n ast.Node) string { return s.text[offset(n.Pos()):offset(n.End())] }

func (s *source) functions() (all []*ast.FuncDecl) {
	for _, declaration := range s.syntax.Decls {
		if f, ok := declaration.(*ast.FuncDecl); ok && f.Body != nil {
			all = append(all, f)
		}
	}
	return all
}

func (s *source) mutant(name string, f *ast.FuncDecl, from, to int, text string) Mutant {
	return Mutant{Name: name, Line: 1 + strings.Count(s.text[:from], "\n"), source: s, function: f, from: from, to: to, text: text}
}

// ByHand returns the mutant that replaces a text, which the file must have exactly once.
func ByHand(root, name, path, old, replacement string) (Mutant, error) {
	s, err := parse(root, path)
	if err != nil {
		return Mutant{}, err
	}
	at := strings.Index(s.text, old)
	for _, f := range s.functions() {
		if strings.Count(s.text, old) == 1 && at > offset(f.Body.Pos()) && at < offset(f.Body.End()) {
			return s.mutant(name, f, at, at+len(old), replacement), nil
		}
	}
	return Mutant{}, fmt.Errorf("%s does not have %q exactly once, and inside a function", path, old)
}
