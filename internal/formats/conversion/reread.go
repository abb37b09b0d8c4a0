package conversion

import (
	"io"
	"path/filepath"
	"slices"

	"github.com/setcover/setcover/spec/format"
)

// selfNaming are the formats whose files say what they are.
var selfNaming = []string{"pace-hs", "pace-ds", "pace-vc", "dimacs", "mtx", "mps", "lp", "json", "csv"}

// NeedsFormat reports whether the plan's file, under this path, is read as the
// target only with --format. A few lines of numbers can fit another format by chance.
func (t Target) NeedsFormat(plan Plan, path string) bool {
	if extension := filepath.Ext(path); slices.Contains(selfNaming, t.Name) || extension != ".dat" && slices.Contains(t.extensions, extension) {
		return false
	}
	r, w := io.Pipe()
	go func() { w.CloseWithError(plan.Write(w)) }()
	file, err := format.Read(r, path, format.Options{})
	_ = r.Close() // ends the writer if reading gave up
	return err != nil || file.Format != t.Name
}
