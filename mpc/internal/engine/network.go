package engine

import (
	"context"
	"slices"
)

// A Network is an all-to-all exchange between the processes of a run. Package mpc,
// which users see, declares it again with the whole contract.
type Network interface {
	// Rank returns this process's number.
	Rank() int
	// Ranks returns the number of processes.
	Ranks() int
	// Exchange delivers out[r] to rank r, and returns in[r] from rank r.
	Exchange(ctx context.Context, out [][]int32) (in [][]int32, err error)
}

// Alone is the network of a single process.
type Alone struct{}

// Rank returns 0.
func (Alone) Rank() int { return 0 }

// Ranks returns 1.
func (Alone) Ranks() int { return 1 }

// Exchange returns out.
func (Alone) Exchange(_ context.Context, out [][]int32) ([][]int32, error) { return out, nil }

// The first word of whatever one process sends another says what follows. Mail is a
// list of messages: a machine, 64 times the length plus the channel, and the words.
const (
	bookkeeping = iota // nothing that reaches a machine
	lastMail           // the sender's last of this round
	moreMail
)

// exchangeWords is about the most that a process sends in one exchange, so that a
// round's mail is never in memory twice.
const exchangeWords = 1 << 19

// Gather returns the words of every rank, by rank, for the processes' own bookkeeping.
func Gather(ctx context.Context, network Network, words []int32) ([][]int32, error) {
	return Scatter(ctx, network, slices.Repeat([][]int32{words}, network.Ranks()))
}

// Scatter is [Gather] with other words for each rank.
func Scatter(ctx context.Context, network Network, words [][]int32) ([][]int32, error) {
	out := make([][]int32, len(words))
	for rank := range out {
		out[rank] = append([]int32{bookkeeping}, words[rank]...)
	}
	in, err := network.Exchange(ctx, out)
	for rank := range in {
		out[rank] = slices.Clone(in[rank][1:])
	}
	return out, err
}

// fromAllRanks returns every rank's record, or nothing once the run has ended.
func fromAllRanks[T any](e *Engine, own T) []T {
	if e.err != nil {
		return nil
	}
	records := slices.Repeat([]T{own}, e.network.Ranks())
	if len(records) == 1 {
		return records
	}
	all, err := Gather(e.ctx, e.network, Words(own))
	if e.err = err; err != nil {
		return nil
	}
	copy(Words(records...), slices.Concat(all...))
	return records
}

// exchange moves the round's mail between the processes.
func (e *Engine) exchange() error {
	for i := 0; i < len(e.bands) && e.network.Ranks() > 1; i++ {
		if err := e.exchangeFrom(e.bands[i].tasks, e.arrived[i]); err != nil {
			return err
		}
	}
	return nil
}

func (e *Engine) exchangeFrom(tasks []task, arrived [][]queue) error {
	waiting := make([][][]int32, e.network.Ranks())
	for rank := range waiting {
		for i := range tasks {
			waiting[rank] = tasks[i].abroad[rank].moveTo(waiting[rank])
		}
	}
	for more := true; more; {
		e.pack(waiting)
		in, err := e.network.Exchange(e.ctx, e.wire)
		if err != nil {
			return err
		}
		more = false
		for rank, words := range in {
			more = more || words[0] == moreMail
			arrived[rank] = e.unpack(arrived[rank], words[1:])
		}
	}
	return nil
}

// pack moves the first of the waiting chunks onto the wire.
func (e *Engine) pack(waiting [][][]int32) {
	kind := int32(lastMail)
	for rank, chunks := range waiting {
		words := e.wire[rank][:0]
		words = append(words, 0)
		for ; len(chunks) > 0 && len(words) <= 1+exchangeWords/len(waiting); chunks = chunks[1:] {
			words = append(words, chunks[0]...)
			release(chunks[0])
			chunks[0] = nil
		}
		if e.wire[rank], waiting[rank] = words, chunks; len(chunks) > 0 {
			kind = moreMail
		}
	}
	for _, words := range e.wire {
		words[0] = kind
	}
}

func (e *Engine) unpack(queues []queue, words []int32) []queue {
	if len(words) > 0 && queues == nil {
		queues = make([]queue, e.bins())
	}
	for len(words) > 0 {
		to, end := int(words[0]), SendOverhead+int(words[1]>>channelBits)
		bin, offset := e.place(e.bandOf(to), to)
		channel, message := int(words[1])&(1<<channelBits-1), words[SendOverhead:end]
		if q := &queues[bin]; q.hasRoom(len(message)) && cap(message) >= overrun {
			move(q.addShort(offset, channel, len(message)), message)
		} else {
			copy(q.add(offset, channel, len(message)), message)
		}
		words = words[end:]
	}
	return queues
}
