package formats

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/setcover/setcover/internal/formats/codec"
	"github.com/setcover/setcover/spec"
)

// A layout is a way to write an instance, by a writer that shares nothing with the readers.
type layout struct {
	counts, lead, rows string
	twoLines, sorted   bool
	first              int
}

func (l layout) options() codec.Options {
	if l.rows != "" {
		return codec.Options{Format: "dense", Lists: codec.ListOptions{Rows: l.rows, Lead: l.lead}}
	}
	return codec.Options{Format: "lists", Lists: codec.ListOptions{Counts: l.counts, Lead: l.lead}}
}

func allLayouts() (all []layout) {
	for _, counts := range codec.CountsWords {
		for _, lead := range codec.LeadWords {
			for choice := range 8 {
				all = append(all, layout{counts, lead, "", choice&1 > 0, choice&2 > 0, choice >> 2})
			}
		}
	}
	for _, counts := range codec.CountsWords[:3] {
		all = append(all, layout{counts: counts, lead: "none", rows: "sets"}, layout{counts: counts, lead: "cost", rows: "sets"}, layout{counts: counts, lead: "none", rows: "elements"})
	}
	return all
}

// A problem has every element in some set, and no empty set.
type problem struct {
	elements int
	sets     [][]int
	costs    []int
}

func randomProblem(random *rand.Rand, scale int) problem {
	p := problem{elements: 2 + random.IntN(scale), sets: make([][]int, 2+random.IntN(scale))}
	longest, dearest := 1+random.IntN(min(p.elements, 12)), []int{3, 10, 100}[random.IntN(3)]
	for s := range p.sets {
		p.sets[s], p.costs = random.Perm(p.elements)[:1+random.IntN(longest)], append(p.costs, 1+random.IntN(dearest))
	}
	for t := range p.elements {
		if !slices.ContainsFunc(p.sets, func(set []int) bool { return slices.Contains(set, t) }) {
			s := random.IntN(len(p.sets))
			p.sets[s] = slices.Insert(p.sets[s], random.IntN(len(p.sets[s])+1), t)
		}
	}
	return p
}

func (l layout) write(p problem) string {
	var lines [][]any
	numbers := map[string]any{"sets": len(p.sets), "elements": p.elements}
	for i, what := range strings.Split(l.counts, "-") {
		if what != "none" && (i == 0 || l.twoLines) {
			lines = append(lines, nil)
		}
		if what != "none" {
			lines[len(lines)-1] = append(lines[len(lines)-1], numbers[what])
		}
	}
	header := len(lines)
	bit := func(s, t int) any { return map[bool]int{true: 1}[slices.Contains(p.sets[s], t)] }
	for s, set := range p.sets {
		var line []any
		for _, field := range strings.Split(l.lead, "-") {
			if field != "none" {
				line = append(line, map[string]int{"cost": p.costs[s], "size": len(set), "id": s + l.first}[field])
			}
		}
		if l.sorted {
			set = slices.Sorted(slices.Values(set))
		}
		for t := range p.elements {
			if l.rows != "" {
				line = append(line, bit(s, t))
			} else if t < len(set) {
				line = append(line, set[t]+l.first)
			}
		}
		lines = append(lines, line)
	}
	if l.rows == "elements" {
		lines = append(lines[:header], make([][]any, p.elements)...)
		for t := range p.elements {
			for s := range p.sets {
				lines[header+t] = append(lines[header+t], bit(s, t))
			}
		}
	}
	var text strings.Builder
	for _, line := range lines {
		fmt.Fprintln(&text, line...)
	}
	return text.String()
}

// isReadAs compares the sets in order, by their elements' ids and their costs.
func (l layout) isReadAs(p problem, in *spec.Instance) bool {
	first := l.first
	if l.rows != "" {
		first = 1
	}
	if in.NumSets() != len(p.sets) || in.NumElements() != p.elements {
		return false
	}
	for s, set := range p.sets {
		cost := 1
		if strings.Contains(l.lead, "cost") {
			cost = p.costs[s]
		}
		isForeign := func(t int32) bool {
			id, err := strconv.Atoi(in.ElementName(t))
			return err != nil || !slices.Contains(set, id-first)
		}
		if got := in.Set(int32(s)); len(got) != len(set) || slices.ContainsFunc(got, isForeign) || in.Cost(int32(s)) != spec.WholeCost(uint32(cost)) {
			return false
		}
	}
	return true
}

