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
// It knows what WriteVIPR may use: ≥, integer variables, and the rules lin and rnd.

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

type inequality struct {
	left  sparse
	right *big.Rat
}

type recheck struct {
	words     []string
	variables int
	objective sparse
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

func (r *recheck) problem() {
	r.expect("VER", "1.0", "VAR")
	r.variables = r.count()
	r.words = r.words[r.variables:]
	r.expect("INT", strconv.Itoa(r.variables))
	for i := range r.variables {
		r.expect(strconv.Itoa(i))
	}
	r.expect("OBJ", "min")
	r.objective = r.terms(r.variables)
	r.expect("CON")
	rows, _ := r.count(), r.count()
	for range rows {
		require(r.word()[0] != '%', "a name is a comment")
		r.expect("G")
		right := fraction(r.word())
		r.rows = append(r.rows, inequality{r.terms(r.variables), right})
	}
}

func (r *recheck) solution(upper string) {
	if upper == "inf" {
		r.expect("SOL", "0")
		return
	}
	r.expect("SOL", "1", "cover")
	x := r.terms(r.variables)
	for _, value := range x {
		require(value.IsInt(), "fractional solution")
	}
	for _, row := range r.rows {
		require(row.left.dot(x).Cmp(row.right) >= 0, "infeasible solution")
	}
	require(r.objective.dot(x).Cmp(fraction(upper)) <= 0, "dear solution")
}

func (r *recheck) derivation() *big.Rat {
	r.word()
	r.expect("G")
	claimed := fraction(r.word())
	r.expect("OBJ", "{")
	rule, left, right := r.word(), sparse{}, new(big.Rat)
	require(rule == "lin" || rule == "rnd", "unknown rule")
	for i, factor := range r.terms(len(r.rows)) {
		require(factor.Sign() >= 0, "negative multiplier")
		right.Add(right, new(big.Rat).Mul(factor, r.rows[i].right))
		for j, value := range r.rows[i].left {
			term := new(big.Rat).Mul(factor, value)
			if left[j] != nil {
				term.Add(term, left[j])
			}
			left[j] = term
		}
	}
	r.expect("}", "-1")
	require(maps.EqualFunc(left, r.objective, func(a, b *big.Rat) bool { return a.Cmp(b) == 0 }), "not the objective")
	if rule == "rnd" {
		for _, value := range left {
			require(value.IsInt(), "rounds fractional costs")
		}
		right.Neg(right).SetInt(new(big.Int).Div(right.Num(), right.Denom())).Neg(right)
	}
	require(claimed.Cmp(right) <= 0, "does not follow")
	r.rows = append(r.rows, inequality{r.objective, claimed})
	return claimed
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
	r.solution(upper)
	r.expect("DER")
	var proved *big.Rat
	for range r.count() {
		proved = r.derivation()
	}
	require(lower == "-inf" || proved != nil && proved.Cmp(fraction(lower)) >= 0, "bound not derived")
	require(len(r.words) == 0, "text after the end")
	return lower + " to " + upper
}
