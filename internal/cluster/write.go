package cluster

import (
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"fmt"
	"io"

	"github.com/setcover/setcover/internal/cluster/collective"
	"github.com/setcover/setcover/internal/files/certtext"
)

// Texts writes an answer on rank 0, as the other ranks' shares pass through.
// Each method may be called once.
type Texts struct {
	answer                              *Answer
	lines, ids, elements, costs, values io.Reader
}

// Write calls use on rank 0, and returns its error on every rank.
func (a *Answer) Write(use func(*Texts) error) error {
	items := a.items()
	chosen := listed(a.chosen, items.First)
	lines, ids := items.Names(chosen, true), items.Names(chosen, false)
	shares := []collective.Share{
		share(len(lines), func(text []byte, i int) []byte { return append(append(text, lines[i]...), '\n') }),
		share(len(ids), func(text []byte, i int) []byte {
			quoted, _ := json.Marshal(ids[i]) // a string always encodes
			return append(append(text, ','), quoted...)
		}),
		share(a.Elements.Len(), func(form []byte, t int) []byte { return certtext.AppendElement(form, a.Elements.Row(t)) }),
		share(a.Sets.Len(), func(form []byte, s int) []byte { return certtext.AppendCost(form, a.Cost(int32(s))) }),
		a.values.lines(),
	}
	return a.Group.Stream(shares, func(t []io.Reader) error { return use(&Texts{a, t[0], t[1], t[2], t[3], t[4]}) })
}

func share(count int, put func(text []byte, i int) []byte) collective.Share {
	return collective.Share{Items: count, Append: put}
}

func (v vector) lines() collective.Share {
	if len(v.values) == 0 {
		return collective.Share{}
	}
	_, denominator, scaled := v.exact([]uint64{1}).ScaledAt(0)
	return share(len(v.values), func(text []byte, i int) []byte {
		if scaled {
			return append(certtext.AppendFraction(text, uint64(v.values[i]), denominator), '\n')
		}
		return append(append(text, v.exact([]uint64{uint64(v.values[i])}).At(0).RatString()...), '\n')
	})
}

// Solution writes the solution in PACE form.
func (t *Texts) Solution(w io.Writer) error {
	fmt.Fprintln(w, t.answer.Size)
	_, err := io.Copy(w, t.lines)
	return err
}

// IDs writes the solution's ids as JSON strings with commas between them.
func (t *Texts) IDs(w io.Writer) error {
	_, err := io.CopyN(io.Discard, t.ids, int64(min(t.answer.Size, 1))) // the comma before the first
	if err == nil {
		_, err = io.Copy(w, t.ids)
	}
	return err
}

// Certificate writes the certificate of the answer's bound, which it must have.
func (t *Texts) Certificate(w io.Writer) error {
	a, hash := t.answer, sha256.New()
	form, count := io.MultiReader(t.elements, t.costs), a.Elements.Count
	if a.matching() {
		form, count = t.elements, a.Sets.Count
	}
	hash.Write(certtext.AppendCounts(nil, a.Sets.Count, a.Elements.Count))
	if _, err := io.Copy(hash, form); err != nil {
		return err
	}
	certtext.WriteHeader(w, a.matching(), hex.EncodeToString(hash.Sum(nil)), a.Bound, count)
	if _, err := io.Copy(w, t.values); err != nil {
		return err
	}
	_, err := fmt.Fprintln(w, certtext.End)
	return err
}
