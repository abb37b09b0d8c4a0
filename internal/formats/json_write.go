package formats

import (
	"encoding/json"
	"strconv"

	"github.com/setcover/setcover/internal/files/fileids"
	"github.com/setcover/setcover/spec"
)

// writeJSON writes one line, as the fuzz protocol does.
func writeJSON(out sink, in *spec.Instance) {
	out.text(`{"version":`, strconv.Itoa(jsonVersion), `,"elements":`, strconv.Itoa(in.NumElements()))
	jsonList(out, "sets", in.NumSets(), func(s int32) {
		out.text("[")
		out.numbers(in.Set(s), 0, ",")
		out.text("]")
	})
	if in.HasCosts() {
		jsonList(out, "costs", in.NumSets(), func(s int32) { out.text(in.Cost(s).String()) })
	}
	jsonNames(out, "set_names", in.NumSets(), in.SetName)
	jsonNames(out, "element_names", in.NumElements(), in.ElementName)
	out.text("}\n")
}

func jsonList(out sink, key string, count int, member func(int32)) {
	out.text(`,"`, key, `":[`)
	for i := range int32(count) {
		if i > 0 {
			out.text(",")
		}
		member(i)
	}
	out.text("]")
}

func jsonNames(out sink, key string, count int, id fileids.IDs) {
	if !id.ArePositions(count) {
		jsonList(out, key, count, func(i int32) {
			text, _ := json.Marshal(id(i)) // a string always encodes
			out.text(string(text))
		})
	}
}
