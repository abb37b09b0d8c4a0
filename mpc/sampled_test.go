package mpc

import (
	"fmt"
	"testing"

	"github.com/setcover/setcover/mpc/internal/engine"
)

func TestAResourceKeepsItsEarliestMembersAndCutsAtTheNext(t *testing.T) {
	for quota, want := range map[int]string{1: "[9] [8]", 2: "[9 9] [6]", 4: "[9 9 6 4] []"} {
		e := engine.New(t.Context(), engine.Alone{}, engine.Config{Machines: 1, MachineWords: 100})
		w := &windows{stuck: engine.NewRegister[int32](e)}
		w.first, w.members = 9, engine.NewRegister[member](e)
		e.Compute(func(m *machine) {
			w.members.Append(m, member{step: 4}, member{step: 9}, member{piece: 1, step: 7}, member{step: 6}, member{step: 9})
			var steps []int32
			for _, one := range w.takeEarliest(m, 0, quota) {
				steps = append(steps, one.step)
			}
			if got := fmt.Sprint(steps, w.stuck.Of(m)); got != want {
				t.Errorf("with room for %d: got %s, want %s", quota, got, want)
			}
		})
	}
}
