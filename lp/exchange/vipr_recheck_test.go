package exchange_test

import (
	"fmt"
	"maps"
	"math/big"
	"regexp"
	"strconv"
	"strings"

	"github.com/setcover/setcover/internal/dev/testgen"
)

// This file checks VIPR from the format's definition, with nothing of package lp.
// It knows what this package may use: integer variables, and the rules lin, rnd, asm and uns.

type sparse map[int]*big.Rat

func (a sparse) dot(x sparse) *big.Rat {
	sum := new(big.Rat)
	for i, value := range a {
		if x[i] != nil {
			sum.Add(sum, new(big.Rat).Mul(value, x[i]))
		}
	}
	return sum
}

func (a sparse) times(factor *big.Rat) sparse {
	product := sparse{}
	for i, value := range a {
		product[i] = new(big.Rat).Mul(value, factor)
	}
	return product
}

func (a sparse) equals(b sparse) bool {
	return maps.EqualFunc(a, b, func(x, y *big.Rat) bool { return x.Cmp(y) == 0 })
}

// An inequality is kept as ≥. Its sign is −1 if it was written as ≤.
type inequality struct {
	left        sparse
	right, sign *big.Rat
	assumptions map[int]bool
}

func (a inequality) implies(b inequality) bool {
	return a.left.equals(b.left) && a.right.Cmp(b.right) >= 0
}

type recheck struct {
	words     []string
	variables int
	objective sparse
	sign      *big.Rat // −1 for a maximum
	rows      []inequality
}

func require(holds bool, otherwise string) {
	if !holds {
		panic(otherwise)
	}
}

func (r *recheck) word() string {
	word := r.words[0]
	r.words = r.words[1:]
	return word
}

func (r *recheck) expect(words ...string) {
	for _, word := range words {
		require(r.word() == word, "expected "+word)
	}
}

func (r *recheck) count() int { return testgen.Must(strconv.Atoi(r.word())) }

var viprNumber = regexp.MustCompile(`^-?\d+(/\d+)?$`)

func fraction(word string) *big.Rat {
	require(viprNumber.MatchString(word), "not a fraction: "+word)
	value, _ := new(big.Rat).SetString(word)
	return value
}

func (r *recheck) terms(limit int) sparse {
	terms := sparse{}
	for range r.count() {
		i := r.count()
		require(0 <= i && i < limit && terms[i] == nil, "bad index")
		terms[i] = fraction(r.word())
	}
	return terms
}

func (r *recheck) signOf(plus, minus string) *big.Rat {
	return big.NewRat(map[string]int64{plus: 1, minus: -1}[r.word()], 1)
}

func (r *recheck) inequality() inequality {
	require(r.word()[0] != '%', "a name is a comment")
	sign, right, left := r.signOf("G", "L"), fraction(r.word()), r.objective
	if require(sign.Sign() != 0, "unknown sense"); r.words[0] == "OBJ" {
		r.word()
	} else {
		left = r.terms(r.variables)
	}
	return inequality{left.times(sign), right.Mul(right, sign), sign, map[int]bool{}}
}

func (r *recheck) problem() {
	r.expect("VER", "1.0", "VAR")
	r.variables = r.count()
	r.words = r.words[r.variables:]
	r.expect("INT", strconv.Itoa(r.variables))
	for i := range r.variables {
		r.expect(strconv.Itoa(i))
	}
	r.expect("OBJ")
	r.sign = r.signOf("min", "max")
	r.objective = r.terms(r.variables)
	r.expect("CON")
	rows, _ := r.count(), r.count()
	for range rows {
		r.rows = append(r.rows, r.inequality())
	}
}

func (r *recheck) solution(value string) {
	if strings.HasSuffix(value, "inf") {
		r.expect("SOL", "0")
		return
	}
	r.expect("SOL", "1")
	r.word()
	x := r.terms(r.variables)
	for _, value := range x {
		require(value.IsInt(), "fractional solution")
	}
	for _, row := range r.rows {
		require(row.left.dot(x).Cmp(row.right) >= 0, "infeasible solution")
	}
	require(r.objective.dot(x).Cmp(fraction(value))*r.sign.Sign() <= 0, "dear solution")
}

func (r *recheck) derivation() inequality {
	claim := r.inequality()
	r.expect("{")
	switch rule := r.word(); rule {
	case "asm":
		claim.assumptions[len(r.rows)] = true
	case "uns":
		r.unsplit(claim)
	default:
		require(rule == "lin" || rule == "rnd", "unknown rule")
		r.combine(claim, rule == "rnd")
	}
	r.expect("}", "-1")
	r.rows = append(r.rows, claim)
	return claim
}

func (r *recheck) unsplit(claim inequality) {
	var sides []inequality
	for range 2 {
		proved, assumed := r.rows[r.count()], r.count()
		require(proved.implies(claim), "a case falls short")
		for i := range proved.assumptions {
			if i != assumed {
				claim.assumptions[i] = true
			}
		}
		sides = append(sides, r.rows[assumed])
	}
	a, b := sides[0], sides[1]
	require(a.left.equals(b.left.times(big.NewRat(-1, 1))) && a.right.IsInt() && new(big.Rat).Add(a.right, b.right).RatString() == "1", "not a split")
	for _, value := range a.left {
		require(value.IsInt(), "not a split")
	}
}

func (r *recheck) combine(claim inequality, rounds bool) {
	left, right := sparse{}, new(big.Rat)
	for i, factor := range r.terms(len(r.rows)) {
		row := r.rows[i]
		require(factor.Mul(factor, row.sign).Mul(factor, claim.sign).Sign() >= 0, "negative multiplier")
		right.Add(right, new(big.Rat).Mul(factor, row.right))
		maps.Copy(claim.assumptions, row.assumptions)
		for j, term := range row.left.times(factor) {
			if left[j] != nil {
				term.Add(term, left[j])
			}
			left[j] = term
		}
	}
	maps.DeleteFunc(left, func(_ int, value *big.Rat) bool { return value.Sign() == 0 })
	require(left.equals(claim.left), "not the objective")
	if rounds {
		for _, value := range left {
			require(value.IsInt(), "rounds fractional costs")
		}
		right.Neg(right).SetInt(new(big.Int).Div(right.Num(), right.Denom())).Neg(right)
	}
	require(claim.right.Cmp(right) <= 0, "does not follow")
}

// recheckVIPR returns the range that the text proves, or why it proves none.
func recheckVIPR(text string) (verdict string) {
	defer func() {
		if cause := recover(); cause != nil {
			verdict = fmt.Sprint(cause)
		}
	}()
	r := recheck{words: strings.Fields(text)}
	r.problem()
	r.expect("RTP", "range")
	lower, upper := r.word(), r.word()
	bound, value := lower, upper
	if r.sign.Sign() < 0 {
		bound, value = upper, lower
	}
	r.solution(value)
	r.expect("DER")
	var proved inequality
	for range r.count() {
		proved = r.derivation()
	}
	require(len(proved.assumptions) == 0, "an open assumption")
	if !strings.HasSuffix(bound, "inf") {
		require(proved.right != nil && proved.implies(inequality{left: r.objective.times(r.sign), right: new(big.Rat).Mul(fraction(bound), r.sign)}), "bound not derived")
	}
	require(len(r.words) == 0, "text after the end")
	return lower + " to " + upper
}
