package cli

import "testing"

func TestByteSize(t *testing.T) {
	const refused = -1
	for text, want := range map[string]ByteSize{
		"12": 12, "3k": 3 << 10, "500M": 500 << 20, "32GiB": 32 << 30, "1TB": 1 << 40,
		"": refused, "G": refused, "-1": refused, "1.5G": refused, "1GM": refused, "9000000T": refused,
	} {
		got := ByteSize(refused)
		if err := got.Set(text); got != want || (err != nil) != (want == refused) {
			t.Errorf("%q: got %d, %v; want %d", text, got, err, want)
		}
	}
}