var offered = regexp.MustCompile(`--format (\w+)(?: --rows (\w+))?(?: --counts ([\w-]+))?(?: --lead ([\w-]+))?`)

// leadsBack reports whether some options in a message read the text as the problem.
func (l layout) leadsBack(p problem, text, said string) bool {
	return slices.ContainsFunc(offered.FindAllStringSubmatch(said, -1), func(flags []string) bool {
		file, err := Read(strings.NewReader(text), "a", codec.Options{Format: flags[1], Lists: codec.ListOptions{Rows: flags[2], Counts: flags[3], Lead: flags[4]}})
		return err == nil && l.isReadAs(p, file.Instance)
	})
}

// Chance can make a file of a few lines fit another layout better, so that must name the right one.
// A longer file is taken for another only in a tie with an established format.
func TestEveryLayoutComesBackOrIsRefusedOrIsANamedTie(t *testing.T) {
	const fewLines = 12
	random, outcomes := rand.New(rand.NewPCG(3, 4)), map[string]int{}
	for trial, l := range slices.Repeat(allLayouts(), *layoutRounds) {
		p := randomProblem(random, []int{4, 12, 60}[random.IntN(3)])
		text, name := l.write(p), []string{"a.txt", "a.in", "a.dat"}[trial%3]
		if stated, err := Read(strings.NewReader(text), name, l.options()); err != nil || !l.isReadAs(p, stated.Instance) {
			t.Errorf("%q is not read as %+v when the options say so: %v", text, l, err)
		}
		outcome := "itself"
		switch file, err := Read(strings.NewReader(text), name, codec.Options{}); {
		case err != nil && (l.leadsBack(p, text, message(err)) || strings.Contains(err.Error(), "looks like a solution")):
			outcome = "refused"
		case err != nil:
			t.Errorf("the refusal of %q does not offer %+v: %s", text, l, message(err))
		case l.isReadAs(p, file.Instance):
		case !l.leadsBack(p, text, notes(file)):
			t.Errorf("%s: %q, which is %+v, is misread as %s: %s", name, text, l, file.Format, notes(file))
		case !Named(file.Format).Homemade:
			outcome = "tie"
		case len(p.sets) > fewLines:
			t.Errorf("%s: %q, which is %+v, is taken for another layout: %s", name, text, l, notes(file))
		default:
			outcome = "chance"
		}
		outcomes[outcome]++
	}
	t.Log(outcomes)
	if 2*outcomes["itself"] < len(allLayouts())**layoutRounds || outcomes["refused"] == 0 || outcomes["tie"] == 0 {
		t.Errorf("got %v: most files should come back as themselves, and each outcome should occur", outcomes)
	}
}

var layoutRounds = flag.Int("layouts", 3, "random instances for each layout")

// A long file is ranked by its first lines, and only the leaders are parsed whole.
func TestLongFilesAreJudgedLikeShortOnes(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	p := problem{elements: 900, sets: make([][]int, 3000), costs: make([]int, 3000)}
	for s := range p.sets {
		p.sets[s], p.costs[s] = append(random.Perm(899)[:1+random.IntN(6)], 899), 1+random.IntN(1000)
	}
	for _, lead := range codec.LeadWords {
		l := layout{counts: "elements-sets", lead: lead, sorted: true, first: random.IntN(2)}
		text := l.write(p)
		if file, err := Read(strings.NewReader(text), "a.hgr", codec.Options{}); err != nil || !l.isReadAs(p, file.Instance) {
			t.Errorf("%+v: %v", l, err)
		}
		for _, damaged := range []string{text[:strings.LastIndexByte(text[:len(text)-1], '\n')], text + "1 2\n", text[:len(text)-2] + "99\n"} {
			if _, err := Read(strings.NewReader(damaged), "a.dat", codec.Options{}); err == nil || !strings.Contains(err.Error(), "line 300") {
				t.Errorf("%+v with its end as %q: got %v", l, damaged[len(damaged)-20:], err)
			}
		}
	}
}
