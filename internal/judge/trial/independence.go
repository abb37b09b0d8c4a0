package trial

import (
	"fmt"
	"math"
	"math/bits"
	"math/cmplx"

	"gonum.org/v1/gonum/dsp/fourier"
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
)

// independence asks whether an outcome repeats an earlier one more often, or less
// often, than its counterpart does. Given all that came before, the two have the
// same law under a correct solver.
func (d *docket) independence(t Trial, classes []*class, got, want [][]int32) {
	test := func(x contrast, format string, args ...any) {
		if x.count < minObservations/2 {
			return
		}
		d.add(Independent, nil, x.evidence(), func() (string, string, string) {
			return "the probability that " + fmt.Sprintf(format, args...),
				fmt.Sprintf("about %.4g", x.want/x.count), frequency(int(x.got), int(x.count))
		})
	}
	for _, c := range classes {
		copies := len(c.copies)
		for _, lag := range []int{1, 2, 3} {
			test(c.repeats(lag*copies, 0), "a component's output is the same as %d runs before", lag)
		}
		if t.Requests > 1 {
			test(c.repeats(t.Runs/t.Requests*copies, 0), "a component's output is the same as with the seed before")
		}
		for lag := 1; lag < copies; lag *= 2 {
			test(c.repeats(lag, lag), "two like components, %d apart, have the same output", lag)
		}
		if copies >= manyCopies {
			lag, tried := c.likeliestLag()
			x := c.repeats(lag, 0)
			d.add(Independent, nil, x.evidence()-math.Log(float64(tried)), func() (string, string, string) {
				return fmt.Sprintf("the probability that two like components, %d apart, have the same output", lag),
					fmt.Sprintf("about %.4g", x.want/x.count), frequency(int(x.got), int(x.count))
			})
		}
		if copies > 1 { // as when run r gives item i the seed s + r + i
			for shift := 1; shift < min(copies, 3); shift++ {
				test(c.repeats(copies-shift, 0), "a component's output is that of the one %d further on in the run before", shift)
			}
		}
	}
	var x contrast
	seen := map[string]bool{}
	for run := range got {
		key := string(appendKey(nil, got[run]...))
		x.add(indicator(seen[key]), indicator(seen[string(appendKey(nil, want[run]...))]))
		seen[key] = true
	}
	test(x, "a run repeats an earlier run's output")
}

// repeats compares each observation, from the given copy on, with the one lag before it.
func (c *class) repeats(lag, fromCopy int) (x contrast) {
	for run := 0; run < len(c.got); run += len(c.copies) {
		for i := max(run+fromCopy, lag); i < run+len(c.copies); i++ {
			x.add(indicator(c.got[i] == c.got[i-lag]), indicator(c.want[i] == c.got[i-lag]))
		}
	}
	return x
}

// manyCopies is the number from which threads may have split them at any distance.
const manyCopies = 1000

// likeliestLag returns the distance at which the solver's outcomes are most correlated, and the
// number of distances tried. The evidence pays for that choice, by a union bound.
func (c *class) likeliestLag() (lag, tried int) {
	const most = 1 << 19
	tried = min(len(c.copies), most)
	signal := make([]float64, 2<<bits.Len(uint(tried-1))) // padded, so that it does not wrap round
	for i, outcome := range c.got[:tried] {
		signal[i] = float64(outcome & 1)
	}
	floats.AddConst(-stat.Mean(signal[:tried], nil), signal[:tried])
	transform := fourier.NewFFT(len(signal))
	spectrum := transform.Coefficients(nil, signal)
	for i, z := range spectrum {
		spectrum[i] = z * cmplx.Conj(z)
	}
	correlations, lag := transform.Sequence(signal, spectrum), 1
	for i := 2; i < tried; i++ {
		if math.Abs(correlations[i]) > math.Abs(correlations[lag]) {
			lag = i
		}
	}
	return lag, tried
}

func indicator(holds bool) float64 {
	if holds {
		return 1
	}
	return 0
}
