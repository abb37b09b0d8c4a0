package console

import (
	"context"
	"errors"

	"github.com/setcover/setcover/cmd/setcover/internal/summary"
	"github.com/setcover/setcover/internal/base/option"
	"github.com/setcover/setcover/ref/lemma"
	"github.com/setcover/setcover/spec"
)

// A Status is an error that has already been reported.
type Status int

// The exit statuses other than 0.
const (
	Refuted      Status = 1
	Unusable     Status = 2
	Inconclusive Status = 3
	Interrupted  Status = 130
)

func (Status) Error() string { return "see the report above" }

// ErrCutShort ends a search that was interrupted, once its answer is written.
var ErrCutShort = errors.New("interrupted; the best cover so far was written")

// StatusOf returns the exit status of a verdict, or nil for a pass.
func StatusOf(verdict lemma.Verdict) error {
	switch verdict {
	case lemma.Pass:
		return nil
	case lemma.Inconclusive:
		return Inconclusive
	}
	return Refuted
}

// Outcome turns a command's error into the exit status and what is left to say.
func Outcome(err error) (status int, message string) {
	var reported Status
	var uncoverable *spec.UncoverableError
	switch {
	case err == nil:
		return 0, ""
	case errors.As(err, &reported):
		return int(reported), ""
	case errors.Is(err, ErrCutShort):
		return int(Interrupted), err.Error()
	case errors.Is(err, context.Canceled):
		return int(Interrupted), "interrupted"
	case errors.As(err, &uncoverable):
		return int(Refuted), summary.Printable(err.Error())
	case errors.Is(err, spec.ErrCosts):
		return int(Unusable), err.Error() + ": pass --unit-costs to ignore them"
	}
	return int(Unusable), Message(err)
}

// Message words an error with the flags for any options that it names.
func Message(err error) string { return option.AsFlags(option.Text(err)) }
