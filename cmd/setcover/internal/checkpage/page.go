// Package checkpage renders a report of checks as one self-contained HTML page.
package checkpage

import (
	_ "embed"
	"html/template"
	"io"

	"github.com/setcover/setcover/ref/lemma"
)

//go:embed page.html
var source string

// Write writes the page. subject says what was checked, in the user's words.
func Write(w io.Writer, report *lemma.Report, subject string) error {
	page, err := template.New("page").Funcs(template.FuncMap{"draw": draw}).Parse(source)
	if err != nil {
		return err
	}
	return page.Execute(w, struct {
		*lemma.Report
		Subject string
	}{report, subject})
}
