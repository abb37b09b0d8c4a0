package codec

import (
	"fmt"
	"slices"
	"strings"

	"github.com/setcover/setcover/internal/base/option"
	"github.com/setcover/setcover/spec"
)

// A Restriction says how an instance was made from the file's, so that its covers are those
// that use the required sets and none of the forbidden ones. Sets and elements keep their
// ids and their order. Last comes an element for each required set, which no other set has.
type Restriction struct {
	Whole               *spec.Instance // as the file has it
	Required, Forbidden []int32        // sets of Whole, ascending
	Skipped             []int32        // elements of Whole that no allowed set has, ascending
}

// SetOf returns what a set of the whole has become, or false if it is forbidden.
func (r *Restriction) SetOf(whole int32) (int32, bool) { return without(r.Forbidden, whole) }

// ElementOf returns what an element of the whole has become, or false if it is skipped.
func (r *Restriction) ElementOf(whole int32) (int32, bool) { return without(r.Skipped, whole) }

// Kept returns the number of the file's elements that remain. The required sets' own follow.
func (r *Restriction) Kept() int { return r.Whole.NumElements() - len(r.Skipped) }

func without(removed []int32, item int32) (int32, bool) {
	before, gone := slices.BinarySearch(removed, item)
	return item - int32(before), !gone
}

// restrict applies the file's fixed sets and the user's. It returns no restriction if nothing changes.
func (d *Draft) restrict(whole *spec.Instance, options Options) (*spec.Instance, *Restriction, error) {
	if options.Transpose && len(d.Required)+len(d.Forbidden) > 0 {
		return nil, nil, option.Errorf("{transpose} would drop what the file says of sets that must or must not be used")
	}
	required, err := findSets(whole, options.Require, "require")
	if err != nil {
		return nil, nil, err
	}
	forbidden, err := findSets(whole, options.Forbid, "forbid")
	if err != nil {
		return nil, nil, err
	}
	r := &Restriction{Whole: whole, Required: union(d.Required, required), Forbidden: union(d.Forbidden, forbidden)}
	for _, s := range r.Required {
		if _, allowed := r.SetOf(s); !allowed {
			return nil, nil, option.Errorf("set %.80q is both required (by %s) and forbidden (by %s)",
				whole.SetName(s), origin(s, required, "require"), origin(s, forbidden, "forbid"))
		}
	}
	if options.SkipUncoverable {
		r.Skipped = Uncoverable(whole, r.Forbidden)
	}
	if len(r.Required)+len(r.Forbidden)+len(r.Skipped) == 0 {
		return whole, nil, nil
	}
	d.noteRestriction(r)
	in, err := r.instance()
	return in, r, err
}

func union(a, b []int32) []int32 {
	return slices.Compact(slices.Sorted(slices.Values(slices.Concat(a, b))))
}

func origin(s int32, users []int32, name string) string {
	if slices.Contains(users, s) {
		return option.Named(name)
	}
	return "the file"
}

// Uncoverable returns the elements that are in no set, or only in forbidden ones, which are ascending.
func Uncoverable(in *spec.Instance, forbidden []int32) []int32 {
	if len(forbidden) == 0 && in.Coverable() == nil {
		return nil
	}
	allowed := func(s int32) bool { _, ok := without(forbidden, s); return ok }
	var elements []int32
	for t := range int32(in.NumElements()) {
		if !slices.ContainsFunc(in.SetsOf(t), allowed) {
			elements = append(elements, t)
		}
	}
	return elements
}

func (d *Draft) noteRestriction(r *Restriction) {
	if n := len(r.Required); n > 0 {
		d.Note("Required %s: %s. A required set counts with one more element, which only it has.", Plural(n, "set"), Listed(r.Required, r.Whole.SetName))
	}
	if n := len(r.Forbidden); n > 0 {
		d.Note("Removed %s: %s.", Plural(n, "forbidden set"), Listed(r.Forbidden, r.Whole.SetName))
	}
	if n := len(r.Skipped); n > 0 {
		d.Warn("Left out %d of %s, which no set can cover: %s.", n, Plural(r.Whole.NumElements(), "element"), Listed(r.Skipped, r.Whole.ElementName))
	}
}

func (r *Restriction) instance() (*spec.Instance, error) {
	whole := r.Whole
	sets, elements := remaining(whole.NumSets(), r.Forbidden), remaining(whole.NumElements(), r.Skipped)
	offsets := make([]int32, 1, len(elements)+len(r.Required)+1)
	if int64(whole.NumMemberships())+int64(len(r.Required)) > MaxCount {
		return nil, fmt.Errorf("more than %d memberships", MaxCount)
	}
	owners := make([]int32, 0, whole.NumMemberships()+len(r.Required))
	add := func(list ...int32) {
		for _, s := range list {
			if s, allowed := r.SetOf(s); allowed {
				owners = append(owners, s)
			}
		}
		offsets = append(offsets, int32(len(owners)))
	}
	for _, t := range elements {
		add(whole.SetsOf(t)...)
	}
	for _, s := range r.Required {
		add(s)
	}
	in, err := spec.FromElements(len(sets), offsets, owners)
	if err != nil {
		return nil, err
	}
	in = in.WithNames(keptSets{whole, sets}, keptElements{whole, elements, r.Required, r.unusedPrefix()})
	if !whole.HasCosts() {
		return in, nil
	}
	costs := make([]spec.Cost, len(sets))
	for i, s := range sets {
		costs[i] = whole.Cost(s)
	}
	return in.WithCosts(costs)
}

func remaining(count int, removed []int32) []int32 {
	items := make([]int32, 0, count-len(removed))
	for item := range int32(count) {
		if len(removed) > 0 && removed[0] == item {
			removed = removed[1:]
		} else {
			items = append(items, item)
		}
	}
	return items
}

// unusedPrefix starts the ids of the required sets' own elements, and no id of the file's.
func (r *Restriction) unusedPrefix() string {
	prefix := "required_"
	if len(r.Required) == 0 {
		return prefix
	}
	for t := range int32(r.Whole.NumElements()) {
		for name := r.Whole.ElementName(t); strings.HasPrefix(name, prefix); {
			prefix += "_"
		}
	}
	return prefix
}

type keptSets struct {
	whole *spec.Instance
	sets  []int32
}

func (k keptSets) Name(s int32) string { return k.whole.SetName(k.sets[s]) }

type keptElements struct {
	whole              *spec.Instance
	elements, required []int32
	prefix             string
}

func (k keptElements) Name(t int32) string {
	if own := int(t) - len(k.elements); own >= 0 {
		return k.prefix + k.whole.SetName(k.required[own])
	}
	return k.whole.ElementName(k.elements[t])
}

// SkippedIDs returns the ids of the elements that were left out as uncoverable.
func (f *File) SkippedIDs() (ids []string) {
	if r := f.Restriction; r != nil {
		for _, t := range r.Skipped {
			ids = append(ids, r.Whole.ElementName(t))
		}
	}
	return ids
}
