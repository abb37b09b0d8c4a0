package claims

import (
	"cmp"
	"errors"
	"fmt"
	"math/big"
	"regexp"
	"slices"
	"strings"
)

// The claims that take no number, and the property that every run must have.
const (
	cover           = "cover"
	minimal         = "minimal"
	greedy          = "greedy"
	ratioH          = "ratio=H"
	ratioF          = "ratio=f"
	optimal         = "optimal"
	matching        = "matching"
	maximalMatching = "maximal-matching"

	answers = "answers"
)

// Number stands in a claim's name for one that the user gives.
const Number = "NUMBER"

// The beginnings of the claims with a factor: about every run, and about the mean.
const (
	EveryRatio = "ratio="
	MeanRatio  = "mean-ratio="
)

// Names lists the claims that a user can make.
var Names = []string{
	cover, minimal, greedy, ratioH, ratioF, EveryRatio + Number, MeanRatio + "H", MeanRatio + "f", MeanRatio + Number,
	optimal, matching, maximalMatching,
}

var knownClaims = strings.Join(Names[:len(Names)-1], ", ") + " and " + Names[len(Names)-1]

// Exponents are left out: 1e999999999 would take all memory.
var factorForm = regexp.MustCompile(`^(\d*\.?\d+|[1-9]\d*/[1-9]\d*)?([fH]?)$`)

// A claimSet is what a solver promises. The first claim is cover or matching,
// which the others presuppose.
type claimSet []string

func parseClaims(names []string) (claimSet, error) {
	if len(names) == 0 {
		return nil, errors.New("no claim to test: the claims are " + knownClaims)
	}
	var ofCover, ofMatching string
	set := claimSet{cover}
	for _, name := range names {
		switch name = strings.TrimSpace(name); name {
		case cover, minimal, greedy:
			ofCover = name
		case matching, maximalMatching:
			ofMatching, set[0] = name, matching
		case optimal:
		default:
			_, letter, err := parseFactor(name)
			if err != nil {
				return nil, err
			}
			if letter == "H" {
				ofCover = name
			}
		}
		if !slices.Contains(set, name) {
			set = append(set, name)
		}
	}
	if ofCover != "" && ofMatching != "" {
		return nil, fmt.Errorf("the claims contradict each other: %q is about a cover and %q about a matching, but a program prints only one of them", ofCover, ofMatching)
	}
	return set, nil
}

// parseFactor returns a claim's number, and the letter f or H if it is a multiple of that.
func parseFactor(name string) (number *big.Rat, letter string, err error) {
	if !strings.HasPrefix(name, EveryRatio) && !isMean(name) {
		return nil, "", fmt.Errorf("unknown claim %q: the claims are %s", name, knownClaims)
	}
	_, text, _ := strings.Cut(name, "=")
	if parts := factorForm.FindStringSubmatch(text); parts != nil && text != "" {
		if number, ok := new(big.Rat).SetString(cmp.Or(parts[1], "1")); ok && number.Cmp(whole(1)) >= 0 {
			return number, parts[2], nil
		}
	}
	return nil, "", fmt.Errorf("claim %q: the ratio must be H, f or a number of at least 1, such as 1.5 or 4/3, or a multiple such as 1.2f", name)
}

func isMean(name string) bool { return strings.HasPrefix(name, MeanRatio) }

func (c claimSet) means() []string {
	return slices.DeleteFunc(slices.Clone(c), func(name string) bool { return !isMean(name) })
}

func (c claimSet) matching() bool { return c[0] == matching }

// only keeps one claim and what it presupposes.
func (c claimSet) only(name string) claimSet {
	if name == c[0] || name == answers {
		return c[:1]
	}
	return claimSet{c[0], name}
}
