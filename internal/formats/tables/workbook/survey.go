package workbook

import (
	"bytes"
	"cmp"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"path"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"

	"github.com/setcover/setcover/internal/base/option"
)

// A survey has what the library's reader of rows keeps to itself. That reader gives no types,
// takes damaged XML for the end of the sheet, and fills any gap in a row with empty cells.
type survey struct {
	cells  []cell // those with a value or a formula, in order
	merged []string
	room   int64 // for further cells that the file does not spell out
}

type cell struct {
	row, column int // from 1
	kind        string
	style       int
	shared      int // the index of a shared string
	uncomputed  bool
}

// part returns the XML of a sheet, or nil for one that is only a chart.
func (b *book) part(name string) ([]byte, error) {
	load := func(name string) []byte {
		part, _ := b.Pkg.Load(name)
		text, _ := part.([]byte)
		return text
	}
	var links struct {
		Relationship []struct {
			ID     string `xml:"Id,attr"`
			Target string `xml:",attr"`
			Type   string `xml:",attr"`
		}
	}
	if err := xml.Unmarshal(load("xl/_rels/workbook.xml.rels"), &links); err != nil {
		return nil, fmt.Errorf("the list of sheets is damaged: %w", err)
	}
	for _, sheet := range b.WorkBook.Sheets.Sheet {
		for _, link := range links.Relationship {
			if sheet.Name != name || sheet.ID != link.ID {
				continue
			}
			target, absolute := strings.CutPrefix(link.Target, "/")
			if !absolute {
				target = path.Join("xl", target)
			}
			if text := load(target); len(text) > 0 || path.Base(link.Type) != "worksheet" {
				return text, nil
			}
		}
	}
	return nil, errors.New("the sheet is missing from the file")
}

func (b *book) survey(name string) (*survey, error) {
	text, err := b.part(name)
	w := &walk{book: b, decoder: xml.NewDecoder(bytes.NewReader(text))}
	w.found.room = b.limits.MaxUnused()
	for err == nil {
		err = w.step()
	}
	if err != io.EOF { //nolint:errorlint // a wrapped one is damage
		return nil, fmt.Errorf("row %d: %w", max(w.row, 1), err)
	}
	return &w.found, nil
}

type walk struct {
	*book
	decoder            *xml.Decoder
	found              survey
	depth, row, column int
	width              int // of the row so far, up to its last value
}

func attribute(tag xml.StartElement, name string) string {
	for _, a := range tag.Attr {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}

func (w *walk) step() error {
	token, err := w.decoder.Token()
	switch tag := token.(type) {
	case xml.EndElement:
		w.depth--
	case xml.StartElement:
		switch tag.Name.Local {
		case "c":
			return w.takeCell(tag)
		case "mergeCell":
			w.found.merged = append(w.found.merged, attribute(tag, "ref"))
		case "row":
			if w.depth != rowDepth {
				break
			}
			number, err := strconv.Atoi(cmp.Or(attribute(tag, "r"), strconv.Itoa(w.row+1)))
			if err != nil || number <= w.row || number > excelize.TotalRows {
				return fmt.Errorf("the sheet is damaged: the next row has the number %.40q", attribute(tag, "r"))
			}
			w.row, w.column, w.width = number, 0, 0
		}
		if w.depth++; w.depth > w.limits.MaxDepth() {
			return w.limits.TooDeep()
		}
	}
	return err
}

// rowDepth tells a sheet's rows from those at which a drawing is anchored.
const rowDepth = 2

func (w *walk) takeCell(tag xml.StartElement) error {
	var content struct {
		Style   int       `xml:"s,attr"`
		Value   *string   `xml:"v"`
		Formula *struct{} `xml:"f"`
		Inline  *struct{} `xml:"is"`
	}
	err := w.decoder.DecodeElement(&content, &tag)
	c := cell{row: w.row, column: w.column + 1, kind: attribute(tag, "t"), style: content.Style}
	if place := attribute(tag, "r"); place != "" && err == nil {
		c.column, c.row, err = excelize.CellNameToCoordinates(place)
	}
	hasValue := content.Value != nil && *content.Value != ""
	if c.kind == "s" && hasValue && err == nil {
		c.shared, err = strconv.Atoi(strings.TrimSpace(*content.Value))
	}
	if err == nil && (w.row == 0 || c.row != w.row || c.column <= w.column || c.column > excelize.MaxColumns) {
		err = errors.New("its cells are out of order")
	}
	if err != nil {
		return fmt.Errorf("the sheet is damaged: %w", err)
	}
	w.column = c.column
	if !hasValue && content.Formula == nil && content.Inline == nil {
		return nil
	}
	// A formula may come to an empty text, but not to an empty number.
	c.uncomputed = content.Formula != nil && !hasValue && (c.kind != "str" || content.Value == nil)
	w.found.cells = append(w.found.cells, c)
	w.found.room, w.width = w.found.room-int64(c.column-w.width-1), c.column
	if w.found.room < 0 {
		return option.Errorf("the rows have more empty cells between their values than the limit of %d: raise it with {max-unused}", w.limits.MaxUnused())
	}
	return nil
}
