package input

import (
	"bufio"
	"bytes"
	"errors"
	"io"
)

// Head returns the whole lines among a file's first limit bytes, or nil unless
// the file is plain text, which can be read in pieces.
func Head(file *io.SectionReader, limit int64) []byte {
	raw := make([]byte, min(file.Size(), max(limit, tarBlock)))
	if _, err := io.ReadFull(io.NewSectionReader(file, 0, file.Size()), raw); err != nil || layerOf(string(raw[:min(len(raw), tarBlock)])) != "" {
		return nil
	}
	if utf16Order(raw) != nil {
		return nil
	}
	text, err := decode(raw)
	if err != nil {
		return nil
	}
	if int64(len(raw)) < file.Size() {
		return text[:bytes.LastIndexByte(text, '\n')+1]
	}
	return text
}

// Piece returns the lines that start in range i of n equal ranges of a plain
// file, in the form of [Text.Bytes]. The caller must look for zero bytes.
func Piece(file *io.SectionReader, i, n int) ([]byte, error) {
	start, startErr := lineStart(file, file.Size()*int64(i)/int64(n))
	end, endErr := lineStart(file, file.Size()*int64(i+1)/int64(n))
	if err := errors.Join(startErr, endErr); err != nil {
		return nil, err
	}
	const spare = 2 // lets the caller add a short line without a copy
	text := make([]byte, end-start, end-start+spare)
	if _, err := io.ReadFull(io.NewSectionReader(file, start, end-start), text); err != nil {
		return nil, err
	}
	if start == 0 {
		text = withoutMarks(text)
	}
	return endLinesInLF(text), nil
}

// lineStart returns the first offset from at onwards at which a line starts.
func lineStart(file *io.SectionReader, at int64) (int64, error) {
	if at == 0 {
		return 0, nil
	}
	r := bufio.NewReader(io.NewSectionReader(file, at-1, file.Size()-at+1))
	before, err := r.ReadByte()
	for ; err == nil && at < file.Size(); at++ {
		var b byte
		if b, err = r.ReadByte(); before == '\n' || before == '\r' && b != '\n' && b != '\r' {
			break
		}
		before = b
	}
	return at, err
}
