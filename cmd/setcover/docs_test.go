package main

import (
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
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

// pages returns every Markdown file of the repository, but for those in hidden folders and test data.
func pages(t *testing.T) []string {
	var all []string
	err := fs.WalkDir(os.DirFS(repositoryRoot), ".", func(path string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
			return err
		case entry.IsDir() && path != "." && (strings.HasPrefix(entry.Name(), ".") || entry.Name() == "testdata"):
			return fs.SkipDir
		case filepath.Ext(path) == ".md":
			all = append(all, filepath.Join(repositoryRoot, path))
		}
		return nil
	})
	if err != nil || len(all) == 0 {
		t.Fatalf("found %d pages: %v", len(all), err)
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
	if strings.Contains(command, "networkx") {
		const check = `import networkx; assert networkx.__version__ == "2.8.8"`
		if exec.CommandContext(t.Context(), "/usr/bin/python3", "-c", check).Run() != nil {
			testenv.Missing(t, "NetworkX 2.8.8 is not installed for /usr/bin/python3")
		}
	}
	cmd := exec.CommandContext(t.Context(), testenv.Tool(t, "sh"), "-c", command)
	cmd.Dir = dir
	out, err := cmd.CombinedOutput()
	return string(out), err
}

// A console block is a transcript. "..." in its output stands for any text, and
// a command that is shown without output must succeed.
func TestTranscriptsInTheDocsAreTrue(t *testing.T) {
	for _, page := range pages(t) {
		t.Run(testgen.Must(filepath.Rel(repositoryRoot, page)), func(t *testing.T) {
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
	for _, page := range pages(t) {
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

var (
	fencedBlock = regexp.MustCompile("(?ms)^```.*?^```$")
	codeSpan    = regexp.MustCompile("`[^`\n]*`")
	linkTarget  = regexp.MustCompile(`\]\(([^)\s]+)\)`)
	heading     = regexp.MustCompile(`(?m)^#+ (.*)$`)
	punctuation = regexp.MustCompile(`[^\pL\pN_ -]`)
)

// prose returns a page without its fenced blocks.
func prose(page string) string {
	return fencedBlock.ReplaceAllString(string(testgen.Must(os.ReadFile(page))), "")
}

// anchors returns the anchors that GitHub gives to a page's headings.
func anchors(page string) []string {
	var all []string
	seen := map[string]int{}
	for _, match := range heading.FindAllStringSubmatch(prose(page), -1) {
		title := punctuation.ReplaceAllString(linkTarget.ReplaceAllString(match[1], ""), "")
		anchor := strings.ToLower(strings.ReplaceAll(title, " ", "-"))
		if seen[anchor]++; seen[anchor] > 1 {
			anchor = fmt.Sprintf("%s-%d", anchor, seen[anchor]-1)
		}
		all = append(all, anchor)
	}
	return all
}

// brokenLinks returns the relative links of a page that lead to no file, or to no heading of a page.
func brokenLinks(page string) []string {
	var broken []string
	for _, match := range linkTarget.FindAllStringSubmatch(codeSpan.ReplaceAllString(prose(page), ""), -1) {
		link := match[1]
		if strings.Contains(link, "://") {
			continue
		}
		path, anchor, _ := strings.Cut(link, "#")
		target := page
		if path != "" {
			target = filepath.Join(filepath.Dir(page), path)
		}
		_, err := os.Stat(target)
		if err != nil || anchor != "" && filepath.Ext(target) == ".md" && !slices.Contains(anchors(target), anchor) {
			broken = append(broken, link)
		}
	}
	return broken
}

func TestLinksInTheDocsResolve(t *testing.T) {
	for _, page := range pages(t) {
		for _, link := range brokenLinks(page) {
			t.Errorf("%s links to %s, which does not exist", page, link)
		}
	}
}

func TestBrokenLinksAreFound(t *testing.T) {
	page := filepath.Join(t.TempDir(), "page.md")
	text := "# Lemma 3.2, `again`\n## Twice\n## Twice\n```\n# Comment\n[code](gone.md)\n```\n`[code](gone.md)`\n" +
		"[a](#lemma-32-again) [b](page.md#twice-1) [c](https://example.org/gone.md) [d](.)\n" +
		"[e](gone.md) [f](page.md#twice-2) [g](#comment) ![h](gone.svg)\n"
	if err := os.WriteFile(page, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	want := []string{"gone.md", "page.md#twice-2", "#comment", "gone.svg"}
	if got := brokenLinks(page); !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}
