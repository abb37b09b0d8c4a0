package program

import (
	"bytes"
	"slices"
)

// scanPlain reads an answer that has nothing but lists of ids under its one key. On a large
// instance, encoding/json would take longer over it than a compiled program takes to solve.
func scanPlain(line []byte) (solutions [][]int32, plain bool) {
	at := 0
	take := func(token string) bool {
		for at < len(line) && line[at] == ' ' {
			at++
		}
		found := len(line)-at >= len(token) && string(line[at:at+len(token)]) == token
		if found {
			at += len(token)
		}
		return found
	}
	if !take("{") || !take(`"solutions"`) || !take(":") || !take("[") {
		return nil, false
	}
	ids := make([]int32, 0, bytes.Count(line, []byte(","))+1)
	for more := true; more; more = take(",") {
		if !take("[") {
			return nil, false
		}
		for !take("]") {
			if len(ids) > 0 && !take(",") {
				return nil, false
			}
			take("")
			start, id := at, int32(0)
			for ; at < len(line) && at < start+9 && line[at]-'0' <= 9; at++ {
				id = 10*id + int32(line[at]-'0')
			}
			if at == start || line[start] == '0' && at > start+1 {
				return nil, false
			}
			ids = append(ids, id)
		}
		solutions, ids = append(solutions, slices.Clip(ids)), ids[len(ids):]
	}
	return solutions, take("]") && take("}") && at == len(line)
}

// sortIDs takes linear time where many ids are all different and below count.
func sortIDs(ids []int32, count int) {
	if len(ids) < max(count/16, 64) || slices.IsSorted(ids) {
		slices.Sort(ids)
		return
	}
	listed := make([]bool, count)
	for _, id := range ids {
		if id < 0 || int(id) >= count || listed[id] {
			slices.Sort(ids)
			return
		}
		listed[id] = true
	}
	ids = ids[:0]
	for id, is := range listed {
		if is {
			ids = append(ids, int32(id))
		}
	}
}
