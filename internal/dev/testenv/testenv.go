// Package testenv finds what some tests need from outside the repository. They
// skip where it is missing, except under .ci/run, which must provide it all.
package testenv

import (
	"os"
	"os/exec"
	"path/filepath"
	"testing"
)

// Data returns a path inside the folder of public data that SETCOVER_DATA names.
func Data(t testing.TB, path ...string) string {
	t.Helper()
	root := os.Getenv("SETCOVER_DATA")
	if root == "" {
		Missing(t, "SETCOVER_DATA does not name the folder of public data")
	}
	return filepath.Join(append([]string{root}, path...)...)
}

// Tool returns the path of an outside program.
func Tool(t testing.TB, name string) string {
	t.Helper()
	path, err := exec.LookPath(name)
	if err != nil {
		Missing(t, name+" is not installed")
	}
	return path
}

// Missing skips the test for the given reason, or fails it if SETCOVER_NO_SKIP is set.
func Missing(t testing.TB, reason string) {
	t.Helper()
	if os.Getenv("SETCOVER_NO_SKIP") != "" {
		t.Fatal(reason)
	}
	t.Skip(reason)
}

// Slow skips a test of many seconds, except under .ci/run, so that a plain go test stays quick.
// The race detector's -short skips it too.
func Slow(t testing.TB) {
	t.Helper()
	if !RunsSlow() {
		t.Skip("this test is slow: SETCOVER_NO_SKIP=1 runs it, as .ci/run does")
	}
}

// RunsSlow reports whether slow tests are run.
func RunsSlow() bool { return os.Getenv("SETCOVER_NO_SKIP") != "" && !testing.Short() }
