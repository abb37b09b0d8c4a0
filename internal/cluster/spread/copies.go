package spread

import (
	"crypto/sha256"
	"fmt"
	"io"
	"os"

	"github.com/setcover/setcover/internal/cluster/collective"
	"github.com/setcover/setcover/internal/files/input"
)

// An ownCopy is a rank's copy of the input file, as it was when it was compared.
type ownCopy struct {
	path string
	info os.FileInfo // nil unless it is a regular file
	err  error
}

// compareCopies makes sure that every rank which has the file has the same bytes as
// rank 0. Each reads all of its copy, since a piece says nothing of the rest. A pipe
// is left alone: it can be read only once, and only rank 0 does so.
func compareCopies(g *collective.Group, path string) (ownCopy, error) {
	own, digest := ownCopy{path: path}, ""
	if info, err := os.Stat(path); err != nil || path == "-" || !info.Mode().IsRegular() {
		own.err = err
	} else if g.Ranks == 1 {
		own.info = info
	} else {
		hash := sha256.New()
		if own.err = withFile(path, func(file *io.SectionReader) error {
			_, err := io.CopyBuffer(hash, file, make([]byte, 1<<20))
			return err
		}); own.err == nil {
			own.info, digest = info, string(hash.Sum(nil))
		}
	}
	digests := g.Texts(digest)
	for rank, other := range digests {
		if other != "" && digests[0] != "" && other != digests[0] {
			return own, g.Agree(own.differs(g, rank))
		}
	}
	return own, nil
}

func (c ownCopy) differs(g *collective.Group, rank int) error {
	if rank != g.Rank {
		return nil
	}
	return fmt.Errorf("rank %d: %s is not the file that rank 0 sees", rank, c.path)
}

func (c ownCopy) readPiece(g *collective.Group) (text []byte, err error) {
	if err = c.err; err == nil && c.info == nil {
		return nil, c.differs(g, g.Rank)
	}
	if err == nil {
		err = withFile(c.path, func(file *io.SectionReader) (err error) {
			text, err = input.Piece(file, g.Rank, g.Ranks)
			return err
		})
	}
	if err == nil && c.changed() {
		err = fmt.Errorf("%s changed while it was being read", c.path)
	}
	if err != nil {
		return nil, fmt.Errorf("rank %d: %w", g.Rank, err)
	}
	return text, nil
}

func (c ownCopy) changed() bool {
	now, err := os.Stat(c.path)
	return err != nil || !os.SameFile(now, c.info) || now.Size() != c.info.Size() || !now.ModTime().Equal(c.info.ModTime())
}
