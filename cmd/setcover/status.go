package main

import (
	"context"
	"errors"

	"github.com/setcover/setcover/ref/lemma"
	"github.com/setcover/setcover/spec"
)

// An exitStatus is an error that has already been reported.
type exitStatus int

const (
	statusRefuted      exitStatus = 1
	statusUnusable     exitStatus = 2
	statusInconclusive exitStatus = 3
	statusInterrupted  exitStatus = 130
)

func (exitStatus) Error() string { return "see the report above" }

// errCutShort ends a search that was interrupted, once its answer is written.
var errCutShort = errors.New("interrupted; the best cover so far was written")

func statusOf(verdict lemma.Verdict) error {
	switch verdict {
	case lemma.Pass:
		return nil
	case lemma.Inconclusive:
		return statusInconclusive
	}
	return statusRefuted
}

// outcome turns a command's error into the exit status and what is left to say.
func outcome(err error) (status int, message string) {
	var reported exitStatus
	var uncoverable *spec.UncoverableError
	switch {
	case err == nil:
		return 0, ""
	case errors.As(err, &reported):
		return int(reported), ""
	case errors.Is(err, errCutShort):
		return int(statusInterrupted), err.Error()
	case errors.Is(err, context.Canceled):
		return int(statusInterrupted), "interrupted"
	case errors.As(err, &uncoverable):
		return int(statusRefuted), printable(err.Error())
	case errors.Is(err, spec.ErrCosts):
		return int(statusUnusable), err.Error() + ": pass --unit-costs to ignore them"
	}
	return int(statusUnusable), err.Error()
}
