// Package casefile stores a counterexample as JSON. A case holds the instance
// itself, so it outlives any change to the generators.
package casefile

import (
	"bytes"
	"context"
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/setcover/setcover/internal/files/input"
	"github.com/setcover/setcover/internal/files/output"
	"github.com/setcover/setcover/spec"
)

const (
	version = 2 // of the format; leastVersion says what version 1 lacks
	suffix  = ".case.json"
	// maxItems bounds the counts that a file may ask memory or time for.
	maxItems = 1 << 24
)

// A Case is one failure. It has either an Algorithm or an Input. docs/reference/properties.md
// describes the keys.
type Case struct {
	Version  int       `json:"version"`  // set by Save
	Property string    `json:"property"` // or the claim that failed
	Message  string    `json:"message"`  // for people
	Elements int       `json:"elements"` // how many there are
	Sets     [][]int32 `json:"sets"`     // with ids from 0
	// Costs has an exact decimal for each set, or nothing for unit costs.
	Costs []string `json:"costs,omitempty"`

	// The request, for an implementation of the paper's algorithms.
	Algorithm spec.Algorithm `json:"algorithm,omitempty"`
	Eps       float64        `json:"eps,omitempty"`
	B         int            `json:"b,omitempty"`
	Seed      uint64         `json:"seed,omitempty"`
	Runs      int            `json:"runs,omitempty"`
	Steps     [][]int32      `json:"steps,omitempty"`    // by round and item
	Requests  int            `json:"requests,omitempty"` // how many share the runs
	Optimum   int            `json:"optimum,omitempty"`  // where it was planted
	// SamplingConstant is that of Algorithm 5, if the solver was tested as that.
	SamplingConstant float64 `json:"sampling_constant,omitempty"`
	// GivenSteps says that the solver followed the request's coins: Steps, or else those of Seed.
	GivenSteps bool `json:"given_steps,omitempty"`

	// The format, the claims and the file, for an existing solver. Vertices count from 1.
	// Seed is that of the first run, if the solver takes one, and Runs is set for a claim about the mean.
	Input    string    `json:"input,omitempty"`
	Claims   []string  `json:"claims,omitempty"`
	Vertices int       `json:"vertices,omitempty"`
	Edges    [][]int32 `json:"edges,omitempty"`
	// Options are words that say how the file or the answer is read, such as "dominating-set".
	Options []string `json:"options,omitempty"`
	// Answered is a file that got a quick answer, and is just smaller than this one, which got none.
	Answered *File `json:"answered,omitempty"`
}

// A File is a second file of a case, with the same format and costs.
type File struct {
	Vertices int       `json:"vertices"`
	Edges    [][]int32 `json:"edges"`
}

// Save writes the case into dir, which it creates, and returns the file's path.
// The name depends on the content alone, so a case is never there twice.
func (c Case) Save(dir string) (string, error) {
	c.Version = c.leastVersion()
	if err := c.validate(); err != nil {
		return "", fmt.Errorf("saving a case: %w", err)
	}
	text, err := json.Marshal(c)
	if err != nil {
		return "", err
	}
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return "", err
	}
	sum := sha256.Sum256(text)
	path := filepath.Join(dir, fmt.Sprintf("%s-%x%s", strings.Map(nameRune, c.Property), sum[:4], suffix))
	write := func(w io.Writer) error {
		_, err := w.Write(append(text, '\n'))
		return err
	}
	if err := output.Write(context.Background(), output.File{Path: path, Write: write}); err != nil {
		return "", err
	}
	return path, nil
}

// leastVersion lets an older release open the case, unless it would pass over a key that matters.
func (c Case) leastVersion() int {
	if c.Costs != nil || c.SamplingConstant != 0 || c.Options != nil || c.Answered != nil || c.Input != "" && c.Seed != 0 {
		return 2
	}
	return 1
}

func nameRune(r rune) rune {
	if 'a' <= r && r <= 'z' || 'A' <= r && r <= 'Z' || '0' <= r && r <= '9' {
		return r
	}
	return '-'
}

// Load reads and validates a case.
func Load(path string) (Case, error) {
	text, err := readText(path)
	if err != nil {
		return Case{}, err
	}
	var c Case
	if err := json.Unmarshal(text, &c); err != nil && c.Version <= version {
		return Case{}, fmt.Errorf("%s: line %d: not a case file: %w", path, lineOf(text, err), err)
	}
	if err := c.validate(); err != nil {
		return Case{}, fmt.Errorf("%s: %w", path, err)
	}
	return c, nil
}

func readText(path string) ([]byte, error) {
	raw, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	text, err := input.Read(bytes.NewReader(raw))
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return text.Bytes, nil
}

func lineOf(text []byte, err error) int {
	var offset int64
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		offset = syntax.Offset
	} else if mismatch, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		offset = mismatch.Offset
	}
	return 1 + bytes.Count(text[:min(int(offset), len(text))], []byte("\n"))
}

func (c Case) validate() error {
	switch {
	case c.Version < 1 || c.Version > version:
		return fmt.Errorf("the case has version %d, but this program reads versions 1 to %d", c.Version, version)
	case c.Property == "":
		return errors.New("the case names no property")
	case (c.Algorithm == "") == (c.Input == ""):
		return errors.New("a case needs either an algorithm or an input format")
	case min(c.Elements, c.Vertices, c.Runs, c.Requests, c.Optimum) < 0 || max(c.Elements, c.Vertices, c.Runs, c.Requests, c.Optimum) > maxItems,
		c.Answered != nil && (c.Answered.Vertices < 0 || c.Answered.Vertices > maxItems):
		return fmt.Errorf("every count must be from 0 to %d", maxItems)
	}
	_, err := c.Instance()
	return err
}

// Instance returns the case's sets, with any costs.
func (c Case) Instance() (*spec.Instance, error) {
	in, err := spec.New(c.Elements, c.Sets)
	if err != nil || c.Costs == nil {
		return in, err
	}
	costs := make([]spec.Cost, len(c.Costs))
	for s, text := range c.Costs {
		if costs[s], err = spec.ParseCost(text); err != nil {
			return nil, err
		}
	}
	return in.WithCosts(costs)
}

// CostsOf returns the value of [Case.Costs] for an instance.
func CostsOf(in *spec.Instance) (costs []string) {
	for s := 0; in.HasCosts() && s < in.NumSets(); s++ {
		costs = append(costs, in.Cost(int32(s)).String())
	}
	return costs
}

// List returns the paths of the cases in dir, by name. A missing folder has none.
func List(dir string) ([]string, error) {
	entries, err := os.ReadDir(dir)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	}
	var paths []string
	for _, entry := range entries {
		if !entry.IsDir() && strings.HasSuffix(entry.Name(), suffix) {
			paths = append(paths, filepath.Join(dir, entry.Name()))
		}
	}
	return paths, err
}
