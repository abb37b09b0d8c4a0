package mpc

import (
	"context"
	"errors"
	"fmt"
	"hash/crc32"
	"math"
	"slices"

	"github.com/setcover/setcover/mpc/internal/engine"
	"github.com/setcover/setcover/spec"
)

// A manifest is what a rank says of itself before a run. The text of a fault in
// its arguments follows it, a rune to a word.
type manifest struct {
	allRows, allMembers      int32
	first, rows, memberships int32
	firstEmpty               int32 // the first element that lists no set, or −1
	weighted                 int32 // 1 if some cost is not 1
	settings                 uint32
}

func (p Part) manifest() (manifest, error) {
	in := p.input()
	rows, members := in.shape()
	if min(rows, members) < 0 || max(rows, members) >= math.MaxInt32 {
		return manifest{}, fmt.Errorf("the numbers of sets and of elements must be between 0 and %d", math.MaxInt32-1)
	}
	offsets := p.Offsets
	if len(offsets) == 0 {
		offsets = []int32{0}
	}
	if offsets[0] != 0 || int(offsets[len(offsets)-1]) != len(p.Members) || !slices.IsSorted(offsets) {
		return manifest{}, fmt.Errorf("offsets must rise from 0 to the number of memberships, %d", len(p.Members))
	}
	out := manifest{allRows: int32(rows), allMembers: int32(members), first: p.First, rows: int32(len(offsets) - 1), memberships: int32(len(p.Members)), firstEmpty: -1}
	if p.Costs != nil && (!p.BySet || len(p.Costs) != in.Rows) {
		return manifest{}, fmt.Errorf("it has %d costs, but needs one for each of its rows, which must be sets", len(p.Costs))
	}
	for i := range out.rows {
		if p.cost(int(i)) != spec.WholeCost(1) {
			out.weighted = 1
		}
		previous := int32(-1)
		for _, member := range p.Members[offsets[i]:offsets[i+1]] {
			if member <= previous || int(member) >= members {
				return manifest{}, fmt.Errorf("row %d lists %d, but must ascend without repeats from 0 to at most %d", p.First+i, member, members-1)
			}
			previous = member
		}
		if previous < 0 && !p.BySet && out.firstEmpty < 0 {
			out.firstEmpty = p.First + i
		}
	}
	return out, nil
}

// settings returns a checksum of what the ranks must agree on, beside the instance's size.
func (j *job) settings() uint32 {
	solver, sum := j.Solver, crc32.NewIEEE()
	solver.Threads = 0
	fmt.Fprintf(sum, "%v %t %s %v %d %#v", solver, j.bySet, j.algorithm, j.schedule.Eps(), j.schedule.B(), j.coins)
	return sum.Sum32()
}

// survey checks that no rank has a fault, that all run the same job and that their
// parts make up an instance, and places this one. All ranks get the same error.
func (j *job) survey(ctx context.Context, network Network, part Part, fault error) error {
	var own manifest
	if fault == nil {
		if own, fault = part.manifest(); fault != nil {
			fault = fmt.Errorf("the part of rank %d: %w", network.Rank(), fault)
		}
		own.settings = j.settings()
	}
	words := engine.Words(own)
	if fault != nil {
		words = append(words, []rune(fault.Error())...)
	}
	all, err := engine.Gather(ctx, network, words)
	if err != nil {
		return err
	}
	var rows int64
	lead := engine.Records[manifest](all[0])[0]
	for rank, words := range all {
		other, fault := engine.Records[manifest](words)[0], words[engine.Width[manifest]():]
		switch {
		case len(fault) > 0:
			return errors.New(string(fault))
		case other.settings != lead.settings:
			return fmt.Errorf("ranks 0 and %d disagree on the solver's options, the request, or whether rows are sets", rank)
		case other.allRows != lead.allRows || other.allMembers != lead.allMembers:
			return fmt.Errorf("ranks 0 and %d disagree on the numbers of sets and elements", rank)
		case other.rows > 0 && int64(other.first) != rows:
			return fmt.Errorf("the part of rank %d starts at row %d, but the ranks before it hold %d rows", rank, other.first, rows)
		case other.firstEmpty >= 0:
			return uncoverable(other.firstEmpty)
		case rank == network.Rank():
			j.Position = j.memberships
		}
		if other.weighted == 1 {
			j.cost = part.cost
		}
		j.memberships, rows = j.memberships+int64(other.memberships), rows+int64(other.rows)
	}
	if rows != int64(lead.allRows) {
		return fmt.Errorf("the ranks hold %d rows, but the instance has %d", rows, lead.allRows)
	}
	return nil
}
