package mpc

import (
	"context"
	"fmt"
	"math"

	"github.com/setcover/setcover/mpc/internal/engine"
	"github.com/setcover/setcover/mpc/internal/layout"
	"github.com/setcover/setcover/spec"
)

// The rows take the most room if B of them have one slot, and one has B/2.
var (
	// A slot holds 2 words and gets 3, and an item has 5.
	budgetOfShortTimes = layout.Budget{Machine: 16, Rows: 12.5, SlotHolds: 6, SlotSends: 4}
	// A time takes two words, so a resource's slot holds 4 and gets 5. The resource has 4.
	budgetOfLongTimes = layout.Budget{Machine: 21, Rows: 17.5, SlotHolds: 9, SlotSends: 6}
	// What the rows leave is for the cones. Without compression the layout is the
	// same, so that a window of one step costs the same as a step.
	budgetWithCones = layout.Budget{Machine: 24, Rows: 17.5, SlotHolds: 9, SlotSends: 6}
)

func (j *job) planFor(words int) layout.Plan {
	budget, centres := budgetWithCones, 0
	switch {
	case j.hasCentre():
		budget, centres = budgetOfLongTimes, 1
	case j.inSweeps() && j.algorithm == spec.Log:
		budget = budgetOfLongTimes
	case j.inSweeps():
		budget = budgetOfShortTimes
	}
	_, members := j.shape()
	return layout.NewPlan(min(words, math.MaxInt32-1), budget, j.memberships, members, centres) // a count of words is a word
}

func (j *job) plan(ctx context.Context, network Network) (layout.Plan, error) {
	words := max(MinMachineWords, int(math.Ceil(math.Pow(float64(j.words()), j.Delta))))
	switch {
	case j.MachineWords != 0:
		words = j.MachineWords
	case j.hasCentre():
		room, err := j.lemmaRoom(ctx, network)
		if err != nil {
			return layout.Plan{}, err
		}
		words = max(words, j.centreRoom(room))
	case j.Regime == NearLinear:
		words = max(words, j.centreRoom(0))
	}
	plan := j.planFor(words)
	if !plan.Addressable() {
		return plan, fmt.Errorf("%d memberships need 2³¹ or more machines of %d words: make the machines larger", j.memberships, words)
	}
	return plan, nil
}

// lemmaRoom bounds the memberships in ∪X_i by Lemma 6.5. A set enters round j
// below (1+ε)^(j+2), so it expects at most (1+ε)²·c·ln n/ε² elements in each of the
// k+1 samples. We allow it twice that, unless it is smaller.
func (j *job) lemmaRoom(ctx context.Context, network Network) (room int64, err error) {
	sizes := j.rowLengths()
	frequencies, err := j.memberCounts(ctx, network)
	if err != nil {
		return 0, err
	}
	if !j.bySet {
		sizes, frequencies = frequencies, sizes
	}
	var f float64
	for _, frequency := range frequencies {
		f = max(f, float64(frequency))
	}
	if f, err = greatest(ctx, network, f); err != nil {
		return 0, err
	}
	eps, n := j.schedule.Eps(), float64(max(j.sets+j.elements, 2))
	perSample := 2 * (1 + eps) * (1 + eps) * max(1, j.SamplingConstant*math.Log(n)/(eps*eps))
	perSet := int64(min(float64(j.schedule.K(int(f))+1)*perSample, math.MaxInt32))
	var own int64
	for _, size := range sizes {
		own += min(int64(size), perSet)
	}
	all, err := engine.Gather(ctx, network, engine.Words(own))
	for _, words := range all {
		room += engine.Next[int64](&words)
	}
	return room, err
}

func (in *input) rowLengths() []int32 {
	lengths := make([]int32, in.Rows)
	for i := range lengths {
		lengths[i] = int32(len(in.Members(i)))
	}
	return lengths
}

// memberCounts returns how many rows list each of this process's share of the members.
func (in *input) memberCounts(ctx context.Context, network Network) ([]int32, error) {
	ranks := int32(network.Ranks())
	out := make([][]int32, ranks)
	for i := range in.Rows {
		for _, member := range in.Members(i) {
			out[member%ranks] = append(out[member%ranks], member/ranks)
		}
	}
	shares, err := engine.Scatter(ctx, network, out)
	_, members := in.shape()
	counts := make([]int32, members/int(ranks)+1)
	for _, share := range shares {
		for _, member := range share {
			counts[member]++
		}
	}
	return counts, err
}

// centreRoom returns a size of machine that takes the entries of that many
// memberships. A set has one entry, and one more for each border between blocks
// that it crosses, of which larger machines have fewer.
func (j *job) centreRoom(memberships int64) int {
	perEntry := int64(engine.Room[entry]())
	words := max(MinMachineWords, min(layout.FixedWords+memberships+perEntry*int64(j.sets), math.MaxInt32/2))
	return int(words + perEntry*(j.memberships/int64(j.planFor(int(words)).Block)))
}
