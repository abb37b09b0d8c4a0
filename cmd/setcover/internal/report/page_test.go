package report

import (
	"strings"
	"testing"

	"github.com/setcover/setcover/internal/dev/testgen"
	"github.com/setcover/setcover/internal/formats/codec"
	"github.com/setcover/setcover/spec"
)

func TestAPageSaysWhenItLeavesSetsOutAndTheCSVHasThemAll(t *testing.T) {
	for _, size := range []int{rowsInPart + 1, mostRows + 1} {
		sets, all := make([][]int32, size), make([]int32, size)
		for s := range int32(size) {
			sets[s], all[s] = []int32{s}, s
		}
		answer := Answer{File: &codec.File{Instance: testgen.Must(spec.New(size, sets))}, Solution: all}
		var page, table strings.Builder
		if writePage(&page, answer) != nil || writeCSV(&table, answer) != nil {
			t.Fatal("cannot write")
		}
		rows, says := strings.Count(page.String(), `<td class="n">`)/3, strings.Contains(page.String(), "only part of it")
		if rows != min(size, mostRows) || says != (size > mostRows) || strings.Count(table.String(), "\n") != size+1 {
			t.Errorf("%d sets: the page has %d, and its notice is %v; or the CSV lacks some", size, rows, says)
		}
	}
}
