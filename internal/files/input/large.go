package input

import (
	"io"
	"os"
	"runtime"
	"sync"
	"sync/atomic"

	"github.com/setcover/setcover/internal/base/lists"
)

// leastShare is the least number of bytes that is worth a thread.
const leastShare = 1 << 20

// readLarge reads a large plain file on several threads. For anything else, and
// after any surprise, it returns nil and leaves r where it was.
func readLarge(r io.Reader, size, limit int64) []byte {
	file, ok := r.(*os.File)
	if !ok || size < 2*leastShare || size > limit || !startsPlain(file) {
		return nil
	}
	raw := lists.MakeHuge[byte](int(size))
	threads := min(int64(runtime.GOMAXPROCS(0)), size/leastShare)
	var failed atomic.Bool
	var readers sync.WaitGroup
	for i := range threads {
		readers.Go(func() {
			start, end := size*i/threads, size*(i+1)/threads
			if _, err := file.ReadAt(raw[start:end], start); err != nil {
				failed.Store(true)
			}
		})
	}
	readers.Wait()
	if grown, _ := file.ReadAt(make([]byte, 1), size); grown > 0 || failed.Load() {
		return nil
	}
	if _, err := file.Seek(size, io.SeekStart); err != nil {
		return nil
	}
	return raw
}

// startsPlain reports whether the file stands at its start and is not packed.
func startsPlain(file *os.File) bool {
	if at, err := file.Seek(0, io.SeekCurrent); err != nil || at != 0 {
		return false
	}
	head := make([]byte, tarBlock)
	_, err := file.ReadAt(head, 0)
	return err == nil && layerOf(string(head)) == ""
}
