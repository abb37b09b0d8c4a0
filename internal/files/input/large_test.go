package input

import (
	"bytes"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
)

func TestLargeFileIsReadFromWhereItStands(t *testing.T) {
	content := bytes.Repeat([]byte("1 2 34\n"), leastShare/2+1)
	path := filepath.Join(t.TempDir(), "large")
	if err := os.WriteFile(path, content, 0o600); err != nil {
		t.Fatal(err)
	}
	file, err := os.Open(path)
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = file.Close() }()
	size := int64(len(content))
	if readLarge(file, size-1, maxBytes) != nil || readLarge(file, size+1, maxBytes) != nil || readLarge(file, size, size-1) != nil {
		t.Error("a file that grew, shrank or is over the limit is read in shares")
	}
	if !bytes.Equal(readLarge(file, size, maxBytes), content) {
		t.Error("the shares are not the file")
	}
	if _, err := file.Seek(3, io.SeekStart); err != nil {
		t.Fatal(err)
	}
	if text, err := Read(file); err != nil || !bytes.Equal(text.Bytes, content[3:]) {
		t.Errorf("the text is not the rest of the file: %v", err)
	}
}

func TestTinyTextNeedsLittleMemory(t *testing.T) {
	const reads, most = 100, 4 << 10
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	for range reads {
		if _, err := Read(strings.NewReader("1 2\n")); err != nil {
			t.Fatal(err)
		}
	}
	runtime.ReadMemStats(&after)
	if got := (after.TotalAlloc - before.TotalAlloc) / reads; got > most {
		t.Errorf("a read allocates %d bytes, want at most %d", got, most)
	}
}
