package formats

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/setcover/setcover/internal/dev/testenv"
	"github.com/setcover/setcover/internal/dev/testgen"
	"github.com/setcover/setcover/internal/formats/codec"
	"github.com/setcover/setcover/spec"
)

// randomFile has no two elements that start with the same two sets, so it can be a graph.
func randomFile(random *rand.Rand, format string, sets int) []byte {
	lists, seen, elements := make([][]int32, sets), map[[2]int]bool{}, 0
	for range sets + 5 + random.IntN(sets) {
		frequency := map[string]int{"metis": 2, "steiner": 3}[format]
		if frequency == 0 {
			frequency = 2 + random.IntN(3)
		}
		owners := random.Perm(sets)[:frequency]
		if pair := [2]int{min(owners[0], owners[1]), max(owners[0], owners[1])}; !seen[pair] {
			for _, s := range owners {
				lists[s] = append(lists[s], int32(elements))
			}
			seen[pair], elements = true, elements+1
		}
	}
	in := testgen.Must(spec.New(elements, lists))
	if format == "scp" || format == "rail" {
		costs := make([]spec.Cost, sets)
		for s := range costs {
			costs[s] = spec.WholeCost(1 + random.Uint32N(100))
		}
		in = testgen.Must(in.WithCosts(costs))
	}
	var text bytes.Buffer
	testgen.Must(0, Write(&text, in, format))
	return text.Bytes()
}

func TestADamagedFileDoesNotPassForAnotherFormat(t *testing.T) {
	testenv.Slow(t)
	random := rand.New(rand.NewPCG(1, 2))
	for _, format := range []string{"scp", "rail", "metis", "hmetis", "steiner"} {
		for trial := range 1000 {
			text := randomFile(random, format, 20)
			name := []string{"a.txt", "a.dat"}[trial%2]
			if _, err := Read(bytes.NewReader(text), name, codec.Options{}); err != nil && !strings.Contains(message(err), "more than one way") {
				t.Errorf("%s %q: %v", format, text, err)
			}
			// A cut within the last line can leave a whole hMETIS file.
			body, last := bytes.IndexByte(text, '\n'), bytes.LastIndexByte(text[:len(text)-1], '\n')
			if at := body + random.IntN(last-body); text[at] >= '0' && trial%4 < 2 {
				text[at] = byte('0' + random.IntN(10))
			} else {
				text = text[:at]
			}
			if file, err := Read(bytes.NewReader(text), name, codec.Options{}); err == nil && file.Format != format {
				t.Errorf("%s: %q, damaged %s, is read as %s", name, text, format, file.Format)
			}
		}
	}
}

func TestSmallFilesWithoutAHeaderAreRead(t *testing.T) {
	testenv.Slow(t)
	const trials = 500
	random := rand.New(rand.NewPCG(1, 2))
	for _, c := range []struct {
		name, format   string
		lines, percent int // the rest also fit a format with a header, whole or cut off
	}{
		{"a.edges", "edges", 1, 100}, {"a.edges", "edges", 3, 100}, {"a.fimi", "fimi", 1, 100}, {"a.fimi", "fimi", 3, 100},
		{"a.dat", "fimi", 6, 85}, {"a.dat", "fimi", 15, 95}, {"a", "edges", 15, 90}, {"a", "edges", 60, 99},
	} {
		read := 0
		for trial := range trials {
			var text strings.Builder
			for range c.lines {
				ids := random.Perm(5 + c.lines/2)[:2]
				if c.format == "fimi" {
					ids = ids[:1+random.IntN(5)]
				}
				for _, id := range ids {
					fmt.Fprint(&text, id+trial%2, " ")
				}
				text.WriteByte('\n')
			}
			if file, err := Read(strings.NewReader(text.String()), c.name, codec.Options{}); err == nil && file.Format == c.format {
				read++
			}
		}
		if 100*read < c.percent*trials {
			t.Errorf("%+v: read %d of %d", c, read, trials)
		}
	}
}
