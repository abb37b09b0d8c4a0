package input

import (
	"bytes"
	"cmp"
	"fmt"
	"io"
	"math"

	"github.com/setcover/setcover/internal/base/option"
)

const (
	// maxBytes bounds the text, which is held in memory.
	maxBytes  = min(16<<30, mostBytes)
	mostBytes = math.MaxInt - bytes.MinRead
	maxLayers = 4
	maxDepth  = 10_000
	maxUnused = 10_000_000
	maxDigits = 1000
	// maxWindow is the most that a preset of xz or zstd uses.
	maxWindow = 128 << 20
	// A packed file may grow to freeBytes and maxGrowth times its own size, so
	// that a small one cannot fill the memory.
	freeBytes = 128 << 20
	maxGrowth = 200
)

// Limits are the user's own. They have the fields of the public format.Limits,
// which says what each means.
type Limits struct {
	Bytes   int64
	Nesting int
	Unused  int64
	Digits  int
}

// Check refuses limits that mean nothing.
func (l Limits) Check() error {
	if min(l.Bytes, int64(l.Nesting), l.Unused, int64(l.Digits)) < 0 {
		return option.Errorf("{max-bytes}, {max-nesting}, {max-unused} and {max-digits} cannot be negative")
	}
	return nil
}

// MaxUnused bounds the isolated vertices and empty rows, which cost memory
// although the file spends no byte on them.
func (l Limits) MaxUnused() int64 { return cmp.Or(l.Unused, maxUnused) }

// MaxDigits bounds the time of one exact addition. Its small multiples fit an int32.
func (l Limits) MaxDigits() int { return min(max(l.Digits, maxDigits), 1<<28) }

// MaxDepth bounds the nesting of JSON and XML.
func (l Limits) MaxDepth() int { return max(l.Nesting, maxDepth) }

// TooDeep is the error for nesting beyond [Limits.MaxDepth].
func (l Limits) TooDeep() error {
	return option.Errorf("values are nested deeper than the limit of %d: raise it with {max-nesting}", l.MaxDepth())
}

func (l Limits) bytes() int64  { return min(cmp.Or(l.Bytes, maxBytes), mostBytes) }
func (l Limits) layers() int   { return cmp.Or(l.Nesting, maxLayers) }
func (l Limits) window() int64 { return min(max(l.Bytes, maxWindow), 1<<40) }

// A limitError is about a file that may be whole, but is beyond a limit.
type limitError struct{ cause, option string }

func (e *limitError) Error() string { return e.cause }

func (l Limits) tooLong() error {
	return &limitError{fmt.Sprintf("the text is longer than the limit of %d bytes", l.bytes()), "max-bytes"}
}

func (l Limits) tooManyLayers() error {
	return &limitError{fmt.Sprintf("the file has more layers of compression than the limit of %d", l.layers()), "max-nesting"}
}

func (l Limits) windowTooLarge() error {
	return &limitError{fmt.Sprintf("the compression needs a window above the limit of %d bytes", l.window()), "max-bytes"}
}

// A counter counts the bytes that pass it.
type counter struct {
	r io.Reader
	n int64
}

func (c *counter) Read(p []byte) (int, error) {
	n, err := c.r.Read(p)
	c.n += int64(n)
	return n, err
}

// A meter ends one layer's output when that is beyond the limits.
type meter struct {
	counter
	file   *counter
	limits Limits
}

func (m *meter) Read(p []byte) (int, error) {
	n, err := m.counter.Read(p)
	return n, cmp.Or(m.limits.checkUnpacked(m.n, m.file.n), err)
}

func (l Limits) checkUnpacked(size, packed int64) error {
	switch {
	case size > l.bytes():
		return l.tooLong()
	case l.Bytes == 0 && size > freeBytes+maxGrowth*packed:
		return &limitError{fmt.Sprintf("%d bytes unpack to more than the limit of %d MiB and %d times their size", packed, freeBytes>>20, maxGrowth), "max-bytes"}
	}
	return nil
}
