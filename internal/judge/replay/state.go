package replay

import "github.com/setcover/setcover/spec"

// A State is what is left of an instance after some batches. The slices that its
// methods return are views, which the caller must not change.
type State struct {
	in              *spec.Instance
	size            []int32 // by set: its uncovered elements
	ofSize          []int32 // by size: how many sets have it
	maxSize         int
	covered, taken  []bool
	chosen, sampled []int32
}

func newState(in *spec.Instance) *State {
	st := &State{
		in: in, size: make([]int32, in.NumSets()), ofSize: make([]int32, in.MaxSetSize()+1), maxSize: in.MaxSetSize(),
		covered: make([]bool, in.NumElements()), taken: make([]bool, in.NumSets()),
	}
	for s := range st.size {
		st.size[s] = int32(len(in.Set(int32(s))))
		st.ofSize[st.size[s]]++
	}
	return st
}

// Size returns the residual size of set s: the number of its uncovered elements.
func (st *State) Size(s int32) int { return int(st.size[s]) }

// MaxSize returns the largest residual size, in constant time.
func (st *State) MaxSize() int { return st.maxSize }

// Covered reports whether element t is in a chosen set.
func (st *State) Covered(t int32) bool { return st.covered[t] }

// Chosen returns the sets of the cover so far, in the order in which they joined it.
func (st *State) Chosen() []int32 { return st.chosen }

// Sampled returns the items of all batches so far, in the trace's order.
func (st *State) Sampled() []int32 { return st.sampled }

func (st *State) apply(algorithm spec.Algorithm, items []int32) {
	st.sampled = append(st.sampled, items...)
	for _, item := range items {
		if algorithm == spec.Log {
			st.choose(item)
			continue
		}
		for _, s := range st.in.SetsOf(item) {
			st.choose(s)
		}
	}
	for st.maxSize > 0 && st.ofSize[st.maxSize] == 0 {
		st.maxSize--
	}
}

func (st *State) choose(s int32) {
	if st.taken[s] {
		return
	}
	st.taken[s], st.chosen = true, append(st.chosen, s)
	for _, t := range st.in.Set(s) {
		if st.covered[t] {
			continue
		}
		st.covered[t] = true
		for _, other := range st.in.SetsOf(t) {
			st.ofSize[st.size[other]]--
			st.size[other]--
			st.ofSize[st.size[other]]++
		}
	}
}
