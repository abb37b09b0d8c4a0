package main

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"math"
	"os/exec"
	"regexp"
	"strconv"
	"strings"
)

// A program is run as "PATH FILE THREADS", and prints "SECONDS SIZE".
type program struct{ name, path string }

// programs is a flag that may be repeated.
type programs []program

// plainName matches the names that need no escaping in a Markdown table.
var plainName = regexp.MustCompile(`^[\pL\pN][\pL\pN .+-]*$`)

func (p *programs) String() string { return "" }

func (p *programs) Set(value string) error {
	name, path, ok := strings.Cut(value, "=")
	if !ok || !plainName.MatchString(name) {
		return errors.New(`want NAME=PATH, with a name of letters, digits, spaces and ".+-"`)
	}
	path, err := exec.LookPath(path)
	if err == nil {
		*p = append(*p, program{name, path})
	}
	return err
}

func (p programs) on(file string) []contestant {
	var contestants []contestant
	for _, program := range p {
		contestants = append(contestants, contestant{program.name, func(ctx context.Context) (result, error) {
			out, err := capture(exec.CommandContext(ctx, program.path, file, strconv.Itoa(threads)))
			if err != nil {
				return result{}, err
			}
			return parseAnswer(string(out))
		}})
	}
	return contestants
}

func parseAnswer(out string) (result, error) {
	if fields := strings.Fields(out); len(fields) == 2 {
		seconds, badSeconds := strconv.ParseFloat(fields[0], 64)
		size, badSize := strconv.Atoi(fields[1])
		if badSeconds == nil && badSize == nil && seconds > 0 && !math.IsInf(seconds, 0) && size > 0 {
			return result{seconds: seconds, size: size}, nil
		}
	}
	return result{}, fmt.Errorf("printed %.80q, want SECONDS SIZE, both positive", out)
}

// capture returns cmd's output, or an error that quotes its complaint.
func capture(cmd *exec.Cmd) ([]byte, error) {
	var stderr bytes.Buffer
	cmd.Stderr = &stderr
	out, err := cmd.Output()
	if err != nil {
		return nil, fmt.Errorf("%w: %s", err, bytes.TrimSpace(stderr.Bytes()))
	}
	return out, nil
}
