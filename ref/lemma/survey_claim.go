package lemma

import (
	"fmt"
	"math/big"
	"strings"

	"github.com/setcover/setcover/spec"
)

// A surveyClaim is a bound with a multiple of ε in it: the paper's, or the 2 of
// the stronger sampling lemma, which implies the paper's.
type surveyClaim struct {
	algorithm spec.Algorithm
	claimed   string
	stated    int64 // the paper's multiple
	// holds tests the bound at slack = multiple·ε. It returns the share of the
	// bound that is used, or 0 where the bound says nothing.
	holds func(c surveyCase, slack *big.Rat) (used float64, err error)
}

func (claim surveyClaim) judge(c surveyCase) (float64, error) {
	used, err := claim.holds(c, new(big.Rat).Add(c.eps, c.eps))
	if err == nil {
		return used, nil
	}
	which := "the stronger bound fails, though not the stated one"
	if _, stated := claim.holds(c, new(big.Rat).Mul(c.eps, big.NewRat(claim.stated, 1))); stated != nil {
		which = "the stated bound fails, and so the stronger one"
	}
	return used, fmt.Errorf("on %s, %s: %w", spellOut(c.in), which, err)
}

// check holds the claim to every tier of the survey.
func (claim surveyClaim) check(t *trial) error { return claim.over(fullSurvey...)(t) }

// over returns the check of the claim on the given tiers.
func (claim surveyClaim) over(tiers ...surveyTier) trialFunc {
	return func(t *trial) error {
		t.Claimed = claim.claimed
		var done []string
		most := 0.0
		defer func() { t.Measured = fmt.Sprintf("%.4f of bound", most) }()
		for _, tier := range tiers {
			if !tier.appliesTo(claim.algorithm) {
				continue
			}
			cases, err := tier.cases(t, claim.algorithm)
			if err != nil {
				return err
			}
			for _, c := range cases {
				used, err := claim.judge(c)
				if most = max(most, used); err != nil {
					return fmt.Errorf("with ε = %v and b = %d %w", tier.eps, tier.b, err)
				}
				if used > 0 {
					t.Premises++
				}
			}
			done = append(done, tier.String())
		}
		t.Detail = fmt.Sprintf("The bound holds with 2ε, and so with the stated %dε, on every instance with at most this many sets and elements: %s.",
			claim.stated, strings.Join(done, "; "))
		return t.ctx.Err()
	}
}
