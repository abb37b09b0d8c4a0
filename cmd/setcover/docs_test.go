package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/setcover/setcover/internal/dev/testenv"
	"github.com/setcover/setcover/internal/dev/testgen"
)

// blocks returns the content of a page's fenced blocks in the given language.
func blocks(page, language string) []string {
	var found []string
	text := string(testgen.Must(os.ReadFile(page)))
	for _, match := range regexp.MustCompile("(?ms)^```"+language+"\n(.*?)^```$").FindAllStringSubmatch(text, -1) {
		found = append(found, match[1])
	}
	return found
}

func pages() []string {
	var all []string
	for _, pattern := range []string{"*.md", "docs/*.md", "docs/*/*.md", "proofs-notes/*.md", "examples/*.md"} {
		all = append(all, testgen.Must(filepath.Glob(filepath.Join(repositoryRoot, pattern)))...)
	}
	return all
}

func sandbox(t *testing.T) string {
	dir := t.TempDir()
	if err := copyExamples(dir); err != nil {
		t.Fatal(err)
	}
	return dir
}

func shell(t *testing.T, dir, command string) (string, error) {
	if strings.Contains(command, "python3") {
		testenv.Tool(t, "python3")
	}
	cmd := exec.CommandContext(t.Context(), testenv.Tool(t, "sh"), "-c", command)
	cmd.Dir = dir
	out, err := cmd.CombinedOutput()
	return string(out), err
}

// A console block is a transcript. "..." in its output stands for any text, and
// a command that is shown without output must succeed.
func TestTranscriptsInTheDocsAreTrue(t *testing.T) {
	for _, page := range pages() {
		t.Run(filepath.Base(page), func(t *testing.T) {
			t.Parallel()
			dir := sandbox(t)
			for _, step := range regexp.MustCompile(`(?m)^\$ `).Split(strings.Join(blocks(page, "console"), ""), -1)[1:] {
				command, want, _ := strings.Cut(step, "\n")
				want = strings.TrimSpace(want)
				got, err := shell(t, dir, command)
				pattern := "(?s)^" + strings.ReplaceAll(regexp.QuoteMeta(want), `\.\.\.`, ".*") + "$"
				if want == "" && err != nil || want != "" && !regexp.MustCompile(pattern).MatchString(strings.TrimSpace(got)) {
					t.Errorf("$ %s\nended with %v and printed\n%s\nwant\n%s", command, err, got, want)
				}
			}
		})
	}
}

// An sh block holds commands that need the toolchain or take long. CI runs them.
func TestOtherCommandsInTheDocsAreInCI(t *testing.T) {
	var ci string
	for _, script := range testgen.Must(filepath.Glob(filepath.Join(repositoryRoot, ".ci", "*"))) {
		ci += string(testgen.Must(os.ReadFile(script)))
	}
	for _, page := range pages() {
		for command := range strings.Lines(strings.Join(blocks(page, "sh"), "")) {
			command, _, _ = strings.Cut(command, " #")
			if command = strings.TrimSpace(command); !strings.Contains(ci, command) {
				t.Errorf("%s shows %q, which CI does not run", page, command)
			}
		}
	}
}

func TestExamplesInTheHelpRun(t *testing.T) {
	root := newRootCommand()
	for _, cmd := range append(root.Commands(), root) {
		t.Run(cmd.Name(), func(t *testing.T) {
			t.Parallel()
			if cmd.Example == "" {
				t.Error("the help has no example")
			}
			dir := sandbox(t)
			for command := range strings.Lines(cmd.Example) {
				if out, err := shell(t, dir, command); err != nil {
					t.Errorf("%s: %v\n%s", command, err, out)
				}
			}
		})
	}
}
