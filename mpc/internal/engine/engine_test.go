package engine_test

import (
	"fmt"
	"slices"
	"strings"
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

func send(e *engine.Engine, from []int, to, words int) {
	channel := engine.NewChannel(e, func(*engine.Machine, []int32) {})
	e.Compute(func(m *engine.Machine) {
		if slices.Contains(from, m.ID) {
			channel.Send(m, to, make([]int32, words)...)
		}
	})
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
		machine + "1, machine 3 holds 21 words, but may have 20": func(e *engine.Engine, excess int) { store(e, 20+excess, 3, 4) },
		machine + "1, machine 2 sends 21 words, but may have 20": func(e *engine.Engine, excess int) { send(e, []int{2}, 4, 18+excess) },
		machine + "1, machine 4 holds and receives 21 words, but may have 20": func(e *engine.Engine, excess int) {
			store(e, 2+excess, 4)
			send(e, []int{0, 1}, 4, 8)
		},
		machine + "1, machine 1 holds and receives 21 words, but may have 20": func(e *engine.Engine, excess int) {
			send(e, []int{3}, 1, 9+excess)
			send(e, []int{0}, 1, 9)
		},
		"the run passed its total space: in round 1, the machines hold 61 words, but may have 60": func(e *engine.Engine, excess int) {
			store(e, 14, 0, 1, 2, 3)
			send(e, []int{0}, 4, 3+excess)
		},
	} {
		for excess, want := range []string{"<nil>", want} {
			everywhere(t, func(e *engine.Engine) {
				program(e, excess)
				e.Rounds(1)
				if fmt.Sprint(e.Err()) != want {
					t.Errorf("error %v, want %s", e.Err(), want)
				}
			})
		}
	}
}

func TestInboxesAreInOrderOfSenderAndAllIsCounted(t *testing.T) {
	everywhere(t, func(e *engine.Engine) {
		got := engine.NewRegister[[5]int32](e)
		channel := engine.NewChannel(e, got.Keep)
		numbers := engine.NewChannel(e, func(m *engine.Machine, mail []int32) {
			for to := range 2 {
				channel.Send(m, to, [5]int32(mail))
			}
		})
		e.Round(func(m *engine.Machine) { numbers.Send(m, 4, int32(m.ID)) })
		e.Rounds(1)
		if order := engine.Agreed(e, got, 2); order != [5]int32{0, 1, 2, 3, 4} {
			t.Errorf("the inbox is %v", order)
		}
		want := "{2 14 12 26 10} <nil>" // a message to the sender itself is no traffic
		if got := fmt.Sprint(e.Finish(func(*engine.Machine) {})); got != want {
			t.Errorf("usage %s, want %s", got, want)
		}
	})
}

func TestAValueThatOneMachineLacksIsNotAgreed(t *testing.T) {
	for odd := 1; odd < 5; odd++ {
		for _, holds := range [][]int32{nil, {8}, {7, 7}} {
			everywhere(t, func(e *engine.Engine) {
				register := engine.NewRegister[int32](e)
				e.Compute(func(m *engine.Machine) {
					if register.Append(m, 7); m.ID == odd {
						register.Set(m, slices.Clone(holds))
					}
				})
				if before := engine.Agreed(e, register, odd); before != 7 {
					t.Errorf("the first %d machines agree on %d", odd, before)
				}
				if engine.Agreed(e, register, 5); !strings.Contains(fmt.Sprint(e.Err()), fmt.Sprintf("machine %d does not hold", odd)) {
					t.Errorf("machine %d holds %v: %v", odd, holds, e.Err())
				}
			})
		}
	}
}

func TestMailOfAnyLengthCrossesInSeveralExchanges(t *testing.T) {
	lengths := []int{1, 254, 255, 256, 510, 511, 512, 700_000, 700_001}
	var group sync.WaitGroup
	for _, network := range ranktest.Networks(2) {
		group.Go(func() {
			e := engine.New(t.Context(), network, engine.Config{Machines: 2, MachineWords: 1 << 21})
			var want, got []int32
			channel := engine.NewChannel(e, func(_ *engine.Machine, mail []int32) { got = slices.Clone(mail) })
			e.Round(func(m *engine.Machine) {
				for _, length := range lengths {
					message := slices.Repeat([]int32{int32(length)}, length)
					channel.Send(m, 1-m.ID, message...)
					want = append(want, message...)
				}
			})
			if e.Err() != nil || !slices.Equal(got, want) {
				t.Errorf("%d of %d words arrived: %v", len(got), len(want), e.Err())
			}
		})
	}
	group.Wait()
}
