package job

import (
	"context"
	"path/filepath"
	"testing"
	"time"

	"github.com/setcover/setcover"
	"github.com/setcover/setcover/cmd/setcover/internal/console"
	"github.com/setcover/setcover/cmd/setcover/internal/source"
	"github.com/setcover/setcover/cmd/setcover/internal/verify"
)

func TestAnInterruptedSearchWritesItsCoverAndExitsWith130(t *testing.T) {
	file, dir := "../../../../examples/petersen.edges", t.TempDir()
	j := &Job{
		Out: &console.Printer{Quiet: true}, SolutionPath: filepath.Join(dir, "out.sol"), CertPath: filepath.Join(dir, "out.cert"),
		Method: Method{Schedule: Schedule{Eps: 0.1}, Algorithm: "log", Repeat: 1, Improve: 1000 * time.Hour},
	}
	ctx, interrupt := context.WithCancel(t.Context())
	defer interrupt()
	err := j.runHere(ctx, file, func(ctx context.Context, in source.Input, options setcover.Options) (answer, error) {
		options.Progress = func(p setcover.Progress) {
			if p.Stage == setcover.StageImprove {
				interrupt()
			}
		}
		return findCover(ctx, in, options)
	})
	if status, message := console.Outcome(err); status != 130 || message != console.ErrCutShort.Error() {
		t.Errorf("status %d: %s", status, message)
	}
	request := verify.Request{SolutionPath: j.SolutionPath, CertPath: j.CertPath}
	if got, _, err := verify.Run(t.Context(), file, request); err != nil || !got.Valid || got.Cost != "6" {
		t.Errorf("verify says %+v, %v", got, err)
	}
}
