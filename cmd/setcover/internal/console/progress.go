package console

import (
	"os"
	"time"

	"github.com/schollz/progressbar/v3"
)

// A Progress is a bar on standard error, shown only on a terminal.
type Progress struct{ bar *progressbar.ProgressBar }

const progressSteps = 1000

// Progress starts a bar.
func (p *Printer) Progress() Progress {
	if p.Quiet || !IsTerminal(os.Stderr) {
		return Progress{}
	}
	return Progress{progressbar.NewOptions(progressSteps,
		progressbar.OptionSetWriter(os.Stderr), progressbar.OptionSetWidth(20), progressbar.OptionSetPredictTime(false),
		progressbar.OptionSetElapsedTime(true), progressbar.OptionShowDescriptionAtLineEnd(),
		progressbar.OptionThrottle(100*time.Millisecond), progressbar.OptionClearOnFinish())}
}

// Show sets the share that is done. A bar that cannot be drawn is no reason to stop.
func (p Progress) Show(share float64, text string) {
	if p.bar != nil {
		p.bar.Describe(text)
		_ = p.bar.Set(min(int(share*progressSteps), progressSteps-1))
	}
}

// Clear takes the bar off the screen.
func (p Progress) Clear() {
	if p.bar != nil {
		_ = p.bar.Clear()
	}
}
