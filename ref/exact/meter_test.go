package exact

import (
	"errors"
	"testing"

	"github.com/setcover/setcover/internal/dev/testgen"
	"github.com/setcover/setcover/spec"
)

// Wherever the allowance ends, the result is the error and never part of a law.
func TestWorkBeyondTheAllowanceIsRefused(t *testing.T) {
	request := spec.Request{
		Instance:  testgen.Must(spec.New(3, [][]int32{{0, 1}, {1, 2}, {0, 2}})),
		Algorithm: spec.Log, Schedule: testgen.Must(spec.FastSchedule(0.5)),
	}
	for left := int64(0); ; left += 7 {
		law, err := compute(t.Context(), request, func(r spec.Request, m *meter) (arithmetic[float64, float64], error) {
			m.work = maxWork - left
			return newFloats(r, m)
		}, tossEachStep)
		if err == nil {
			if left == 0 || law.Mean < 2 {
				t.Errorf("with %d units the law is %v", left, law)
			}
			return
		}
		if law != nil || !errors.Is(err, ErrTooLarge) {
			t.Fatalf("with %d units: law %v, error %v", left, law, err)
		}
	}
}
