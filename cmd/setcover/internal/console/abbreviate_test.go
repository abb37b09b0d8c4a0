package console

import (
	"fmt"
	"io"
	"strings"
	"testing"
)

func TestOnlyALongSolutionIsAbbreviated(t *testing.T) {
	for lines, want := range map[int]string{20: "18\n19\n", 21: "9\n10\n… and 10 more; -o FILE or a pipe gets them all\n"} {
		var got strings.Builder
		err := Abbreviate(&got, func(w io.Writer) error {
			for i := range lines {
				fmt.Fprintln(w, i)
			}
			return nil
		})
		if err != nil || !strings.HasSuffix(got.String(), want) {
			t.Errorf("%d lines: got %q, %v", lines, got.String(), err)
		}
	}
}
