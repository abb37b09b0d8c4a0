package formats

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/setcover/setcover/internal/base/option"
	"github.com/setcover/setcover/internal/formats/codec"
	"github.com/setcover/setcover/spec"
)

// remarks name the readings that were not taken, as marked texts.
type remarks struct{ notes, warnings []string }

// remarkOn warns of the readings that are as good as the best or that the user may expect,
// and notes those that chance alone may have beaten.
func (src source) remarkOn(best *reading, readings []*reading) (said remarks) {
	var ties, others []string
	subject := "It also fits"
	for _, r := range readings {
		switch lead := best.bits - r.bits; {
		case r == best || r.fault != nil || lead >= beyondChance || r.Homemade && r.unused > best.unused && lead >= clearLead:
		case lead < clearLead && r.weight.Flaws <= best.weight.Flaws && (r.unused <= best.unused || r.Range == 0),
			r.Format != best.Format && !r.Homemade && (best.Homemade || r.Format == src.hint.Format) && src.isTakeable(r):
			ties = append(ties, r.flags()+r.meaning())
		default:
			if others = append(others, r.flags()); r.partial {
				subject = "Its first lines also fit"
			}
		}
	}
	if ties != nil {
		said.warnings = []string{fmt.Sprintf("The file is read as %s, but it could also be %s. Add the options of the one that you mean.",
			best.flags()+best.meaning(), strings.Join(ties, ", or "))}
	}
	if others != nil {
		said.notes = []string{subject + ", less well: " + strings.Join(others, "; ") + "."}
	}
	return said
}

// meaning says what a line is in a reading of lists.
func (r *reading) meaning() string {
	switch {
	case r.draft == nil:
	case r.draft.Shape == codec.SetLists && r.draft.Costs != nil:
		return " (a cost and a set a line)"
	case r.draft.Shape == codec.SetLists:
		return " (a set a line)"
	case r.draft.Shape == codec.ElementLists && r.Lines > 0 && !r.Is("scp"):
		return " (an element a line)"
	}
	return ""
}

// refusal says why no reading is taken, and offers those that are whole.
func (src source) refusal(readings, leaders []*reading, sign string) error {
	if readings[0].unused > 0 { // its counts may fit only because the file was cut off
		leaders = slices.DeleteFunc(slices.Clone(readings), func(r *reading) bool {
			return !slices.Contains(leaders, r) && (r.Homemade || r.fault == nil || !r.fault.AtEnd || r.Records < readings[0].Records)
		})
	}
	offers, damaged := src.offers(readings), src.blame(leaders)
	var why, choice string
	switch {
	case sign != "":
		why, choice = "the layout is not a known one: "+sign, "If that is chance, choose a reading"
	case damaged != nil && (damaged.Records > 2 || damaged.bits > -clearLead || damaged.Format == src.hint.Format || src.isStated()):
		why, choice = damaged.complaint(), "If the file is whole and in another layout, choose a reading"
	case len(offers) > 1:
		why, choice = "the file can be read in more than one way", "Choose a reading"
	default:
		why, choice = "cannot tell the format", "If this reading is right, add its options"
	}
	switch {
	case len(offers) > 0:
		return option.Errorf("%s. %s:\n%s\n{transpose} lets sets and elements change places.", why, choice, strings.Join(offers, "\n"))
	case src.isStated() || damaged != nil && damaged.Format == src.hint.Format:
		return option.Errorf("%s", why)
	case damaged != nil && strings.HasPrefix(why, "line"):
		return option.Errorf("%s; if it is in another format, name that with {format}", why)
	}
	return option.Errorf("%s: name it with {format} (%s), or save the instance as CSV with the columns set, element and perhaps cost", why, strings.Join(Readable(), ", "))
}

// blame returns the damaged reading that the user most likely meant, or nil.
func (src source) blame(leaders []*reading) *reading {
	furthest := 0
	for _, r := range leaders {
		if r.fault != nil && r.Homemade {
			furthest = max(furthest, r.fault.Line)
		}
	}
	for _, likely := range []func(*reading) bool{
		func(r *reading) bool { return r.Format == src.hint.Format },
		func(r *reading) bool {
			return !r.Homemade && r.fault.Line > 1 && r.fault.Line >= furthest && r.bits > leaders[0].bits-1
		},
		func(*reading) bool { return true },
	} {
		if i := slices.IndexFunc(leaders, func(r *reading) bool { return r.fault != nil && likely(r) }); i >= 0 {
			return leaders[i]
		}
	}
	return nil
}

// offers describes the best whole readings: the options that choose each, its shape and its first set.
func (src source) offers(readings []*reading) (offers []string) {
	const most = 6
	for _, r := range readings {
		if len(offers) == most {
			break
		}
		if r.fault != nil {
			continue
		}
		if r = src.whole(r); r.fault != nil {
			continue
		}
		options := codec.Options{Limits: src.options.Limits, UnitCosts: src.options.UnitCosts, Transpose: src.options.Transpose}
		if r.draft.Shape == codec.Graph {
			options.As = src.options.As
		}
		if file, err := r.draft.Build(r.Name, options); err == nil {
			offers = append(offers, r.flags()+"\n    "+shapeOf(file.Instance))
		}
	}
	return offers
}

func shapeOf(in *spec.Instance) string {
	text := codec.Plural(in.NumSets(), "set") + ", " + codec.Plural(in.NumElements(), "element") + ", " + codec.Plural(in.NumMemberships(), "membership")
	if in.NumSets() > 0 {
		text += "; set " + DescribeSet(in, 0)
	}
	if in.Coverable() != nil {
		text += "; some element is in no set"
	}
	return text
}

// DescribeSet shows a set by its id, its first elements and its cost, as in "7 = {1, 4} at cost 2".
func DescribeSet(in *spec.Instance, set int32) string {
	const shown, longest = 8, 40
	name := func(id string) string {
		if runes := []rune(id); len(runes) > longest {
			id = string(runes[:longest]) + "…"
		}
		if strings.ContainsAny(id, ",{}") || id == "" || strings.ContainsFunc(id, func(r rune) bool { return !unicode.IsGraphic(r) }) {
			return strconv.Quote(id)
		}
		return id
	}
	var elements []string
	for _, t := range in.Set(set)[:min(len(in.Set(set)), shown)] {
		elements = append(elements, name(in.ElementName(t)))
	}
	if more := len(in.Set(set)) - shown; more > 0 {
		elements = append(elements, fmt.Sprintf("… %d more", more))
	}
	text := name(in.SetName(set)) + " = {" + strings.Join(elements, ", ") + "}"
	if in.HasCosts() {
		text += " at cost " + name(in.Cost(set).String())
	}
	return text
}
