package mpc_test

import (
	"context"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/setcover/setcover/internal/dev/testgen"
	"github.com/setcover/setcover/mpc"
	"github.com/setcover/setcover/properties/gen"
	"github.com/setcover/setcover/spec"
)

func TestThePapersWindowIsOneStepTodayAndGrowsWithTheDegree(t *testing.T) {
	for _, c := range []struct {
		lgN, lgDegree float64
		want          int
	}{{20, 10, 1}, {62, 31, 1}, {400, 100, 2}, {2000, 500, 9}} {
		if got := mpc.PapersSteps(c.lgN, c.lgDegree); got != c.want {
			t.Errorf("N = 2^%v, Δ = 2^%v: r_j = %d, want %d", c.lgN, c.lgDegree, got, c.want)
		}
	}
}

// crowdedStar has edges at one vertex whose steps descend from k. A crowd of later
// edges shares their machines.
func crowdedStar(length, crowd int32) spec.Request {
	var edges [][]int32
	for i := range length {
		edges = append(edges, []int32{length, i})
		for other := range crowd {
			edges = append(edges, []int32{i, length + 1 + other})
		}
	}
	r := spec.Request{
		Instance: testgen.Must(spec.New(int(length+1+crowd), edges)).Transpose(), Algorithm: spec.F,
		Schedule: testgen.Must(spec.NewSchedule(0.01, 64)), Trace: true,
	}
	steps := make([]int32, len(edges))
	for i := range int32(len(steps)) {
		if steps[i] = int32(r.K()) - length - i%2; i%(crowd+1) == 0 {
			steps[i] = int32(r.K()) - i/(crowd+1)
		}
	}
	r.Coins = spec.TableCoins([][]int32{steps})
	return r
}

func TestThePapersStepsGetTheirRoomFirst(t *testing.T) {
	const length = 12
	r, s := crowdedStar(length, 100), mpc.Solver{Compression: mpc.Windows, MachineWords: 2048}
	for least, enough := range map[int32]bool{1: false, length: true} {
		result, profile, err := s.ProfileWithLeastSteps(t.Context(), r, least)
		if err != nil {
			t.Fatal(err)
		}
		sameResult(t, reference(s, r), result)
		if first := profile.Phases[0]; first.Window <= length || first.Steps >= length != enough {
			t.Errorf("with r_j = %d the first phase is %+v", least, first)
		}
	}
}

func TestAWindowIsNeverShorterThanThePapers(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		s, r := drawRun(t)
		s.Compression, s.NoCompression, s.Regime, r.Trace = mpc.Windows, false, mpc.Sublinear, true
		least := rapid.IntRange(2, 9).Draw(t, "r_j")
		result, profile, err := s.ProfileWithLeastSteps(context.Background(), r, int32(least))
		if err != nil {
			t.Fatal(err)
		}
		sameResult(t, reference(s, r), result)
		if i := slices.IndexFunc(profile.Phases, func(p mpc.Phase) bool { return p.Window < min(least, p.FirstStep+1) }); i >= 0 {
			t.Fatalf("r_j is %d, but a phase is %+v", least, profile.Phases[i])
		}
	})
}

func TestCompressionSavesRoundsInLinearSpace(t *testing.T) {
	r := spec.Request{Instance: testgen.Must(gen.Graph(1, 4000, 20000)), Algorithm: spec.F, Schedule: paper}
	without := equalsReference(t, mpc.Solver{MachineWords: 2048, NoCompression: true}, r)
	for _, compression := range []mpc.Compression{mpc.Sweeps, mpc.Windows} {
		with := equalsReference(t, mpc.Solver{MachineWords: 2048, Compression: compression}, r)
		if 8*with.Rounds > without.Rounds || with.PeakTotalWords > 16*with.InputWords {
			t.Errorf("with compression %+v, without %+v", with, without)
		}
	}
}

func TestTheUnmeteredTablesAreReported(t *testing.T) {
	// Δ = 700 gives k = 8·93, so the alias table has 1,024 columns of 3 words; and there is one threshold.
	r := spec.Request{Instance: testgen.Must(gen.Star(1, 700)), Algorithm: spec.F, Schedule: paper}
	if u := equalsReference(t, mpc.Solver{}, r); r.K() != 8*93 || u.PublicWords != 3*1024+2 || u.ProvisionedWords != int64(u.Machines)*256 {
		t.Errorf("k = %d, usage %+v", r.K(), u)
	}
}
