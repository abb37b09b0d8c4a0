package engine

import "sync"

// A queue is a list of words in chunks, which are used again once they have been
// read. So mail takes the same memory however often it is passed on.
type queue struct {
	full [][]int32
	tail []int32
}

const chunkWords = 1024

// A chunk and an inbox have so many spare words at their ends. A message of up to that length
// is moved as a block of fixed size, which spares the processor a wrong guess at its length.
const overrun = 16

var freeChunks = sync.Pool{New: func() any { return new([chunkWords]int32) }}

// extend returns n more words at the end, in one chunk.
func (q *queue) extend(n int) []int32 {
	if len(q.tail)+n+overrun > cap(q.tail) {
		q.open(n + overrun)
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
// the bin, its channel and its length. A long one has its length in a second word.
const (
	offsetBits  = 16
	channelBits = 6
	long        = 1<<(31-offsetBits-channelBits) - 1
)

// add starts a message of n words, and returns them for the caller to write.
func (q *queue) add(offset, channel, n int) []int32 {
	heading := []int32{int32(min(n, long)<<(offsetBits+channelBits) | channel<<offsetBits | offset), int32(n)}
	if n < long {
		heading = heading[:1]
	}
	message := q.extend(len(heading) + n)
	return message[copy(message, heading):]
}

// hasRoom reports whether addShort can stand in for add, which saves a call.
func (q *queue) hasRoom(n int) bool { return n < long && len(q.tail)+n+overrun < cap(q.tail) }

func (q *queue) addShort(offset, channel, n int) []int32 {
	at := len(q.tail)
	q.tail = q.tail[:at+1+n]
	q.tail[at] = int32(n<<(offsetBits+channelBits) | channel<<offsetBits | offset)
	return q.tail[at+1:]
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

// move is copy between slices that both have room to overrun.
func move(to, from []int32) {
	switch {
	case len(from) <= 4:
		*(*[4]int32)(to[:4]) = [4]int32(from[:4])
	case len(from) <= overrun:
		block := [overrun]int32(from[:overrun])
		*(*[overrun]int32)(to[:overrun]) = block
	default:
		copy(to, from)
	}
}
