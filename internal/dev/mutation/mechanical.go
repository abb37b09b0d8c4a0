package mutation

import (
	"bytes"
	"cmp"
	"crypto/sha256"
	"fmt"
	"go/ast"
	"go/build"
	"go/token"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
)

var otherOperator = map[token.Token]string{
	token.ADD: "-", token.SUB: "+", token.MUL: "/", token.QUO: "*", token.REM: "/", token.SHL: ">>", token.SHR: "<<", token.AND: "|", token.OR: "&", token.XOR: "|",
	token.LSS: "<=", token.LEQ: "<", token.GTR: ">=", token.GEQ: ">", token.EQL: "!=", token.NEQ: "==", token.LAND: "||", token.LOR: "&&",
}

var otherName = map[string]string{"min": "max", "max": "min", "true": "false", "false": "true"}

// Draw returns every mechanical mutant of the packages, in an order that the seed
// shuffles. A mutant keeps its place among the others when the source changes elsewhere.
func Draw(root, seed string, packages ...string) (all []Mutant, err error) {
	for _, dir := range packages {
		listed, err := build.ImportDir(filepath.Join(root, dir), 0)
		if err != nil {
			return nil, err
		}
		for _, file := range listed.GoFiles {
			s, err := parse(root, filepath.Join(dir, file))
			if err != nil {
				return nil, err
			}
			all = append(all, s.mutants()...)
		}
	}
	slices.SortFunc(all, func(a, b Mutant) int {
		x, y := sha256.Sum256([]byte(seed+a.Name)), sha256.Sum256([]byte(seed+b.Name))
		return bytes.Compare(x[:], y[:])
	})
	return all, nil
}

func (s *source) mutants() (all []Mutant) {
	seen := map[string]int{}
	for _, f := range s.functions() {
		ast.Inspect(f.Body, func(n ast.Node) bool {
			for _, text := range s.changesOf(n) {
				name := fmt.Sprintf("%s %s: %s → %s", s.path, f.Name.Name, brief(s.textOf(n)), cmp.Or(brief(text), "nothing"))
				if seen[name]++; seen[name] > 1 {
					name += fmt.Sprintf(" #%d", seen[name])
				}
				all = append(all, s.mutant(name, f, offset(n.Pos()), offset(n.End()), text))
			}
			return true
		})
	}
	return all
}

// changesOf swaps an operator, min and max, or true and false; adds 1 to a number;
// makes a condition false; or drops a statement.
func (s *source) changesOf(n ast.Node) []string {
	switch n := n.(type) {
	case *ast.BinaryExpr:
		if other, ok := otherOperator[n.Op]; ok {
			return []string{fmt.Sprintf("(%s %s %s)", s.operand(n.X), other, s.operand(n.Y))}
		}
	case *ast.Ident:
		if other, ok := otherName[n.Name]; ok {
			return []string{other}
		}
	case *ast.BasicLit:
		if value, err := strconv.ParseUint(n.Value, 0, 63); err == nil {
			return []string{fmt.Sprint(value + 1)}
		}
	case *ast.IfStmt:
		start, from, to := offset(n.Pos()), offset(n.Cond.Pos()), offset(n.Cond.End())
		return []string{s.text[start:from] + "false && (" + s.text[from:to] + ")" + s.text[to:offset(n.End())]}
	case *ast.AssignStmt:
		if n.Tok != token.DEFINE {
			return []string{""}
		}
	case *ast.IncDecStmt, *ast.ExprStmt:
		return []string{""}
	}
	return nil
}

func brief(text string) string {
	line, _, _ := strings.Cut(text, "\n")
	if runes := []rune(line); len(runes) > 70 {
		return string(runes[:70]) + "…"
	}
	return line
}

// operand keeps its grouping under an operator of another precedence.
func (s *source) operand(x ast.Expr) string {
	if _, compound := x.(*ast.BinaryExpr); compound {
		return "(" + s.textOf(x) + ")"
	}
	return s.textOf(x)
}
