package codec

import (
	"bytes"
	"encoding/binary"
	"math"
	"math/bits"
	"sync/atomic"

	"github.com/setcover/setcover/internal/base/lists"
)

// Most of a large file is plain: lines of numbers that are in range. Those are
// read here, in parallel. The format's own parser reads the head, and takes over
// again at the first chunk with anything else, so it alone finds faults.

// Only tests change these.
var (
	// HeadBytes is enough for a wrong format to fail.
	HeadBytes  = 1 << 16
	ChunkBytes = 1 << 18
)

// wordBytes is how many bytes are examined at once.
const wordBytes = 8

// A Layout says which lines are plain, besides comments and blank lines.
type Layout struct {
	Tag                     byte // the letter that starts a line, if any
	WeightFirst, WeightLast bool
	Arity                   int  // numbers on a line, or 0 for any
	BlankIsList             bool // a blank line is a record
	IDs                     bool // numbers are names, and not positions from 1
	FromZero                bool // they are positions from 0
}

// A chunk is whole lines, and the parts of a draft's arrays that they fill.
type chunk struct {
	start, end     int
	item, record   int // where its first ones go
	items, records int // upper bounds, until it is parsed
	plain          bool
}

// ReadPlain adds at most the given number of records to the draft, and returns
// how many. It does so once, when the head is behind the scanner, which must
// stand between two records.
func (s *Scanner) ReadPlain(d *Draft, l *Layout, most int64) int64 {
	if s.At <= HeadBytes || s.triedPlain || l == nil {
		return 0
	}
	s.triedPlain = true
	chunks := cutChunks(s.Text, s.At)
	if len(chunks) < 2 || !d.makeRoom(s.Text, chunks) {
		return 0
	}
	chunks = chunks[:len(chunks)-1]
	var stop atomic.Bool
	lists.Each(len(chunks), func(i int) {
		if c := &chunks[i]; !stop.Load() && !c.parse(Scanner{Text: s.Text, Comments: s.Comments}, d, l) {
			stop.Store(true)
		}
	})
	var records int64
	for _, c := range chunks {
		if !c.plain || records+int64(c.records) > most {
			break
		}
		d.accept(c)
		s.At, records = c.end, records+int64(c.records)
	}
	s.Records += records
	return records
}

// cutChunks ends every chunk but the last in a line break that a word follows.
// The last is left to the format's parser.
func cutChunks(text []byte, at int) (chunks []chunk) {
	for limit := len(text) - wordBytes; ChunkBytes < limit-at; {
		n := bytes.IndexByte(text[at+ChunkBytes:limit], '\n')
		if n < 0 {
			break
		}
		chunks = append(chunks, chunk{start: at, end: at + ChunkBytes + n + 1})
		at += ChunkBytes + n + 1
	}
	return append(chunks, chunk{start: at, end: len(text)})
}

// makeRoom grows the arrays, once, by what the chunks can hold at most. That is
// exact but for comments, weights and blank lines.
func (d *Draft) makeRoom(text []byte, chunks []chunk) bool {
	lists.Each(len(chunks), func(i int) {
		c := &chunks[i]
		c.items, c.records = CountNumbers(text[c.start:c.end]), bytes.Count(text[c.start:c.end], []byte("\n"))
	})
	items, records := len(d.Items), len(d.Offsets)
	for i := range chunks {
		c := &chunks[i]
		if c.items > MaxCount-items || c.records > MaxCount-records {
			return false
		}
		c.item, c.record = items, records
		items, records = items+c.items, records+c.records
	}
	d.Items = append(lists.MakeHuge[int32](items)[:0], d.Items...)
	if d.Shape != Graph {
		d.Offsets = append(make([]int32, 0, records+1), d.Offsets...)
	}
	return true
}

// CountNumbers counts the runs of bytes with a bit that digits have and white
// space lacks.
func CountNumbers(text []byte) (n int) {
	const digitBit, digitBits = 0x10, 0x1010101010101010
	var before uint64
	for ; len(text) >= wordBytes; text = text[wordBytes:] {
		word := binary.LittleEndian.Uint64(text) & digitBits
		n += bits.OnesCount64(word &^ (word<<8 | before))
		before = word >> 56
	}
	for _, b := range text {
		n += bits.OnesCount64(uint64(b&digitBit) &^ before)
		before = uint64(b & digitBit)
	}
	return n
}

