package checkpoint

import (
	"bytes"
	"context"
	"crypto/sha256"
	"errors"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/setcover/setcover/internal/cluster/collective"
	"github.com/setcover/setcover/internal/dev/ranktest"
	"github.com/setcover/setcover/internal/dev/testgen"
	"github.com/setcover/setcover/mpc"
	"github.com/setcover/setcover/spec"
)

var schedule = testgen.Must(spec.FastSchedule(0.5))

// A job makes two runs on a graph, and may be stopped after some snapshots.
type job struct {
	dir, settings, input string
	ranks, edges         int
	solver               mpc.Solver
	algorithm            spec.Algorithm
	stopAfter            int // rounds, of which the last is saved; 0 for never

	finished, round int // as the store found them
	incomplete      bool
}

func newJob(t *testing.T) *job {
	return &job{dir: t.TempDir(), settings: "seed=1", input: "abc", ranks: 2, edges: 24, algorithm: spec.F, solver: mpc.Solver{Threads: 1}}
}

func (j *job) part(rank int) mpc.Part {
	const vertices = 13
	p := mpc.Part{Sets: vertices, Elements: j.edges, First: int32(rank * j.edges / j.ranks), Offsets: []int32{0}}
	for t := p.First; int(t) < (rank+1)*j.edges/j.ranks; t++ {
		p.Members = append(p.Members, t%3, 3+t*t%(vertices-3))
		p.Offsets = append(p.Offsets, int32(len(p.Members)))
	}
	return p
}

var errStopped = errors.New("stopped")

// stoppable fails its next exchange once the snapshot that it waits for is safe.
type stoppable struct {
	mpc.Network
	stop *bool
}

func (s stoppable) Exchange(ctx context.Context, out [][]int32) ([][]int32, error) {
	if *s.stop {
		return nil, errStopped
	}
	return s.Network.Exchange(ctx, out)
}

// run returns every rank's results and usage as text.
func (j *job) run(t *testing.T) (string, error) {
	texts := make([]string, j.ranks)
	errs := ranktest.Each(j.ranks, func(g *collective.Group) error {
		store, err := Open(g, j.dir, j.settings, j.input)
		if err != nil {
			return err
		}
		rounds, stop := 0, false
		store.Due = func(_, _ time.Duration) bool {
			rounds++
			stop = j.stopAfter > 0 && rounds > j.stopAfter
			return rounds == j.stopAfter
		}
		for seed := range uint64(2) {
			result, profile, err := store.Run(t.Context(), func(ctx context.Context) (spec.Result, mpc.Profile, error) {
				request := spec.Request{Algorithm: j.algorithm, Schedule: schedule, Coins: spec.SeededCoins(seed), Trace: true}
				return j.solver.ProfilePart(ctx, stoppable{g.Network, &stop}, j.part(g.Rank), request)
			})
			if texts[g.Rank] += fmt.Sprintln(result.Solution, result.Trace, profile); err != nil {
				return err
			}
		}
		if g.Rank == 0 {
			j.finished, j.round, j.incomplete = store.Finished, store.Round, store.Incomplete
		}
		return nil
	})
	return strings.Join(texts, ""), errs[0]
}

func (j *job) wantToGive(t *testing.T, want string) {
	t.Helper()
	j.stopAfter = 0
	if got, err := j.run(t); got != want || err != nil {
		t.Fatalf("%+v: got %v and\n%s\nwant\n%s", j, err, got, want)
	}
}

func (j *job) stopAt(t *testing.T, round int) *job {
	t.Helper()
	j.stopAfter = round
	if _, err := j.run(t); !errors.Is(err, errStopped) {
		t.Fatalf("the job was not stopped after round %d: %v", round, err)
	}
	return j
}

func TestARunGoesOnFromAnyRoundAndEndsAlike(t *testing.T) {
	for name, solver := range map[string]mpc.Solver{
		"sweeps": {}, "windows": {Compression: mpc.Windows, MachineWords: 1000}, "none": {NoCompression: true},
		"near-linear": {Regime: mpc.NearLinear}, "sampled sizes": {SamplingConstant: 0.01},
	} {
		for _, algorithm := range []spec.Algorithm{spec.Matching, spec.Log} {
			t.Run(fmt.Sprint(name, "/", algorithm), func(t *testing.T) {
				t.Parallel()
				resumeEverywhere(t, solver, algorithm)
			})
		}
	}
}

func resumeEverywhere(t *testing.T, solver mpc.Solver, algorithm spec.Algorithm) {
	j := newJob(t)
	j.solver, j.algorithm = solver, algorithm
	want, resumed := testgen.Must(j.run(t)), 0
	for round := 1; ; round += 1 + round/16 {
		j.dir, j.stopAfter = t.TempDir(), round
		if _, err := j.run(t); err == nil {
			break
		}
		if j.wantToGive(t, want); j.round > 0 {
			resumed++
		}
	}
	if j.wantToGive(t, want); resumed < 8 || j.finished != 2 {
		t.Errorf("%d jobs went on inside a run, and a finished one had %d runs", resumed, j.finished)
	}
}

func (j *job) snapshot(rank int) string {
	return testgen.Must(filepath.Glob(filepath.Join(j.dir, fmt.Sprint("rank-", rank), "run-1.*")))[0]
}

