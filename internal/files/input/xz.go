package input

import (
	"bufio"
	"encoding/binary"
	"errors"
	"io"

	"github.com/ulikunitz/xz"
)

func newXZReader(r io.Reader, limits Limits) (io.Reader, error) {
	frames := &xzFrames{r: bufio.NewReader(r), limits: limits}
	frames.next = frames.stream
	const leastWindow = 4096 // the library takes the larger of this and the file's
	return xz.ReaderConfig{DictCap: leastWindow}.NewReader(bufio.NewReader(frames))
}

// xzFrames passes an xz file on and follows its framing, because the library
// allocates any window that a block asks for, and takes a file that is cut off
// between two blocks for a whole one. All other checks are the library's.
type xzFrames struct {
	r      *bufio.Reader
	limits Limits
	// next returns the length of the part that starts with head, and sets itself
	// to the kind of part that follows.
	next                    func(head []byte) (int, error)
	inStream                bool
	at, left                int // of the offset only the remainder by 4 matters
	checkSize, indexNumbers int
}

func (x *xzFrames) Read(p []byte) (int, error) {
	if x.left == 0 {
		const headSize = 8 // within a stream, at least its footer is still to come
		head, err := x.r.Peek(headSize)
		if err == nil {
			x.left, err = x.next(head)
		} else if !x.inStream && len(head) > 0 {
			x.left, err = len(head), nil
		}
		if err != nil {
			return 0, x.cutOff(err)
		}
	}
	n, err := x.r.Read(p[:min(len(p), x.left)])
	x.at, x.left = (x.at+n)%4, x.left-n
	return n, x.cutOff(err)
}

func (x *xzFrames) cutOff(err error) error {
	if errors.Is(err, io.EOF) && (x.inStream || x.left > 0) {
		return io.ErrUnexpectedEOF
	}
	return err
}

// padded is the length of one more byte and the padding after it.
func (x *xzFrames) padded() int { return 4 - x.at }

func (x *xzFrames) stream(head []byte) (int, error) {
	const paddingSize, headerSize = 4, 12
	if head[0] == 0 {
		return paddingSize, nil
	}
	x.next, x.inStream, x.checkSize, x.indexNumbers = x.block, true, 0, 1
	if check := head[7] & 0x0f; check > 0 {
		x.checkSize = 4 << ((check - 1) / 3)
	}
	return headerSize, nil
}

func (x *xzFrames) block(head []byte) (int, error) {
	if head[0] == 0 {
		x.next = x.index
		return 1, nil
	}
	header, err := x.r.Peek(4 * (int(head[0]) + 1))
	if err != nil {
		return 0, err
	}
	if xzWindow(header) > x.limits.window() {
		return 0, x.limits.windowTooLarge()
	}
	x.next, x.indexNumbers = x.chunk, x.indexNumbers+2
	return len(header), nil
}

// xzWindow returns 0 for a block's header that the library will refuse.
func xzWindow(header []byte) int64 {
	const hasPackedSize, hasSize, lzma2, largestCode = 0x40, 0x80, 0x21, 40
	rest := header[2:]
	number := func() uint64 {
		value, n := binary.Uvarint(rest)
		rest = rest[max(n, 0):]
		return value
	}
	for _, flag := range []byte{hasPackedSize, hasSize} {
		if header[1]&flag != 0 {
			number()
		}
	}
	if number() != lzma2 || len(rest) < 2 || rest[1] > largestCode {
		return 0
	}
	return int64(2|rest[1]&1) << (rest[1]/2 + 11)
}

func (x *xzFrames) chunk(head []byte) (int, error) {
	const packed, withProperties = 0x80, 0xc0
	switch control := head[0]; {
	case control == 0:
		x.next = x.block
		return x.padded() + x.checkSize, nil
	case control < packed:
		return 3 + int(binary.BigEndian.Uint16(head[1:])) + 1, nil
	case control < withProperties:
		return 5 + int(binary.BigEndian.Uint16(head[3:])) + 1, nil
	}
	return 6 + int(binary.BigEndian.Uint16(head[3:])) + 1, nil
}

// index passes a byte at a time of the count of blocks and their two sizes.
func (x *xzFrames) index(head []byte) (int, error) {
	const goesOn, checksumSize, footerSize = 0x80, 4, 12
	if head[0] < goesOn {
		x.indexNumbers--
	}
	if x.indexNumbers > 0 {
		return 1, nil
	}
	x.next, x.inStream = x.stream, false
	return x.padded() + checksumSize + footerSize, nil
}
