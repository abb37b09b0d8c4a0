package codec

import (
	"encoding/json"
	"fmt"
	"slices"
	"strings"

	"github.com/setcover/setcover/internal/base/option"
	"github.com/setcover/setcover/internal/files/fileids"
	"github.com/setcover/setcover/spec"
)

// MostListed is how many ids a sentence names.
const MostListed = 10

// Listed names the first few items, and counts the rest.
func Listed(items []int32, name func(int32) string) string {
	var ids []string
	for _, item := range items[:min(len(items), MostListed)] {
		id := name(item)
		if quoted := fileids.Quoted(id); quoted != id || !strings.Contains(id, ",") {
			ids = append(ids, quoted)
		} else {
			ids = append(ids, `"`+strings.ReplaceAll(id, `\`, `\\`)+`"`)
		}
	}
	if rest := len(items) - len(ids); rest > 0 {
		return fmt.Sprintf("%s and %d more", strings.Join(ids, ", "), rest)
	}
	return strings.Join(ids, ", ")
}

const noSet = -1

// findSets returns the sets that an option's list names. Each line is one id as it
// stands, or ids between commas; a line that can be both is refused.
func findSets(in *spec.Instance, list, name string) ([]int32, error) {
	if list == "" {
		return nil, nil
	}
	lines, found := strings.Split(list, "\n"), map[string]int32{}
	for i, line := range lines {
		lines[i] = strings.TrimSpace(line)
		for _, id := range append(splitIDs(lines[i]), lines[i]) {
			found[id] = noSet
		}
	}
	for s := range int32(in.NumSets()) {
		if id := in.SetName(s); found[id] == noSet {
			found[id] = s
		}
	}
	var sets []int32
	for _, line := range lines {
		if line == "" {
			continue
		}
		ids := splitIDs(line)
		unknown := slices.IndexFunc(ids, func(id string) bool { return found[id] == noSet })
		switch whole := found[line] != noSet; {
		case whole && unknown < 0 && len(ids) > 1:
			return nil, option.Errorf("%s: %.80q is one set's id, and also a list of others: put each id in double quotes", option.Named(name), line)
		case whole && (unknown >= 0 || len(ids) == 0):
			ids = []string{line}
		case unknown >= 0:
			return nil, option.Errorf("%s: the instance has no set %.80q; %s", option.Named(name), ids[unknown], someSets(in))
		case len(ids) == 0:
			return nil, option.Errorf("%s: %.80q names no set", option.Named(name), line)
		}
		for _, id := range ids {
			sets = append(sets, found[id])
		}
	}
	return sets, nil
}

func someSets(in *spec.Instance) string {
	if in.NumSets() == 0 {
		return "it has none"
	}
	return "its sets are " + Listed(remaining(in.NumSets(), nil), in.SetName)
}

// splitIDs cuts a line at the commas that are not in a JSON string.
func splitIDs(line string) []string {
	var ids []string
	for line = strings.TrimSpace(line); line != ""; line = strings.TrimSpace(line) {
		if id, rest, ok := cutQuoted(line); ok {
			ids, line = append(ids, id), rest
			continue
		}
		id, rest, _ := strings.Cut(line, ",")
		if line = rest; id != "" {
			ids = append(ids, strings.TrimSpace(id))
		}
	}
	return ids
}

func cutQuoted(line string) (id, rest string, ok bool) {
	if line[0] != '"' {
		return "", "", false
	}
	decoder := json.NewDecoder(strings.NewReader(line))
	if decoder.Decode(&id) != nil {
		return "", "", false
	}
	rest, ok = strings.CutPrefix(strings.TrimSpace(line[decoder.InputOffset():]), ",")
	return id, rest, ok || rest == ""
}
