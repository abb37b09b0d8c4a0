package input_test

import (
	"archive/tar"
	"bytes"
	"compress/gzip"
	"errors"
	"strings"
	"testing"

	"github.com/setcover/setcover/internal/files/input"
)

func TestWhatFollowsAStreamOrAnArchive(t *testing.T) {
	packed := func(text string) string {
		var out bytes.Buffer
		w := gzip.NewWriter(&out)
		if _, err := w.Write([]byte(text)); errors.Join(err, w.Close()) != nil {
			t.Fatal("cannot pack")
		}
		return out.String()
	}
	archive := func(name string) string {
		var out bytes.Buffer
		w := tar.NewWriter(&out)
		header := w.WriteHeader(&tar.Header{Name: name, Size: 4})
		if _, err := w.Write([]byte("1 2\n")); errors.Join(header, err, w.Close()) != nil {
			t.Fatal("cannot archive")
		}
		return out.String()
	}
	zeros := strings.Repeat("\x00", 9216)
	for name, c := range map[string]struct{ file, refusal string }{
		"one zero":            {packed("1 2\n") + "\x00", ""},
		"padded members":      {packed("1 ") + packed("") + packed("2\n") + zeros, ""},
		"a padded archive":    {packed(archive("a")+zeros) + zeros, ""},
		"data after zeros":    {packed("1 2\n") + zeros + packed("3 4\n"), "more data after the zeros"},
		"half a header":       {packed("1 2\n") + "\x1f\x8b", "cannot unpack gzip"},
		"text after gzip":     {packed("1 2\n") + "3 4\n", "cannot unpack gzip"},
		"two archives":        {archive("a") + archive("b"), `more than one file ("a", "b")`},
		"two packed archives": {packed(archive("a")+zeros) + packed(archive("b")), `more than one file ("a", "b")`},
	} {
		text, err := input.Read(strings.NewReader(c.file))
		if c.refusal == "" && (err != nil || string(text.Bytes) != "1 2\n") || c.refusal != "" && (err == nil || !strings.Contains(err.Error(), c.refusal)) {
			t.Errorf("%s: text %v, error %v", name, text, err)
		}
	}
}
