package collective

import (
	"encoding/binary"
	"iter"
	"slices"
)

// AppendWide appends a value as two words.
func AppendWide(words []int32, value int64) []int32 {
	return append(words, int32(value>>32), int32(value))
}

// Wide returns value i of those that AppendWide appended.
func Wide(words []int32, i int) int64 { return int64(words[2*i])<<32 | int64(uint32(words[2*i+1])) }

// AppendText appends a text's length and its bytes, four to a word. Whole
// numbers so packed compare, word by word, by length and then by value.
func AppendText(words []int32, text []byte) []int32 {
	words = append(words, int32(len(text)))
	for chunk := range slices.Chunk(text, 4) {
		var word [4]byte
		copy(word[:], chunk)
		words = append(words, int32(binary.BigEndian.Uint32(word[:])))
	}
	return words
}

// FirstText returns the words of the packed text with which words begin.
func FirstText(words []int32) []int32 { return words[:1+(int(words[0])+3)/4] }

// Packed yields the words of each packed text.
func Packed(words []int32) iter.Seq[[]int32] {
	return func(yield func([]int32) bool) {
		for len(words) > 0 && yield(FirstText(words)) {
			words = words[len(FirstText(words)):]
		}
	}
}

// Text unpacks the text with which words begin.
func Text(words []int32) []byte {
	text := make([]byte, 0, words[0]+3)
	for _, word := range FirstText(words)[1:] {
		text = binary.BigEndian.AppendUint32(text, uint32(word))
	}
	return text[:words[0]]
}
