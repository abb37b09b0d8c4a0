package spec

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/setcover/setcover/internal/base/lists"
)

// Names gives the ids by which a user knows the sets, or the elements.
type Names interface {
	// Name returns the id of an item. Different items have different ids.
	Name(item int32) string
}

// SetName returns the user's id of set s; by default, its number from 0.
func (in *Instance) SetName(s int32) string { return nameOf(in.setNames, s) }

// ElementName returns the user's id of element t; by default, its number from 0.
func (in *Instance) ElementName(t int32) string { return nameOf(in.elementNames, t) }

func nameOf(names Names, item int32) string {
	if names == nil {
		return strconv.Itoa(int(item))
	}
	return names.Name(item)
}

// WithNameLists returns the instance with the given ids: a different one, in
// UTF-8, for each set, and likewise for each element. Nil means numbers from 0.
func (in *Instance) WithNameLists(sets, elements []string) (*Instance, error) {
	setNames, err := newNameList(sets, in.NumSets(), "set")
	if err != nil {
		return nil, err
	}
	elementNames, err := newNameList(elements, in.NumElements(), "element")
	if err != nil {
		return nil, err
	}
	return in.WithNames(setNames, elementNames), nil
}

// WithNames is [Instance.WithNameLists] for ids that are computed when they are
// needed, and so are not checked.
func (in *Instance) WithNames(sets, elements Names) *Instance {
	out := *in
	out.setNames, out.elementNames = sets, elements
	return &out
}

func newNameList(names []string, count int, kind string) (list Names, err error) {
	if names == nil {
		return list, nil
	}
	if len(names) != count {
		return nil, fmt.Errorf("%d names for %d %ss", len(names), count, kind)
	}
	copied := lists.Names(slices.Clone(names))
	return copied, lists.CheckNames(kind, "name", count, copied.Name)
}
