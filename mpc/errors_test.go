package mpc_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/setcover/setcover/internal/dev/testenv"
	"github.com/setcover/setcover/internal/dev/testgen"
	"github.com/setcover/setcover/mpc"
	"github.com/setcover/setcover/properties/gen"
	"github.com/setcover/setcover/spec"
)

func small(algorithm spec.Algorithm) spec.Request {
	return spec.Request{Instance: testgen.Must(gen.Graph(1, 30, 200)), Algorithm: algorithm, Schedule: coarse}
}

func mentions(t *testing.T, err error, want string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), want) {
		t.Errorf("error %v, want one with %q", err, want)
	}
}

func TestBadOptionsAreRefused(t *testing.T) {
	for want, s := range map[string]mpc.Solver{
		"regime": {Regime: 2}, "compression": {Compression: 2}, "delta is NaN": {Delta: math.NaN()}, "the least is 256": {MachineWords: 255},
		"negative": {TotalWords: -1}, "sampling constant": {SamplingConstant: -1},
	} {
		_, err := s.Solve(t.Context(), small(spec.F))
		mentions(t, err, want)
	}
	_, err := mpc.Solver{}.Solve(t.Context(), spec.Request{Instance: small(spec.F).Instance, Algorithm: spec.F})
	mentions(t, err, "schedule")
	r := small(spec.Log)
	r.Instance = testgen.Must(r.Instance.WithCosts(make([]spec.Cost, 30)))
	if _, err := (mpc.Solver{Regime: mpc.NearLinear}).Solve(t.Context(), r); !errors.Is(err, spec.ErrCosts) {
		t.Errorf("near-linear with costs: %v", err)
	}
}

func TestTotalSpaceIsEnforcedToTheWord(t *testing.T) {
	r := small(spec.F)
	peak := equalsReference(t, mpc.Solver{}, r).PeakTotalWords
	equalsReference(t, mpc.Solver{TotalWords: peak}, r)
	if _, _, err := onRanks(t, mpc.Solver{TotalWords: peak - 1}, r, split(r.Instance, false, 50, 90)); !errors.Is(err, mpc.ErrTotalSpace) {
		t.Errorf("a word short: %v", err)
	}
}

func TestNearLinearSaysWhatRoomItNeeds(t *testing.T) {
	r := spec.Request{Instance: testgen.Must(gen.Twins(10, 6, 20)), Algorithm: spec.Log, Schedule: coarse}
	_, err := mpc.Solver{Regime: mpc.NearLinear, MachineWords: 256}.Solve(t.Context(), r)
	mentions(t, err, "Lemma 6.5")
	_, advice, _ := strings.Cut(fmt.Sprint(err), "give it ")
	var words int
	if _, err := fmt.Sscanf(advice, "%d", &words); err != nil {
		t.Fatal(err)
	}
	equalsReference(t, mpc.Solver{Regime: mpc.NearLinear, MachineWords: words}, r)
}

func TestBadPartsAreRefusedByEveryRank(t *testing.T) {
	r := small(spec.F)
	for want, spoil := range map[string]func(p *mpc.Part){
		"rank 1: row 100 lists 30": func(p *mpc.Part) { p.Members[1] = 30 },
		"offsets must rise":        func(p *mpc.Part) { p.Offsets[1] = 9 },
		"starts at row 101":        func(p *mpc.Part) { p.First++ },
		"disagree":                 func(p *mpc.Part) { p.Sets++ },
		"which must be sets":       func(p *mpc.Part) { p.Costs = make([]spec.Cost, 100) },
		"hold 100 rows":            func(p *mpc.Part) { p.Offsets, p.Members = nil, nil },
	} {
		parts := split(r.Instance, false, 100)
		spoil(&parts[1])
		_, _, err := onRanks(t, mpc.Solver{}, r, parts)
		mentions(t, err, want)
	}
	r.Coins = spec.TableCoins([][]int32{{0}})
	_, _, err := onRanks(t, mpc.Solver{}, r, split(r.Instance, false, 100))
	mentions(t, err, "table of coins")
}

func TestRanksThatDifferAreRefusedByEveryRank(t *testing.T) {
	type rank struct {
		mpc.Solver
		spec.Request
		mpc.Part
	}
	const differ = "ranks 0 and 1 disagree on the solver's options"
	in := testgen.Must(gen.Graph(1, 200, 200)) // as many sets as elements, so that the sizes agree either way
	for _, c := range []struct {
		want   string
		change func(*rank)
	}{
		{"<nil>", func(r *rank) {
			r.Threads, r.Trace, r.Delta, r.Schedule = 3, true, 0.5, testgen.Must(spec.FastSchedule(0.5))
		}},
		{differ, func(r *rank) { r.MachineWords = 1000 }},
		{differ, func(r *rank) { r.NoCompression = true }},
		{differ, func(r *rank) { r.Compression = mpc.Windows }},
		{differ, func(r *rank) { r.Algorithm = spec.Log }},
		{differ, func(r *rank) { r.Schedule = fast }},
		{differ, func(r *rank) { r.Schedule = testgen.Must(spec.PaperSchedule(0.5)) }},
		{differ, func(r *rank) { r.Coins = spec.SeededCoins(2) }},
		{differ, func(r *rank) { r.Coins = spec.TableCoins([][]int32{make([]int32, 200)}) }},
		{differ, func(r *rank) { r.Part = split(in, true, 100)[1] }},
		{"delta is 2", func(r *rank) { r.Delta = 2 }},
		{"no schedule", func(r *rank) { r.Schedule = nil }},
		{"has an instance", func(r *rank) { r.Instance = in }},
	} {
		parts, request := split(in, false, 100), spec.Request{Algorithm: spec.F, Schedule: coarse}
		second := rank{Request: request, Part: parts[1]}
		c.change(&second)
		_, _, err := onUnequalRanks(t, []mpc.Solver{{}, second.Solver}, []spec.Request{request, second.Request}, []mpc.Part{parts[0], second.Part})
		if !strings.Contains(fmt.Sprint(err), c.want) {
			t.Errorf("%+v: got %v, want %q", second.Solver, err, c.want)
		}
	}
}

