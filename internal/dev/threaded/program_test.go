package threaded

import (
	"flag"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/setcover/setcover/internal/dev/testenv"
)

var (
	prebuilt = flag.String("program", "", "use this build of src, and do not compile it")
	chosen   = flag.String("bugs", "", "a regular expression for the whole names of the bugs to try; the default is all")
)

// correct is the name under which the program has no bug.
const correct = "none"

var algorithms = []string{"log", "f", "matching"}

type bug struct{ name, algorithm, kind string }

// compile returns the path of the program.
func compile(t *testing.T) string {
	t.Helper()
	if *prebuilt != "" {
		return *prebuilt
	}
	program := filepath.Join(t.TempDir(), "threaded")
	compiler := exec.CommandContext(t.Context(), testenv.Tool(t, "g++"),
		"-std=c++17", "-O2", "-Wall", "-Wextra", "-Werror", "-pthread", "-o", program, "src/main.cpp")
	if out, err := compiler.CombinedOutput(); err != nil {
		t.Fatalf("g++: %v\n%s", err, out)
	}
	return program
}

func listBugs(t *testing.T, program string) []bug {
	t.Helper()
	out, err := exec.CommandContext(t.Context(), program, "--list").Output()
	if err != nil {
		t.Fatal(err)
	}
	var bugs []bug
	for line := range strings.Lines(string(out)) {
		fields := strings.Split(strings.TrimSpace(line), "\t")
		if len(fields) != 3 {
			t.Fatalf("--list printed %q", line)
		}
		bugs = append(bugs, bug{fields[0], fields[1], fields[2]})
	}
	return bugs
}

// chosenBugs returns the bugs that -bugs names. It may also name the correct program.
func chosenBugs(t *testing.T, program string) []bug {
	t.Helper()
	bugs := listBugs(t, program)
	if *chosen == "" {
		return bugs
	}
	pattern, err := regexp.Compile("^(?:" + *chosen + ")$")
	if err != nil {
		t.Fatal(err)
	}
	for _, algorithm := range algorithms {
		bugs = append(bugs, bug{correct, algorithm, "correct"})
	}
	var matches []bug
	for _, b := range bugs {
		if pattern.MatchString(b.name) {
			matches = append(matches, b)
		}
	}
	if len(matches) == 0 {
		t.Fatalf("no bug matches %q", *chosen)
	}
	return matches
}
