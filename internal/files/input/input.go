// Package input turns the bytes of a user's file into plain text. It is the one
// place where compression, archives, encodings and line ends are dealt with.
package input

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"

	"github.com/setcover/setcover/internal/base/option"
)

// Text is the unpacked content of a file.
type Text struct {
	// Bytes has no byte-order mark, and its lines end in LF, perhaps after CR.
	// UTF-16 has become UTF-8; other bytes that are not UTF-8 are left as they are.
	Bytes []byte
	// Layers names what was unpacked, from the outside in.
	Layers []string
	// Member is the name of the file inside a tar archive, if there was one.
	Member string
	// Workbook says that Bytes is no text, but an .xlsx file. Only [ReadInstance] returns one.
	Workbook bool
}

// Read returns all the text of r, within the default limits. Its errors do not
// name the file.
func Read(r io.Reader) (*Text, error) {
	u := &unpacker{}
	text, err := u.read(r)
	if _, beyond := errors.AsType[*limitError](err); beyond && len(u.text.Layers) > 0 {
		return nil, fmt.Errorf("%w: unpack the file first", err)
	}
	return text, err
}

// ReadWithin is [Read] for a file whose limits the user can raise. An error
// about one names its option.
func ReadWithin(r io.Reader, limits Limits) (*Text, error) {
	return (&unpacker{limits: limits}).readWithin(r)
}

// ReadInstance is [ReadWithin] for a file that may also be a workbook.
func ReadInstance(r io.Reader, limits Limits) (*Text, error) {
	return (&unpacker{limits: limits, takesWorkbook: true}).readWithin(r)
}

func (u *unpacker) readWithin(r io.Reader) (*Text, error) {
	if err := u.limits.Check(); err != nil {
		return nil, err
	}
	text, err := u.read(r)
	if limit, beyond := errors.AsType[*limitError](err); beyond {
		return nil, option.Errorf("%w: raise it with %s", err, option.Named(limit.option))
	}
	return text, err
}

func (u *unpacker) read(r io.Reader) (*Text, error) {
	u.size, u.file.r = fileSize(r), r
	var err error
	raw := readLarge(r, u.size, u.limits.bytes())
	if raw == nil {
		if raw, err = u.unpack(&u.file); err != nil {
			return nil, err
		}
	}
	if u.text.Workbook {
		u.text.Bytes = raw
	} else if u.text.Bytes, err = decode(raw); err != nil {
		return nil, err
	}
	return &u.text, nil
}

// fileSize returns the size of a regular file or of a text in memory, or else 0.
func fileSize(r io.Reader) int64 {
	if text, ok := r.(interface{ Len() int }); ok {
		return int64(text.Len())
	}
	if file, ok := r.(interface{ Stat() (fs.FileInfo, error) }); ok {
		if info, err := file.Stat(); err == nil && info.Mode().IsRegular() {
			return info.Size()
		}
	}
	return 0
}

// readAll allocates only once if size is right.
func readAll(r io.Reader, size int64, limits Limits) ([]byte, error) {
	if limit := limits.bytes(); size <= limit {
		text, err := readSized(io.LimitReader(r, limit+1), size)
		if int64(len(text)) <= limit {
			return text, err
		}
	}
	return nil, limits.tooLong()
}

func readSized(r io.Reader, size int64) ([]byte, error) {
	if size == 0 {
		return readStream(r)
	}
	buffer := bytes.NewBuffer(make([]byte, 0, size+bytes.MinRead))
	_, err := buffer.ReadFrom(r)
	return buffer.Bytes(), err
}

// readStream copies once, where a buffer would keep doubling, and not at all
// after an error, so that refusing a text costs no more than the limit.
func readStream(r io.Reader) ([]byte, error) {
	const largestPart = 4 << 20
	var parts [][]byte
	part := make([]byte, 0, bytes.MinRead)
	for {
		n, err := r.Read(part[len(part):cap(part)])
		part = part[:len(part)+n]
		switch {
		case errors.Is(err, io.EOF):
			return bytes.Join(append(parts, part), nil), nil
		case err != nil:
			return nil, err
		case len(part) == cap(part):
			parts, part = append(parts, part), make([]byte, 0, min(2*cap(part), largestPart))
		}
	}
}
