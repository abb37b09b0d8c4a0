package survey

import (
	"fmt"
	"math/big"
	"strings"

	"github.com/setcover/setcover/ref/lemma/internal/trial"
	"github.com/setcover/setcover/spec"
)

// A Claim is a bound with a multiple of ε in it: the paper's, or the 2 of
// the stronger sampling lemma, which implies the paper's.
type Claim struct {
	Algorithm spec.Algorithm
	Claimed   string
	Stated    int64 // the paper's multiple
	// Holds tests the bound at slack = multiple·ε. It returns the share of the
	// bound that is used, or 0 where the bound says nothing.
	Holds func(c Case, slack *big.Rat) (used float64, err error)
}

func (claim Claim) judge(c Case) (float64, error) {
	used, err := claim.Holds(c, new(big.Rat).Add(c.Eps, c.Eps))
	if err == nil {
		return used, nil
	}
	which := "the stronger bound fails, though not the stated one"
	if _, stated := claim.Holds(c, new(big.Rat).Mul(c.Eps, big.NewRat(claim.Stated, 1))); stated != nil {
		which = "the stated bound fails, and so the stronger one"
	}
	return used, fmt.Errorf("on %s, %s: %w", spellOut(c.In), which, err)
}

// Check holds the claim to every tier of the survey.
func (claim Claim) Check(t *trial.Trial) error { return claim.Over(fullSurvey...)(t) }

// Over returns the check of the claim on the given tiers.
func (claim Claim) Over(tiers ...Tier) trial.Func {
	return func(t *trial.Trial) error {
		t.Claimed = claim.Claimed
		var done []string
		most := 0.0
		defer func() { t.SeeShare(most, "") }()
		for _, tier := range tiers {
			if !tier.appliesTo(claim.Algorithm) {
				continue
			}
			cases, err := tier.cases(t, claim.Algorithm)
			if err != nil {
				return err
			}
			for _, c := range cases {
				used, err := claim.judge(c)
				if most = max(most, used); err != nil {
					return fmt.Errorf("with ε = %v and b = %d %w", tier.Eps, tier.B, err)
				}
				if used > 0 {
					t.Premises++
				}
			}
			done = append(done, tier.String())
		}
		t.Detail = fmt.Sprintf("The bound holds with 2ε, and so with the stated %dε, on every instance with at most this many sets and elements: %s.",
			claim.Stated, strings.Join(done, "; "))
		return t.Ctx.Err()
	}
}
