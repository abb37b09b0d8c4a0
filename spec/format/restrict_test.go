package format_test

import (
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/setcover/setcover/internal/dev/testgen"
	"github.com/setcover/setcover/lp"
	"github.com/setcover/setcover/spec/format"
)

func ExampleOptions_require() {
	const depots = "set,element\nNorth,Ashby\n\"Mill, Old\",Ashby\nHarbour,Dunmore\n"
	file, err := format.Read(strings.NewReader(depots), "depots.csv", format.Options{Require: `"Mill, Old"`, Forbid: "Harbour", SkipUncoverable: true})
	if err != nil {
		panic(err)
	}
	_, err = lp.VerifyCover(file.Instance, []int32{0})
	fmt.Println(file.Instance.NumSets(), file.Skipped, err)
	// Output: 2 [Dunmore] element required_Mill, Old is not covered
}

func TestTheRestrictedCoversAreThoseThatObeyTheOptions(t *testing.T) {
	const sets, elements = 6, 5
	random := rand.New(rand.NewPCG(1, 2))
	for range 200 {
		lists, masks := make([][]int, sets), make([]int, sets)
		var required, forbidden, coverable int
		options := format.Options{SkipUncoverable: true}
		for s := range lists {
			lists[s], masks[s] = []int{}, random.IntN(1<<elements)&random.IntN(1<<elements)
			for e := range elements {
				if masks[s]>>e&1 == 1 {
					lists[s] = append(lists[s], e)
				}
			}
			switch random.IntN(4) {
			case 0:
				forbidden, options.Forbid = forbidden|1<<s, fmt.Sprint(s, ",", options.Forbid)
				continue
			case 1:
				required, options.Require = required|1<<s, fmt.Sprint(s, "\n", options.Require)
			}
			coverable |= masks[s]
		}
		text := fmt.Sprintf(`{"elements":%d,"sets":%s,"costs":[1,2,4,8,16,32]}`, elements, testgen.Must(json.Marshal(lists)))
		in := testgen.Must(format.Read(strings.NewReader(text), "a.json", options)).Instance
		for choice := range 1 << in.NumSets() {
			var chosen []int32
			var used, covered int
			for s := range int32(in.NumSets()) {
				if id := testgen.Must(strconv.Atoi(in.SetName(s))); choice>>s&1 == 1 {
					chosen, used, covered = append(chosen, s), used|1<<id, covered|masks[id]
				}
			}
			cost, err := lp.VerifyCover(in, chosen)
			if used&forbidden != 0 || (err == nil) != (covered == coverable && used&required == required) || err == nil && cost.Num().Int64() != int64(used) {
				t.Fatalf("%s with %+v: the sets %b cost %v, with error %v", text, options, used, cost, err)
			}
		}
	}
}

func TestARequiredSetsOwnElementHasAnIDOfItsOwn(t *testing.T) {
	in := testgen.Must(format.Read(strings.NewReader("set,element\na,required_a\na,required__a\n"), "a.csv", format.Options{Require: "a"})).Instance
	if own := in.ElementName(2); slices.Contains([]string{in.ElementName(0), in.ElementName(1)}, own) {
		t.Errorf("two elements are called %s", own)
	}
}
