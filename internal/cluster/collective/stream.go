package collective

import "io"

// chunkBytes is about the most that rank 0 holds of another rank's text.
var chunkBytes = 1 << 20

// A Share is this rank's part of a text, which is made only as it is asked for.
type Share struct {
	Items int
	// Append appends the text of one item, which may not be empty. It must make no exchange.
	Append func(text []byte, item int) []byte
}

// Stream calls use on rank 0, with a reader for each text: all ranks' shares in
// order. It need not read them all. Every rank gets its error.
func (g *Group) Stream(shares []Share, use func(texts []io.Reader) error) error {
	s := &server{g: g, shares: shares, next: make([]int, len(shares))}
	if g.Rank != 0 {
		for {
			if _, more, err := s.serve(nil); err != nil {
				panic(breakdown{err})
			} else if !more {
				return g.Agree(nil)
			}
		}
	}
	texts := make([]io.Reader, len(shares))
	for i := range texts {
		texts[i] = &reader{server: s, text: i}
	}
	err := use(texts)
	g.Share(nil)
	return g.Agree(err)
}

type server struct {
	g      *Group
	shares []Share
	next   []int // the first item of each share that has not been sent
}

// serve answers rank 0's request for the next chunk of (text, rank); an empty one ends the
// stream. It returns errors, so that a writer on rank 0 can remove its files.
func (s *server) serve(request []int32) (chunk []byte, more bool, err error) {
	g, out := s.g, s.g.Outbox()
	for r := range out {
		out[r] = request
	}
	in, err := g.Network.Exchange(g.ctx, out)
	if err != nil || len(in[0]) == 0 {
		return nil, false, err
	}
	text, rank := int(in[0][0]), int(in[0][1])
	if out = g.Outbox(); rank == g.Rank {
		for share := s.shares[text]; s.next[text] < share.Items && len(chunk) < chunkBytes; s.next[text]++ {
			chunk = share.Append(chunk, s.next[text])
		}
		out[0] = AppendText(nil, chunk)
	}
	if in, err = g.Network.Exchange(g.ctx, out); err != nil || g.Rank != 0 {
		return nil, true, err
	}
	return Text(in[rank]), true, nil
}

type reader struct {
	*server
	text, rank int
	pending    []byte
}

// Read fetches the chunks of each rank in turn. A short chunk is a rank's last.
func (r *reader) Read(p []byte) (n int, err error) {
	for len(r.pending) == 0 {
		if r.rank == r.g.Ranks {
			return 0, io.EOF
		}
		if r.pending, _, err = r.serve([]int32{int32(r.text), int32(r.rank)}); err != nil {
			return 0, err
		}
		if len(r.pending) < chunkBytes {
			r.rank++
		}
	}
	n = copy(p, r.pending)
	r.pending = r.pending[n:]
	return n, nil
}
