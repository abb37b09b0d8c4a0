package checkpoint

import (
	"bufio"
	"bytes"
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"

	"github.com/setcover/setcover/internal/files/output"
)

// A file has five lines of text, then its content, then the SHA-256 of all that.
const magic, version = "setcover-checkpoint", "1"

func (s *Store) heading(name string) []string {
	return []string{
		magic + " " + version, fmt.Sprintf("rank %d of %d", s.g.Rank, s.g.Ranks), "settings " + s.settings, "input " + s.input, "file " + name,
	}
}

func (s *Store) write(ctx context.Context, name string, content func(io.Writer) error) error {
	return output.Write(ctx, output.File{Path: filepath.Join(s.dir, name), Write: func(w io.Writer) error {
		hash := sha256.New()
		both := io.MultiWriter(w, hash)
		fmt.Fprintln(both, strings.Join(s.heading(name), "\n"))
		if err := content(both); err != nil {
			return err
		}
		_, err := w.Write(hash.Sum(nil))
		return err
	}})
}

// read calls use with the content of a file that check has passed.
func (s *Store) read(name string, use func(io.Reader) error) error {
	return s.withFile(name, func(body, _ io.Reader) error {
		content := bufio.NewReaderSize(body, 1<<16)
		if _, err := content.Discard(len(strings.Join(s.heading(name), "\n")) + 1); err != nil {
			return err
		}
		return use(content)
	})
}

func (s *Store) withFile(name string, use func(body, digest io.Reader) error) error {
	file, err := os.Open(filepath.Join(s.dir, name))
	if err != nil {
		return err
	}
	info, err := file.Stat()
	if err == nil {
		end := max(info.Size()-sha256.Size, 0)
		err = use(io.NewSectionReader(file, 0, end), io.NewSectionReader(file, end, sha256.Size))
	}
	return errors.Join(err, file.Close())
}

// check says why a file may not be used.
func (s *Store) check(name string) error {
	return s.withFile(name, func(body, digest io.Reader) error {
		hash, start := sha256.New(), new(strings.Builder)
		if _, err := io.Copy(io.MultiWriter(hash, start), io.LimitReader(body, 4096)); err != nil {
			return err
		}
		_, err := io.Copy(hash, body)
		want, failure := io.ReadAll(digest)
		if err = errors.Join(err, failure); err != nil {
			return err
		}
		lines, own := strings.SplitN(start.String()+"\n\n\n\n\n", "\n", 6), s.heading(name)
		var cause string
		switch other, ours := strings.CutPrefix(lines[0], magic+" "); {
		case !bytes.Equal(want, hash.Sum(nil)) || !ours:
			cause = "is damaged"
		case other != version:
			cause = fmt.Sprintf("has version %.20q, which this release does not know", other)
		case lines[1] != own[1]:
			cause = fmt.Sprintf("was made by %s, and this is %s", lines[1], own[1])
		case lines[2] != own[2]:
			cause = fmt.Sprintf("was made with the %s, and this job has the %s", lines[2], own[2])
		case lines[3] != own[3]:
			cause = "was made for another input"
		case lines[4] != own[4]:
			cause = "has been renamed"
		default:
			return nil
		}
		return fmt.Errorf("the checkpoint %s %s. To start again, remove %s or name another folder", filepath.Join(s.dir, name), cause, filepath.Dir(s.dir))
	})
}
