package input

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"unicode/utf8"

	"golang.org/x/text/encoding/unicode"
)

const byteOrderMark = "\xef\xbb\xbf"

func decode(raw []byte) (text []byte, err error) {
	if bytes.HasPrefix(raw, []byte("\xff\xfe\x00\x00")) || bytes.HasPrefix(raw, []byte("\x00\x00\xfe\xff")) {
		return nil, errors.New("the text is UTF-32: save it as UTF-8")
	}
	if order := utf16Order(raw); order != nil {
		if raw, err = fromUTF16(raw, order); err != nil {
			return nil, err
		}
	}
	text = endLinesInLF(withoutMarks(raw))
	if at := bytes.IndexByte(text, 0); at >= 0 {
		return nil, fmt.Errorf("not a text file: line %d has a zero byte", 1+bytes.Count(text[:at], []byte("\n")))
	}
	return text, nil
}

// withoutMarks drops every leading mark: converting a file may add a second.
func withoutMarks(text []byte) []byte {
	for bytes.HasPrefix(text, []byte(byteOrderMark)) {
		text = text[len(byteOrderMark):]
	}
	return text
}

// utf16Order returns nil unless the text is UTF-16. Without a mark, the sign is
// that the high byte is zero in most of the first pairs, and the low byte in few.
func utf16Order(raw []byte) binary.ByteOrder {
	head := raw[:min(len(raw), tarBlock)]
	var zeros [2]int
	for i, b := range head {
		if b == 0 {
			zeros[i%2]++
		}
	}
	isHigh := func(i int) bool { return len(head) >= 4 && zeros[i] > len(head)/4 && zeros[1-i] <= len(head)/16 }
	switch {
	case bytes.HasPrefix(head, []byte("\xff\xfe")):
		return binary.LittleEndian
	case bytes.HasPrefix(head, []byte("\xfe\xff")), isHigh(0):
		return binary.BigEndian
	case isHigh(1):
		return binary.LittleEndian
	}
	return nil
}

func fromUTF16(raw []byte, order binary.ByteOrder) ([]byte, error) {
	endianness := unicode.LittleEndian
	if order == binary.BigEndian {
		endianness = unicode.BigEndian
	}
	text, err := unicode.UTF16(endianness, unicode.IgnoreBOM).NewDecoder().Bytes(raw)
	if err != nil {
		return nil, err
	}
	// The decoder replaces what it cannot read, which could make two names equal.
	replaced := bytes.Count(text, []byte(string(utf8.RuneError)))
	for i := 0; replaced > 0 && i+1 < len(raw); i += 2 {
		if order.Uint16(raw[i:]) == utf8.RuneError {
			replaced--
		}
	}
	if replaced > 0 {
		before, _, _ := bytes.Cut(text, []byte(string(utf8.RuneError)))
		return nil, fmt.Errorf("line %d: the UTF-16 text has half a character: it is cut off or damaged", 1+bytes.Count(endLinesInLF(before), []byte("\n")))
	}
	return text, nil
}

// endLinesInLF replaces each CR that ends a line by itself. CR CR LF is one line
// end: it is what Windows makes of CRLF that is written as text.
func endLinesInLF(text []byte) []byte {
	for rest := text; ; {
		start := bytes.IndexByte(rest, '\r')
		if start < 0 {
			return text
		}
		end := start + 1
		for end < len(rest) && rest[end] == '\r' {
			end++
		}
		if end == len(rest) || rest[end] != '\n' {
			for i := start; i < end; i++ {
				rest[i] = '\n'
			}
		}
		rest = rest[end:]
	}
}
