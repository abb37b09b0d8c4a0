// Package conversion takes an instance to another format, and refuses to lose its
// costs or names unasked.
package conversion

import (
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/setcover/setcover/internal/formats"
	"github.com/setcover/setcover/internal/formats/codec"
	"github.com/setcover/setcover/spec"
	"github.com/setcover/setcover/spec/format"
)

// A Target is a format that convert writes.
type Target struct {
	*codec.Format
	Integer bool // a model is the integer program, not its relaxation
}

// Choose returns the named format or, without a name, the one that the path's extension means.
func Choose(name, path string) (Target, error) {
	for _, t := range formats.Writable() {
		if t.Name == name || name == "" && slices.Contains(t.Outputs, strings.ToLower(filepath.Ext(path))) {
			return Target{Format: t}, nil
		}
	}
	return Target{}, fmt.Errorf("name the format to write with --to: choose from %s", strings.Join(format.Names(), ", "))
}

// A Plan is a conversion that loses nothing unasked.
type Plan struct {
	Write func(io.Writer) error
	// Renumbered tells of the first id that changes, and is empty if none does.
	Renumbered string
}

// Plan allows names to be replaced by positions only with renumber.
func (t Target) Plan(source *codec.File, renumber bool) (Plan, error) {
	in := t.arrange(source.Instance)
	change := t.change(in, source)
	if err := t.refuseLoss(in, change, renumber); err != nil {
		return Plan{}, err
	}
	plan := Plan{Write: func(w io.Writer) error { return t.write(w, in) }}
	if change.first != nil {
		plan.Renumbered = change.first.describe("becomes")
	}
	return plan, nil
}

func (t Target) refuseLoss(in *spec.Instance, change idChange, renumber bool) error {
	var losses []string
	if in.HasCosts() && !t.Costs {
		losses = append(losses, "it has costs, which "+t.Name+" cannot hold: add --unit-costs to drop them")
		in = in.WithUnitCosts()
	}
	if change.lostName != nil && !renumber {
		losses = append(losses, "in "+t.Name+", "+change.lostName.describe("would become")+": add --renumber to allow that")
	}
	if len(losses) == 0 {
		return nil
	}
	// No flag is suggested for a conversion that would fail even with it.
	if err := t.write(io.Discard, in); err != nil {
		return err
	}
	return errors.New(strings.Join(losses, "; "))
}

// write adds to a refusal the flag that reads a graph as the target's problem.
func (t Target) write(w io.Writer, in *spec.Instance) error {
	if t.Integer {
		return format.WriteInteger(w, in, t.Name)
	}
	err := format.Write(w, in, t.Name)
	fits := func(name string) bool { return format.Write(io.Discard, in.WithUnitCosts(), name) == nil }
	switch {
	case err == nil:
		return nil
	case t.Elements == codec.AsVertices && !fits("pace-ds") && fits("pace-vc"):
		return fmt.Errorf("%w; to write a graph file's own graph, add --as dominating-set", err)
	case t.Elements == codec.ByEnds && !fits("pace-vc") && fits("pace-ds"):
		return fmt.Errorf("%w; to write a graph file's own graph, add --as vertex-cover", err)
	}
	return err
}
