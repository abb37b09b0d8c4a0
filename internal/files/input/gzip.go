package input

import (
	"bufio"
	"errors"
	"io"

	"github.com/klauspost/compress/gzip"
)

// A gzipReader reads the members of a file one after another. Like gzip itself, it
// accepts zeros after the last, with which tapes and block devices pad a file.
type gzipReader struct {
	packed *bufio.Reader
	member *gzip.Reader
}

func newGzipReader(r io.Reader) (io.Reader, error) {
	g := &gzipReader{packed: bufio.NewReader(r), member: new(gzip.Reader)}
	return g, g.startMember()
}

func (g *gzipReader) startMember() error {
	err := g.member.Reset(g.packed)
	g.member.Multistream(false)
	return err
}

func (g *gzipReader) Read(p []byte) (int, error) {
	for {
		n, err := g.member.Read(p)
		if !errors.Is(err, io.EOF) {
			return n, err
		}
		padded, err := skipZeros(g.packed)
		if err == nil && padded {
			err = errors.New("there is more data after the zeros that pad it")
		} else if err == nil {
			err = g.startMember()
		}
		if n > 0 || err != nil {
			return n, err
		}
	}
}

// skipZeros reports whether there were any. The error is io.EOF if nothing else follows.
func skipZeros(r *bufio.Reader) (skipped bool, err error) {
	for {
		if b, err := r.ReadByte(); err != nil {
			return skipped, err
		} else if b != 0 {
			return skipped, r.UnreadByte()
		}
		skipped = true
	}
}