func TestAFileThatOnlySomeRanksWroteIsPassedOver(t *testing.T) {
	want, early, late := testgen.Must(newJob(t).run(t)), newJob(t).stopAt(t, 3), newJob(t).stopAt(t, 7)
	folder := filepath.Dir(early.snapshot(1))
	half := filepath.Join(folder, ".setcover-123")
	if err := errors.Join(os.Rename(late.snapshot(1), filepath.Join(folder, filepath.Base(late.snapshot(1)))), os.WriteFile(half, nil, 0o600)); err != nil {
		t.Fatal(err)
	}
	early.wantToGive(t, want)
	if left := testgen.Must(os.ReadDir(folder)); early.round != 3 || len(left) != 2 {
		t.Errorf("it went on from round %d, and left %v", early.round, left)
	}
}

func TestAJobStartsAgainAndSaysSoIfARanksFolderIsGone(t *testing.T) {
	want, j := testgen.Must(newJob(t).run(t)), newJob(t).stopAt(t, 3)
	if err := os.RemoveAll(filepath.Dir(j.snapshot(1))); err != nil {
		t.Fatal(err)
	}
	if j.wantToGive(t, want); !j.incomplete || j.round != 0 {
		t.Errorf("got %+v", j)
	}
}

func TestADamagedOrForeignCheckpointIsRefused(t *testing.T) {
	rewrite := func(change func([]byte) []byte) func(*job) error {
		return func(j *job) error {
			return os.WriteFile(j.snapshot(1), change(testgen.Must(os.ReadFile(j.snapshot(1)))), 0o600)
		}
	}
	for _, c := range []struct {
		want  string
		spoil func(*job) error
	}{
		{"is damaged", rewrite(func(b []byte) []byte { b[len(b)/2] ^= 1; return b })},
		{"is damaged", rewrite(func(b []byte) []byte { return b[:len(b)-1] })},
		{"is damaged", rewrite(func([]byte) []byte { return nil })},
		{`has version "2"`, rewrite(func(b []byte) []byte {
			b = bytes.Replace(b[:len(b)-sha256.Size], []byte("checkpoint 1"), []byte("checkpoint 2"), 1)
			sum := sha256.Sum256(b)
			return append(b, sum[:]...)
		})},
		{"has been renamed", func(j *job) error { return os.Rename(j.snapshot(1), j.snapshot(1)+"1") }},
		{"by rank 0 of 2, and this is rank 1 of 2", func(j *job) error { return os.Rename(j.snapshot(0), j.snapshot(1)) }},
		{"by rank 0 of 2, and this is rank 0 of 3", func(j *job) error { j.ranks = 3; return nil }},
		{"with the settings seed=1, and this job has the settings seed=2", func(j *job) error { j.settings = "seed=2"; return nil }},
		{"for another input", func(j *job) error { j.input = "abd"; return nil }},
	} {
		j := newJob(t).stopAt(t, 5)
		if err := c.spoil(j); err != nil {
			t.Fatal(err)
		}
		if _, err := j.run(t); !strings.Contains(fmt.Sprint(err), c.want) || !strings.Contains(fmt.Sprint(err), j.dir) {
			t.Errorf("got %v, want %q", err, c.want)
		}
	}
}

func TestTheDigestSeesEveryMembershipAndCost(t *testing.T) {
	digest := func(last int32, cost uint32) string {
		return Share{
			Sets: 3, Elements: 9, OwnSets: 2, OwnElements: 40_000,
			SetsOf: func(t int32) []int32 { return []int32{t / 39_999 * last} },
			Cost:   func(s int32) spec.Cost { return spec.WholeCost(uint32(s) * cost) },
		}.Digest()
	}
	if same := digest(1, 1); same != digest(1, 1) || same == digest(2, 1) || same == digest(1, 2) {
		t.Error("the digest does not follow the share")
	}
}

func TestARunOverItsTotalSpaceStaysSo(t *testing.T) {
	j := newJob(t)
	j.solver.TotalWords = 100
	_, first := j.run(t)
	j.solver.TotalWords = 0
	if _, again := j.run(t); !errors.Is(again, mpc.ErrTotalSpace) || again.Error() != fmt.Sprint(first) {
		t.Errorf("got %v, and at first %v", again, first)
	}
}

var freeze = flag.String("freeze", "", "write a sample to this new folder")

// The sample has one finished run, and five rounds of the next. If this fails after a change
// to the machines' program, raise that program's number in package mpc.
func TestTheFrozenSampleOpens(t *testing.T) {
	j := newJob(t)
	if *freeze != "" {
		for round := 1; j.finished == 0 || j.round != 5; round++ {
			j.dir = t.TempDir()
			if err := errors.Join(os.RemoveAll(*freeze), os.CopyFS(*freeze, os.DirFS(j.stopAt(t, round).dir))); err != nil {
				t.Fatal(err)
			}
			j.stopAfter = 0
			testgen.Must(j.run(t))
		}
		j = newJob(t)
	}
	if err := os.CopyFS(j.dir, os.DirFS("testdata/version-1")); err != nil {
		t.Fatal(err)
	}
	if j.wantToGive(t, testgen.Must(newJob(t).run(t))); j.finished != 1 || j.round != 5 {
		t.Errorf("it had %d runs and %d rounds", j.finished, j.round)
	}
}
