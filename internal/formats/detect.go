package formats

import (
	"bytes"
	"errors"
	"fmt"
	"slices"

	"github.com/setcover/setcover/internal/formats/codec"
	"github.com/setcover/setcover/internal/formats/graphs"
	"github.com/setcover/setcover/internal/formats/jsonform"
	"github.com/setcover/setcover/internal/formats/models"
	"github.com/setcover/setcover/internal/formats/numbers"
	"github.com/setcover/setcover/internal/formats/tables"
)

// detect returns the reading in the text's format. It has a fault if the format
// is beyond doubt and the text is damaged.
func (src source) detect(hint hint) (*reading, error) {
	text, content := src.text, bytes.TrimSpace(src.text)
	if len(content) == 0 {
		return nil, errors.New("the file is empty")
	}
	if numbers.MtxBanner.Match(content) {
		return src.try(named("mtx")), nil
	}
	if jsonform.JsonStart.Match(content) {
		return src.try(named("json")), nil
	}
	if firstLine, _, _ := bytes.Cut(content, []byte("\n")); content[0] == '%' && graphs.BipartiteBanner.Match(firstLine) {
		return src.try(named("edges")), nil
	}
	if f, err := declaredFormat(text); err != nil {
		return nil, err
	} else if f != nil {
		return src.try(f), nil
	}
	if f := modelFormat(text, hint.format); f != nil {
		return src.try(f), nil
	}
	d := &detector{source: src, hint: hint.format, readings: map[*format]*reading{}}
	if d.hint != nil && !hint.vague && !hint.is("csv") {
		// The extension settles any tie, so a fit needs no other reading.
		r := d.try(d.hint)
		if r.fault == nil {
			return r, nil
		}
		if hint.sign != headerless {
			d.hinted = r
		}
	}
	d.tryCounts()
	if len(d.fits) > 0 {
		return d.chooseFit()
	}
	return d.chooseHeaderless()
}

// declaredFormat returns the format that a "p" line names, if there is one.
func declaredFormat(text []byte) (*format, error) {
	s := &codec.Scanner{Text: text, Comments: "c"}
	if !s.NextLine() || string(s.Token()) != "p" {
		return nil, nil
	}
	word := string(s.Token())
	f := find(func(f *format) bool { return slices.Contains(f.words, word) })
	if f == nil && s.More() {
		s.Fail("")
		return nil, fmt.Errorf("line %d: unknown problem %.40q after \"p\": expected hs, ds, td, edge or col", s.Fault.Line, word)
	}
	return f, nil
}

// modelFormat returns the format that a model's first word names, if any.
// An edge list may start with any word.
func modelFormat(text []byte, hint *format) *format {
	switch {
	case hint == named("edges"):
		return nil
	case models.StartsMPS(text):
		return named("mps")
	case models.StartsLP(text):
		return named("lp")
	}
	return nil
}

type detector struct {
	source
	readings     map[*format]*reading
	hint         *format
	hinted       *reading // the failed reading in the hint's format, if that has a header
	fits, failed []*reading
}

// try parses the text at most once in each format.
func (d *detector) try(f *format) *reading {
	if d.readings[f] == nil {
		d.readings[f] = d.source.try(f)
	}
	return d.readings[f]
}

func (d *detector) tryCounts() {
	for _, f := range table {
		if f.sign != bareCounts {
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
	if slices.ContainsFunc(d.fits, func(r *reading) bool { return r.is("metis") }) {
		d.fits = slices.DeleteFunc(d.fits, func(r *reading) bool { return r.is("hmetis") && r.Odd })
	}
	fit := d.fits[0]
	var other *reading
	if fit.Odd && fit.is("scp", "rail") || len(d.text) <= codec.HeadBytes { // no other fit is chance
		other = d.headerlessFit()
	}
	if other != nil && fit.Odd && (fit.is("scp", "rail") || fit.Records == 0) {
		d.fits = append(d.fits, other) // such a fit is often chance
	}
	if d.hint == named("csv") && slices.ContainsFunc(tables.SampleRows(d.text, '\t'), tables.CsvRow.IsSplit) {
		d.fits = append(d.fits, &reading{format: d.hint})
	}
	if len(d.fits) > 1 {
		return nil, ambiguous(d.fits...)
	}
	rivals := slices.DeleteFunc(d.failed, func(r *reading) bool { return !d.castsDoubt(r, fit) })
	if len(rivals) > 0 {
		return nil, damagedOr(d.nearest(rivals), fit)
	}
	if other != nil && other.Lines == 0 {
		advised := other.format
		if d.hint == named("fimi") {
			advised = d.hint
		}
		fit.draft.Note("The first line is read as a header, since its counts fit. If it is data, pass --format %s.", advised.name)
	}
	return fit, nil
}

// headerlessFit returns a reading without a header that has a positive sign, or nil.
func (d *detector) headerlessFit() *reading {
	if r := d.try(named("edges")); r.fault == nil && !r.Odd {
		return r
	}
	if d.hint == named("fimi") {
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
	case rival.is("metis") && fit.is("hmetis") && isDamagedMetis(d.text):
		return true
	case rival == d.hinted && (rival.fault.AtEnd || fit.Odd || rival.Records > 0 && rival.fault.At > len(d.text)/2):
		return true
	case fit.Odd && rival.is("scp", "rail") && readFirstLines(d.text).resemble(rival.format).isStrong():
		return true
	case !rival.fault.AtEnd:
		return false
	case rival.Odd || fit.is("metis"):
		return false
	case fit.is("scp", "rail"):
		return fit.Odd && rival.Records >= 2
	}
	return fit.Odd || rival.is("scp", "rail") && rival.Records >= 2
}

// chooseHeaderless needs a positive sign, and no sign of a damaged header format.
func (d *detector) chooseHeaderless() (*reading, error) {
	if d.hint == nil && looksLikeSolution(d.text) {
		return nil, errors.New("this looks like a solution, not an instance: give it to verify with --solution, or name its format with --format")
	}
	edges := d.try(named("edges"))
	pairs := edges.fault == nil && !edges.Odd && edges.Records > 0
	if d.hint == edges.format || pairs && edges.Lines > 0 {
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
		resemblance := lines.resemble(r.format)
		switch {
		case resemblance.isStrong():
			return false
		case fit == nil || fit.fault != nil:
		case fit.Odd && r.is("scp", "rail") && !r.Odd && r.fault.Line > 1:
			return false // costs and counts repeat within a line, but a transaction's items do not
		case !fit.Odd && (r.Odd && r.is("scp", "rail") || r.is("metis") && resemblance.contra > resemblance.pro):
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

func looksLikeCSV(text []byte, hint *format) bool {
	declared, _ := declaredFormat(text)
	return declared == nil && (hint == nil || hint.is("csv")) && tables.LooksLikeCSV(text, hint != nil)
}
