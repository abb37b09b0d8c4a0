package conversion

import (
	"io"
	"path/filepath"
	"slices"

	"github.com/setcover/setcover/internal/formats"
	"github.com/setcover/setcover/internal/formats/codec"
)

// NeedsFormat reports whether the plan's file, under this path, is read as the
// target only with --format. A few lines of numbers can fit another format by chance.
func (t Target) NeedsFormat(plan Plan, path string) bool {
	if extension := filepath.Ext(path); t.Marked != nil && !t.Is("edges") || extension != ".dat" && slices.Contains(t.Outputs, extension) {
		return false
	}
	r, w := io.Pipe()
	go func() { w.CloseWithError(plan.Write(w)) }()
	file, err := formats.Read(r, path, codec.Options{})
	_ = r.Close() // ends the writer if reading gave up
	return err != nil || file.Format != t.Name
}
