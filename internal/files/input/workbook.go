package input

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
)

var errZip = errors.New("extract the file from the archive first or, if this is a workbook, save the sheet as CSV; an instance may also be .xlsx")

// workbook returns an .xlsx file as it is, if its parts together are within the limits.
// Their announced sizes will do, since package zip reads no byte beyond them.
func (u *unpacker) workbook(r io.Reader) ([]byte, error) {
	if !u.takesWorkbook {
		return nil, errZip
	}
	raw, err := readAll(r, 0, u.limits)
	if err != nil {
		return nil, err
	}
	archive, err := zip.NewReader(bytes.NewReader(raw), int64(len(raw)))
	if err != nil {
		return nil, fmt.Errorf("the file is damaged or cut off; if it is whole, %w", errZip)
	}
	if !slices.ContainsFunc(archive.File, func(f *zip.File) bool { return strings.HasSuffix(f.Name, "workbook.xml") }) {
		return nil, errZip
	}
	var size int64
	for _, part := range archive.File {
		size = min(size+int64(min(part.UncompressedSize64, 1<<61)), 1<<61) // never overflows
	}
	if err := u.limits.checkUnpacked(size, u.file.n); err != nil {
		return nil, err
	}
	u.text.Workbook = true
	return raw, nil
}
