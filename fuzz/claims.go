package fuzz

import (
	"cmp"
	"context"
	"errors"

	"github.com/setcover/setcover/internal/judge/child"
	"github.com/setcover/setcover/internal/judge/claims"
	"github.com/setcover/setcover/properties"
	"github.com/setcover/setcover/spec"
)

// Claims tests what any solver is said to do, such as "greedy", "ratio=H" or "mean-ratio=2.2".
// docs/reference/claims.md has the list. solve returns the sets of a cover, or the elements of a
// matching, and takes all its random choices from the seed. Its error or panic is a failure.
// A call that does not return in time has its context ended, and is left behind.
//
// input says which instances solve takes: "" for any set system, "pace-vc" for graphs whose
// edges are to be covered or matched, or any other input of [CommandClaims]. The config's
// algorithms, ε, schedule and sampling constant must not be set. Errors are as in [properties.Check].
func Claims(ctx context.Context, solve func(ctx context.Context, in *spec.Instance, seed uint64) ([]int32, error),
	input string, config properties.Config, claimed ...string,
) (*properties.Report, error) {
	if solve == nil {
		return nil, errors.New("there is no function to test")
	}
	if config.Replay == "" {
		input = cmp.Or(input, "json")
	}
	return claims.Check(ctx, claims.Function(solve), input, claimed, config)
}

// CommandClaims is [Claims] for a program, which is started for each run. It reads a file on standard
// input and prints a solution, and "{seed}" in argv is replaced by the run's seed.
//
// input is the name of a format that can be written. After it may stand, with spaces between, the words
// "dominating-set", "no-loops", "no-repeats", "no-count" and "vector", which act as the flags of
// setcover fuzz do. To replay a case, input and the claims may be left empty.
func CommandClaims(ctx context.Context, argv []string, input string, config properties.Config, claimed ...string) (*properties.Report, error) {
	if len(argv) == 0 {
		return nil, errors.New("there is no program to test")
	}
	return claims.Check(ctx, claims.Command(argv, child.Copies{}), input, claimed, config)
}
