package codec

import (
	"fmt"
	"math"
	"runtime"

	"github.com/setcover/setcover/internal/base/option"
	"github.com/setcover/setcover/internal/files/input"
	"github.com/setcover/setcover/spec"
)

const (
	// CountDigits keeps every count inside an int64.
	CountDigits = 18
	// MaxCount is what an instance can index.
	MaxCount = math.MaxInt32 - 1
)

var errMemberships = fmt.Errorf("more than %d memberships, the most that an instance can hold", MaxCount)

// CheckSize must pass before anything is allocated by a header's count.
func CheckSize(announced int64, mentions int, limits input.Limits) error {
	if mentions > MaxCount {
		return errMemberships
	}
	if announced > MaxCount {
		return fmt.Errorf("the header announces %d vertices or rows, but the limit is %d, the most that an instance can hold", announced, MaxCount)
	}
	if maxUnused := limits.MaxUnused(); announced-int64(mentions) > maxUnused {
		return option.Errorf("the header announces %d vertices or rows, but the body names at most %d: the limit is %d unused ones; raise it with {max-unused}",
			announced, mentions, maxUnused)
	}
	return nil
}

// checkSize blames the header's line.
func (d *Draft) checkSize(announced int64, mentions int, limits input.Limits) error {
	if err := CheckSize(announced, mentions, limits); err != nil {
		return fmt.Errorf("line %d: %w", d.HeaderLine, err)
	}
	return nil
}

// CheckLength counts every digit after the leading zeros, so that it needs no parsing.
func CheckLength(number string, limits input.Limits) error {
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
		return option.Errorf("the number %.40q has more digits than the limit of %d: raise it with {max-digits}", number, limits.MaxDigits())
	}
	return nil
}

// ParseCost is [spec.ParseCost] within the user's limits.
func ParseCost(text string, limits input.Limits) (spec.Cost, error) {
	if err := CheckLength(text, limits); err != nil {
		return spec.Cost{}, err
	}
	return spec.ParseCost(text)
}

// Collect frees a finished stage's memory for the next, if it is much. Left to
// itself the collector would first let the heap double.
func Collect(bytes int) {
	const much = 32 << 20
	if bytes >= much {
		runtime.GC()
	}
}
