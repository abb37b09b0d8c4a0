package program

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strconv"

	"github.com/setcover/setcover/internal/judge/child"
)

const (
	logHint   = "standard output is for answers alone, so log to standard error"
	shapeHint = `an answer looks like {"solutions":[[0,2],[1,2]]}`
)

// An id refuses null, which encoding/json would read as 0.
type id int32

func (i *id) UnmarshalJSON(text []byte) error {
	value, err := strconv.ParseInt(string(text), 10, 32)
	if err != nil {
		return fmt.Errorf("%s is not an id: write a whole number from 0, with no quotes or decimal point", child.Quote(text))
	}
	*i = id(value)
	return nil
}

// parse returns the solutions in an answer, each in ascending order. An error
// guesses at the cause, knowing whether an earlier answer had the id 0.
func (q question) parse(line []byte, usedZero bool) ([][]int32, error) {
	solutions, plain := scanPlain(line)
	if !plain {
		var err error
		if solutions, err = decode(line); err != nil {
			return nil, err
		}
	}
	if len(solutions) != q.Runs {
		return nil, fmt.Errorf(`the number of solutions is %d, but "runs" is %d: give one for each run, all on one line`, len(solutions), q.Runs)
	}
	count, _ := q.items()
	for _, solution := range solutions {
		sortIDs(solution, count)
	}
	usedZero = usedZero || hasZero(solutions)
	for run, solution := range solutions {
		if err := q.checkIDs(solution, usedZero); err != nil {
			return nil, fmt.Errorf("solutions[%d] %w", run, err)
		}
	}
	return solutions, nil
}

// decode reads any JSON that has the solutions.
func decode(line []byte) ([][]int32, error) {
	var object map[string]json.RawMessage // a struct would match keys in any case
	if err := json.Unmarshal(line, &object); err != nil {
		return nil, errors.New(guess(line))
	}
	list, found := object["solutions"]
	if !found {
		return nil, fmt.Errorf(`it has no key "solutions": %s; %s`, shapeHint, logHint)
	}
	var lists [][]id
	if err := json.Unmarshal(list, &lists); err != nil {
		if _, misshapen := errors.AsType[*json.UnmarshalTypeError](err); misshapen {
			return nil, fmt.Errorf(`"solutions" must be a list of lists, even for one run: %s`, shapeHint)
		}
		return nil, err
	}
	solutions := make([][]int32, len(lists))
	for run, ids := range lists {
		solutions[run] = make([]int32, len(ids))
		for i, item := range ids {
			solutions[run][i] = int32(item)
		}
	}
	return solutions, nil
}

// guess explains a line that is not a JSON object.
func guess(line []byte) string {
	var first json.RawMessage
	err := json.NewDecoder(bytes.NewReader(line)).Decode(&first)
	switch {
	case bytes.HasPrefix(line, []byte("\ufeff")):
		return "it starts with a byte order mark: write plain UTF-8"
	case bytes.HasPrefix(line, []byte("{'")):
		return "JSON needs double quotes: in Python, print json.dumps(answer)"
	case json.Valid(line):
		return "it is not a JSON object: " + shapeHint + "; " + logHint
	case !bytes.HasPrefix(line, []byte("{")):
		return "it is not JSON: " + logHint
	case err == nil:
		return "something follows the JSON object: end each answer with a newline; " + logHint
	}
	if _, wrong := errors.AsType[*json.SyntaxError](err); wrong {
		return fmt.Sprintf("it is not JSON (%v): %s", err, shapeHint)
	}
	return "the JSON is cut short: write the whole answer on one line, without indentation"
}

func hasZero(solutions [][]int32) bool {
	return slices.ContainsFunc(solutions, func(solution []int32) bool { return slices.Contains(solution, 0) })
}

func (q question) checkIDs(sorted []int32, usedZero bool) error {
	count, kind := q.items()
	for i, item := range sorted {
		switch {
		case item < 0 || int(item) >= count:
			hint := fmt.Sprintf("a solution of %q lists %ss", q.Algorithm, kind)
			if !usedZero && sorted[0] > 0 && int(sorted[len(sorted)-1]) == count {
				hint = "ids start at 0, not 1"
			}
			return fmt.Errorf("has %s %d, but the %ss are 0 to %d: %s", kind, item, kind, count-1, hint)
		case i > 0 && item == sorted[i-1]:
			return fmt.Errorf("has %s %d twice: add it only the first time that it is chosen", kind, item)
		}
	}
	return nil
}
