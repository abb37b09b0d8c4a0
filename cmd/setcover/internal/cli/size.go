package cli

import (
	"errors"
	"math"
	"strconv"
	"strings"
)

// A ByteSize is a flag's number of bytes, with K, M, G or T for powers of 1024.
type ByteSize int64

func (b *ByteSize) String() string { return strconv.FormatInt(int64(*b), 10) }

// Type names the value in the help.
func (*ByteSize) Type() string { return "size" }

// Set reads a size such as 500M.
func (b *ByteSize) Set(text string) error {
	text = strings.ToUpper(text)
	digits := strings.TrimRight(text, "KMGTIB")
	unit := strings.TrimSuffix(strings.TrimSuffix(text[len(digits):], "IB"), "B")
	shift, known := map[string]int{"": 0, "K": 10, "M": 20, "G": 30, "T": 40}[unit]
	n, err := strconv.ParseInt(digits, 10, 64)
	if !known || err != nil || n < 0 || n > math.MaxInt64>>shift {
		return errors.New("expected a whole number of bytes, or a size such as 500M or 32G")
	}
	*b = ByteSize(n << shift)
	return nil
}
