package exchange

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"maps"
	"math/big"
	"slices"

	"github.com/setcover/setcover/internal/base/option"
	"github.com/setcover/setcover/lp"
	"github.com/setcover/setcover/spec"
)

// WriteProofVIPR is [WriteVIPR] for a certificate that has a Proof, about covers or about matchings.
// The solution may be nil. VIPR has no rule for a drop, so a proof with one is refused.
func WriteProofVIPR(w io.Writer, in *spec.Instance, solution []int32, c Certificate) error {
	if in == nil || c.Proof == nil {
		return errors.New("this VIPR certificate needs an instance and a proof")
	}
	if values := c.Proof.Values; values.Len() > 0 && c.Matching {
		return errors.New("a matching's proof of values alone cannot be written as VIPR")
	} else if values.Len() > 0 {
		return WriteVIPR(w, in, solution, &values)
	}
	bound, err := c.verify(in)
	var value *big.Rat
	switch {
	case err != nil || solution == nil:
	case c.Matching:
		value, err = big.NewRat(int64(len(solution)), 1), lp.VerifyMatching(in, solution)
	default:
		value, err = lp.VerifyCover(in, solution)
	}
	if err != nil {
		return fmt.Errorf("%w: %w", ErrRefuted, err)
	}
	if len(c.Proof.Drops) > 0 {
		return option.Errorf("the proof drops dominated sets, for which VIPR has no rule: solve again with {no-dominance}")
	}
	p := &viprSteps{viprProof: viprProof{in: in, out: bufio.NewWriterSize(w, 1<<16)}, sign: 1, variable: "set", row: "element", sense: "min", solutionName: "cover"}
	if c.Matching {
		p.in, p.sign, p.variable, p.row, p.sense, p.solutionName = in.WithUnitCosts().Transpose(), -1, "edge", "vertex", "max", "matching"
	}
	p.variables(p.variable)
	if p.objective(p.sense) == 0 {
		bound = nil // viprchk asserts that its goal is no tautology
	}
	p.constraints()
	if c.Matching {
		p.printf("RTP range %s %s\n", rangeEnd(value, "-inf"), rangeEnd(bound, "inf"))
	} else {
		p.printf("RTP range %s %s\n", rangeEnd(bound, "-inf"), rangeEnd(value, "inf"))
	}
	p.solution(p.solutionName, solution, value)
	p.derivations(*c.Proof, bound)
	return p.out.Flush()
}

// A viprSteps writes a proof of several steps. The instance's sets are the variables, so a
// matching's is transposed. With n variables, constraint v is x(v) ≥ 0, constraint n+v is
// x(v) ≤ 1, and the proof's rows follow.
type viprSteps struct {
	viprProof
	sign                               int64
	variable, row, sense, solutionName string

	next          int   // the number of the next constraint
	lower, upper  []int // by variable: the constraints that bound it in the current case
	steps         []lp.Step
	stepsAsNumber []int
}

func (p *viprSteps) constraints() {
	n, rows := p.in.NumSets(), p.in.NumElements()
	p.printf("CON %d %d\n", 2*n+max(rows, 1), 2*n)
	for v := range n {
		p.printf("%s G 0 1 %d 1\n", viprName("nonnegative", p.in.SetName(int32(v))), v)
		p.lower, p.upper = append(p.lower, v), append(p.upper, n+v)
	}
	for v := range n {
		p.printf("%s L 1 1 %d 1\n", viprName("once", p.in.SetName(int32(v))), v)
	}
	for t := range int32(rows) {
		p.printf("%s G %d ", viprName(p.row, p.in.ElementName(t)), p.sign)
		p.alike(p.in.SetsOf(t), p.sign)
	}
	if p.next = 2*n + max(rows, 1); rows == 0 {
		p.printf("nothing G 0 0\n") // viprchk refuses a problem without constraints
	}
}

func (p *viprSteps) derivations(proof lp.Proof, bound *big.Rat) {
	if bound == nil {
		p.printf("DER 0\n")
		return
	}
	count := 1
	for _, step := range proof.Steps {
		count += 2*len(step.Cases) - 1 // a sum takes one constraint, and a split three
	}
	p.printf("DER %d\n", count)
	rests, factor := map[int]*big.Rat{}, new(big.Rat).Mul(proof.Factor, big.NewRat(p.sign, 1))
	var terms viprTerms
	for i, step := range proof.Steps {
		p.steps, p.stepsAsNumber = append(p.steps, step), append(p.stepsAsNumber, p.derive(step))
		if i == len(proof.Steps)-1 {
			terms.add(p.stepsAsNumber[i], factor)
			for _, term := range step.Left {
				rests[term.Index] = new(big.Rat).Mul(factor, big.NewRat(term.Times, 1))
			}
		}
	}
	for v := range p.in.NumSets() {
		rest := p.in.Cost(int32(v)).Rat()
		if share := rests[v]; share != nil {
			rest.Sub(rest, share)
		}
		terms.add(v, rest)
	}
	p.printf("bound %s %s OBJ { lin %s } -1\n", map[int64]string{1: "G", -1: "L"}[p.sign], bound.RatString(), terms)
}

// emit writes a derived constraint, and returns its number.
func (p *viprSteps) emit(constraint, reason string) int {
	p.printf("c%d %s { %s } -1\n", p.next, constraint, reason)
	p.next++
	return p.next - 1
}

// derive writes a step's tree, and returns the number of its claim.
func (p *viprSteps) derive(step lp.Step) int {
	var left viprTerms
	for _, term := range step.Left {
		left.add(term.Index, big.NewRat(term.Times, 1))
	}
	claim, cases := fmt.Sprintf("G %d %s", step.Right, left), step.Cases
	var tree func() int
	tree = func() int {
		k := cases[0]
		if cases = cases[1:]; k.Divisor != 0 {
			return p.emit(claim, "rnd "+p.multipliers(step, k).String())
		}
		v := k.Split
		out := p.emit(fmt.Sprintf("L 0 1 %d 1", v), "asm")
		p.upper[v] = out
		ifOut := tree()
		in := p.emit(fmt.Sprintf("G 1 1 %d 1", v), "asm")
		p.lower[v], p.upper[v] = in, len(p.upper)+v
		ifIn := tree()
		p.lower[v] = v
		return p.emit(claim, fmt.Sprintf("uns %d %d %d %d", ifOut, out, ifIn, in))
	}
	return tree()
}

// multipliers returns a sum's rows, and the bounds that make up the rest of the step's left side.
// No number overflows, since the proof has been verified.
func (p *viprSteps) multipliers(step lp.Step, k lp.Case) (terms viprTerms) {
	rests, multiples := map[int]int64{}, map[int]int64{}
	for _, term := range step.Left {
		rests[term.Index] = k.Divisor * term.Times
	}
	for _, row := range k.Rows {
		if derived := row.Index - p.in.NumElements(); derived >= 0 {
			multiples[p.stepsAsNumber[derived]] += row.Times
			for _, term := range p.steps[derived].Left {
				rests[term.Index] -= row.Times * term.Times
			}
			continue
		}
		multiples[2*len(p.lower)+row.Index] += row.Times
		for _, v := range p.in.SetsOf(int32(row.Index)) {
			rests[int(v)] -= row.Times * p.sign
		}
	}
	for v, rest := range rests {
		if rest > 0 {
			multiples[p.lower[v]] = rest
		} else {
			multiples[p.upper[v]] = rest
		}
	}
	for _, number := range slices.Sorted(maps.Keys(multiples)) {
		terms.add(number, big.NewRat(multiples[number], k.Divisor))
	}
	return terms
}
