package claims

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strings"
	"time"

	"github.com/setcover/setcover/internal/base/option"
	"github.com/setcover/setcover/internal/formats/solution"
	"github.com/setcover/setcover/lp"
)

// A finding is a claim that has been refuted.
type finding struct {
	claim, message, expected, got string
	// kind tells apart the faults that refute one claim, so that shrinking keeps to one.
	kind faultKind

	on       *subject
	seed     uint64 // of the run, or of the first one
	runs     int    // that refuted a claim about the mean
	answered *file  // at a cliff, the file just below it
}

func (f *finding) sameFault(other *finding) bool {
	return f.claim == other.claim && f.kind == other.kind
}

type faultKind int

const (
	wrong faultKind = iota
	unreadable
	crashed
	hung
)

// An outcome is what one run says of the claims. One that is neither refuted nor
// confirmed was too hard to decide, or is about the mean.
type outcome struct {
	findings  []*finding
	confirmed []string
	above     []string // claims about the mean whose factor this run exceeds
	value     *big.Rat // the cost or size of the answer, or nil if there is no valid one
	inexact   bool     // the file is small, and the answer is not optimal
	took      time.Duration
}

// A judge holds one answer to one file.
type judge struct {
	*subject
	matching bool
	answer   []int32
}

// judgeOutput tests what a solver printed against the claims, in their order.
func judgeOutput(ctx context.Context, sub *subject, claims claimSet, output []byte) (result outcome, err error) {
	j := judge{subject: sub, matching: claims.matching()}
	if found := j.read(output, claims[0]); found != nil {
		return outcome{findings: []*finding{found}}, nil
	}
	for i, claim := range claims {
		switch found, decided, err := j.test(ctx, claim); {
		case err != nil:
			return outcome{}, err
		case found != nil && isMean(claim):
			result.above = append(result.above, claim)
		case found != nil:
			found.claim, found.got = claim, j.names(j.answer)
			if result.findings = append(result.findings, found); i == 0 {
				return result, nil
			}
		case decided && !isMean(claim):
			result.confirmed = append(result.confirmed, claim)
		}
	}
	if result.value = j.value(); sub.small() {
		var found *finding
		found, _, err = j.testRatio(ctx, optimal)
		result.inexact = found != nil
	}
	return result, err
}

func (j *judge) read(output []byte, claim string) *finding {
	options := solution.Options{Kind: solution.Kind(j.matching), NoCount: j.noCount, Vector: j.vector}
	read, err := solution.ReadWith(bytes.NewReader(output), "the program's output", j.in, options)
	if j.answer = read.Items; err == nil {
		return nil
	}
	found := &finding{claim: claim, kind: unreadable, message: option.AsFlags(option.Text(err)), got: fmt.Sprintf("%.200q", output)}
	switch {
	case problemWords[j.format] == "" || j.noCount || j.vector:
		found.expected = "a solution that setcover verify reads for this file, such as a count and then one of the file's ids a line"
	case !j.matching || j.shape == neighbourhoods:
		found.expected = "a count, then that many different vertices of the file, one a line"
	case j.shape == graph:
		found.expected = `a count, then that many different edges of the file, one "u v" a line`
	default:
		found.expected = "a count, then that many different hyperedges by their position from 1, one a line"
	}
	if !errors.Is(err, solution.ErrInvalid) {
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
		return &finding{message: fault.Error(), expected: "a cover, such as " + j.names(greedyCover(j.in))}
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
	return j.matching && j.shape == graph && !slices.ContainsFunc(j.answer, j.isLoop)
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
	if !can && j.shape != neighbourhoods {
		edges := j.edges
		if j.shape == hypergraph {
			edges = distinct(edges)
		}
		other, err := fromOwners(j.vertices, edges, 1, j.costs)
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
		expected: "a greedy cover, such as " + j.names(greedyCover(j.in)),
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
