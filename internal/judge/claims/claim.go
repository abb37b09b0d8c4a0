package claims

import (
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

// AnyRatio stands for a ratio that the user gives.
const AnyRatio = "ratio=NUMBER"

// Names lists the claims that a user can make.
var Names = []string{cover, minimal, greedy, ratioH, ratioF, AnyRatio, optimal, matching, maximalMatching}

var knownClaims = strings.Join(Names[:len(Names)-1], ", ") + " and " + Names[len(Names)-1]

// Exponents are left out: 1e999999999 would take all memory.
var plainNumber = regexp.MustCompile(`^(\d*\.?\d+|[1-9]\d*/[1-9]\d*)$`)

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
		case cover, minimal, greedy, ratioH:
			ofCover = name
		case matching, maximalMatching:
			ofMatching, set[0] = name, matching
		case optimal, ratioF:
		default:
			if _, err := parseRatio(name); err != nil {
				return nil, err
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

func parseRatio(name string) (*big.Rat, error) {
	text, isRatio := strings.CutPrefix(name, "ratio=")
	if !isRatio {
		return nil, fmt.Errorf("unknown claim %q: the claims are %s", name, knownClaims)
	}
	if plainNumber.MatchString(text) {
		if ratio, ok := new(big.Rat).SetString(text); ok && ratio.Cmp(big.NewRat(1, 1)) >= 0 {
			return ratio, nil
		}
	}
	return nil, fmt.Errorf("claim %q: the ratio must be H, f or a number of at least 1, such as 1.5 or 4/3", name)
}

func (c claimSet) matching() bool { return c[0] == matching }

// only keeps one claim and what it presupposes.
func (c claimSet) only(name string) claimSet {
	if name == c[0] || name == answers {
		return c[:1]
	}
	return claimSet{c[0], name}
}
