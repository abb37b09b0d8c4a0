package main

import (
	"context"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"runtime"
	"strings"

	"github.com/setcover/setcover/internal/files/output"
)

const (
	beginMarker = "<!-- begin measurements -->"
	endMarker   = "<!-- end measurements -->"
)

func describeRun(c config) string {
	processor := "an unnamed processor"
	info, _ := os.ReadFile("/proc/cpuinfo") // only Linux has it
	if model := regexp.MustCompile(`model name\s*: (.+)`).FindSubmatch(info); model != nil {
		processor = string(model[1])
	}
	return fmt.Sprintf("Scale %g, best of %d, on %d cores of %s (%s/%s, %s).",
		float64(c.sets)/fullSize, c.runs, runtime.NumCPU(), processor, runtime.GOOS, runtime.GOARCH, runtime.Version())
}

// splitPage returns the text before and after the markers.
func splitPage(path string) (before, after string, err error) {
	page, err := os.ReadFile(path)
	if err != nil {
		return "", "", err
	}
	before, rest, _ := strings.Cut(string(page), beginMarker)
	_, after, found := strings.Cut(rest, endMarker)
	if !found {
		return "", "", fmt.Errorf("%s: want %s and then %s", path, beginMarker, endMarker)
	}
	return before, after, nil
}

// rewritePage puts text between the page's markers, and the plot in an SVG file of the page's name.
func rewritePage(ctx context.Context, path, text string, rows []row) error {
	before, after, err := splitPage(path)
	if err != nil {
		return err
	}
	return output.Write(ctx,
		output.File{Path: path, Write: func(w io.Writer) error {
			_, err := io.WriteString(w, before+beginMarker+"\n\n"+text+"\n"+endMarker+after)
			return err
		}},
		output.File{Path: strings.TrimSuffix(path, filepath.Ext(path)) + ".svg", Write: func(w io.Writer) error { return drawMargins(w, rows) }})
}
