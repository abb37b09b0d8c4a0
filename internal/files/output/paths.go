package output

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

func namesDescriptor(path string) bool {
	return strings.HasPrefix(path, "/dev/fd/") || strings.HasPrefix(path, "/proc/self/fd/")
}

// resolve follows symbolic links, so that a link stays and its target, which need
// not exist yet, is replaced. It cleans no path before that: link/.. is not ".".
func resolve(path string) (string, error) {
	const mostLinks = 40
	for range mostLinks {
		folder, name := filepath.Split(path)
		folder, err := filepath.EvalSymlinks(folder + ".")
		if err != nil {
			return "", err
		}
		path = filepath.Join(folder, name)
		target, err := os.Readlink(path)
		if err != nil {
			return path, nil //nolint:nilerr // it is no link
		}
		if path = target; !filepath.IsAbs(target) {
			path = folder + string(filepath.Separator) + target
		}
	}
	return "", errors.New("its symbolic links form a loop")
}

// A place is where a path leads, whether or not a file is there.
type place struct {
	folder, file fs.FileInfo
	name         string
}

func placeOf(path string) (place, error) {
	target, err := resolve(path)
	if err != nil {
		return place{}, err
	}
	p := place{name: filepath.Base(target)}
	p.file, _ = os.Stat(path)
	p.folder, err = os.Stat(filepath.Dir(target))
	return p, err
}

// is sees through hard links, and through letters' case where the system ignores it.
func (p place) is(other place) bool {
	return os.SameFile(p.file, other.file) || p.name == other.name && os.SameFile(p.folder, other.folder)
}

// Plan refuses, before any work is done, outputs that have no folder to go to or
// that would replace an input or each other. Empty paths are ignored, and "-" is
// a standard stream.
func Plan(inputs []string, outputs ...string) error {
	var taken []place
	for _, path := range inputs {
		if path == "-" {
			stdin, _ := os.Stdin.Stat()
			taken = append(taken, place{file: stdin})
		} else if p, err := placeOf(path); path != "" && err == nil {
			taken = append(taken, p)
		}
	}
	for _, path := range outputs {
		info, err := os.Stat(path)
		switch {
		case path == "" || path == "-":
			continue
		case err == nil && info.IsDir():
			return fmt.Errorf("cannot write %s: it is a folder", path)
		case err == nil && !info.Mode().IsRegular():
			continue
		}
		p, err := placeOf(path)
		if err != nil {
			return failure(path, err)
		}
		if slices.ContainsFunc(taken, p.is) {
			return fmt.Errorf("cannot write %s: this command also reads it or writes something else to it", path)
		}
		taken = append(taken, p)
	}
	return nil
}
