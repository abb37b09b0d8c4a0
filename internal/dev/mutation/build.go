package mutation

import (
	"cmp"
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"
)

// A Build has some mutants compiled into it.
type Build struct {
	// Invalid has the numbers, from 1, of the mutants that do not compile.
	Invalid map[int]bool

	root, dir, overlay string
}

// everyError keeps the compiler from stopping after ten.
const everyError = "-gcflags=./...=-e"

var (
	compileError = regexp.MustCompile(`mutant(\d+):\d+`)
	reached      = regexp.MustCompile(`reached mutant (\d+)`)
)

// NewBuild compiles the checker with the mutants, in dir.
func NewBuild(ctx context.Context, root, dir string, mutants []Mutant) (b *Build, err error) {
	b = &Build{Invalid: map[int]bool{}, root: root, dir: dir}
	for {
		if b.overlay, err = writeOverlay(root, dir, mutants, b.Invalid); err != nil {
			return nil, err
		}
		err = b.compile(ctx, "build", "checker", "./internal/dev/mutation/checker")
		known := len(b.Invalid)
		for _, match := range compileError.FindAllStringSubmatch(fmt.Sprint(err), -1) {
			number, _ := strconv.Atoi(match[1])
			b.Invalid[number] = true
		}
		if len(b.Invalid) == known {
			return b, err
		}
	}
}

func (b *Build) compile(ctx context.Context, verb, name, pkg string) error {
	command := exec.CommandContext(ctx, "go", append(strings.Fields(verb), everyError, "-overlay", b.overlay, "-o", filepath.Join(b.dir, name), pkg)...)
	command.Dir = b.root
	if output, err := command.CombinedOutput(); err != nil {
		return fmt.Errorf("%w: %s", err, output)
	}
	return nil
}

// A Judge is one row of `check`, or the tests of one package.
type Judge struct {
	Name string

	command []string
	dir     string
	time    time.Duration // that it takes without a mutant
	reaches map[int]bool
}

// Row returns the judge that runs one row.
func (b *Build) Row(name string) *Judge {
	return &Judge{Name: name, command: []string{filepath.Join(b.dir, "checker"), name}, dir: b.root}
}

// Passes reports whether the judge passes the mutant of that number, and what it printed.
// A mutant that makes it crash, or run for many times as long, does not pass.
func (j *Judge) Passes(ctx context.Context, number int) (bool, string) {
	ctx, cancel := context.WithTimeout(ctx, 10*time.Second+4*cmp.Or(j.time, time.Minute))
	defer cancel()
	output, err := j.run(ctx, strconv.Itoa(number))
	return err == nil, output
}

// run limits the memory, since a mutant can ask for any amount.
func (j *Judge) run(ctx context.Context, choice string) (string, error) {
	command := exec.CommandContext(ctx, "sh", append([]string{"-c", `ulimit -v 6000000; exec "$@"`, "sh"}, j.command...)...)
	command.Dir, command.WaitDelay = j.dir, time.Second
	command.Env = append(os.Environ(), "SETCOVER_MUTANT="+choice, "SETCOVER_NO_SKIP=", "RAPID_NOFAILFILE=1")
	output, err := command.CombinedOutput()
	return string(output), err
}

// Trace runs the judge without a mutant, which it must pass, and notes which it reaches.
func (j *Judge) Trace(ctx context.Context) error {
	start := time.Now()
	output, err := j.run(ctx, "trace")
	if err != nil {
		return fmt.Errorf("%s fails without a mutant: %w\n%s", j.Name, err, reached.ReplaceAllString(output, ""))
	}
	j.time, j.reaches = time.Since(start), map[int]bool{}
	for _, match := range reached.FindAllStringSubmatch(output, -1) {
		number, _ := strconv.Atoi(match[1])
		j.reaches[number] = true
	}
	return nil
}

// Tests compiles a package's tests, and returns the judge that runs them.
func (b *Build) Tests(ctx context.Context, pkg string) (*Judge, error) {
	name := strings.ReplaceAll(pkg, "/", "_") + ".test"
	j := &Judge{Name: "go test ./" + pkg, command: []string{filepath.Join(b.dir, name), "-test.failfast"}, dir: filepath.Join(b.root, pkg)}
	return j, b.compile(ctx, "test -c -vet=off", name, "./"+pkg)
}

// FirstToCatch returns the quickest of the traced judges that does not pass the mutant, or nil.
func FirstToCatch(ctx context.Context, judges []*Judge, number int) *Judge {
	for _, j := range slices.SortedFunc(slices.Values(judges), func(a, b *Judge) int { return cmp.Compare(a.time, b.time) }) {
		if j.reaches[number] {
			if passes, _ := j.Passes(ctx, number); !passes {
				return j
			}
		}
	}
	return nil
}
