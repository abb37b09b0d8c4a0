// Package report explains an answer set by set, or edge by edge, as CSV or as a page.
package report

import (
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/setcover/setcover/cmd/setcover/internal/summary"
	"github.com/setcover/setcover/internal/formats/codec"
)

// An Answer is a verified cover or matching.
type Answer struct {
	*codec.File
	Name     string // of the file
	Matching bool
	Solution []int32
	Lines    []summary.Line
}

// A Writer writes a report in one form.
type Writer func(io.Writer, Answer) error

// For returns the writer that a path's extension asks for.
func For(path string) (Writer, error) {
	switch strings.ToLower(filepath.Ext(path)) {
	case ".csv":
		return writeCSV, nil
	case ".html", ".htm":
		return writePage, nil
	}
	return nil, fmt.Errorf("--report cannot tell what to write to %s: end its name in .csv or .html", path)
}

// A choice is a chosen set, with the file's elements in it.
type choice struct {
	set      int32
	required bool
	serves   []int32
}

// choices also returns how many of them have each element.
func (a Answer) choices() (chosen []choice, servers []int32) {
	kept := a.Instance.NumElements()
	if a.Restriction != nil {
		kept = a.Restriction.Kept()
	}
	chosen, servers = make([]choice, len(a.Solution)), make([]int32, kept)
	for i, s := range a.Solution {
		all := a.Instance.Set(s)
		n, _ := slices.BinarySearch(all, int32(kept))
		chosen[i] = choice{set: s, required: n < len(all), serves: all[:n]}
		for _, t := range all[:n] {
			servers[t]++
		}
	}
	return chosen, servers
}
