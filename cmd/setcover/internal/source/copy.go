package source

import (
	"bytes"
	"io"
	"os"
)

// A Copy lets a file be read a second time, even if it is a pipe.
type Copy struct {
	Name  string
	piped *bytes.Buffer
}

// Through returns the reader to use the first time. A nil Copy keeps nothing.
func (c *Copy) Through(r io.Reader, name string) io.Reader {
	if c == nil {
		return r
	}
	if c.Name = name; r != os.Stdin {
		if info, err := os.Stat(name); err == nil && info.Mode().IsRegular() {
			return r
		}
	}
	c.piped = &bytes.Buffer{}
	return io.TeeReader(r, c.piped)
}

// Bytes returns the content again.
func (c *Copy) Bytes() ([]byte, error) {
	if c.piped != nil {
		return c.piped.Bytes(), nil
	}
	return os.ReadFile(c.Name)
}
