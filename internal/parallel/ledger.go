package parallel

import "context"

// A Ledger lists what the primitives really did in one run, beside what the run
// charged for it. It is for a pool of one thread, and is kept only for the checks.
type Ledger struct {
	// Entries has one for the start of the run, and one for each loop that ends in a barrier.
	Entries []Entry

	open    Entry
	charged Cost // when the open entry began
}

// An Entry counts from the start of one loop to the start of the next.
type Entry struct {
	// Reads and Writes count bits of a [Bitset], and words that are sorted or packed.
	Reads, Writes int
	// Lists were counted. Their Members are among the reads.
	Lists, Members, Longest int
	// Charge is what was added to the pool's cost meanwhile.
	Charge Cost
}

type ledgerKey struct{}

// WithLedger returns a context that asks a solver to keep the ledger.
func WithLedger(ctx context.Context, l *Ledger) context.Context {
	return context.WithValue(ctx, ledgerKey{}, l)
}

// KeepLedger makes a pool of one thread keep the context's ledger, if it has one, until it is closed.
func (p *Pool) KeepLedger(ctx context.Context) {
	if p.threads == 1 {
		p.ledger, _ = ctx.Value(ledgerKey{}).(*Ledger)
	}
}

// turn closes the open entry.
func (l *Ledger) turn(now Cost) {
	if l == nil {
		return
	}
	l.open.Charge = Cost{now.Work - l.charged.Work, now.Depth - l.charged.Depth, now.ForkDepth - l.charged.ForkDepth}
	l.Entries, l.open, l.charged = append(l.Entries, l.open), Entry{}, now
}

func (l *Ledger) note(reads, writes int) {
	if l != nil {
		l.open.Reads += reads
		l.open.Writes += writes
	}
}

func (l *Ledger) noteCount(members int) {
	if l != nil {
		e := &l.open
		e.Reads, e.Lists, e.Members, e.Longest = e.Reads+members, e.Lists+1, e.Members+members, max(e.Longest, members)
	}
}
