package mpccost

import (
	"errors"
	"fmt"
	"strings"

	"github.com/setcover/setcover/internal/base/must"
	"github.com/setcover/setcover/mpc"
	"github.com/setcover/setcover/ref/lemma/internal/trial"
	"github.com/setcover/setcover/spec"
)

// tappedCase is small, since each of its machines is a rank. Its sets are split.
func tappedCase() Case {
	return Case{In: regular(480, 24, 2), Schedule: must.Get(spec.FastSchedule(0.5)), Constant: spec.PaperSamplingConstant, Words: 512}
}

// AgreesWithTheNetwork compares the meter's counts with a wiretap's.
func AgreesWithTheNetwork(meter Meter) trial.Func {
	return func(t *trial.Trial) error {
		t.Claimed = "equal counts"
		c := tappedCase()
		var rounds int
		for _, solver := range []mpc.Solver{{}, {Compression: mpc.Windows}, {NoCompression: true}} {
			for _, algorithm := range []spec.Algorithm{spec.Matching, spec.Log} {
				solver.MachineWords = c.Words
				r, err := run(t, meter, solver, c, t.Request(c.In, algorithm, c.Schedule))
				if err != nil {
					return err
				}
				var tap wiretap
				usage, err := tap.run(t.Ctx, solver, r.Request, r.Usage.Machines)
				if err == nil {
					err = tap.compare(r, usage, solver == mpc.Solver{MachineWords: c.Words})
				}
				if rounds += tap.rounds; err != nil {
					return r.fault(err)
				}
			}
		}
		t.Detail = fmt.Sprintf("With one machine to a rank, the network saw exactly the %d rounds and the words that the meter counted, under each compression. "+
			"No machine sent or got more than the meter's peak. The network cannot see registers, so their words are only held against a floor.", rounds)
		return nil
	}
}

func (w *wiretap) compare(r Run, onRanks mpc.Usage, sweeps bool) error {
	u := r.Usage
	switch {
	case u.Rounds != w.rounds:
		return fmt.Errorf("the meter counts %d rounds, but the network carried %d", u.Rounds, w.rounds)
	case u.SentWords != w.sent:
		return fmt.Errorf("the meter counts %d words sent, but the network carried %d", u.SentWords, w.sent)
	case u.PeakMachineWords < w.fullest:
		return fmt.Errorf("the meter's peak is %d words on one machine, but the network saw %d", u.PeakMachineWords, w.fullest)
	case u != onRanks:
		return fmt.Errorf("the meter counts %+v in one process, and %+v on ranks", u, onRanks)
	}
	// When the first claims arrive, each membership has two addresses of two words, a
	// time, and three words of mail. Each row has two words, and each item three more.
	floor := int64(8*r.In.NumMemberships() + 2*(r.In.NumSets()+r.In.NumElements()) + 3*r.sides().NumSets())
	if !sweeps {
		floor = 0
	}
	for _, delivered := range w.deliveries {
		floor = max(floor, delivered)
	}
	if u.PeakTotalWords < floor {
		return fmt.Errorf("the meter's peak is %d words in total, but the machines held at least %d", u.PeakTotalWords, floor)
	}
	return nil
}

// EnforcesItsLimits makes runs that the meter must end, each beside one that it must allow.
func EnforcesItsLimits(meter Meter) trial.Func {
	return func(t *trial.Trial) error {
		t.Claimed = "each breach ends the run"
		c := tappedCase()
		solver := mpc.Solver{MachineWords: c.Words}
		r, err := run(t, meter, solver, c, t.Request(c.In, spec.F, c.Schedule))
		if err != nil {
			return err
		}
		solver.TotalWords = r.Usage.PeakTotalWords
		if _, _, err := meter(solver, t.Ctx, r.Request); err != nil {
			return r.fault(err)
		}
		solver.TotalWords--
		if _, _, err := meter(solver, t.Ctx, r.Request); !errors.Is(err, mpc.ErrTotalSpace) {
			return r.fault(fmt.Errorf("a run needs one word more than its total space, and its error is %s", fmt.Sprint(err)))
		}
		solver.TotalWords = 0
		for _, breach := range []struct {
			what, message string
			tamper        func(round int, mail [][][]int32)
		}{
			{"a machine gets one word more than it can hold", fmt.Sprintf("machine 0 holds and receives %d words", c.Words+1), flood(c.Words + 1)},
			{"one machine is told another census than the rest", "machine 1 does not hold the value", misinform(r.Usage.Rounds)},
		} {
			tap := wiretap{tamper: breach.tamper}
			if _, err := tap.run(t.Ctx, solver, r.Request, r.Usage.Machines); !strings.Contains(fmt.Sprint(err), breach.message) {
				return r.fault(fmt.Errorf("%s, and the run's error is %s", breach.what, fmt.Sprint(err)))
			}
		}
		t.Premises = 3
		t.Detail = "A run ended when it was one word short of total space, when the network gave a machine one word too many, " +
			"and when the network told one machine another value than the rest were about to branch on."
		return nil
	}
}

// flood pads the input of machine 0 to that many words.
func flood(words int) func(int, [][][]int32) {
	return func(round int, mail [][][]int32) {
		if input := &mail[len(mail)-1][0]; round == 1 {
			length := words - inboxWords(*input) - 1
			*input = append(append(*input, 0, int32(64*length)), make([]int32, length)...)
		}
	}
}

// misinform changes the census that machine 1 gets in a round. The relays are the last machines.
func misinform(when int) func(int, [][][]int32) {
	return func(round int, mail [][][]int32) {
		for from := len(mail) - 1; from >= 0 && round == when; from-- {
			if words := mail[from][1]; len(words) > 1 {
				words[len(words)-1]++
				return
			}
		}
	}
}
