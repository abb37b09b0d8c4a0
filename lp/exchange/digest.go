package exchange

import (
	"bufio"
	"crypto/sha256"
	"encoding/hex"

	"github.com/setcover/setcover/internal/files/certtext"
	"github.com/setcover/setcover/spec"
)

// digest returns the SHA-256 of the instance's canonical form, in hexadecimal.
// Costs mean nothing to a matching, so its certificate is not bound to them.
func digest(in *spec.Instance, matching bool) string {
	hash := sha256.New()
	form := bufio.NewWriterSize(hash, 1<<14)
	put := func(part []byte) { _, _ = form.Write(part) } // a hash takes everything
	put(certtext.AppendCounts(nil, in.NumSets(), in.NumElements()))
	for t := range int32(in.NumElements()) {
		put(certtext.AppendElement(form.AvailableBuffer(), in.SetsOf(t)))
	}
	if !matching {
		for s := range int32(in.NumSets()) {
			put(certtext.AppendCost(form.AvailableBuffer(), in.Cost(s)))
		}
	}
	_ = form.Flush()
	return hex.EncodeToString(hash.Sum(nil))
}
