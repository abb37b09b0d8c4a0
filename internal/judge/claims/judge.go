package claims

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	classic "github.com/setcover/setcover/internal/search/greedy"
	"github.com/setcover/setcover/lp"
	"github.com/setcover/setcover/spec"
	"github.com/setcover/setcover/spec/format"
)

// A finding is a claim that an answer refutes.
type finding struct {
	claim, message, expected, got string
	// kind tells apart the faults that refute one claim, so that shrinking keeps to one.
	kind faultKind
}

type faultKind int

const (
	wrong faultKind = iota
	unreadable
	crashed
	hung
)

// An outcome is a finding, or else the claims that were confirmed. A claim that is
// in neither was too hard to decide.
type outcome struct {
	finding   *finding
	confirmed []string
}

// A judge holds one answer to one file.
type judge struct {
	file     file
	in       *spec.Instance
	matching bool
	answer   []int32
	optimum  *bracket // computed once, on demand
}

// judgeOutput tests what a solver printed against the claims, in their order.
func judgeOutput(ctx context.Context, f file, claims claimSet, output []byte) (outcome, error) {
	in, err := readInstance(f.input, f.text())
	if err != nil {
		return outcome{}, err
	}
	j := judge{file: f, in: in, matching: claims.matching()}
	if found := j.read(output, claims[0]); found != nil {
		return outcome{finding: found}, nil
	}
	var result outcome
	for _, claim := range claims {
		found, decided, err := j.test(ctx, claim)
		if err != nil {
			return outcome{}, err
		}
		if found != nil {
			found.claim, found.got = claim, j.names(j.answer)
			return outcome{finding: found}, nil
		}
		if decided {
			result.confirmed = append(result.confirmed, claim)
		}
	}
	return result, nil
}

func (j *judge) read(output []byte, claim string) *finding {
	var err error
	j.answer, err = format.ReadSolution(bytes.NewReader(output), "the program's output", j.in, format.Kind(j.matching), format.Limits{})
	if err == nil {
		return nil
	}
	found := &finding{claim: claim, kind: unreadable, message: err.Error(), got: fmt.Sprintf("%.200q", output)}
	switch {
	case !j.matching || j.file.input == dominatingSet:
		found.expected = "a count, then that many different vertices of the file, one a line"
	case j.file.input == vertexCover:
		found.expected = `a count, then that many different edges of the file, one "u v" a line`
	default:
		found.expected = "a count, then that many different hyperedges by their position from 1, one a line"
	}
	if !errors.Is(err, format.ErrInvalidSolution) {
		found.claim = answers
		found.expected += `; logs go to standard error, or on lines that start with "c"`
	}
	return found
}

func (j *judge) test(ctx context.Context, claim string) (found *finding, decided bool, err error) {
	switch claim {
	case cover:
		return j.testCover(), true, nil
	case matching:
		return j.testMatching(), true, nil
	case minimal:
		return j.testMinimal(), true, nil
	case maximalMatching:
		return j.testMaximal(), true, nil
	case greedy:
		return j.testGreedy()
	}
	return j.testRatio(ctx, claim)
}

func (j *judge) testCover() *finding {
	if _, fault := lp.VerifyCover(j.in, j.answer); fault != nil {
		return &finding{message: fault.Error(), expected: "a cover, such as " + j.names(classic.Cover(j.in))}
	}
	return nil
}

func (j *judge) testMatching() *finding {
	if fault := lp.VerifyMatching(j.in, j.answer); fault != nil {
		return &finding{message: fault.Error(), expected: "a matching, such as " + j.names(extendMatching(j.in, nil))}
	}
	return nil
}

func (j *judge) testMinimal() *finding {
	times := make([]int, j.in.NumElements())
	for _, s := range j.answer {
		for _, t := range j.in.Set(s) {
			times[t]++
		}
	}
	for _, s := range j.answer {
		if !slices.ContainsFunc(j.in.Set(s), func(t int32) bool { return times[t] == 1 }) {
			return &finding{
				message:  fmt.Sprintf("the answer is still a cover without vertex %s", j.in.SetName(s)),
				expected: "a cover from which no vertex can be dropped",
			}
		}
	}
	return nil
}

// skipsLoops reports whether the answer is a matching that is to be judged without
// the graph's loops. Many define a matching to have none, so they count only for
// an answer that uses one.
func (j *judge) skipsLoops() bool {
	return j.matching && j.file.input == vertexCover && !slices.ContainsFunc(j.answer, j.isLoop)
}

func (j *judge) isLoop(t int32) bool { return len(j.in.SetsOf(t)) == 1 }

func (j *judge) testMaximal() *finding {
	used, skipsLoops := make([]bool, j.in.NumSets()), j.skipsLoops()
	for _, t := range j.answer {
		for _, s := range j.in.SetsOf(t) {
			used[s] = true
		}
	}
	for t := range int32(j.in.NumElements()) {
		if skipsLoops && j.isLoop(t) || slices.ContainsFunc(j.in.SetsOf(t), func(s int32) bool { return used[s] }) {
			continue
		}
		return &finding{
			message:  fmt.Sprintf("the answer is still a matching with %s added", j.names([]int32{t})),
			expected: "a matching to which nothing can be added",
		}
	}
	return nil
}

// testGreedy lets a solver count repeated edges once or as often as they are
// listed, since the formats do not say which.
func (j *judge) testGreedy() (*finding, bool, error) {
	can, decided := greedyCanReturn(j.in, j.answer)
	if !can && j.file.input != dominatingSet {
		edges := j.file.edges
		if j.file.input == hittingSet {
			edges = distinct(edges)
		}
		other, err := fromOwners(j.file.vertices, edges, 1)
		if err != nil {
			return nil, false, err
		}
		otherCan, otherDecided := greedyCanReturn(other, j.answer)
		can, decided = otherCan, decided && otherDecided
	}
	if can || !decided {
		return nil, can, nil
	}
	return &finding{
		message:  "no way of breaking ties makes the classic greedy return this answer",
		expected: "a greedy cover, such as " + j.names(classic.Cover(j.in)),
	}, true, nil
}

// names writes a solution with the file's ids, or the start of a long one.
func (j *judge) names(items []int32) string {
	const most = 20
	name := j.in.SetName
	if j.matching {
		name = j.in.ElementName
	}
	var words []string
	for _, item := range items[:min(len(items), most)] {
		words = append(words, name(item))
	}
	if len(items) > most {
		words = append(words, fmt.Sprintf("… %d in all", len(items)))
	}
	return "{" + strings.Join(words, ", ") + "}"
}
