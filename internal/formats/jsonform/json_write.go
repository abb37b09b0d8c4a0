package jsonform

import (
	"encoding/json"
	"strconv"

	"github.com/setcover/setcover/internal/files/fileids"
	"github.com/setcover/setcover/internal/formats/codec"
	"github.com/setcover/setcover/spec"
)

// writeJSON writes one line, as the fuzz protocol does.
func writeJSON(out codec.Sink, in *spec.Instance) {
	out.Text(`{"version":`, strconv.Itoa(jsonVersion), `,"elements":`, strconv.Itoa(in.NumElements()))
	jsonList(out, "sets", in.NumSets(), func(s int32) {
		out.Text("[")
		out.Numbers(in.Set(s), 0, ",")
		out.Text("]")
	})
	if in.HasCosts() {
		jsonList(out, "costs", in.NumSets(), func(s int32) { out.Text(in.Cost(s).String()) })
	}
	jsonNames(out, "set_names", in.NumSets(), in.SetName)
	jsonNames(out, "element_names", in.NumElements(), in.ElementName)
	out.Text("}\n")
}

func jsonList(out codec.Sink, key string, count int, member func(int32)) {
	out.Text(`,"`, key, `":[`)
	for i := range int32(count) {
		if i > 0 {
			out.Text(",")
		}
		member(i)
	}
	out.Text("]")
}

func jsonNames(out codec.Sink, key string, count int, id fileids.IDs) {
	if !id.ArePositions(count) {
		jsonList(out, key, count, func(i int32) {
			text, _ := json.Marshal(id(i)) // a string always encodes
			out.Text(string(text))
		})
	}
}
