package tables

import (
	"bytes"
	"encoding/csv"
	"errors"
	"io"
	"maps"
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"

	"github.com/setcover/setcover/internal/formats/codec"
)

// A Row has a value in at least one of its cells.
type Row struct {
	line  int
	cells []string
}

// cell is empty for a column that the row does not have.
func (r Row) cell(column int) string {
	if column < 0 || column >= len(r.cells) {
		return ""
	}
	return r.cells[column]
}

// IsSplit reports whether the row has a separator.
func (r Row) IsSplit() bool { return len(r.cells) > 1 }

// filled counts the cells with a value.
func (r Row) filled() (n int) {
	for _, cell := range r.cells {
		if cell != "" {
			n++
		}
	}
	return n
}

// columnsOfOnly returns the columns that have a value in the rows, and no value that fails the test.
func columnsOfOnly(rows []Row, passes func(column int, cell string) bool) map[int]bool {
	columns := map[int]bool{}
	for _, row := range rows {
		for column, cell := range row.cells {
			if soFar, seen := columns[column]; cell != "" && (soFar || !seen) {
				columns[column] = passes(column, cell)
			}
		}
	}
	maps.DeleteFunc(columns, func(_ int, only bool) bool { return !only })
	return columns
}

type csvSeparator struct {
	mark rune
	name string
}

// The earlier a separator, the less likely it is to be part of a value.
var separators = []csvSeparator{{'\t', "tab"}, {';', "semicolon"}, {',', "comma"}}

var separatorLine = regexp.MustCompile(`^"?(?i:sep)=([,;\t|])"?[,;\t ]*\r?\n`)

func (h *sheet) load(text []byte) *codec.Fault {
	text, f := h.decode(text)
	if f != nil {
		return f
	}
	separator := csvSeparator{}
	if match := separatorLine.FindSubmatch(text); match != nil {
		separator = csvSeparator{rune(match[1][0]), "vertical bar"}
		text = text[len(match[0])-1:] // the line still counts
	}
	if i := slices.IndexFunc(separators, func(s csvSeparator) bool {
		return s.name == h.Separator || h.Separator == "" && s.mark == separator.mark
	}); i >= 0 {
		separator = separators[i]
	}
	if separator.mark == 0 {
		if separator, f = findSeparator(text); f != nil {
			return f
		}
	}
	h.separator = separator.mark
	h.Note("Cells are separated by %ss.", separator.name)
	h.rows, f = splitRows(text, h.separator)
	return f
}

var foreignWord = regexp.MustCompile(`[^\x00-\x7f]{4}`)

// decode takes a text that is not UTF-8 for Windows-1252, unless much of it is
// UTF-8 or it has whole words outside ASCII, as other alphabets do.
func (h *sheet) decode(text []byte) ([]byte, *codec.Fault) {
	if utf8.Valid(text) {
		return text, nil
	}
	first, broken, whole := -1, 0, 0
	for at := 0; at < len(text); {
		r, size := utf8.DecodeRune(text[at:])
		if size > 1 {
			whole++
		} else if r == utf8.RuneError {
			if broken++; first < 0 {
				first = at
			}
		}
		at += size
	}
	line := 1 + bytes.Count(text[:first], []byte("\n"))
	decoded, err := charmap.Windows1252.NewDecoder().Bytes(text)
	if err != nil || whole >= broken || foreignWord.Match(decoded) || bytes.ContainsRune(decoded, utf8.RuneError) {
		return nil, lineFault(line, "the byte %#x is not UTF-8, and the file does not look like Windows-1252: save it as UTF-8", text[first])
	}
	h.Note("The text is not UTF-8, so it is read as Windows-1252: line %d has %q.", line, charmap.Windows1252.DecodeByte(text[first]))
	return decoded, nil
}

// punctuation matches a comma or semicolon as numbers and sentences have it.
var punctuation = regexp.MustCompile(`[0-9],[0-9]|[,;] `)

// findSeparator takes the one that shows a header, or else splits the most rows.
func findSeparator(text []byte) (csvSeparator, *codec.Fault) {
	best, bestRows := separators[len(separators)-1], []Row(nil)
	var doubt *codec.Fault
	for _, candidate := range separators {
		rows := slices.DeleteFunc(SampleRows(text, candidate.mark), func(r Row) bool { return !r.IsSplit() })
		if slices.ContainsFunc(rows, Row.namesColumns) {
			return candidate, nil
		}
		if len(rows) == 0 || len(rows) < len(bestRows) {
			continue
		}
		separates := func(r Row) bool {
			return strings.ContainsRune(punctuation.ReplaceAllString(strings.Join(r.cells, " "), ""), candidate.mark)
		}
		if 2*len(bestRows) > len(rows) && !slices.ContainsFunc(bestRows, separates) {
			continue
		}
		if doubt = nil; len(rows) == len(bestRows) {
			doubt = lineFault(rows[0].line, "%.60q can be split in two ways: choose {separator} %s or {separator} %s",
				strings.Join(rows[0].cells, string(candidate.mark)), best.name, candidate.name)
		}
		best, bestRows = candidate, rows
	}
	return best, doubt
}

// splitRows leaves out empty rows. With a fault it returns the rows before it.
func splitRows(text []byte, separator rune) ([]Row, *codec.Fault) {
	reader := csv.NewReader(bytes.NewReader(tidyCells(text, byte(separator))))
	reader.Comma, reader.FieldsPerRecord = separator, -1
	var rows []Row
	for {
		cells, err := reader.Read()
		if errors.Is(err, io.EOF) {
			return rows, nil
		}
		if damage, ok := errors.AsType[*csv.ParseError](err); ok {
			return rows, lineFault(damage.StartLine, `a quoted cell does not end at its closing quote: close it, and write a quote inside it as ""`)
		}
		line, _ := reader.FieldPos(0)
		if row := (Row{line, cells}); row.filled() > 0 {
			rows = append(rows, row)
		}
	}
}

// tidyCells drops the spaces around cells and quotes a cell like 5" pipe. The
// reader's own LazyQuotes would let an unclosed quote swallow the file.
func tidyCells(text []byte, separator byte) []byte {
	isPadding := func(r rune) bool { return r != '\n' && r != rune(separator) && (unicode.IsSpace(r) || r == '\ufeff') }
	tidy := make([]byte, 0, len(text))
	for len(text) > 0 {
		text = bytes.TrimLeftFunc(text, isPadding)
		quoted := quotedLength(text)
		end := quoted
		for end < len(text) && text[end] != separator && text[end] != '\n' {
			end++
		}
		cell := bytes.TrimRightFunc(text[:end], isPadding)
		if quoted == 0 && bytes.IndexByte(cell, '"') >= 0 {
			cell = []byte(inQuotes(string(cell)))
		}
		next := min(end+1, len(text))
		tidy, text = append(append(tidy, cell...), text[end:next]...), text[next:]
	}
	return tidy
}

// quotedLength measures the quoted part with which the text starts, if any.
func quotedLength(text []byte) (n int) {
	for n < len(text) && text[n] == '"' {
		inside := bytes.IndexByte(text[n+1:], '"')
		if inside < 0 {
			return len(text)
		}
		n += inside + 2
	}
	return n
}

func inQuotes(cell string) string { return `"` + strings.ReplaceAll(cell, `"`, `""`) + `"` }
