package engine

import "unsafe"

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
func (c Channel[T]) Send(m *Machine, to int, records ...T) {
	place := m.post(c.number, to, len(records)*Width[T]())
	if len(records) == 1 { // most messages, and too short to repay a call of copy
		*(*T)(unsafe.Pointer(&place[0])) = records[0]
	} else {
		copy(place, Words(records...))
	}
}

// Postage returns the words that sending one record costs.
func Postage[T any]() int { return Width[T]() + SendOverhead }

// Room returns the words that receiving one record needs.
func Room[T any]() int { return Width[T]() + ReceiveOverhead }

// post starts a message of n words, and returns them for the caller to write.
func (m *Machine) post(channel, to, n int) []int32 {
	e := m.engine
	if to != m.ID {
		*m.sent += n + SendOverhead
	}
	b := e.bandOf(to)
	if uint(to-b.first) < uint(b.hosted) {
		bin, offset := e.place(b, to)
		q := &m.task.posted[bin]
		if q.hasRoom(n) {
			return q.addShort(offset, channel, n)
		}
		return q.add(offset, channel, n)
	}
	message := m.task.abroad[uint32(to-b.start)/uint32(b.perRank)].extend(SendOverhead + n)
	message[0], message[1] = int32(to), int32(n<<channelBits|channel)
	return message[SendOverhead:]
}
