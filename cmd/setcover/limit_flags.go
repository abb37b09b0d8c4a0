package main

import (
	"errors"
	"math"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/setcover/setcover/spec/format"
)

func addLimitFlags(cmd *cobra.Command, limits *format.Limits) {
	flags := cmd.Flags()
	flags.Var((*byteSize)(&limits.Bytes), "max-bytes", "raise the limit on a file's unpacked text, as in 32G")
	flags.IntVar(&limits.Nesting, "max-nesting", 0, "raise the limit on nested compression, JSON and XML")
	flags.Int64Var(&limits.Unused, "max-unused", 0, "raise the limit on vertices or rows that only the header has")
	flags.IntVar(&limits.Digits, "max-digits", 0, "raise the limit on the length of costs, duals and certificates' values")
}

// A byteSize is a flag's number of bytes, with K, M, G or T for powers of 1024.
type byteSize int64

func (b *byteSize) String() string { return strconv.FormatInt(int64(*b), 10) }
func (*byteSize) Type() string     { return "size" }

func (b *byteSize) Set(text string) error {
	text = strings.ToUpper(text)
	digits := strings.TrimRight(text, "KMGTIB")
	unit := strings.TrimSuffix(strings.TrimSuffix(text[len(digits):], "IB"), "B")
	shift, known := map[string]int{"": 0, "K": 10, "M": 20, "G": 30, "T": 40}[unit]
	n, err := strconv.ParseInt(digits, 10, 64)
	if !known || err != nil || n < 0 || n > math.MaxInt64>>shift {
		return errors.New("expected a whole number of bytes, or a size such as 500M or 32G")
	}
	*b = byteSize(n << shift)
	return nil
}
