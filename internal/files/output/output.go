// Package output writes a command's files so that they appear whole or not at all.
package output

import (
	"bufio"
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
)

// A File is a path and the function that writes its content. A File with an
// empty path is skipped.
type File struct {
	Path  string
	Write func(io.Writer) error
}

// Write writes all files beside their paths, and only then moves them into
// place, so a failure or a cancellation changes none of them. A device, a pipe
// or an open descriptor cannot be replaced, and is written directly.
func Write(ctx context.Context, files ...File) error {
	var moves []move
	defer func() {
		for _, m := range moves {
			_ = os.Remove(m.from) // already gone, unless something failed
		}
	}()
	for _, file := range files {
		if file.Path == "" {
			continue
		}
		m, err := stage(file)
		if m.from != "" {
			moves = append(moves, m)
		}
		if err != nil {
			return failure(file.Path, err)
		}
	}
	if err := ctx.Err(); err != nil {
		return err
	}
	for _, m := range moves {
		if err := os.Rename(m.from, m.to); err != nil {
			return failure(m.to, err)
		}
	}
	return nil
}

type move struct{ from, to string }

func stage(file File) (move, error) {
	old, err := os.Stat(file.Path)
	exists := err == nil
	for _, stream := range []*os.File{os.Stdout, os.Stderr} {
		// Replacing the file behind /dev/stdout would lose what it already holds.
		if info, err := stream.Stat(); exists && err == nil && os.SameFile(old, info) {
			return move{}, Buffered(stream, file.Write)
		}
	}
	if exists && (!old.Mode().IsRegular() || namesDescriptor(file.Path)) {
		device, err := os.OpenFile(file.Path, os.O_WRONLY|os.O_APPEND, 0)
		if err != nil {
			return move{}, err
		}
		return move{}, errors.Join(Buffered(device, file.Write), device.Close())
	}
	target, err := resolve(file.Path)
	if err != nil {
		return move{}, err
	}
	m := move{from: filepath.Join(filepath.Dir(target), ".setcover-"+rand.Text()), to: target}
	temporary, err := os.OpenFile(m.from, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return move{}, err
	}
	if exists {
		err = temporary.Chmod(old.Mode().Perm())
	}
	if err == nil {
		err = Buffered(temporary, file.Write)
	}
	return m, errors.Join(err, temporary.Sync(), temporary.Close())
}

// Buffered calls write on a buffer in front of w, and reports any write that failed.
func Buffered(w io.Writer, write func(io.Writer) error) error {
	buffer := bufio.NewWriterSize(w, 1<<16)
	if err := write(buffer); err != nil {
		return err
	}
	return buffer.Flush()
}

// failure names the user's path rather than the temporary one.
func failure(path string, err error) error {
	if pathError, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathError.Err
	}
	return fmt.Errorf("cannot write %s: %w", path, err)
}
