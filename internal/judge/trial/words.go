package trial

import (
	"fmt"
	"strconv"
)

// Grouped writes a count with commas between the thousands.
func Grouped(n int) string {
	text := strconv.Itoa(n)
	for i := len(text) - 3; i > 0; i -= 3 {
		text = text[:i] + "," + text[i:]
	}
	return text
}

// IDs writes a list as in JSON, or the start of a long one.
func IDs(items []int32) string {
	return Abbreviate(items, func(id int32) string { return fmt.Sprint(id) })
}

// Abbreviate is [IDs] for any kind of item.
func Abbreviate[T any](items []T, show func(T) string) string {
	const most = 20
	text := ""
	for i, item := range items[:min(len(items), most)] {
		if i > 0 {
			text += ","
		}
		text += show(item)
	}
	if len(items) > most {
		text += fmt.Sprintf(",… %d in all", len(items))
	}
	return "[" + text + "]"
}
