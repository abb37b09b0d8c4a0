package tables

import (
	"fmt"
	"strings"

	"github.com/setcover/setcover/internal/base/option"
	"github.com/setcover/setcover/internal/formats/codec"
	"github.com/setcover/setcover/internal/formats/tables/workbook"
)

// XLSX is a workbook. It is no text, so [ReadWorkbook] reads it, and its parser only refuses.
var XLSX = &codec.Format{
	Name: "xlsx", Costs: true, Sets: codec.ByName, Elements: codec.ByName,
	Parse: func(s *codec.Scanner) *codec.Draft {
		s.Fail("this is a text, and no workbook: leave out {format}")
		return nil
	},
}

// ReadWorkbook reads one sheet as it would read a CSV file.
func ReadWorkbook(raw []byte, o codec.Options) (*codec.File, error) {
	if o.Format != "" && o.Format != XLSX.Name {
		return nil, option.Errorf("this is a workbook: leave out {format} %s", o.Format)
	}
	if o.CSV.Separator != "" {
		return nil, option.Errorf("a workbook's cells need no {separator}; for a list within a cell, give {list-separator}")
	}
	source, err := workbook.Read(raw, o.CSV.Sheet, o.Limits)
	if err != nil {
		return nil, err
	}
	h := newSheet(o)
	h.take(source)
	if f := h.interpret(); f != nil {
		return nil, option.Errorf("%s: %s", h.place(f.Line), f.Cause)
	}
	return h.Build(XLSX.Name, o)
}

// A numberCell is one that the workbook stores as a number with decimals.
type numberCell struct {
	line int
	text string
}

func (h *sheet) take(source *workbook.Sheet) {
	// The separator joins cells in messages. Unlike a comma, it is no sign of a decimal point.
	h.name, h.separator, h.numbers = source.Name, ';', map[numberCell]bool{}
	h.Note("The sheet is %.40q.", source.Name)
	if source.Hidden > 0 {
		h.Warn("The sheet hides %s, but all rows count.", codec.Plural(source.Hidden, "row"))
	}
	if len(source.Merged) > 0 {
		h.Warn("Merged cells such as %.40q have their value in the first cell only.", source.Merged[0])
	}
	for _, row := range source.Rows {
		h.width = max(h.width, len(row.Cells))
		for column, text := range row.Cells {
			if row.Numeric[column] && strings.Contains(text, ".") {
				h.numbers[numberCell{row.Number, text}] = true
			}
		}
		h.rows = append(h.rows, Row{row.Number, row.Cells})
	}
}

// lacks reports whether the row ends before the column. A workbook only leaves out empty cells.
func (h *sheet) lacks(row Row, column int) bool { return column >= max(len(row.cells), h.width) }

// at names a line of a text, or a row of a workbook.
func (h *sheet) at(line int) string {
	if h.name != "" {
		return fmt.Sprintf("row %d", line)
	}
	return fmt.Sprintf("line %d", line)
}

// place is at for the start of an error.
func (h *sheet) place(line int) string {
	if h.name != "" {
		return fmt.Sprintf("sheet %q, %s", h.name, h.at(line))
	}
	return h.at(line)
}
