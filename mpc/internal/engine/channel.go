package engine

// What a message costs beyond its words.
const (
	// SendOverhead is for its address, and for its length and channel.
	SendOverhead = 2
	// ReceiveOverhead is for its length and channel.
	ReceiveOverhead = 1
)

// MaxMessageWords is the length of the longest message.
const MaxMessageWords = 1<<(31-channelBits) - 1

// A Channel carries messages that are lists of one type of record.
type Channel[T any] struct{ number int }

// NewChannel adds a channel. In each round, a machine that has mail on it runs
// receive once, with the messages end to end. They are gone when it returns, and
// what it sends leaves in the next round.
//
// Messages that were sent in the same step are in order of sender, then of
// sending. A machine receives its channels in the order in which they were added.
func NewChannel[T any](e *Engine, receive func(m *Machine, mail []T)) Channel[T] {
	if len(e.receivers) == 1<<channelBits {
		panic("engine: too many channels")
	}
	e.receivers = append(e.receivers, func(m *Machine, words []int32) { receive(m, Records[T](words)) })
	return Channel[T]{len(e.receivers) - 1}
}

// Send sends records as one message. One to the machine itself needs room when it
// arrives, but is no traffic.
func (c Channel[T]) Send(m *Machine, to int, records ...T) { m.post(c.number, to, Words(records...)) }

// Postage returns the words that sending one record costs.
func Postage[T any]() int { return Width[T]() + SendOverhead }

// Room returns the words that receiving one record needs.
func Room[T any]() int { return Width[T]() + ReceiveOverhead }

func (m *Machine) post(channel, to int, words []int32) {
	e := m.engine
	if to != m.ID {
		*m.sent += len(words) + SendOverhead
	}
	b := e.bandOf(to)
	if uint(to-b.first) < uint(b.hosted) {
		task, offset := e.place(b, to)
		if q := &m.task.posted[task]; !q.addShort(offset, channel, words) {
			q.add(offset, channel, words)
		}
		return
	}
	message := m.task.abroad[(to-b.start)/b.perRank].extend(SendOverhead + len(words))
	message[0], message[1] = int32(to), int32(len(words)<<channelBits|channel)
	copy(message[SendOverhead:], words)
}
