package exchange

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"math/big"
	"net/url"
	"slices"

	"github.com/setcover/setcover/internal/base/numeric"
	"github.com/setcover/setcover/lp"
	"github.com/setcover/setcover/spec"
)

// WriteVIPR verifies a cover and a dual, and writes the instance and the range
// that they prove for its optimum in the format VIPR 1.0, for checkers that share
// no code with this one. Either may be nil, which leaves that end of the range
// open. If all costs are whole, the lower end is rounded up. It writes nothing if
// the cover or the dual is wrong ([ErrRefuted]). docs/reference/vipr.md has the layout.
func WriteVIPR(w io.Writer, in *spec.Instance, cover []int32, dual *lp.Vector) error {
	if in == nil {
		return errors.New("there is no instance to write a VIPR certificate for")
	}
	if cover == nil && dual == nil && in.NumElements() > 0 {
		return errors.New("a VIPR certificate needs a cover or a dual")
	}
	p := viprProof{in: in, out: bufio.NewWriterSize(w, 1<<16)}
	var cost, sum *big.Rat
	var err error
	if cover != nil || in.NumElements() == 0 {
		cost, err = lp.VerifyCover(in, cover)
	}
	if dual != nil && err == nil {
		sum, err = lp.VerifyDual(in, *dual)
	}
	if err != nil {
		return fmt.Errorf("%w: %w", ErrRefuted, err)
	}
	p.variables("set")
	if p.objective("min") == 0 {
		sum = nil // 0 ≥ 0 is all there is to derive, and viprchk asserts that its goal is no tautology
	}
	p.constraints()
	var lower *big.Rat
	if sum != nil {
		lower = numeric.LeastCost(in, sum)
	}
	p.printf("RTP range %s %s\n", rangeEnd(lower, "-inf"), rangeEnd(cost, "inf"))
	p.solution("cover", cover, cost)
	p.derivations(dual, sum, lower)
	return p.out.Flush()
}

func rangeEnd(end *big.Rat, open string) string {
	if end == nil {
		return open
	}
	return end.RatString()
}

// A viprProof writes the sections of a certificate. Variable s is set s,
// constraint s is x(s) ≥ 0, and constraint |S|+t says that element t is covered.
type viprProof struct {
	in  *spec.Instance
	out *bufio.Writer
}

// printf leaves errors to Flush, which returns the first.
func (p viprProof) printf(format string, args ...any) { fmt.Fprintf(p.out, format, args...) }

// viprName makes one word of an id. The prefix keeps it from being empty, a
// keyword or a comment.
func viprName(prefix, id string) string { return prefix + "_" + url.PathEscape(id) }

func (p viprProof) variables(kind string) {
	p.printf("VER 1.0\nVAR %d\n", p.in.NumSets())
	for s := range int32(p.in.NumSets()) {
		p.printf("%s\n", viprName(kind, p.in.SetName(s)))
	}
	p.printf("INT %d\n", p.in.NumSets())
	for s := range p.in.NumSets() {
		p.printf("%d\n", s)
	}
}

// objective returns the number of terms, which is that of the sets that are not free.
func (p viprProof) objective(sense string) int {
	var terms viprTerms
	for s := range int32(p.in.NumSets()) {
		terms.add(int(s), p.in.Cost(s).Rat())
	}
	p.printf("OBJ %s\n%s\n", sense, terms)
	return terms.count
}

func (p viprProof) constraints() {
	sets, elements := p.in.NumSets(), p.in.NumElements()
	if sets+elements == 0 {
		p.printf("CON 1 0\nnothing G 0 0\n") // viprchk refuses a problem without constraints
		return
	}
	p.printf("CON %d %d\n", sets+elements, sets)
	for s := range int32(sets) {
		p.printf("%s G 0 1 %d 1\n", viprName("nonnegative", p.in.SetName(s)), s)
	}
	for t := range int32(elements) {
		p.printf("%s G 1 ", viprName("element", p.in.ElementName(t)))
		p.alike(p.in.SetsOf(t), 1)
	}
}

func (p viprProof) alike(sets []int32, times int64) {
	p.printf("%d", len(sets))
	for _, s := range sets {
		p.printf(" %d %d", s, times)
	}
	p.printf("\n")
}

func (p viprProof) solution(name string, cover []int32, cost *big.Rat) {
	if cost == nil {
		p.printf("SOL 0\n")
		return
	}
	p.printf("SOL 1\n%s ", name)
	p.alike(slices.Sorted(slices.Values(cover)), 1)
}

func (p viprProof) derivations(dual *lp.Vector, sum, lower *big.Rat) {
	if sum == nil {
		p.printf("DER 0\n")
		return
	}
	linear := fmt.Sprintf("dual G %s OBJ { lin %s } -1\n", sum.RatString(), p.multipliers(*dual))
	if lower.Cmp(sum) == 0 {
		p.printf("DER 1\n%s", linear)
		return
	}
	p.printf("DER 2\n%srounded G %s OBJ { rnd 1 %d 1 } -1\n", linear, lower.RatString(), p.in.NumSets()+p.in.NumElements())
}

// multipliers returns the combination of constraints whose left side is exactly
// the objective: y(t) for each element, and for each set what is left of its cost.
func (p viprProof) multipliers(dual lp.Vector) (terms viprTerms) {
	y := make([]*big.Rat, dual.Len())
	for t := range y {
		y[t] = dual.At(t)
	}
	for s := range int32(p.in.NumSets()) {
		slack := p.in.Cost(s).Rat()
		for _, t := range p.in.Set(s) {
			if y[t].Sign() != 0 {
				slack.Sub(slack, y[t])
			}
		}
		terms.add(int(s), slack)
	}
	for t, value := range y {
		terms.add(p.in.NumSets()+t, value)
	}
	return terms
}

// viprTerms is a sparse vector, which the format gives after its count of terms.
type viprTerms struct {
	count int
	text  []byte
}

func (v *viprTerms) add(index int, value *big.Rat) {
	if value.Sign() != 0 {
		v.count++
		v.text = fmt.Appendf(v.text, " %d %s", index, value.RatString())
	}
}

func (v viprTerms) String() string { return fmt.Sprintf("%d%s", v.count, v.text) }
