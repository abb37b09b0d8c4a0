package claims

import (
	"context"
	"crypto/sha256"
	"fmt"
	"slices"
	"time"

	"github.com/leanovate/gopter"
	"github.com/leanovate/gopter/prop"
)

const (
	// A run for shrinking costs 1, more on a large file, and hangCost if it hangs.
	shrinkBudget = 1000
	sizePerCost  = 5000
	hangCost     = 500
	// A solver that is told a seed gets several on each file, since its coins change with
	// the file. Those runs, and the many that a mean needs, are cheaper in proportion.
	seedsPerFile = 4
	runsPerMean  = 10
	// shrinkTime bounds the shrinking of each failure after a search by the clock.
	shrinkTime = 30 * time.Second
)

// A minimizer shrinks one finding. It counts only that fault, so that it cannot drift to another.
type minimizer struct {
	*search
	best   *finding
	since  time.Time
	budget float64
	seen   map[[sha256.Size]byte]bool
}

func (s *search) shrink(ctx context.Context, found *finding) (*finding, error) {
	if found.answered != nil {
		return found, nil // a cliff is at its least size already
	}
	m := &minimizer{s, found, time.Now(), shrinkBudget, map[[sha256.Size]byte]bool{sha256.Sum256(found.on.text): true}}
	var fatal error
	started := false
	generate := func(*gopter.GenParameters) *gopter.GenResult {
		return gopter.NewGenResult(found.on.file, shrinker(func() bool { return fatal == nil && m.more() }))
	}
	property := prop.ForAll1(generate, func(value any) (any, error) {
		if !started {
			started = true
			return false, nil
		}
		before := m.best
		fatal = m.tryShrunk(ctx, value.(file))
		return m.best == before, nil
	})
	if result := property.Check(gopter.DefaultTestParametersWithSeed(0)); result.Error != nil {
		return nil, result.Error
	}
	return m.best, fatal
}

func (m *minimizer) more() bool {
	return m.budget > 0 && (m.config.Time == 0 || time.Since(m.since) < shrinkTime)
}

func (m *minimizer) tryShrunk(ctx context.Context, f file) error {
	sub, err := f.prepare()
	if err != nil {
		return err
	}
	key := sha256.Sum256(sub.text)
	if m.seen[key] {
		return nil
	}
	m.seen[key] = true
	m.progress(fmt.Sprintf("shrinking a failure of %s, now with %v", m.best.claim, m.best.on.file))
	if isMean(m.best.claim) {
		return m.tryMean(ctx, sub)
	}
	tries, seed := 1, m.best.seed
	if m.solver.seeded {
		tries = seedsPerFile
	}
	for i := 0; i < tries && m.more() && m.best.on != sub; i++ {
		result, err := m.attempt(ctx, sub, m.claims.only(m.best.claim), seed, m.limit(f))
		if err != nil {
			return err
		}
		m.weigh(sub, result.findings, tries)
		seed = m.seeds.next()
	}
	return nil
}

// tryMean gives up on a file that needs far more runs than the best one, so that the case stays quick to replay.
func (m *minimizer) tryMean(ctx context.Context, sub *subject) error {
	sample, err := m.newSample(ctx, sub, m.best.claim, m.seeds.next())
	if err != nil || sample.test == nil {
		return err
	}
	for most := max(2*m.best.runs, 200); sample.count() < most && sample.promising() && m.more(); {
		findings, err := m.observe(ctx, sample, m.claims[:1])
		if m.weigh(sub, findings, runsPerMean); err != nil || len(findings) > 0 {
			return err
		}
	}
	return nil
}

// weigh pays for a run, one of so many that count as one, and keeps what it found of the fault.
func (m *minimizer) weigh(sub *subject, findings []*finding, runs int) {
	m.budget -= float64(1+sub.size()/sizePerCost) / float64(runs)
	if slices.ContainsFunc(findings, func(f *finding) bool { return f.kind == hung }) {
		m.budget -= hangCost
	}
	if i := slices.IndexFunc(findings, m.best.sameFault); i >= 0 && (findings[i].kind != hung || sub.small()) {
		m.best = findings[i]
	}
}
