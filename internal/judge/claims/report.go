package claims

import (
	"errors"
	"fmt"
	"strings"

	"github.com/setcover/setcover/internal/judge/casefile"
	"github.com/setcover/setcover/internal/judge/shrink"
	"github.com/setcover/setcover/properties"
	"github.com/setcover/setcover/ref/lemma"
)

// A tally is what a search has done.
type tally struct {
	done, runs              int // tasks, and runs of the solver
	tried, withCosts        int // files that got a valid answer
	mostVertices, mostEdges int
	largestRated            int            // the memberships of the largest file on which a ratio held
	confirmed               map[string]int // files on which each claim was decided, and held
	inexact                 bool           // some answer was not optimal
	tooSlow                 *file
	slowInPlan              bool
}

func (t *tally) count(sub *subject, result outcome) {
	if t.tried++; sub.in.HasCosts() {
		t.withCosts++
	}
	t.mostVertices, t.mostEdges = max(t.mostVertices, sub.vertices), max(t.mostEdges, len(sub.edges))
	t.inexact = t.inexact || result.inexact
	for _, claim := range result.confirmed {
		if t.confirmed[claim]++; claim == optimal || strings.HasPrefix(claim, EveryRatio) {
			t.largestRated = max(t.largestRated, sub.in.NumMemberships())
		}
	}
}

// A sayer adds a sentence to a report, and says whether that is enough for a pass.
type sayer func(enough bool, format string, args ...any)

func (s *search) oneFile() bool { return s.config.Replay != "" || s.config.Instance != nil }

func (s *search) report() (*properties.Report, error) {
	report := &properties.Report{
		Verdict: lemma.Pass, Failures: []properties.Failure{}, Established: []string{}, Runs: s.runs, Seed: s.config.Seed,
	}
	if len(s.claims.means()) > 0 {
		report.Alpha = s.config.Alpha
	}
	if len(s.findings) == 0 || s.config.KeepGoing {
		s.describe(func(enough bool, format string, args ...any) {
			report.Established = append(report.Established, fmt.Sprintf(format, args...))
			if !enough {
				report.Verdict = lemma.Inconclusive
			}
		})
	}
	if len(s.findings) == 0 {
		report.LargestTested.Memberships = s.largestRated
	}
	var unsaved error
	for _, found := range s.findings {
		failure, err := s.failure(found)
		report.Verdict, report.Failures, unsaved = lemma.Fail, append(report.Failures, failure), errors.Join(unsaved, err)
	}
	return report, unsaved
}

func (s *search) describe(say sayer) {
	s.describeFiles(say)
	for _, claim := range s.claims {
		switch held := s.confirmed[claim]; {
		case s.failed(claim):
		case isMean(claim):
			s.describeMean(claim, say)
		case held == 0:
			say(false, "Claim %s was never decided.", claim)
		case held < s.tried:
			say(true, "Claim %s held on %d files, and was too hard to decide on the other %d.", claim, held, s.tried-held)
		case s.failed(answers) || s.failed(s.claims[0]):
			say(true, "Claim %s held on every file that got a valid answer.", claim)
		default:
			say(true, "Claim %s held on every file.", claim)
		}
	}
	if s.claims.matching() && s.dialect.shape == graph && !s.dialect.noLoops && len(s.claims) > 1 {
		say(true, "An answer without loops was judged on the graph without its loops.")
	}
}

func (s *search) describeFiles(say sayer) {
	if s.config.Instance != nil {
		say(true, "Only the given instance was tried, in the format %s, with %v.", s.dialect.format, s.tasks[0].file)
	} else {
		say(true, "Files answered: %d, in the format %s, with up to %d vertices and %d edges. Saved cases: %d.",
			s.tried, s.dialect.format, s.mostVertices, s.mostEdges, s.saved)
	}
	if s.config.Costs && !s.oneFile() {
		say(s.withCosts > 0, "Files with costs: %d.", s.withCosts)
	}
	switch {
	case s.hungTwice:
		say(false, "The search ended at the second hang, since each one takes so long.")
	case s.done < len(s.tasks):
		say(false, "The time ran out after %d of the %d files that a pass needs: allow more.", s.done, len(s.tasks))
	case s.oneFile():
	case s.config.MaxMemberships > 0:
		say(true, "The plan was cut to files with at most %d memberships.", s.config.MaxMemberships)
	default:
		random := "random files"
		if oddities := s.dialect.oddities(); oddities != nil {
			random += " with " + strings.Join(oddities, ", ")
		}
		say(true, "The plan has %s; %s; files on which greedy does badly; and files built around a known optimum.", s.dialect.tinyFiles(), random)
	}
	if stall := s.waits.Stall(); stall != "" {
		say(false, "%s", stall)
	}
	switch {
	case s.tooSlow == nil:
	case s.oneFile():
		say(false, "There was no answer within %v. On a file of this size the solver may only be slow.", s.limit(*s.tooSlow))
	default:
		say(s.exact() || !s.slowInPlan, "There was no answer within %v on a file with %v, so no further file with more than %d vertices or %d edges was tried.",
			s.limit(*s.tooSlow), *s.tooSlow, smallVertices, smallEdges)
	}
}

// failure describes a finding and saves it. An error is that of the saving.
func (s *search) failure(found *finding) (failure properties.Failure, err error) {
	f := found.on
	c := casefile.Case{
		Property: found.claim, Message: found.message, Elements: f.in.NumElements(), Sets: shrink.Of(f.in).Sets, Costs: casefile.CostsOf(f.in),
		Input: f.format, Options: f.options(), Claims: s.claims.only(found.claim), Vertices: f.vertices, Edges: f.edges, Runs: found.runs,
	}
	if found.answered != nil {
		c.Answered = &casefile.File{Vertices: found.answered.vertices, Edges: found.answered.edges}
	}
	where := "on the file"
	if s.solver.seeded {
		if c.Seed = found.seed; found.runs == 0 {
			where = fmt.Sprintf("with the seed %d, on the file", c.Seed)
		}
	}
	failure = properties.Failure{
		Property: found.claim, Message: found.message + "\n  " + where + "\n" + f.listing(),
		Elements: c.Elements, Sets: c.Sets, Costs: c.Costs, Seed: c.Seed, Runs: c.Runs,
		Expected: found.expected, Got: found.got, Case: s.config.Replay,
	}
	if s.config.Replay == "" && s.config.Out != "" {
		failure.Case, err = c.Save(s.config.Out)
	}
	return failure, err
}
