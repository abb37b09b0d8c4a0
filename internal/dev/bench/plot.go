package main

import (
	"fmt"
	"image/color"
	"io"
	"math"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgsvg"
)

// Okabe and Ito's blue and vermilion, which colour-blind readers can tell apart.
var metColour, missedColour = color.RGBA{0, 114, 178, 255}, color.RGBA{213, 94, 0, 255}

// drawMargins draws a bar for each row that has a target: rightwards if it is met.
func drawMargins(w io.Writer, rows []row) error {
	chart := plot.New()
	var labels []string
	for _, r := range slices.Backward(rows) {
		if !r.hasTarget() {
			continue
		}
		bar, err := plotter.NewBarChart(plotter.Values{math.Log2(r.margin())}, 10)
		if err != nil {
			return fmt.Errorf("%s: %w", r.measure, err)
		}
		bar.Horizontal, bar.XMin, bar.LineStyle.Width, bar.Color = true, float64(len(labels)), 0, missedColour
		if r.met() {
			bar.Color = metColour
		}
		chart.Add(bar)
		labels = append(labels, r.measure+" ("+r.workload+")")
	}
	grid := plotter.NewGrid()
	grid.Horizontal.Color = nil
	chart.Add(grid)
	chart.NominalY(labels...)
	chart.X.Min, chart.X.Max = min(-1, math.Floor(chart.X.Min)), max(1, math.Ceil(chart.X.Max))
	chart.X.Tick.Marker = plot.TickerFunc(factorTicks)
	chart.X.Label.Text = "factor by which the target is missed (left) or beaten (right)"
	for _, f := range []*font.Font{&chart.X.Label.TextStyle.Font, &chart.X.Tick.Label.Font, &chart.Y.Tick.Label.Font} {
		f.Variant, f.Size = "Sans", 10
	}
	canvas := vgsvg.New(680, vg.Length(60+16*len(labels)))
	whole := draw.New(canvas)
	whole.SetColor(color.White)
	whole.Fill(whole.Path())
	chart.Draw(draw.Crop(whole, 20, -12, 6, -8))
	_, err := canvas.WriteTo(w)
	return err
}

// factorTicks labels an axis of binary logarithms.
func factorTicks(low, high float64) []plot.Tick {
	ticks := []plot.Tick{{Value: 0, Label: "target"}}
	for x := low; x <= high; x++ {
		if x != 0 {
			ticks = append(ticks, plot.Tick{Value: x, Label: fmt.Sprint(math.Exp2(math.Abs(x)), "×")})
		}
	}
	return ticks
}
