package child

import (
	"fmt"
	"strings"
	"sync"
	"unicode"
)

const (
	tailBytes  = 2000
	tailLines  = 12
	quoteRunes = 120
	maxLog     = 256 << 20 // for one answer
)

// A tail keeps the end of a log.
type tail struct {
	mutex   sync.Mutex
	end     []byte
	count   int64
	flooded chan struct{} // closed when count passes maxLog
	flood   sync.Once
}

func (t *tail) Write(data []byte) (int, error) {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	t.end = append(t.end, data[max(0, len(data)-tailBytes):]...)
	t.end = t.end[max(0, len(t.end)-tailBytes):]
	if t.count += int64(len(data)); t.count > maxLog {
		t.flood.Do(func() { close(t.flooded) })
	}
	return len(data), nil
}

func (t *tail) resetCount() {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	t.count = 0
}

// String returns the last lines, each behind a bar.
func (t *tail) String() string {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	text := strings.TrimRight(strings.ReplaceAll(string(t.end), "\r\n", "\n"), " \t\n")
	if text == "" {
		return ""
	}
	lines := strings.Split(text, "\n")
	lines = lines[max(0, len(lines)-tailLines):]
	for i, line := range lines {
		lines[i] = "  | " + printable(line)
	}
	return strings.Join(lines, "\n")
}

// Quote returns the start of a program's output in a form that is safe on a terminal.
func Quote(output []byte) string {
	start := fmt.Sprintf("%.*s", quoteRunes, output)
	if len(start) < len(output) {
		start += "…"
	}
	return "`" + printable(start) + "`"
}

func printable(text string) string {
	var b strings.Builder
	for _, r := range text {
		if unicode.IsPrint(r) || r == '\t' {
			b.WriteRune(r)
		} else {
			b.WriteString(strings.Trim(fmt.Sprintf("%+q", r), "'"))
		}
	}
	return b.String()
}
