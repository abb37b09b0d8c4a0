package engine_test

import (
	"fmt"
	"slices"
	"sync"
	"testing"

	"github.com/setcover/setcover/internal/dev/ranktest"
	"github.com/setcover/setcover/mpc/internal/engine"
)

// everywhere runs a program on 5 machines of 20 words, over several numbers of
// ranks, some of which host no machine.
func everywhere(t *testing.T, program func(*engine.Engine)) {
	for _, ranks := range []int{1, 2, 7} {
		var group sync.WaitGroup
		for _, network := range ranktest.Networks(ranks) {
			group.Go(func() {
				program(engine.New(t.Context(), network, engine.Config{Machines: 5, MachineWords: 20, TotalWords: 60, Threads: 3}))
			})
		}
		group.Wait()
	}
}

func send(from []int, to, words int) engine.Stage {
	return engine.Stage{Receive: func(*engine.Machine) {}, Send: func(m *engine.Machine) {
		if slices.Contains(from, m.ID) {
			m.SendWords(to, make([]int32, words), nil)
		}
	}}
}

func store(e *engine.Engine, words int, on ...int) {
	register := engine.NewRegister[int32](e)
	e.Compute(func(m *engine.Machine) {
		if slices.Contains(on, m.ID) {
			register.Fill(m, words, 0)
		}
	})
}

func TestEachLimitTripsAtOneWordTooMany(t *testing.T) {
	const machine = "a machine passed its limit: in round "
	for want, program := range map[string]func(e *engine.Engine, excess int){
		machine + "0, machine 3 holds 21 words, but may have 20": func(e *engine.Engine, excess int) { store(e, 20+excess, 3, 4) },
		machine + "1, machine 2 sends 21 words, but may have 20": func(e *engine.Engine, excess int) { e.Run(send([]int{2}, 4, 18+excess)) },
		machine + "1, machine 4 holds and receives 21 words, but may have 20": func(e *engine.Engine, excess int) {
			store(e, 2+excess, 4)
			e.Run(send([]int{0, 1}, 4, 8))
		},
		machine + "1, machine 1 holds and receives 21 words, but may have 20": func(e *engine.Engine, excess int) {
			e.Ride(send([]int{3}, 1, 9+excess))
			e.Run(send([]int{0}, 1, 9))
		},
		"the run passed its total space: in round 1, the machines hold 61 words, but may have 60": func(e *engine.Engine, excess int) {
			store(e, 14, 0, 1, 2, 3)
			e.Run(send([]int{0}, 4, 3+excess))
		},
	} {
		for excess, want := range []string{"<nil>", want} {
			everywhere(t, func(e *engine.Engine) {
				if program(e, excess); fmt.Sprint(e.Err()) != want {
					t.Errorf("error %v, want %s", e.Err(), want)
				}
			})
		}
	}
}

func TestInboxesAreInOrderOfSenderAndAllIsCounted(t *testing.T) {
	everywhere(t, func(e *engine.Engine) {
		got := engine.NewRegister[[5]int32](e)
		e.Run(engine.Stage{Send: func(m *engine.Machine) { engine.Send(m, 0, int32(m.ID)) }, Receive: got.Keep})
		if order := engine.Agreed(e, got); order != [5]int32{0, 1, 2, 3, 4} {
			t.Errorf("the inbox is %v", order)
		}
		if u := e.Usage(); u.Rounds != 1 || u.SentWords != 15 || u.PeakMachineWords != 10 || u.PeakTotalWords != 10 {
			t.Errorf("usage %+v", u)
		}
	})
}
