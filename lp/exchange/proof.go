package exchange

import (
	"bufio"
	"errors"
	"fmt"
	"math/big"
	"strconv"
	"strings"

	"github.com/setcover/setcover/internal/files/certtext"
	"github.com/setcover/setcover/lp"
)

// The letters before the index of a variable, and of a row.
const variableLetter, rowLetter = 'x', 'r'

// writeProof leaves errors to Flush, which returns the first.
func writeProof(out *bufio.Writer, c Certificate, digest string, bound *big.Rat) {
	kind := certtext.CoverProof
	if c.Matching {
		kind = certtext.MatchingProof
	}
	fmt.Fprintf(out, "%s %d\nkind %s\ninstance %s\nbound %s\n", certtext.Magic, certtext.ProofVersion, kind, digest, bound.RatString())
	if values := c.Proof.Values; values.Len() > 0 {
		fmt.Fprintf(out, "values %d\n", values.Len())
		writeValues(out, values)
		return
	}
	fmt.Fprintf(out, "factor %s\n", c.Proof.Factor.RatString())
	for _, d := range c.Proof.Drops {
		fmt.Fprintf(out, "drop x%d for x%d\n", d.Set, d.Heir)
	}
	for _, step := range c.Proof.Steps {
		writeTerms(out, "claim", step.Left, variableLetter, ">=", step.Right)
		for _, k := range step.Cases {
			if k.Divisor == 0 {
				fmt.Fprintf(out, "split x%d\n", k.Split)
			} else {
				writeTerms(out, "add", k.Rows, rowLetter, "/", k.Divisor)
			}
		}
	}
}

func writeTerms(out *bufio.Writer, key string, terms []lp.Term, letter byte, sign string, number int64) {
	_, _ = out.WriteString(key)
	for _, term := range terms {
		word := append(out.AvailableBuffer(), ' ')
		if term.Times == -1 {
			word = append(word, '-')
		} else if term.Times != 1 {
			word = strconv.AppendInt(word, term.Times, 10)
		}
		_, _ = out.Write(strconv.AppendInt(append(word, letter), int64(term.Index), 10))
	}
	fmt.Fprintf(out, " %s %d\n", sign, number)
}

// proof reads from the factor, or the count of values, to the end.
func (r *reader) proof(p *lp.Proof) (err error) {
	ahead := *r
	if _, noValues := ahead.field("values"); noValues == nil {
		p.Values, err = r.values()
		return err
	}
	text, err := r.field("factor")
	if err == nil {
		p.Factor, err = r.limit.parse(text)
	}
	for err == nil {
		if text, err = r.next(); text == certtext.End {
			return r.nothingMore()
		} else if err == nil {
			err = addLine(p, strings.Fields(text))
		}
	}
	return err
}

func addLine(p *lp.Proof, words []string) error {
	key, words := words[0], words[1:]
	switch {
	case key == "drop" && len(p.Steps) > 0:
		return errors.New("a drop must come before all claims")
	case key == "drop" && (len(words) != 3 || words[1] != "for"):
		return errors.New(`a drop must look like "drop x1 for x2"`)
	case key == "drop":
		set, err := parseVariable(words[0])
		heir, heirsErr := parseVariable(words[2])
		if p.Drops = append(p.Drops, lp.Drop{Set: int32(set), Heir: int32(heir)}); err != nil {
			return err
		}
		return heirsErr
	case key == "claim":
		left, right, err := parseTerms(words, variableLetter, ">=")
		p.Steps = append(p.Steps, lp.Step{Left: left, Right: right})
		return err
	case key != "split" && key != "add":
		return fmt.Errorf("expected drop, claim, split, add or end, found %.40q", key)
	case len(p.Steps) == 0:
		return fmt.Errorf("%q needs a claim before it", key)
	}
	k, err := parseCase(key, words)
	last := &p.Steps[len(p.Steps)-1]
	last.Cases = append(last.Cases, k)
	return err
}

func parseCase(key string, words []string) (k lp.Case, err error) {
	switch {
	case key == "add":
		if k.Rows, k.Divisor, err = parseTerms(words, rowLetter, "/"); err == nil && k.Divisor == 0 {
			err = errors.New("the divisor is zero")
		}
	case len(words) == 1:
		k.Split, err = parseVariable(words[0])
	default:
		err = errors.New(`a split must look like "split x1"`)
	}
	return k, err
}

// parseTerms reads terms, a sign and a number.
func parseTerms(words []string, letter byte, sign string) (terms []lp.Term, number int64, err error) {
	count := len(words) - 2
	if count < 0 || words[count] != sign {
		return nil, 0, fmt.Errorf("the line must end with %q and a number", sign)
	}
	terms = make([]lp.Term, count)
	for i := range terms {
		if terms[i], err = parseTerm(words[i], letter); err != nil {
			return nil, 0, err
		}
	}
	if number, err = strconv.ParseInt(words[count+1], 10, 64); err != nil {
		return nil, 0, fmt.Errorf("%.40q is not a whole number of 64 bits", words[count+1])
	}
	return terms, number, nil
}

func parseTerm(word string, letter byte) (term lp.Term, err error) {
	at := strings.IndexByte(word, letter)
	switch times := word[:max(at, 0)]; times {
	case "":
		term.Times = 1
	case "-":
		term.Times = -1
	default:
		term.Times, err = strconv.ParseInt(times, 10, 64)
	}
	index, indexErr := strconv.ParseUint(word[at+1:], 10, 31)
	if at < 0 || err != nil || indexErr != nil {
		return term, fmt.Errorf("%.40q is not a term such as %[2]c7 or 3%[2]c7, with a multiple of 64 bits and an index below 2^31", word, letter)
	}
	term.Index = int(index)
	return term, nil
}

func parseVariable(word string) (int, error) {
	term, err := parseTerm(word, variableLetter)
	if err != nil || word[0] != variableLetter {
		return 0, fmt.Errorf("%.40q is not a variable such as x7", word)
	}
	return term.Index, nil
}
