package program

import (
	"slices"
	"testing"
)

func FuzzPlainAnswersAreReadAsJSONIs(f *testing.F) {
	for _, line := range []string{
		`{"solutions":[[0,2],[],[10]]}`, `{ "solutions": [[1, 2], [3]] }`, `{"solutions":[[01]]}`, `{"solutions":[[1,]]}`, `{"solutions":[[,1]]}`,
		`{"solutions":[[1 2]]}`, `{"solutions":[[4294967297]]}`, `{"solutions":[[1.5]]}`, `{"solutions":[[1]]}x`, `{"solutions":[[1],]}`, `{"solutions":[[1`,
	} {
		f.Add([]byte(line))
	}
	if _, plain := scanPlain([]byte(`{"solutions": [[0, 2], []]}`)); !plain {
		f.Error("what Python prints is not plain")
	}
	f.Fuzz(func(t *testing.T, line []byte) {
		if got, plain := scanPlain(line); plain {
			if want, err := decode(line); err != nil || !slices.EqualFunc(got, want, slices.Equal) {
				t.Errorf("got %v, but JSON has %v, %v", got, want, err)
			}
		}
	})
}

func TestSortIDsKeepsWhatIsWrongWithThem(t *testing.T) {
	for _, extra := range []int32{100, 5, -1, 1000} {
		ids := []int32{extra}
		for id := range int32(100) {
			ids = append(ids, 99-id)
		}
		want := slices.Sorted(slices.Values(ids))
		if sortIDs(ids, 101); !slices.Equal(ids, want) {
			t.Errorf("with %d, got %v", extra, ids)
		}
	}
}
