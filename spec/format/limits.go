package format

import (
	"fmt"
	"math"

	"github.com/setcover/setcover/internal/files/input"
	"github.com/setcover/setcover/spec"
)

// Limits keep a small damaged or hostile file from taking much memory or time.
// A field that is 0 has its default, which lies above real use.
type Limits struct {
	// Bytes bounds the unpacked text, and allows xz and zstd a window of that size.
	// The default is 16 GiB, but at most 128 MiB plus 200 times the packed size.
	Bytes int64
	// Nesting bounds the layers of compression and archives: 4 by default. JSON
	// and XML may nest as deep, or 10,000 deep if that is more.
	Nesting int
	// Unused bounds by how much a header's number of vertices or rows may exceed
	// the number of ids in the body: 10⁷ by default.
	Unused int64
	// Digits bounds the length of numbers: 1,000 unless it is more. A cost may have that
	// many digits. A value in a certificate or dual may have four times as many
	// characters and an exponent within ±Digits, and all values together a common
	// denominator of at most 10^Digits.
	Digits int
}

const (
	// countDigits keeps every count inside an int64.
	countDigits = 18
	// maxCount is what an instance can index.
	maxCount = math.MaxInt32 - 1
)

var errMemberships = fmt.Errorf("more than %d memberships, the most that an instance can hold", maxCount)

// checkSize must pass before anything is allocated by a header's count.
func checkSize(announced int64, mentions int, limits Limits) error {
	if mentions > maxCount {
		return errMemberships
	}
	if announced > maxCount {
		return fmt.Errorf("the header announces %d vertices or rows, but the limit is %d, the most that an instance can hold", announced, maxCount)
	}
	if maxUnused := input.Limits(limits).MaxUnused(); announced-int64(mentions) > maxUnused {
		return fmt.Errorf("the header announces %d vertices or rows, but the body names at most %d: the limit is %d unused ones; raise it with --max-unused",
			announced, mentions, maxUnused)
	}
	return nil
}

// checkSize blames the header's line.
func (d *draft) checkSize(announced int64, mentions int, limits Limits) error {
	if err := checkSize(announced, mentions, limits); err != nil {
		return fmt.Errorf("line %d: %w", d.headerLine, err)
	}
	return nil
}

// checkLength counts every digit after the leading zeros, so that it needs no parsing.
func checkLength(number string, limits input.Limits) error {
	if len(number) <= limits.MaxDigits() {
		return nil
	}
	digits := 0
	for i := range len(number) {
		if number[i]-'1' < 9 || number[i] == '0' && digits > 0 {
			digits++
		}
	}
	if digits > limits.MaxDigits() {
		return fmt.Errorf("the number %.40q has more digits than the limit of %d: raise it with --max-digits", number, limits.MaxDigits())
	}
	return nil
}

func parseCost(text string, limits input.Limits) (spec.Cost, error) {
	if err := checkLength(text, limits); err != nil {
		return spec.Cost{}, err
	}
	return spec.ParseCost(text)
}
