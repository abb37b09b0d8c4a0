package formats

import (
	"bytes"
	"errors"
	"fmt"
	"slices"

	"github.com/setcover/setcover/internal/base/option"
	"github.com/setcover/setcover/internal/formats/codec"
	"github.com/setcover/setcover/internal/formats/tables"
)

// detect returns the reading in the text's format. It has a fault if the format
// is beyond doubt and the text is damaged.
func (src source) detect(hint hint) (*reading, error) {
	if len(bytes.TrimSpace(src.text)) == 0 {
		return nil, errors.New("the file is empty")
	}
	if f, err := marked(src.text, hint); err != nil {
		return nil, err
	} else if f != nil {
		return src.try(f), nil
	}
	d := &detector{source: src, hint: hint.Format, readings: map[*codec.Format]*reading{}}
	if d.hint != nil && !hint.vague && !hint.Is("csv") {
		// The extension settles any tie, so a fit needs no other reading.
		r := d.try(d.hint)
		if r.fault == nil {
			return r, nil
		}
		if !hint.Is("edges", "fimi") {
			d.hinted = r
		}
	}
	d.tryCounts()
	if len(d.fits) > 0 {
		return d.chooseFit()
	}
	return d.chooseHeaderless()
}

type detector struct {
	source
	readings     map[*codec.Format]*reading
	hint         *codec.Format
	hinted       *reading // the failed reading in the hint's format, if that has a header
	fits, failed []*reading
}

// try parses the text at most once in each format.
func (d *detector) try(f *codec.Format) *reading {
	if d.readings[f] == nil {
		d.readings[f] = d.source.try(f)
	}
	return d.readings[f]
}

func (d *detector) tryCounts() {
	for _, f := range table {
		if !f.Counted {
			continue
		}
		if r := d.try(f); r.fault == nil {
			d.fits = append(d.fits, r)
		} else {
			d.failed = append(d.failed, r)
		}
	}
}

// chooseFit decides among the formats whose counts fit the body.
func (d *detector) chooseFit() (*reading, error) {
	// Most METIS files pass for hMETIS ones whose last vertices are all unused.
	if slices.ContainsFunc(d.fits, func(r *reading) bool { return r.Is("metis") }) {
		d.fits = slices.DeleteFunc(d.fits, func(r *reading) bool { return r.Is("hmetis") && r.Odd })
	}
	fit := d.fits[0]
	var other *reading
	if fit.Odd && fit.Is("scp", "rail") || len(d.text) <= codec.HeadBytes { // no other fit is chance
		other = d.headerlessFit()
	}
	if other != nil && fit.Odd && (fit.Is("scp", "rail") || fit.Records == 0) {
		d.fits = append(d.fits, other) // such a fit is often chance
	}
	if d.hint == Named("csv") && slices.ContainsFunc(tables.SampleRows(d.text, '\t'), tables.Row.IsSplit) {
		d.fits = append(d.fits, &reading{Format: d.hint})
	}
	if len(d.fits) > 1 {
		return nil, ambiguous(d.fits...)
	}
	rivals := slices.DeleteFunc(d.failed, func(r *reading) bool { return !d.castsDoubt(r, fit) })
	if len(rivals) > 0 {
		return nil, damagedOr(d.nearest(rivals), fit)
	}
	if other != nil && other.Lines == 0 {
		advised := other.Format
		if d.hint == Named("fimi") {
			advised = d.hint
		}
		fit.draft.Note("The first line is read as a header, since its counts fit. If it is data, pass {format} %s.", advised.Name)
	}
	return fit, nil
}

// headerlessFit returns a reading without a header that has a positive sign, or nil.
func (d *detector) headerlessFit() *reading {
	if r := d.try(Named("edges")); r.fault == nil && !r.Odd {
		return r
	}
	if d.hint == Named("fimi") {
		if r := d.try(d.hint); r.fault == nil && !r.Odd {
			return r
		}
	}
	return nil
}

// castsDoubt reports whether the fit may be an accident of how a file in the
// rival's format was damaged or cut off: any lines of small numbers pass for hyperedges.
func (d *detector) castsDoubt(rival, fit *reading) bool {
	switch {
	case rival.Is("metis") && fit.Is("hmetis") && isDamagedMetis(d.text):
		return true
	case rival == d.hinted && (rival.fault.AtEnd || fit.Odd || rival.Records > 0 && rival.fault.At > len(d.text)/2):
		return true
	case fit.Odd && rival.Is("scp", "rail") && readFirstLines(d.text).resemble(rival.Format).isStrong():
		return true
	case !rival.fault.AtEnd:
		return false
	case rival.Odd || fit.Is("metis"):
		return false
	case fit.Is("scp", "rail"):
		return fit.Odd && rival.Records >= 2
	}
	return fit.Odd || rival.Is("scp", "rail") && rival.Records >= 2
}

// chooseHeaderless needs a positive sign, and no sign of a damaged header format.
func (d *detector) chooseHeaderless() (*reading, error) {
	if d.hint == nil && looksLikeSolution(d.text) {
		return nil, option.Errorf("this looks like a solution, not an instance: give it to verify with {solution}, or name its format with {format}")
	}
	edges := d.try(Named("edges"))
	pairs := edges.fault == nil && !edges.Odd && edges.Records > 0
	if d.hint == edges.Format || pairs && edges.Lines > 0 {
		return edges, nil
	}
	var fit *reading
	if pairs {
		fit = edges
	}
	if d.hinted != nil {
		return nil, damagedOr(d.hinted, fit)
	}
	if d.hint != nil {
		fit = d.try(d.hint)
	}
	announced := int64(1)
	for _, r := range d.failed {
		announced = max(announced, r.Lines)
	}
	body := codec.CountLines(codec.Scanner{Text: d.text, Comments: "%"}, announced+1) - 1
	lines := readFirstLines(d.text)
	damaged := slices.DeleteFunc(slices.Clone(d.failed), func(r *reading) bool {
		resemblance := lines.resemble(r.Format)
		switch {
		case resemblance.isStrong():
			return false
		case fit == nil || fit.fault != nil:
		case fit.Odd && r.Is("scp", "rail") && !r.Odd && r.fault.Line > 1:
			return false // costs and counts repeat within a line, but a transaction's items do not
		case !fit.Odd && (r.Odd && r.Is("scp", "rail") || r.Is("metis") && resemblance.contra > resemblance.pro):
			return true
		}
		return !r.seemsDamaged(d.text, body, pairs)
	})
	switch {
	case len(damaged) > 0:
		return nil, damagedOr(d.nearest(damaged), fit)
	case fit == nil:
		return nil, d.unknown(edges)
	case pairs && fit != edges && fit.fault == nil:
		return nil, ambiguous(fit, edges)
	}
	return fit, nil
}

func (d *detector) nearest(failed []*reading) *reading {
	if slices.Contains(failed, d.hinted) {
		return d.hinted
	}
	best := failed[0]
	for _, r := range failed[1:] {
		if r.closerThan(best) {
			best = r
		}
	}
	return best
}

// marked returns the format that the text says it is in, if any.
func marked(text []byte, hint hint) (*codec.Format, error) {
	var hinted string
	if hint.Format != nil {
		hinted = hint.Name
	}
	for _, f := range slices.Backward(table) {
		if f.Marked != nil && f.Marked(text, hinted) {
			return f, nil
		}
	}
	if word, s := codec.ProblemWord(text); word != "" && s.More() {
		return nil, fmt.Errorf("line %d: unknown problem %.40q after \"p\": expected hs, ds, td, edge or col", s.Line(), word)
	}
	return nil, nil
}
