package input

import (
	"archive/tar"
	"bufio"
	"compress/bzip2"
	"errors"
	"fmt"
	"io"
	"path"
	"strings"

	"github.com/klauspost/compress/zstd"
)

const (
	tarBlock    = 512
	tarMagicAt  = 257
	readingSize = 64 << 10
)

// A damageError blames the layer that first met a fault.
type damageError struct {
	layer string
	cause error
}

func (e *damageError) Error() string { return fmt.Sprintf("cannot unpack %s: %v", e.layer, e.cause) }
func (e *damageError) Unwrap() error { return e.cause }

func blame(layer string, err error) error {
	var blamed *damageError
	if err == nil || errors.As(err, &blamed) {
		return err
	}
	return &damageError{layer, err}
}

// A stickyReader repeats its first error. Peeking would otherwise swallow it.
type stickyReader struct {
	r   io.Reader
	err error
}

func (s *stickyReader) Read(p []byte) (n int, err error) {
	if s.err == nil {
		n, s.err = s.r.Read(p)
	}
	return n, s.err
}

type unpacker struct {
	text   Text
	limits Limits
	file   counter
	size   int64 // of what is being read, if that is known

	takesWorkbook bool
}

func (u *unpacker) unpack(r io.Reader) ([]byte, error) {
	buffered := bufio.NewReaderSize(&stickyReader{r: r}, tarBlock)
	head, _ := buffered.Peek(tarBlock) // an error comes back with the next read
	layer := layerOf(string(head))
	if layer == "" {
		return readAll(buffered, u.size, u.limits)
	}
	if len(u.text.Layers) >= u.limits.layers() {
		return nil, u.limits.tooManyLayers()
	}
	bufferSize := readingSize
	if u.size > 0 {
		bufferSize = int(min(u.size, readingSize))
	}
	u.text.Layers, u.size = append(u.text.Layers, layer), 0
	raw, err := u.open(layer, bufio.NewReaderSize(buffered, bufferSize))
	return raw, blame(layer, err)
}

func layerOf(head string) string {
	switch {
	case startsTar(head):
		return "tar"
	case strings.HasPrefix(head, "\x1f\x8b"):
		return "gzip"
	case strings.HasPrefix(head, "\xfd7zXZ\x00"):
		return "xz"
	case strings.HasPrefix(head, "\x28\xb5\x2f\xfd"),
		len(head) >= 4 && head[0]&0xf0 == 0x50 && head[1:4] == "\x2a\x4d\x18": // a skippable frame
		return "zstd"
	case len(head) >= 6 && head[:3] == "BZh" && (head[4:6] == "1A" || head[4:6] == "\x17\x72"):
		return "bzip2"
	case strings.HasPrefix(head, "PK\x03\x04"):
		return "zip"
	case strings.HasPrefix(head, "\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1"):
		return "an Office file"
	}
	return ""
}

// startsTar goes by the checksum where the archive is of the old kind, without magic.
func startsTar(head string) bool {
	if len(head) <= tarMagicAt || !strings.Contains(head, "\x00") {
		return false
	}
	if strings.HasPrefix(head[tarMagicAt:], "ustar") {
		return true
	}
	_, err := tar.NewReader(strings.NewReader(head)).Next()
	return err == nil
}

func (u *unpacker) open(layer string, r io.Reader) ([]byte, error) {
	var inner io.Reader
	var err error
	switch layer {
	case "tar":
		return u.untar(r)
	case "gzip":
		inner, err = newGzipReader(r)
	case "xz":
		inner, err = newXZReader(r, u.limits)
	case "bzip2":
		inner = bzip2.NewReader(r)
	case "zstd":
		var decoder *zstd.Decoder
		if decoder, err = zstd.NewReader(r, zstd.WithDecoderConcurrency(1), zstd.WithDecoderMaxWindow(uint64(u.limits.window()))); err == nil {
			defer decoder.Close()
		}
		inner = decoder
	case "zip":
		return u.workbook(r)
	default:
		err = errors.New("save the sheet as CSV")
	}
	if err != nil {
		return nil, err
	}
	raw, err := u.unpack(u.metered(inner))
	if errors.Is(err, zstd.ErrWindowSizeExceeded) || errors.Is(err, zstd.ErrDecoderSizeExceeded) {
		err = u.limits.windowTooLarge()
	}
	return raw, err
}

func (u *unpacker) metered(r io.Reader) io.Reader { return &meter{counter{r: r}, &u.file, u.limits} }

func (u *unpacker) untar(r io.Reader) ([]byte, error) {
	archive := tar.NewReader(r)
	first, err := nextFile(archive)
	if err != nil {
		return nil, err
	}
	if first == nil {
		return nil, errors.New("the archive holds no file")
	}
	u.text.Member = path.Clean(first.Name)
	raw, err := u.unpack(u.metered(archive))
	if err != nil {
		return nil, err
	}
	// Archives may be joined end to end, and the checksum of the compression around them comes last.
	rest := bufio.NewReader(u.metered(r))
	for {
		second, err := nextFile(archive)
		if err != nil {
			return nil, err
		}
		if second != nil {
			return nil, fmt.Errorf("the archive holds more than one file (%q, %q): extract the one to read", first.Name, second.Name)
		}
		if _, err := skipZeros(rest); errors.Is(err, io.EOF) {
			return raw, nil
		} else if err != nil {
			return nil, err
		}
		if head, _ := rest.Peek(tarBlock); !startsTar(string(head)) { // an error comes back with the next read
			_, err = io.Copy(io.Discard, rest)
			return raw, err
		}
		archive = tar.NewReader(rest)
	}
}

// nextFile returns nil at the end. It skips folders, and the "._" files in which
// macOS stores attributes.
func nextFile(archive *tar.Reader) (*tar.Header, error) {
	for {
		header, err := archive.Next()
		if errors.Is(err, io.EOF) {
			return nil, nil
		}
		if err != nil {
			return nil, err
		}
		if header.Typeflag == tar.TypeReg && !strings.HasPrefix(path.Base(header.Name), "._") {
			return header, nil
		}
	}
}
