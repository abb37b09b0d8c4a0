package checkpoint

import (
	"crypto/sha256"
	"encoding/hex"

	"github.com/setcover/setcover/internal/files/certtext"
	"github.com/setcover/setcover/spec"
)

// A Share is what one rank has of an instance with that many sets and elements.
type Share struct {
	Sets, Elements       int
	OwnSets, OwnElements int
	SetsOf               func(element int32) []int32
	Cost                 func(set int32) spec.Cost
}

// Digest returns that of a certificate, over the rank's own elements and sets.
func (s Share) Digest() string {
	hash, form := sha256.New(), certtext.AppendCounts(nil, s.Sets, s.Elements)
	for i := range s.OwnElements + s.OwnSets {
		if i < s.OwnElements {
			form = certtext.AppendElement(form, s.SetsOf(int32(i)))
		} else {
			form = certtext.AppendCost(form, s.Cost(int32(i-s.OwnElements)))
		}
		if len(form) > 1<<16 {
			hash.Write(form)
			form = form[:0]
		}
	}
	hash.Write(form)
	return hex.EncodeToString(hash.Sum(nil))
}
