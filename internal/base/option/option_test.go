package option

import (
	"errors"
	"fmt"
	"io"
	"testing"
)

func TestOneErrorIsSpeltBothWays(t *testing.T) {
	const users = "{format} Options.Format --format"
	inner := Errorf("%s: %w: add {unit-costs}", users, io.EOF)
	err := errors.Join(fmt.Errorf("a: %w", Errorf("%w, or {format} %s", inner, "csv")), io.ErrClosedPipe)
	if want := "a: " + users + ": EOF: add Options.UnitCosts, or Options.Format csv\n" + io.ErrClosedPipe.Error(); err.Error() != want {
		t.Errorf("in Go: got %q, want %q", err, want)
	}
	if got, want := AsFlags(Text(err)), "a: "+users+": EOF: add --unit-costs, or --format csv\n"+io.ErrClosedPipe.Error(); got != want {
		t.Errorf("as flags: got %q, want %q", got, want)
	}
	if !errors.Is(err, io.EOF) {
		t.Error("the cause is lost")
	}
}
