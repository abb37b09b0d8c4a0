// Package workbook gives the cells of one sheet of an .xlsx file, as they are stored
// and not as they are displayed.
package workbook

import (
	"bytes"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/xuri/excelize/v2"

	"github.com/setcover/setcover/internal/base/option"
	"github.com/setcover/setcover/internal/files/input"
)

// A Sheet has the rows that hold a value.
type Sheet struct {
	Name   string
	Rows   []Row
	Hidden int      // how many of the rows are not shown
	Merged []string // ranges such as A2:C2, whose value stands in their first cell only
}

// A Row has its cells from column A on.
type Row struct {
	Number  int
	Cells   []string
	Numeric []bool // which cells are numbers, and so have a decimal point in every country
}

// Read returns the named sheet or, without a name, the only one that has values.
// Package input must have checked the file's unpacked size.
func Read(raw []byte, name string, limits input.Limits) (sheet *Sheet, err error) {
	defer func() {
		if cause := recover(); cause != nil { // the library trusts some of a file's indices
			sheet, err = nil, fmt.Errorf("the workbook is damaged: %v", cause)
		}
	}()
	// With these limits no part goes to a temporary file.
	file, err := excelize.OpenReader(bytes.NewReader(raw), excelize.Options{RawCellValue: true, UnzipSizeLimit: math.MaxInt64, UnzipXMLSizeLimit: math.MaxInt64})
	if err != nil {
		return nil, fmt.Errorf("the workbook is damaged: %w", err)
	}
	defer func() { err = errors.Join(err, file.Close()) }()
	b := &book{File: file, limits: limits, dateStyles: map[int]bool{}}
	if name, err = b.choose(name); err != nil {
		return nil, err
	}
	if sheet, err = b.read(name); err != nil {
		return nil, fmt.Errorf("sheet %q, %w", name, err)
	}
	return sheet, nil
}

type book struct {
	*excelize.File
	limits     input.Limits
	dateStyles map[int]bool
}

func (b *book) choose(name string) (string, error) {
	names := b.GetSheetList()
	if name != "" {
		if i := slices.IndexFunc(names, func(other string) bool { return strings.EqualFold(name, other) }); i >= 0 {
			return names[i], nil
		}
		return "", option.Errorf("{sheet} %.40q is none of the sheets: %.40q", name, names)
	}
	// A sheet that cannot be surveyed may be the one that is meant.
	names = slices.DeleteFunc(names, func(name string) bool {
		s, err := b.survey(name)
		return err == nil && len(s.cells) == 0
	})
	switch len(names) {
	case 0:
		return "", errors.New("no sheet of the workbook has a value")
	case 1:
		return names[0], nil
	}
	return "", option.Errorf("the workbook has the sheets %.40q: choose one with {sheet}", names)
}

func (b *book) read(name string) (*Sheet, error) {
	s, err := b.survey(name)
	if err != nil {
		return nil, err
	}
	rows, err := b.Rows(name)
	if err != nil {
		return nil, fmt.Errorf("row 1: %w", err)
	}
	sheet, cells := &Sheet{Name: name}, s.cells
	for number := 1; len(cells) > 0; number++ {
		if !rows.Next() {
			return nil, fmt.Errorf("row %d: the row cannot be read", cells[0].row)
		}
		hidden := rows.GetRowOpts().Hidden
		texts, err := rows.Columns()
		if err != nil {
			return nil, fmt.Errorf("row %d: %w", number, err)
		}
		row := Row{number, texts, make([]bool, len(texts))}
		for ; len(cells) > 0 && cells[0].row == number; cells = cells[1:] {
			if err := b.settle(&row, cells[0]); err != nil {
				place, _ := excelize.CoordinatesToCellName(cells[0].column, number) // the survey has checked both
				return nil, fmt.Errorf("row %d: cell %s %w", number, place, err)
			}
		}
		if slices.ContainsFunc(texts, func(text string) bool { return text != "" }) {
			sheet.Rows = append(sheet.Rows, row)
			if hidden {
				sheet.Hidden++
			}
		}
	}
	sheet.Merged = slices.DeleteFunc(s.merged, func(area string) bool { return sheet.fillDown(area, &s.room) })
	return sheet, rows.Close()
}

// fillDown repeats the value of merged cells within one column in each row that has other values.
// It reports whether the area is of that kind, and the room for new cells was enough.
func (s *Sheet) fillDown(area string, room *int64) bool {
	from, to, _ := strings.Cut(area, ":")
	column, top, fromErr := excelize.CellNameToCoordinates(from)
	lastColumn, bottom, toErr := excelize.CellNameToCoordinates(to)
	if fromErr != nil || toErr != nil || column != lastColumn {
		return false
	}
	i, found := slices.BinarySearchFunc(s.Rows, top, func(r Row, number int) int { return r.Number - number })
	if !found || column > len(s.Rows[i].Cells) || s.Rows[i].Cells[column-1] == "" {
		return true
	}
	for first, below := s.Rows[i], s.Rows[i+1:]; len(below) > 0 && below[0].Number <= bottom; below = below[1:] {
		row := &below[0]
		missing := max(column-len(row.Cells), 0)
		if *room -= int64(missing); *room < 0 || missing == 0 && row.Cells[column-1] != "" {
			return false
		}
		row.Cells, row.Numeric = append(row.Cells, make([]string, missing)...), append(row.Numeric, make([]bool, missing)...)
		row.Cells[column-1], row.Numeric[column-1] = first.Cells[column-1], first.Numeric[column-1]
	}
	return true
}
