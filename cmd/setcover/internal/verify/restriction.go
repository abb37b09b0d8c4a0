package verify

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"math/big"
	"slices"

	"github.com/setcover/setcover/cmd/setcover/internal/source"
	"github.com/setcover/setcover/internal/formats/codec"
	"github.com/setcover/setcover/lp"
	"github.com/setcover/setcover/lp/exchange"
	"github.com/setcover/setcover/spec"
)

// A reader reads a file that speaks of an instance.
type reader[T any] func(r io.Reader, name string, in *spec.Instance) (T, error)

// readFor reads a file for the instance or, failing that, for the whole from which the instance
// was restricted: another solver may have been given either. carry takes the second to the first.
func readFor[T any](ctx context.Context, path string, in *spec.Instance, restriction *codec.Restriction,
	read reader[T], carry func(T, *codec.Restriction) (T, error),
) (T, error) {
	return source.With(ctx, path, func(r io.Reader, name string) (T, error) {
		if restriction == nil {
			return read(r, name, in)
		}
		var seen bytes.Buffer
		value, err := read(io.TeeReader(r, &seen), name, in)
		if err == nil {
			return value, nil
		}
		if value, err = read(io.MultiReader(&seen, r), name, restriction.Whole); err != nil {
			return value, err
		}
		if value, err = carry(value, restriction); err != nil {
			err = refutation{fmt.Errorf("%s: %w", name, err)}
		}
		return value, err
	})
}

func carryCover(whole []int32, r *codec.Restriction) ([]int32, error) {
	var sets, forbidden []int32
	for _, s := range whole {
		if kept, allowed := r.SetOf(s); allowed {
			sets = append(sets, kept)
		} else {
			forbidden = append(forbidden, s)
		}
	}
	if len(forbidden) > 0 {
		return nil, fmt.Errorf("it uses %s: %s", codec.Plural(len(forbidden), "forbidden set"), codec.Listed(forbidden, r.Whole.SetName))
	}
	return sets, nil
}

// carryDual gives each required set's cost to its own element, and nothing to its others.
// Where the solver held those sets at 1, that loses nothing of its bound.
func carryDual(dual exchange.Dual, r *codec.Restriction) (exchange.Dual, error) {
	values := make([]*big.Rat, r.Kept(), r.Kept()+len(r.Required))
	for t := range int32(r.Whole.NumElements()) {
		if kept, ok := r.ElementOf(t); ok {
			values[kept] = dual.Values.At(int(t))
		}
	}
	for _, s := range r.Required {
		for _, t := range r.Whole.Set(s) {
			kept, _ := r.ElementOf(t) // s covers it, so it is not skipped
			values[kept] = new(big.Rat)
		}
		values = append(values, r.Whole.Cost(s).Rat())
	}
	dual.Values = lp.Rationals(values)
	if len(r.Required) > 0 {
		dual.Notes = append(dual.Notes, "the values are for the file's own rows: a required set's cost takes the place of those of its elements")
	}
	return dual, nil
}

// explain rewords lp's refusal of a cover that lacks a required set, whose own element means nothing to the user.
func explain(refusal error, sets []int32, r *codec.Restriction) error {
	if r == nil {
		return refusal
	}
	sets = slices.Sorted(slices.Values(sets))
	missing := slices.DeleteFunc(slices.Clone(r.Required), func(whole int32) bool {
		s, _ := r.SetOf(whole)
		_, used := slices.BinarySearch(sets, s)
		return used
	})
	if len(missing) == 0 {
		return refusal
	}
	return fmt.Errorf("it lacks %s: %s", codec.Plural(len(missing), "required set"), codec.Listed(missing, r.Whole.SetName))
}
