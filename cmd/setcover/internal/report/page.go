package report

import (
	_ "embed"
	"html/template"
	"io"
	"slices"

	"github.com/setcover/setcover/cmd/setcover/internal/summary"
)

//go:embed page.html
var pageSource string

// A page stays small enough for a browser, and says so if it leaves something out.
const (
	mostRows    = 20_000
	mostNames   = 200_000 // in all rows together, about
	rowsInPart  = 500     // only the first part is unfolded, so only it is laid out
	namesInView = 12      // a list's further names are folded
)

type page struct {
	Name          string
	Matching, Cut bool
	Lines         []summary.Line
	Skipped       *list
	Parts         []part
	Rows          int
}

type part struct {
	First, Last int
	Rows        []row
}

type row struct {
	Name, Cost   string
	Required     bool
	Serves, Only list
}

type list struct {
	Count, Omitted int
	Shown, Folded  []string
}

func writePage(w io.Writer, a Answer) error {
	layout, err := template.New("page").Funcs(template.FuncMap{"text": summary.Printable}).Parse(pageSource)
	if err != nil {
		return err
	}
	p := &page{Name: a.Name, Matching: a.Matching, Lines: a.Lines, Rows: len(a.Solution), Cut: len(a.Solution) > mostRows}
	if r := a.Restriction; r != nil && len(r.Skipped) > 0 {
		p.Skipped = new(p.list(r.Skipped, r.Whole.ElementName, mostRows))
	}
	for rows := range slices.Chunk(p.rows(a), rowsInPart) {
		before := len(p.Parts) * rowsInPart
		p.Parts = append(p.Parts, part{before + 1, before + len(rows), rows})
	}
	return layout.Execute(w, p)
}

func (p *page) rows(a Answer) []row {
	in, rows := a.Instance, make([]row, min(len(a.Solution), mostRows))
	room := max(mostNames/max(len(rows), 1), namesInView)
	if a.Matching {
		for i, edge := range a.Solution[:len(rows)] {
			rows[i] = row{Name: in.ElementName(edge), Serves: p.list(in.SetsOf(edge), in.SetName, room)}
		}
		return rows
	}
	chosen, servers := a.choices()
	for i, c := range chosen[:len(rows)] {
		only := slices.DeleteFunc(slices.Clone(c.serves), func(t int32) bool { return servers[t] > 1 })
		rows[i] = row{
			Name: in.SetName(c.set), Cost: in.Cost(c.set).String(), Required: c.required,
			Serves: p.list(c.serves, in.ElementName, room), Only: p.list(only, in.ElementName, room),
		}
	}
	return rows
}

func (p *page) list(items []int32, name func(int32) string, room int) list {
	names := make([]string, min(len(items), room))
	for i := range names {
		names[i] = name(items[i])
	}
	p.Cut = p.Cut || len(names) < len(items)
	shown := min(len(names), namesInView)
	return list{Count: len(items), Omitted: len(items) - len(names), Shown: names[:shown], Folded: names[shown:]}
}
