package collective

import "io"

// chunkBytes is the most that rank 0 holds of another rank's text.
var chunkBytes = 1 << 20

// A Share makes this rank's part of a text. It must make no exchange.
type Share func() []byte

// Stream calls use on rank 0, with a reader for each text: all ranks' shares in
// order. It need not read them all. Every rank gets its error.
func (g *Group) Stream(shares []Share, use func(texts []io.Reader) error) error {
	s := &server{g: g, shares: shares, current: -1}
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

// A server keeps one share at a time.
type server struct {
	g       *Group
	shares  []Share
	current int
	share   []byte
}

// serve answers rank 0's request for (text, rank, chunk); an empty one ends the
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
	text, rank, start := int(in[0][0]), int(in[0][1]), int(in[0][2])*chunkBytes
	if text != s.current {
		s.current, s.share = text, s.shares[text]()
	}
	out = g.Outbox()
	if rank == g.Rank {
		out[0] = AppendText(nil, s.share[min(start, len(s.share)):min(start+chunkBytes, len(s.share))])
	}
	if in, err = g.Network.Exchange(g.ctx, out); err != nil || g.Rank != 0 {
		return nil, true, err
	}
	return Text(in[rank]), true, nil
}

type reader struct {
	*server
	text, rank, chunk int
	pending           []byte
}

// Read fetches the chunks of each rank in turn. A short chunk is a rank's last.
func (r *reader) Read(p []byte) (n int, err error) {
	for len(r.pending) == 0 {
		if r.rank == r.g.Ranks {
			return 0, io.EOF
		}
		if r.pending, _, err = r.serve([]int32{int32(r.text), int32(r.rank), int32(r.chunk)}); err != nil {
			return 0, err
		}
		if r.chunk++; len(r.pending) < chunkBytes {
			r.rank, r.chunk = r.rank+1, 0
		}
	}
	n = copy(p, r.pending)
	r.pending = r.pending[n:]
	return n, nil
}
