package parallel

import "math/bits"

// The width of a digit. The upper limit keeps a thread's cursors in its cache.
const (
	minDigitBits = 4
	maxDigitBits = 11
)

// A record is these words and then its members. A block is records end to end.
const (
	KeyWord     = iota // what the record is sorted by
	IDWord             // the item that it stands for
	SizeWord           // the number of members
	HeaderWords        // how many words come before the members
)

// A Sorter sorts records, and keeps its memory from one call to the next.
type Sorter struct {
	table   []int
	words   [2][]int32
	pieces  [2][][]int32
	current int // which of the two holds the latest pass
}

// Sort sorts the n records in blocks stably by their keys, which are from 0 to
// maxKey. It returns them in pieces that each have one key and at least one
// record, and that are valid until the next call.
//
// It is a counting sort, in several passes when there are far more keys than
// words, so keys that do not occur cost next to nothing.
func (s *Sorter) Sort(p *Pool, blocks [][]int32, n, maxKey int) [][]int32 {
	if n == 0 {
		return nil
	}
	words := 0
	for _, block := range blocks {
		words += len(block)
	}
	keyBits := max(bits.Len(uint(maxKey)), 1)
	widest := min(max(Log2(words), minDigitBits), maxDigitBits)
	passes := (keyBits + widest - 1) / widest
	width := (keyBits + passes - 1) / passes
	for pass := range passes {
		s.current = pass % 2
		blocks = s.sortByDigit(p, blocks, n, words, uint(pass*width), 1<<width)
	}
	if passes > 1 {
		p.Cost.Scans(n, n)
		return s.cutAtKeys(blocks)
	}
	return blocks
}

// sortByDigit returns a piece for each digit and chunk that has records.
func (s *Sorter) sortByDigit(p *Pool, blocks [][]int32, n, words int, shift uint, radix int) [][]int32 {
	chunks := min(p.Chunks(words), len(blocks))
	table, dst := resize(s.table, chunks*radix), resize(s.words[s.current], words)
	p.Split(len(blocks), chunks, func(chunk, lo, hi int) {
		counts := table[chunk*radix:][:radix]
		clear(counts)
		for _, block := range blocks[lo:hi] {
			Touch(block)
			p.ledger.note(countWords(counts, block, shift), 0)
		}
	})
	p.Cost.countDigits(n, radix)
	pieces, start := s.pieces[s.current][:0], 0
	for digit := range radix {
		for i := digit; i < len(table); i += radix {
			if table[i] > 0 {
				pieces = append(pieces, dst[start:start+table[i]])
			}
			table[i], start = start, start+table[i]
		}
	}
	p.Split(len(blocks), chunks, func(chunk, lo, hi int) {
		for _, block := range blocks[lo:hi] {
			Touch(block)
			moveRecords(dst, block, table[chunk*radix:][:radix], shift)
			p.ledger.note(0, len(block))
		}
	})
	p.Cost.moveByDigit(n, words-n*HeaderWords, radix)
	s.table, s.words[s.current], s.pieces[s.current] = table, dst, pieces
	return pieces
}

func countWords(counts []int, block []int32, shift uint) (reads int) {
	for at := 0; at < len(block); reads += 2 {
		length := HeaderWords + int(block[at+SizeWord])
		counts[int(block[at+KeyWord]>>(shift%32))&(len(counts)-1)] += length
		at += length
	}
	return reads
}

func moveRecords(dst, block []int32, cursors []int, shift uint) {
	for at := 0; at < len(block); {
		length := HeaderWords + int(block[at+SizeWord])
		cursor := &cursors[int(block[at+KeyWord]>>(shift%32))&(len(cursors)-1)]
		*cursor += copy(dst[*cursor:], block[at:at+length])
		at += length
	}
}

func (s *Sorter) cutAtKeys(blocks [][]int32) [][]int32 {
	pieces := s.pieces[1-s.current][:0]
	for _, block := range blocks {
		start := 0
		for at := 0; at < len(block); at += HeaderWords + int(block[at+SizeWord]) {
			if block[at+KeyWord] != block[start+KeyWord] {
				pieces, start = append(pieces, block[start:at]), at
			}
		}
		pieces = append(pieces, block[start:])
	}
	s.pieces[1-s.current] = pieces
	return pieces
}
