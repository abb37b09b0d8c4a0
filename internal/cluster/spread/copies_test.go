package spread

import (
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/setcover/setcover/internal/cluster/collective"
	"github.com/setcover/setcover/internal/dev/ranktest"
	"github.com/setcover/setcover/internal/formats/codec"
)

// readCopies gives each rank its own text, and returns each rank's error.
func readCopies(t *testing.T, name string, texts ...[]byte) []error {
	paths := make([]string, len(texts))
	for rank, text := range texts {
		paths[rank] = filepath.Join(t.TempDir(), name)
		if err := os.WriteFile(paths[rank], text, 0o600); err != nil {
			t.Fatal(err)
		}
	}
	return ranktest.Each(len(texts), func(g *collective.Group) error {
		_, err := Read(g, paths[g.Rank], codec.Options{}, func() (*codec.File, error) { return readWhole(paths[0], codec.Options{}) })
		return err
	})
}

func TestCopiesThatDifferAnywhereStopEveryRank(t *testing.T) {
	const line, lines = "1 2\n", 3000
	for name, header := range map[string]string{"in-parts.hgr": "p hs 3 3000\n", "by-rank-0.gr": "p td 3 3000\n"} {
		text := []byte(header + strings.Repeat(line, lines))
		for _, err := range readCopies(t, name, text, text, text) {
			if err != nil {
				t.Fatal(err)
			}
		}
		for _, changed := range []int{0, lines / 2, lines - 1} { // in the part of each rank
			other := bytes.Clone(text)
			other[len(header)+changed*len(line)] = '3'
			for _, err := range readCopies(t, name, text, other, text) {
				if got := fmt.Sprint(err); !strings.HasPrefix(got, "rank 1: ") || !strings.HasSuffix(got, name+" is not the file that rank 0 sees") {
					t.Errorf("%s with another line %d: got %v", name, changed, err)
				}
			}
		}
	}
}

func TestOnlyARanksShareIsLimited(t *testing.T) {
	defer func(old int64) { rankLimit = old }(rankLimit)
	rankLimit = 500
	var ring, star bytes.Buffer
	for v := range 600 {
		fmt.Fprintln(&ring, v, (v+1)%600)
		fmt.Fprintln(&star, 0, v+1)
	}
	if got, whole := compare(t, "a.edges", ring.String(), codec.Options{}, 4); whole || got.Memberships != 1200 {
		t.Errorf("four ranks hold %d memberships, and read whole is %v", got.Memberships, whole)
	}
	ringOnTwo, starOnFour := [][]byte{ring.Bytes(), ring.Bytes()}, [][]byte{star.Bytes(), star.Bytes(), star.Bytes(), star.Bytes()}
	for _, err := range append(readCopies(t, "a.edges", ringOnTwo...), readCopies(t, "a.edges", starOnFour...)...) {
		if !strings.Contains(fmt.Sprint(err), "memberships, but one rank can hold only 500: use more ranks") {
			t.Errorf("got %v", err)
		}
	}
}
