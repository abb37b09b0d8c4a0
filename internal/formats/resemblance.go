package formats

import (
	"slices"

	"github.com/setcover/setcover/internal/formats/codec"
)

// A parser stops at its first fault, so an early one hides what the rest of a file
// is like. The first lines, each judged by itself, still show it.

// A resemblance counts the signs for and against a format.
type resemblance struct{ pro, contra int }

func (r *resemblance) count(pro bool) {
	if pro {
		r.pro++
	} else {
		r.contra++
	}
}

// firstLines holds the numbers of a file's first lines, with −1 for any other word.
type firstLines [][]int64

func readFirstLines(text []byte) (lines firstLines) {
	const enough = 100
	for s := (&codec.Scanner{Text: text, Comments: "%"}); s.At < len(text) && len(lines) < enough; s.SkipLine() {
		if s.AtComment() {
			continue
		}
		var line []int64
		for s.More() && len(line) < enough {
			n, ok := s.Digits()
			if !ok {
				n = -1
				s.Token()
			}
			line = append(line, n)
		}
		lines = append(lines, line)
	}
	return lines
}

func (lines firstLines) resemble(f *codec.Format) (r resemblance) {
	if len(lines) == 0 || len(lines[0]) != 2 {
		return r
	}
	for i := 1; i < len(lines)-1; i++ { // the last may be cut off
		switch line := lines[i]; {
		case f.Is("scp") && len(line) == 1:
			r.count(int64(len(lines[i+1])) == line[0])
		case f.Is("rail"):
			r.count(len(line) > 2 && int64(len(line)) == line[1]+2)
		case f.Is("metis"):
			for _, v := range line {
				if v >= 0 && v < int64(len(lines)-1) {
					r.count(v > 0 && v != int64(i) && slices.Contains(lines[v], int64(i)))
				}
			}
		}
	}
	return r
}

// isStrong is true of few files in any other format.
func (r resemblance) isStrong() bool { return r.pro >= 4 && r.pro >= 2*r.contra }

// isDamagedMetis reports whether most neighbours are mutual, and about as many as
// the header says.
func isDamagedMetis(text []byte) bool {
	lines := readFirstLines(text)
	if !lines.resemble(Named("metis")).isStrong() {
		return false
	}
	missing := 2*lines[0][1] - int64(codec.CountNumbers(text)-2)
	return missing >= 0 && missing <= 2
}
