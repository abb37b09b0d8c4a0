package summary

import (
	"fmt"
	"io"
	"strconv"
	"strings"
	"unicode"

	"github.com/setcover/setcover/internal/files/output"
)

// A Line is one labelled line of a summary.
type Line struct{ Label, Text string }

// Warning is the label of a doubt about how a file was read.
const Warning = "warning"

// WriteLines prints lines with their texts in one column.
func WriteLines(w io.Writer, lines []Line) error {
	return output.Buffered(w, func(w io.Writer) error {
		for _, l := range lines {
			fmt.Fprintf(w, "%-9s %s\n", l.Label, Printable(l.Text))
		}
		return nil
	})
}

// Printable escapes what would end a line or steer a terminal. A user's name
// could otherwise forge a verdict.
func Printable(text string) string {
	var safe strings.Builder
	for _, r := range text {
		if unicode.IsGraphic(r) {
			safe.WriteRune(r)
		} else {
			safe.WriteString(strings.Trim(strconv.QuoteRune(r), "'"))
		}
	}
	return safe.String()
}

// Indented is printable for a message that may have several lines of its own.
func Indented(message string) string {
	lines := strings.Split(strings.ReplaceAll(strings.TrimRight(message, "\n"), "\t", "  "), "\n")
	for i, text := range lines {
		lines[i] = Printable(text)
	}
	return strings.Join(lines, "\n  ")
}
