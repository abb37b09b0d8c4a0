package output_test

import (
	"context"
	"errors"
	"io"
	"os"
	"strings"
	"testing"

	"github.com/setcover/setcover/internal/dev/testgen"
	"github.com/setcover/setcover/internal/files/output"
)

func file(path, content string, failure error) output.File {
	return output.File{Path: path, Write: func(w io.Writer) error {
		_, err := io.WriteString(w, content)
		return errors.Join(err, failure)
	}}
}

func TestAFailureOrAnInterruptChangesNoFile(t *testing.T) {
	t.Chdir(t.TempDir())
	if err := output.Write(t.Context(), file("a", "old", nil), file("", "skipped", nil)); err != nil {
		t.Fatal(err)
	}
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	for ctx, failure := range map[context.Context]error{t.Context(): io.ErrShortWrite, cancelled: nil} {
		err := output.Write(ctx, file("a", "new", nil), file("b", "half", failure))
		if entries := testgen.Must(os.ReadDir(".")); err == nil || len(entries) != 1 || string(testgen.Must(os.ReadFile("a"))) != "old" {
			t.Errorf("error %v, and the folder holds %v", err, entries)
		}
	}
}

func TestALinkStaysALink(t *testing.T) {
	t.Chdir(t.TempDir())
	if err := errors.Join(os.WriteFile("target", nil, 0o600), os.Symlink("target", "link"), output.Write(t.Context(), file("link", "new", nil))); err != nil {
		t.Fatal(err)
	}
	if got, mode := testgen.Must(os.ReadFile("target")), testgen.Must(os.Stat("target")).Mode(); string(got) != "new" || mode != 0o600 {
		t.Errorf("the target holds %q with mode %v", got, mode)
	}
}

func TestALinkToANewFileStaysALink(t *testing.T) {
	t.Chdir(t.TempDir())
	if err := errors.Join(os.Mkdir("in", 0o700), os.Symlink("../target", "in/link"), output.Write(t.Context(), file("in/link", "new", nil))); err != nil {
		t.Fatal(err)
	}
	if got, err := os.ReadFile("target"); string(got) != "new" {
		t.Errorf("the target holds %q: %v", got, err)
	}
}

func TestDotDotLeavesWhereALinkLeads(t *testing.T) {
	t.Chdir(t.TempDir())
	testgen.Must(0, errors.Join(os.MkdirAll("real/sub", 0o700), os.Symlink("real/sub", "link"), os.Symlink("loop", "loop"), os.WriteFile("a", []byte("old"), 0o600)))
	for _, path := range []string{"missing/../a", "loop"} {
		if output.Plan(nil, path) == nil || output.Write(t.Context(), file(path, "new", nil)) == nil {
			t.Errorf("%s can be written", path)
		}
	}
	testgen.Must(0, errors.Join(output.Plan([]string{"a"}, "link/../a"), output.Write(t.Context(), file("link/../a", "new", nil))))
	t.Chdir("link")
	testgen.Must(0, output.Write(t.Context(), file("../b", "new", nil)))
	for path, want := range map[string]string{"../../a": "old", "../a": "new", "../b": "new"} {
		if got, err := os.ReadFile(path); string(got) != want {
			t.Errorf("%s holds %q: %v", path, got, err)
		}
	}
}

func TestPlanRefusesWhatWouldBeLost(t *testing.T) {
	t.Chdir(t.TempDir())
	for want, outputs := range map[string][]string{"also reads": {"./in"}, "something else": {"a", "a"}, "folder": {"."}, "missing/a": {"missing/a"}} {
		if err := output.Plan([]string{"in"}, outputs...); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%v: got %v", outputs, err)
		}
	}
	if err := output.Plan([]string{"in", "-"}, "a", "b", "", "", os.DevNull, os.DevNull); err != nil {
		t.Error(err)
	}
}
