package engine

import "sync"

// A queue is a list of words in chunks, which are used again once they have been
// read. So mail takes the same memory however often it is passed on.
type queue struct {
	full [][]int32
	tail []int32
}

const chunkWords = 1024

var freeChunks = sync.Pool{New: func() any { return new([chunkWords]int32) }}

// extend returns n more words at the end, in one chunk.
func (q *queue) extend(n int) []int32 {
	if len(q.tail)+n > cap(q.tail) {
		q.open(n)
	}
	at := len(q.tail)
	q.tail = q.tail[:at+n]
	return q.tail[at:]
}

func (q *queue) open(n int) {
	q.close()
	if n > chunkWords {
		q.tail = make([]int32, 0, n)
	} else {
		q.tail = freeChunks.Get().(*[chunkWords]int32)[:0]
	}
}

func (q *queue) close() {
	if q.tail != nil {
		q.full, q.tail = append(q.full, q.tail), nil
	}
}

func (q *queue) chunks() [][]int32 {
	if q.tail == nil {
		return nil
	}
	return append(q.full, q.tail)
}

// moveTo empties the queue onto a list of chunks.
func (q *queue) moveTo(chunks [][]int32) [][]int32 {
	if q.tail == nil {
		return chunks
	}
	chunks = append(append(chunks, q.full...), q.tail)
	*q = queue{}
	return chunks
}

func release(chunk []int32) {
	if cap(chunk) == chunkWords {
		freeChunks.Put((*[chunkWords]int32)(chunk[:chunkWords]))
	}
}

// Within a process, a message has a heading of one word: its machine's offset in
// the task, its channel and its length. A long one has its length in a second word.
const (
	offsetBits  = 16
	channelBits = 6
	long        = 1<<(31-offsetBits-channelBits) - 1
)

func (q *queue) add(offset, channel int, words []int32) {
	if !q.addShort(offset, channel, words) {
		heading := []int32{int32(min(len(words), long)<<(offsetBits+channelBits) | channel<<offsetBits | offset), int32(len(words))}
		if len(words) < long {
			heading = heading[:1]
		}
		message := q.extend(len(heading) + len(words))
		copy(message[copy(message, heading):], words)
	}
}

// addShort is add for most messages, which are too short to repay a call. It reports whether there was room.
func (q *queue) addShort(offset, channel int, words []int32) bool {
	at := len(q.tail)
	if len(words) > 16 || at+len(words) >= cap(q.tail) {
		return false
	}
	q.tail = q.tail[:at+1+len(words)]
	message := q.tail[at:]
	message[0] = int32(len(words)<<(offsetBits+channelBits) | channel<<offsetBits | offset)
	for i, word := range words {
		message[1+i] = word
	}
	return true
}

// messageAt reads the heading at a place in a chunk.
func messageAt(chunk []int32, at int) (offset, channel, from, to int) {
	heading := int(chunk[at])
	length := heading >> (offsetBits + channelBits)
	if at++; length == long {
		length = int(chunk[at])
		at++
	}
	return heading & (1<<offsetBits - 1), heading >> offsetBits & (1<<channelBits - 1), at, at + length
}
