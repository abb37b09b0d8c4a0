package claims

import (
	"fmt"

	"github.com/setcover/setcover/internal/judge/casefile"
	"github.com/setcover/setcover/internal/judge/shrink"
	"github.com/setcover/setcover/properties"
	"github.com/setcover/setcover/ref/lemma"
)

// A tally is what a search has done.
type tally struct {
	drawn, runs, tried      int
	mostVertices, mostEdges int
	confirmed               map[string]int // files on which each claim was decided, and held
	tooSlow                 *file
	slowInPlan              bool
}

func (t *tally) count(f file, confirmed []string) {
	t.tried++
	t.mostVertices, t.mostEdges = max(t.mostVertices, f.vertices), max(t.mostEdges, len(f.edges))
	for _, claim := range confirmed {
		t.confirmed[claim]++
	}
}

var oddities = map[string]string{
	hittingSet:    "isolated vertices, hyperedges of one vertex and repeated hyperedges",
	dominatingSet: "isolated vertices, but no loops or repeated edges",
	vertexCover:   "isolated vertices, loops, and repeated and reversed edges",
}

func (s *search) report() (*properties.Report, error) {
	report := &properties.Report{
		Verdict: lemma.Pass, Failures: []properties.Failure{}, Established: []string{}, Runs: s.runs, Seed: s.config.Seed,
	}
	if s.finding != nil {
		failure, err := s.failure()
		if err != nil {
			return nil, err
		}
		if s.config.Replay == "" && s.config.Out != "" {
			failure.Case, err = s.save(failure)
		}
		report.Verdict, report.Failures = lemma.Fail, append(report.Failures, failure)
		return report, err
	}
	say := func(enough bool, format string, args ...any) {
		report.Established = append(report.Established, fmt.Sprintf(format, args...))
		if !enough {
			report.Verdict = lemma.Inconclusive
		}
	}
	s.describeFiles(say)
	for _, claim := range s.claims {
		switch held := s.confirmed[claim]; held {
		case 0:
			say(false, "Claim %s was never decided.", claim)
		case s.tried:
			say(true, "Claim %s held on every file.", claim)
		default:
			say(true, "Claim %s held on %d files, and was too hard to decide on the other %d.", claim, held, s.tried-held)
		}
	}
	if s.claims.matching() && s.input == vertexCover && len(s.claims) > 1 {
		say(true, "An answer without loops was judged on the graph without its loops.")
	}
	return report, nil
}

func (s *search) describeFiles(say func(enough bool, format string, args ...any)) {
	say(true, "Files answered: %d, in the format %s, with up to %d vertices and %d edges. Saved cases: %d.",
		s.tried, s.input, s.mostVertices, s.mostEdges, s.saved)
	switch {
	case s.drawn < len(s.files):
		say(false, "The time ran out after %d of the %d files that a pass needs: allow more.", s.drawn, len(s.files))
	case s.config.Replay == "":
		say(true, "The plan has %s; random files with %s; files on which greedy does badly; and files built around a known optimum.", tinyFiles[s.input], oddities[s.input])
	}
	if stall := s.waits.Stall(); stall != "" {
		say(false, "%s", stall)
	}
	if s.tooSlow != nil {
		say(s.exact() || !s.slowInPlan, "There was no answer within %v on a file with %v, so no further file with more than %d vertices or %d edges was tried.",
			s.limit(*s.tooSlow), *s.tooSlow, smallVertices, smallEdges)
	}
}

func (s *search) failure() (properties.Failure, error) {
	f, found := s.failed, s.finding
	in, err := readInstance(f.input, f.text())
	if err != nil {
		return properties.Failure{}, err
	}
	return properties.Failure{
		Property: found.claim, Message: found.message + "\n  on the file\n" + f.listing(),
		Elements: in.NumElements(), Sets: shrink.Of(in).Sets,
		Expected: found.expected, Got: found.got, Case: s.config.Replay,
	}, nil
}

func (s *search) save(failure properties.Failure) (path string, err error) {
	f, found := s.failed, s.finding
	return casefile.Case{
		Property: found.claim, Message: found.message, Elements: failure.Elements, Sets: failure.Sets,
		Input: f.input, Claims: s.claims.only(found.claim), Vertices: f.vertices, Edges: f.edges,
	}.Save(s.config.Out)
}
