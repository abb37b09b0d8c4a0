package input

import (
	"archive/tar"
	"bytes"
	"compress/gzip"
	"errors"
	"io"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/klauspost/compress/zstd"
	"github.com/ulikunitz/xz"
)

const (
	plain = "p hs 2 1\n1 2\n"
	// The standard library cannot write bzip2.
	plainInBzip2 = "\x42\x5a\x68\x39\x31\x41\x59\x26\x53\x59\x05\x10\x0e\xe3\x00\x00\x05\xd9\x80\x00\x10\x40\x00\x30\x00\x00\x40\x48\x00\x20\x00\x22\x1e\xa1\xb5\x08\x60\x33\x68\x59\x0b\x1f\x17\x72\x45\x38\x50\x90\x05\x10\x0e\xe3"
)

func pack(t *testing.T, layer string, content []byte) []byte {
	t.Helper()
	var packed bytes.Buffer
	var w io.WriteCloser
	var err error
	switch layer {
	case "gzip":
		w = gzip.NewWriter(&packed)
	case "xz":
		w, err = xz.WriterConfig{DictCap: 4096}.NewWriter(&packed)
	case "zstd":
		w, err = zstd.NewWriter(&packed, zstd.WithEncoderLevel(zstd.SpeedFastest), zstd.WithWindowSize(zstd.MinWindowSize))
	case "tar":
		archive := tar.NewWriter(&packed)
		w, err = archive, archive.WriteHeader(&tar.Header{Name: "a", Size: int64(len(content))})
	}
	if err != nil {
		t.Fatal(err)
	}
	if _, err := w.Write(content); err != nil || w.Close() != nil {
		t.Fatal(layer, err)
	}
	return packed.Bytes()
}

func archive(t *testing.T, names ...string) []byte {
	t.Helper()
	var packed bytes.Buffer
	w := tar.NewWriter(&packed)
	err := w.WriteHeader(&tar.Header{Name: "d/", Typeflag: tar.TypeDir})
	for _, name := range names {
		err = errors.Join(err, w.WriteHeader(&tar.Header{Name: name, Size: int64(len(plain))}))
		_, writeErr := w.Write([]byte(plain))
		err = errors.Join(err, writeErr)
	}
	if err = errors.Join(err, w.Close()); err != nil {
		t.Fatal(err)
	}
	return packed.Bytes()
}

func TestLayersAndTheirTruncations(t *testing.T) {
	for layers, packed := range map[string][]byte{
		"gzip": pack(t, "gzip", []byte(plain)), "xz": pack(t, "xz", []byte(plain)),
		"zstd": pack(t, "zstd", []byte(plain)), "bzip2": []byte(plainInBzip2),
		"xz tar": pack(t, "xz", archive(t, "d/._a", "d/a")), "gzip tar": pack(t, "gzip", archive(t, "d/a")),
	} {
		text, err := Read(iotest.OneByteReader(bytes.NewReader(packed)))
		if err != nil || string(text.Bytes) != plain || strings.Join(text.Layers, " ") != layers || (text.Member == "d/a") != strings.Contains(layers, "tar") {
			t.Fatalf("%s: got %+v, %v", layers, text, err)
		}
		const longestMagic = 6
		for cut := longestMagic; cut < len(packed); cut++ {
			if _, err := Read(bytes.NewReader(packed[:cut])); err == nil {
				t.Errorf("%s: accepted %d of %d bytes", layers, cut, len(packed))
			}
		}
	}
}

func TestRefusals(t *testing.T) {
	badSum := pack(t, "gzip", archive(t, "a"))
	badSum[len(badSum)-5]++
	deep := []byte(plain)
	for range maxLayers + 1 {
		deep = pack(t, "gzip", deep)
	}
	for want, content := range map[string][]byte{
		"more than one file": archive(t, "a", "b"), "no file": archive(t), "checksum": badSum, "layers": deep,
		"zip": []byte("PK\x03\x04"), "UTF-32": []byte("\xff\xfe\x00\x00"), "line 2 has a zero": []byte("1\n\x00"),
		"line 2: the UTF-16": []byte("\xff\xfe\n\x001"), "half a character": []byte("\xfe\xff\xd8\x00\x001"),
		"limit of 9999": pack(t, "gzip", bytes.Repeat([]byte("1"), 10000)),
	} {
		if _, err := ReadWithin(bytes.NewReader(content), Limits{Bytes: 9999}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestReadErrorIsNotLostByPeeking(t *testing.T) {
	if _, err := Read(iotest.TimeoutReader(strings.NewReader(plain))); !errors.Is(err, iotest.ErrTimeout) {
		t.Errorf("got %v", err)
	}
}
