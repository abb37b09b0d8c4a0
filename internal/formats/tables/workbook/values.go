package workbook

import (
	"errors"
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
	"time"

	"github.com/xuri/excelize/v2"
)

// settle turns a cell's stored text into what its author means. An error continues "cell B2".
func (b *book) settle(row *Row, c cell) error {
	switch {
	case c.uncomputed:
		return errors.New("has a formula that was never computed: open the workbook in a spreadsheet program and save it")
	case c.kind == "s" && (b.SharedStrings == nil || c.shared < 0 || c.shared >= len(b.SharedStrings.SI)):
		return errors.New("refers to a text that the workbook does not have")
	case c.column > len(row.Cells):
		return nil // an empty text
	}
	text := &row.Cells[c.column-1]
	*text = strings.TrimSpace(strings.ReplaceAll(*text, "\r\n", "\n"))
	switch c.kind {
	case "e":
		return fmt.Errorf("has the error %.40s: correct it or empty it", *text)
	case "b":
		*text = strings.ToUpper(strconv.FormatBool(*text == "1" || *text == "true"))
	case "", "n":
		value, err := strconv.ParseFloat(*text, 64)
		if err != nil || math.IsNaN(value) || math.IsInf(value, 0) {
			return fmt.Errorf("should be a number, but has %.40q", *text)
		}
		if b.showsDate(c.style) {
			*text, err = b.date(value)
			return err
		}
		// A cell holds a binary fraction, and Excel stores 1.1 as 1.1000000000000001.
		// The shortest decimal for that fraction is what was typed.
		if strings.ContainsAny(*text, ".eE") {
			*text = strconv.FormatFloat(value, 'f', -1, 64)
		}
		row.Numeric[c.column-1] = true
	}
	return nil
}

// literal matches the parts of a number format that stand for no part of the value.
var literal = regexp.MustCompile(`"[^"]*"|\[[^\]]*\]|[\\_*].`)

func (b *book) showsDate(id int) bool {
	shows, known := b.dateStyles[id]
	if known {
		return shows
	}
	if style, err := b.GetStyle(id); err == nil { // a file need not have styles
		shows = 14 <= style.NumFmt && style.NumFmt <= 22 || 45 <= style.NumFmt && style.NumFmt <= 47
		if style.CustomNumFmt != nil {
			shows = strings.ContainsAny(strings.ToLower(literal.ReplaceAllString(*style.CustomNumFmt, "")), "ymdhs")
		}
	}
	b.dateStyles[id] = shows
	return shows
}

// date spells a count of days as ISO 8601 does, so that it can be a name and is no cost.
func (b *book) date(days float64) (string, error) {
	settings := b.WorkBook.WorkbookPr
	moment, err := excelize.ExcelDateToTime(days, settings != nil && settings.Date1904)
	if err != nil {
		return "", fmt.Errorf("is shown as a date, but has %v", days)
	}
	layout := time.DateTime
	if days < 1 {
		layout = time.TimeOnly
	} else if days == math.Trunc(days) {
		layout = time.DateOnly
	}
	return moment.Round(time.Second).Format(layout), nil
}
