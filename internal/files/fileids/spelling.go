package fileids

import (
	"encoding/json"
	"fmt"
	"strings"
	"unicode"
	"unicode/utf16"
)

// Edge returns the id of the edge between two vertices: "u v". An end that has a
// space or a double quote is [Quoted], or else Mary Ann's edge to Lee and Mary's
// edge to Ann Lee would have one id.
func Edge(u, v string) string { return asEnd(u) + " " + asEnd(v) }

func asEnd(id string) string {
	if strings.ContainsAny(id, ` "`) {
		return Quoted(id)
	}
	return id
}

// Quoted returns an id as a solution file has it: as a JSON string if it has white
// space or quotes, or would pass for a comment.
func Quoted(id string) string {
	special := func(r rune) bool { return r == '"' || r == '\'' || unicode.IsSpace(r) || !unicode.IsGraphic(r) }
	if id != "" && id != "c" && id[0] != '#' && id[0] != '%' && !strings.ContainsFunc(id, special) {
		return id
	}
	var text, visible strings.Builder
	encoder := json.NewEncoder(&text)
	encoder.SetEscapeHTML(false)
	_ = encoder.Encode(id) // a string always encodes
	// JSON lets through some characters that steer a terminal.
	for _, r := range strings.TrimSuffix(text.String(), "\n") {
		if unicode.IsGraphic(r) {
			visible.WriteRune(r)
			continue
		}
		for _, unit := range utf16.AppendRune(nil, r) {
			fmt.Fprintf(&visible, `\u%04x`, unit)
		}
	}
	return visible.String()
}