// accept appends a parsed chunk, closing any gap before it.
func (d *Draft) accept(c chunk) {
	gap := c.item - len(d.Items)
	d.Items = closeGap(d.Items, c.item, c.items)
	if d.Shape == Graph {
		return
	}
	d.Offsets = closeGap(d.Offsets, c.record, c.records)
	for i := len(d.Offsets) - c.records; gap > 0 && i < len(d.Offsets); i++ {
		d.Offsets[i] -= int32(gap)
	}
}

// closeGap appends n numbers that lie in the array's spare capacity.
func closeGap(array []int32, from, n int) []int32 {
	if from == len(array) {
		return array[:from+n]
	}
	return append(array, array[from:from+n]...)
}

// parse reports whether all of the chunk is plain.
func (c *chunk) parse(s Scanner, d *Draft, l *Layout) bool {
	items, offsets := d.Items[:c.item+c.items], d.Offsets[:cap(d.Offsets)]
	item, record := c.item, c.record
	least, count := uint64(1), uint64(min(d.Width, math.MaxInt32))
	if l.IDs {
		least, count = 0, math.MaxInt32
	} else if l.FromZero {
		least = 0
	}
	for s.At = c.start; s.At < c.end; s.At++ {
		if s.Text[s.At]-'0' > 9 {
			if s.AtComment() {
				s.SkipLine()
				s.At--
				continue
			}
			if !s.More() && !l.BlankIsList {
				continue
			}
		}
		if (l.Tag != 0 || l.WeightFirst) && !l.skipPrefix(&s) {
			return false
		}
		room := items[item:]
		if l.Arity > 0 {
			room = room[:min(l.Arity, len(room))]
		}
		var n int
		n, s.At = readNumbers(s.Text, s.At, room, least, count)
		if l.WeightLast && !s.plainWeight() || !s.atLineBreak() || n < l.Arity {
			return false
		}
		if item += n; d.Shape != Graph {
			offsets[record] = int32(item)
		}
		record++
	}
	c.items, c.records, c.plain = item-c.item, record-c.record, true
	return true
}

func (s *Scanner) atLineBreak() bool { return s.Text[s.At] == '\n' || !s.More() }

func (l *Layout) skipPrefix(s *Scanner) bool {
	if l.WeightFirst {
		return s.plainWeight()
	}
	s.At++
	return s.Text[s.At-1] == l.Tag && IsBlank(s.Text[s.At])
}

func (s *Scanner) plainWeight() bool { return isWeight(s.Token()) }

// readNumbers fills dst with the line's numbers, less least, and stops before a
// token that is anything else, has a leading zero or is not then below count.
func readNumbers(text []byte, at int, dst []int32, least, count uint64) (n, end int) {
	for n < len(dst) {
		word := binary.LittleEndian.Uint64(text[at:]) ^ 0x3030303030303030
		length := bits.TrailingZeros64((word+0x7676767676767676|word)&0x8080808080808080) / 8
		if length == 0 {
			if !IsBlank(text[at]) {
				break
			}
			at++
			continue
		}
		value, next := decimal(word<<((64-8*length)&63)), at+length
		for ; text[next]-'0' <= 9 && value <= math.MaxInt32; next++ {
			value = value*10 + uint64(text[next]-'0')
		}
		after := text[next]
		if value-least >= count || byte(word) == 0 && length > 1 || after != ' ' && !IsSpace(after) {
			break
		}
		dst[n] = int32(value - least)
		if n++; after == '\n' {
			return n, next
		}
		at = next + 1
	}
	return n, at
}

// decimal returns the number whose eight digits are the word's bytes, lowest
// first, by joining neighbours three times.
func decimal(word uint64) uint64 {
	word = (word*10 + word>>8) & 0x00ff00ff00ff00ff
	word = (word*100 + word>>16) & 0x0000ffff0000ffff
	return (word*10000 + word>>32) & 0xffffffff
}