// A misnumbered network has one rank, which need not be 0.
type misnumbered struct {
	mpc.Network
	rank int
}

func (n misnumbered) Rank() int { return n.rank }
func (misnumbered) Ranks() int  { return 1 }

func TestABadNetworkIsRefused(t *testing.T) {
	for _, network := range []mpc.Network{nil, misnumbered{rank: -1}, misnumbered{rank: 1}} {
		_, _, err := mpc.Solver{}.SolvePart(t.Context(), network, mpc.Part{}, spec.Request{Algorithm: spec.F, Schedule: coarse})
		mentions(t, err, "no network")
	}
}

func TestTheFirstUncoverableElementIsNamed(t *testing.T) {
	const elements = 23
	for missing := range int32(elements) {
		sets := make([][]int32, 3)
		for e := range int32(elements) {
			for s := int32(0); s <= e%3 && e != missing && e != missing+9; s++ {
				sets[s] = append(sets[s], e)
			}
		}
		for _, bySet := range []bool{false, true} {
			_, _, err := onRanks(t, mpc.Solver{}, small(spec.F), split(testgen.Must(spec.New(elements, sets)), bySet, 2))
			if named := new(spec.UncoverableError); !errors.As(err, &named) || named.Element != missing {
				t.Errorf("element %d is missing, by set %t: %v", missing, bySet, err)
			}
		}
	}
}

func TestARunCanBeCancelledAnywhere(t *testing.T) {
	for _, s := range []mpc.Solver{{SamplingConstant: 0.1}, {Compression: mpc.Windows}, {NoCompression: true}, {Regime: mpc.NearLinear}} {
		for _, algorithm := range algorithms {
			for asked, r := 0, small(algorithm); ; asked += 1 + asked/8 {
				ctx := &testenv.Countdown{Context: t.Context(), Left: asked}
				_, err := s.Solve(ctx, r)
				if ctx.Left >= 0 && err == nil && asked > 0 {
					break
				}
				if !errors.Is(err, context.Canceled) || ctx.Left != -1 {
					t.Fatalf("%+v, %s, cancelled after %d checks: %v, %d checks later", s, algorithm, asked, err, -1-ctx.Left)
				}
			}
		}
	}
}

func TestTheNearLinearMachineHasTheRoomOfLemma65AndNoMore(t *testing.T) {
	// Only the two large sets are sampled, so a room for each set as large as theirs would be the whole input.
	sets := [][]int32{nil, nil}
	for e := range int32(20000) {
		sets[0], sets[1] = append(sets[0], e), append(sets[1], e+100)
	}
	for e := range int32(100) {
		sets = append(sets, []int32{e})
	}
	r := spec.Request{Instance: testgen.Must(spec.New(20100, sets)), Algorithm: spec.Log, Schedule: coarse}
	s := mpc.Solver{Regime: mpc.NearLinear, SamplingConstant: 1}
	words := equalsReference(t, s, r).MachineWords
	if words > r.Instance.NumMemberships()/8 {
		t.Errorf("a machine has %d words for %d memberships", words, r.Instance.NumMemberships())
	}
	for _, bySet := range []bool{false, true} {
		if _, usage, err := onRanks(t, s, r, split(r.Instance, bySet, 1, 50)); err != nil || usage.MachineWords != words {
			t.Errorf("on three ranks a machine has %d words, not %d: %v", usage.MachineWords, words, err)
		}
	}
	s.MachineWords = words // which makes a lack of room an error
	equalsReference(t, s, r)
}

func TestARoundThatOutgrowsTheDefaultCentreRunsWithoutIt(t *testing.T) {
	// With so small a constant the samples are empty, and the sets enter round 0 far larger than Lemma 6.5 expects.
	r := spec.Request{Instance: testgen.Must(gen.Uniform(1, 10, 1000, 300)), Algorithm: spec.Log, Schedule: coarse}
	s := mpc.Solver{Regime: mpc.NearLinear, SamplingConstant: 1e-9}
	s.MachineWords = equalsReference(t, s, r).MachineWords
	_, err := s.Solve(t.Context(), r)
	mentions(t, err, "Lemma 6.5")
}
