package formats

import (
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strconv"
	"testing"

	"github.com/setcover/setcover/internal/formats/codec"
)

// randomLines returns lines of numbers from 1 to largest.
func randomLines(lines, length, largest int, prefix string) (text []byte) {
	random := rand.New(rand.NewPCG(1, 2))
	text = make([]byte, 0, lines*(len(prefix)+length*len(fmt.Sprint(largest, " "))))
	for range lines {
		text = append(text, prefix...)
		for range length {
			text = append(strconv.AppendInt(text, int64(1+random.IntN(largest)), 10), ' ')
		}
		text[len(text)-1] = '\n'
	}
	return text
}

// BenchmarkRead times all of Read, from a file of 2·10⁷ random ids to both
// directions of the instance. The format is detected.
func BenchmarkRead(b *testing.B) {
	const n, ids = 2_000_000, 20_000_000
	for _, c := range []struct {
		file, header, prefix string
		length               int
	}{
		{"pace-hs.hgr", fmt.Sprintln("p hs", n, ids/10), "", 10},
		{"pace-ds.gr", fmt.Sprintln("p ds", n, ids/2), "", 2},
		{"pace-vc.gr", fmt.Sprintln("p td", n, ids/2), "", 2},
		{"dimacs.col", fmt.Sprintln("p edge", n, ids/2), "e ", 2},
		{"hmetis.hgr", fmt.Sprintln(ids/10, n), "", 10},
		{"edges.edges", "", "", 2},
		{"fimi.dat", "", "", 10},
	} {
		b.Run(c.file, func(b *testing.B) {
			path := filepath.Join(b.TempDir(), c.file)
			text := append([]byte(c.header), randomLines(ids/c.length, c.length, n, c.prefix)...)
			if err := os.WriteFile(path, text, 0o600); err != nil {
				b.Fatal(err)
			}
			b.SetBytes(int64(len(text)))
			b.ReportAllocs()
			for b.Loop() {
				readPath(b, path)
			}
		})
	}
}

func readPath(b *testing.B, path string) {
	file, err := os.Open(path)
	if err != nil {
		b.Fatal(err)
	}
	defer func() { _ = file.Close() }()
	if _, err := Read(file, path, codec.Options{}); err != nil {
		b.Fatal(err)
	}
}
