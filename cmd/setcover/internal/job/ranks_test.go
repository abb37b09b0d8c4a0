package job

import (
	"io"
	"strings"
	"testing"
)

func TestIDsAreStreamedIntoTheSolutionAndNowhereElse(t *testing.T) {
	report := struct {
		Note     string   `json:"note"`
		Solution []string `json:"solution"`
	}{`"solution":[]`, []string{}}
	var got strings.Builder
	err := writeAround(&got, report, func(w io.Writer) error {
		_, err := io.WriteString(w, `"a","b"`)
		return err
	})
	if want := `{"note":"\"solution\":[]","solution":["a","b"]}` + "\n"; err != nil || got.String() != want {
		t.Errorf("got %s, %v", &got, err)
	}
}
