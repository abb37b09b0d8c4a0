// Package checkpage renders a report of checks as one self-contained HTML page.
package checkpage

import (
	_ "embed"
	"html/template"
	"io"
	"regexp"
	"runtime/debug"
	"slices"
	"strconv"
	"strings"

	"github.com/setcover/setcover/internal/judge/paper"
	"github.com/setcover/setcover/ref/lemma"
)

//go:embed page.html
var source string

type section struct {
	Title  string
	Topics []topic
	Rows   []lemma.Row
}

type topic struct {
	paper.Topic
	Rows []lemma.Row
}

// Write writes the page. subject says what was checked, in the user's words.
func Write(w io.Writer, report *lemma.Report, subject string) error {
	tree := repository()
	page, err := template.New("page").Funcs(template.FuncMap{
		"draw": draw, "passed": passed, "bar": bar, "anchor": anchor,
		"file": func(path string) string { return tree + strings.Replace(path, ":", "#L", 1) },
		"coq":  paper.CoqFile,
	}).Parse(source)
	if err != nil {
		return err
	}
	return page.Execute(w, struct {
		*lemma.Report
		Subject  string
		Sections []section
	}{report, subject, outline(report.Rows)})
}

// outline puts the rows under the paper's sections and statements.
func outline(rows []lemma.Row) (sections []section) {
	for place, t := range paper.Topics {
		own := slices.DeleteFunc(slices.Clone(rows), func(r lemma.Row) bool { return paper.Place(r.Statement, r.Name) != place })
		if len(own) == 0 {
			continue
		}
		if len(sections) == 0 || sections[len(sections)-1].Title != t.Section {
			sections = append(sections, section{Title: t.Section})
		}
		last := &sections[len(sections)-1]
		last.Topics, last.Rows = append(last.Topics, topic{t, own}), append(last.Rows, own...)
	}
	return sections
}

func passed(rows []lemma.Row) int {
	return len(slices.DeleteFunc(slices.Clone(rows), func(r lemma.Row) bool { return r.Verdict != lemma.Pass }))
}

// bar returns the percentage that a measurement begins with, or −1.
func bar(measured string) float64 {
	number, _, _ := strings.Cut(measured, "%")
	if share, err := strconv.ParseFloat(number, 64); err == nil {
		return min(share, 100)
	}
	return -1
}

var notInAnAnchor = regexp.MustCompile(`[^\pL\pN -]`)

// anchor returns the name by which a Markdown heading is linked.
func anchor(heading string) string {
	return strings.ReplaceAll(notInAnAnchor.ReplaceAllString(strings.ToLower(heading), ""), " ", "-")
}

// repository returns the address of the source that this program was built from.
func repository() string {
	revision := "main"
	if info, ok := debug.ReadBuildInfo(); ok {
		if i := slices.IndexFunc(info.Settings, func(s debug.BuildSetting) bool { return s.Key == "vcs.revision" }); i >= 0 {
			revision = info.Settings[i].Value
		}
	}
	return "https://github.com/setcover/setcover/blob/" + revision + "/"
}
