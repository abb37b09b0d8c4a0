// Package checkpoint lets a job of package mpc go on where it was killed. Each rank keeps
// its share of every finished run, and a snapshot of the run that is under way.
//
// A file appears whole or not at all, and an older one is removed only once every rank
// has the newer. So whenever the job is killed, the ranks have something in common.
package checkpoint

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/setcover/setcover/internal/base/keeper"
	"github.com/setcover/setcover/internal/cluster/collective"
	"github.com/setcover/setcover/mpc"
	"github.com/setcover/setcover/spec"
)

// A Store is one rank's folder. Every rank must make the same calls.
type Store struct {
	// Finished counts the runs that were taken over whole, and Round is where the next went on.
	Finished, Round int
	// Incomplete says that some ranks had files, but no file was on all.
	Incomplete bool
	// Due reports whether to save, after that much work since a save that took so long.
	Due func(worked, took time.Duration) bool

	g                    *collective.Group
	dir, settings, input string
	own, common          []string // the files that this rank has, and that all have
	runs                 int
}

// Open checks what the folder holds. The settings are one line with all that bears on
// the answer, and input is a digest of this rank's share of the instance.
func Open(g *collective.Group, dir, settings, input string) (*Store, error) {
	s := &Store{g: g, dir: filepath.Join(dir, fmt.Sprint("rank-", g.Rank)), settings: settings, input: input}
	s.Due = func(worked, took time.Duration) bool { return worked > max(100*time.Millisecond, 10*took) }
	if err := g.Agree(s.list()); err != nil {
		return nil, err
	}
	holders := map[string]int{}
	for _, name := range g.Texts(s.own...) {
		if holders[name]++; holders[name] == g.Ranks {
			s.common = append(s.common, name)
		}
	}
	s.Incomplete = len(s.common) == 0 && len(holders) > 0
	return s, g.Agree(s.remove(func(name string) bool { return strings.Contains(name, ".") && !slices.Contains(s.common, name) }))
}

func (s *Store) remove(outdated func(name string) bool) (err error) {
	for _, name := range s.own {
		if outdated(name) {
			err = errors.Join(err, os.Remove(filepath.Join(s.dir, name)))
		}
	}
	s.own = slices.DeleteFunc(s.own, outdated)
	return err
}

func (s *Store) list() error {
	if err := os.MkdirAll(s.dir, 0o777); err != nil {
		return fmt.Errorf("cannot make the checkpoint's folder: %w", err)
	}
	entries, err := os.ReadDir(s.dir)
	for _, entry := range entries {
		switch name := entry.Name(); {
		case err != nil:
		case strings.HasPrefix(name, ".setcover-"): // it was being written
			err = os.Remove(filepath.Join(s.dir, name))
		case strings.HasPrefix(name, "run-"):
			s.own, err = append(s.own, name), s.check(name)
		}
	}
	return err
}

// An outcome is a rank's share of a finished run.
type outcome struct {
	Result    spec.Result
	Profile   mpc.Profile
	OverSpace string `json:",omitempty"` // the error of a run that passed its total space
}

type overSpace string

func (e overSpace) Error() string { return string(e) }
func (overSpace) Unwrap() error   { return mpc.ErrTotalSpace }

// Run returns the outcome of the job's next run, and calls solve unless that is stored.
func (s *Store) Run(ctx context.Context, solve func(context.Context) (spec.Result, mpc.Profile, error)) (spec.Result, mpc.Profile, error) {
	s.runs++
	var o outcome
	var err error
	if name := fmt.Sprint("run-", s.runs); slices.Contains(s.common, name) {
		s.Finished++
		err = s.g.Agree(s.read(name, func(r io.Reader) error { return json.NewDecoder(r).Decode(&o) }))
	} else if o, err = s.resume(ctx, name, solve); err == nil {
		err = s.replace(ctx, name, func(w io.Writer) error { return json.NewEncoder(w).Encode(o) })
	}
	if err == nil && o.OverSpace != "" {
		err = overSpace(o.OverSpace)
	}
	return o.Result, o.Profile, err
}

func (s *Store) resume(ctx context.Context, run string, solve func(context.Context) (spec.Result, mpc.Profile, error)) (o outcome, err error) {
	goOn := func(latest io.Reader) (err error) {
		k := &snapshots{Store: s, latest: latest, since: time.Now(), save: func(round int, write func(io.Writer) error) error {
			return s.replace(ctx, fmt.Sprintf("%s.round-%010d", run, round), write)
		}}
		if o.Result, o.Profile, err = solve(keeper.With(ctx, k)); errors.Is(err, mpc.ErrTotalSpace) {
			o.OverSpace, err = err.Error(), nil
		}
		return err
	}
	if saved := slices.DeleteFunc(slices.Clone(s.common), func(name string) bool { return !strings.HasPrefix(name, run+".") }); len(saved) > 0 {
		err = s.read(slices.Max(saved), goOn)
	} else {
		err = goOn(nil)
	}
	return o, err
}

// replace writes a file of the current run. Once every rank has, it removes the run's other snapshots.
func (s *Store) replace(ctx context.Context, name string, content func(io.Writer) error) error {
	if err := s.g.Agree(s.write(ctx, name, content)); err != nil {
		return err
	}
	if !slices.Contains(s.own, name) {
		s.own = append(s.own, name)
	}
	return s.g.Agree(s.remove(func(other string) bool {
		return other != name && strings.HasPrefix(other, fmt.Sprint("run-", s.runs, "."))
	}))
}

// snapshots is the [keeper.Keeper] of one run.
type snapshots struct {
	*Store
	latest io.Reader
	save   func(round int, write func(io.Writer) error) error
	since  time.Time
	took   time.Duration
}

func (k *snapshots) Due() bool         { return k.Store.Due(time.Since(k.since), k.took) }
func (k *snapshots) Latest() io.Reader { return k.latest }
func (k *snapshots) Resumed(round int) { k.Round, k.since = round, time.Now() }

func (k *snapshots) Save(round int, write func(io.Writer) error) error {
	start := time.Now()
	err := k.save(round, write)
	k.since, k.took = time.Now(), time.Since(start)
	return err
}
