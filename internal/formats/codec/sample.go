package codec

import (
	"math"
	"slices"
)

// A Sample is the first lines of a text, as numbers. A parser stops at its first fault, but
// each line can be judged by itself, so a sample shows what even a damaged file is like.
type Sample struct {
	// Text is the whole text, and Head the part of it that the lines come from.
	Text, Head []byte
	// Lines leaves out comments and blank lines.
	Lines []Line
	total int64
}

// A Line is one line of a sample.
type Line struct {
	// Numbers has −1 for any word that is not a whole number.
	Numbers []int64
	// Row counts the lines before it, blank ones included.
	Row int
	// lastRepeat is the last place whose number comes again later, or −1.
	// From ascendsFrom on, the numbers rise.
	lastRepeat, ascendsFrom int
}

// NewSample takes about 64 KiB, and more where lines are very long.
func NewSample(text []byte) *Sample {
	const mostBytes, fewestLines, mostLines = 1 << 16, 4, 1000
	sample, s := &Sample{Text: text, total: -1}, &Scanner{Text: text, Comments: "#%"}
	for row := 0; s.At < len(text) && len(sample.Lines) < mostLines && (s.At < mostBytes || len(sample.Lines) < fewestLines); s.SkipLine() {
		if s.AtComment() {
			continue
		}
		if s.More() {
			sample.Lines = append(sample.Lines, readLine(s, row))
		}
		if len(sample.Lines) > 0 {
			row++
		}
	}
	sample.Head = text[:s.At]
	return sample
}

func readLine(s *Scanner, row int) Line {
	const mostNumbers = 1 << 16
	line := Line{Row: row, lastRepeat: -1}
	places := map[int64]int{}
	for i := 0; s.More() && !s.AtComment() && i < mostNumbers; i++ {
		n, whole := s.Digits()
		if !whole {
			n = -1
			s.Token()
		} else if place, seen := places[n]; seen {
			line.lastRepeat = max(line.lastRepeat, place)
		}
		if i > 0 && n <= line.Numbers[i-1] {
			line.ascendsFrom = i
		}
		places[n], line.Numbers = i, append(line.Numbers, n)
	}
	return line
}

// Opening returns the first line's numbers.
func (s *Sample) Opening() []int64 {
	if len(s.Lines) == 0 {
		return nil
	}
	return s.Lines[0].Numbers
}

// Counts returns the numbers that may be a header, on one line or two, and the lines after them.
func (s *Sample) Counts() (counts []int64, below []Line) {
	if counts = s.Opening(); len(counts) == 1 && len(s.Lines) > 1 && len(s.Lines[1].Numbers) == 1 {
		return []int64{counts[0], s.Lines[1].Numbers[0]}, s.Below(2)
	}
	return counts, s.Below(1)
}

// Below returns the lines after the first n.
func (s *Sample) Below(n int) []Line { return s.Lines[min(n, len(s.Lines)):] }

// TotalLines counts the lines with data in the whole text.
func (s *Sample) TotalLines() int64 {
	if s.total < 0 {
		s.total = CountLines(Scanner{Text: s.Text, Comments: "#%"}, math.MaxInt64)
	}
	return s.total
}

// Largest returns the largest number in the lines, or −1.
func Largest(lines []Line) int64 {
	largest := int64(-1)
	for _, line := range lines {
		largest = max(largest, slices.Max(line.Numbers))
	}
	return largest
}
