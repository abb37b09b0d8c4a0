package checkpage

import (
	"bytes"
	"encoding/base64"
	"html/template"
	"image/color"
	"math"
	"strconv"
	"strings"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	vgdraw "gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgsvg"

	"github.com/setcover/setcover/ref/lemma"
)

// palette is Okabe and Ito's, which colour-blind readers can tell apart.
var palette = []color.RGBA{
	{0, 114, 178, 255}, {213, 94, 0, 255}, {0, 158, 115, 255}, {204, 121, 167, 255}, {230, 159, 0, 255}, {86, 180, 233, 255}, {0, 0, 0, 255},
}

const (
	width, height = 420, 260
	legendLine    = 14
	fewPoints     = 24 // up to here, each measurement gets a mark
)

// draw returns the plot as a data URL. As an image, an SVG cannot run scripts.
func draw(p lemma.Plot) (template.URL, error) {
	chart, legend := plot.New(), plot.NewLegend()
	chart.X.Label.Text, chart.Y.Label.Text = p.XLabel, p.YLabel
	for _, f := range []*font.Font{&chart.X.Label.TextStyle.Font, &chart.Y.Label.TextStyle.Font, &chart.X.Tick.Label.Font, &chart.Y.Tick.Label.Font, &legend.TextStyle.Font} {
		f.Variant, f.Size = "Sans", 10
	}
	legend.Left, legend.Top, legend.Padding = true, true, 2
	colours := map[string]color.RGBA{} // a series and its bound share one
	for _, series := range p.Series {
		subject := strings.TrimSuffix(series.Name, ", bound")
		if _, ok := colours[subject]; !ok {
			colours[subject] = palette[len(colours)%len(palette)]
		}
		line, marks, err := plotter.NewLinePoints(drawable(p, series))
		if err != nil {
			return "", err
		}
		line.Color, line.Width = colours[subject], 1.5
		marks.Color, marks.Shape, marks.Radius = line.Color, vgdraw.CircleGlyph{}, 2
		if series.Bound {
			line.Dashes = []vg.Length{5, 3}
		} else if len(marks.XYs) <= fewPoints {
			chart.Add(marks)
		}
		chart.Add(line)
		legend.Add(series.Name, line)
	}
	scale(&chart.X, p.LogX)
	scale(&chart.Y, p.LogY)

	// The legend goes below the axes, where it hides no curve.
	below := vg.Length(legendLine * (len(p.Series) + 1))
	canvas := vgsvg.New(width, height+below)
	chart.Draw(vgdraw.Crop(vgdraw.New(canvas), 0, -12, below, -6))
	legend.Draw(vgdraw.Crop(vgdraw.New(canvas), 40, 0, 0, -height-6))
	var svg bytes.Buffer
	_, err := canvas.WriteTo(&svg)
	return template.URL("data:image/svg+xml;base64," + base64.StdEncoding.EncodeToString(svg.Bytes())), err
}

// drawable leaves out the points that the axes have no place for.
func drawable(p lemma.Plot, series lemma.Series) plotter.XYs {
	fits := func(v float64, log bool) bool { return math.Abs(v) <= math.MaxFloat64 && (v > 0 || !log) }
	var points plotter.XYs
	for i := range min(len(series.X), len(series.Y)) {
		if fits(series.X[i], p.LogX) && fits(series.Y[i], p.LogY) {
			points = append(points, plotter.XY{X: series.X[i], Y: series.Y[i]})
		}
	}
	return points
}

func scale(axis *plot.Axis, log bool) {
	if !log || axis.Min >= axis.Max {
		return
	}
	axis.Scale = plot.LogScale{}
	axis.Tick.Marker = plot.TickerFunc(func(low, high float64) []plot.Tick {
		ticks := plot.LogTicks{}.Ticks(low, high)
		for i, tick := range ticks {
			// An axis of under two decades needs the twos and fives named as well.
			leading := strconv.FormatFloat(tick.Value, 'e', 0, 64)[0]
			if tick.Label != "" || high < 100*low && (leading == '2' || leading == '5') {
				ticks[i].Label = strconv.FormatFloat(tick.Value, 'g', 7, 64)
			}
		}
		return ticks
	})
}
