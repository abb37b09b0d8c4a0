package child

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"time"
)

// Limits bounds the wait for one answer.
type Limits struct {
	// Time is the longest wait.
	Time time.Duration
	// Idle, if positive, is the longest wait for a program that uses no processor
	// time. It applies only where that can be observed, which is on Linux.
	Idle time.Duration
	// Bytes is the longest answer.
	Bytes int
}

// A hang is a finding that counts as [os.ErrDeadlineExceeded].
type hang string

func (h hang) Error() string { return string(h) }
func (hang) Unwrap() error   { return os.ErrDeadlineExceeded }

// RunOnce runs argv on one input and returns its standard output. The error is
// the context's, wraps [ErrCannotStart], or is a finding: a crash, no output, a flood,
// or a hang, which wraps [os.ErrDeadlineExceeded].
func RunOnce(ctx context.Context, argv []string, stdin []byte, limit time.Duration, copies Copies) ([]byte, error) {
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	p, err := Start(argv, copies)
	if err != nil {
		return nil, err
	}
	defer p.Kill()
	sent := p.send(stdin)
	p.endInputAfter(sent)
	err = p.collect(ctx, Limits{Time: limit, Bytes: 16<<20 + 4*len(stdin)}, nil)
	switch {
	case ctx.Err() != nil:
		return nil, ctx.Err()
	case !errors.Is(err, io.EOF):
		return nil, p.Blame(err)
	case !p.cmd.ProcessState.Success():
		return nil, p.blameExit(p.crash(), len(stdin))
	case len(bytes.TrimSpace(p.unread)) == 0:
		return nil, p.blameExit(errors.New("the program exited without an answer"), len(stdin))
	}
	return p.unread, nil
}

// send writes in the background, since a program need not read. The channel is
// closed when the writing ends.
func (p *Process) send(input []byte) <-chan struct{} {
	_, _ = p.stdinCopy.Write(input) // never fails
	sent := make(chan struct{})
	go func() {
		defer close(sent)
		_, _ = p.stdin.Write(input) // fails only once the program is killed
	}()
	return sent
}

func (p *Process) endInputAfter(sent <-chan struct{}) {
	go func() {
		<-sent
		closeAll(p.stdin)
	}()
}

// Ask sends a request and returns the next line of output that is not blank.
// Its errors are those of [RunOnce], and after one the program is dead.
func (p *Process) Ask(ctx context.Context, request []byte, limits Limits) ([]byte, error) {
	p.log.resetCount()
	sent := p.send(request)
	err := p.collect(ctx, limits, p.hasLine)
	switch {
	case ctx.Err() != nil:
		p.Kill()
		return nil, ctx.Err()
	case errors.Is(err, io.EOF):
		p.endInputAfter(sent)
		return nil, p.blameExit(p.earlyExit(), len(request))
	case errors.Is(err, os.ErrDeadlineExceeded):
		return nil, p.Blame(fmt.Errorf("%w: %s", err, p.explainHang(ctx, sent, limits)))
	case err != nil:
		return nil, p.Blame(err)
	}
	var line []byte
	line, p.unread, _ = bytes.Cut(p.unread, []byte("\n"))
	if !await(sent, min(limits.Time, 5*grace)) {
		return nil, p.Blame(fmt.Errorf("the program printed %s without reading the whole request", Quote(line)))
	}
	return bytes.TrimSpace(line), nil
}

// Surplus returns what is known to follow the last line that Ask returned.
func (p *Process) Surplus() []byte { return bytes.TrimSpace(p.unread) }

// hasLine looks only at the bytes that are fresh, so a long line takes linear time.
func (p *Process) hasLine(fresh int) bool {
	p.unread = bytes.TrimLeft(p.unread, " \t\r\n")
	return bytes.IndexByte(p.unread[max(0, len(p.unread)-fresh):], '\n') >= 0
}

// collect gathers output until enough, if not nil, says so. It returns io.EOF
// when the program has exited and its output has ended.
func (p *Process) collect(ctx context.Context, limits Limits, enough func(fresh int) bool) error {
	deadline, poll := time.After(limits.Time), time.Tick(grace/4)
	watch := idleWatch{family: p.family, since: time.Now()}
	chunks, exited, total, polled := p.chunks, p.exited, 0, 0
	for chunks != nil || exited != nil {
		select {
		case chunk, open := <-chunks:
			if !open {
				chunks = nil
			}
			p.unread = append(p.unread, chunk...)
			if total += len(chunk); total > limits.Bytes {
				return fmt.Errorf("the program floods its standard output: over %d bytes, starting %s", limits.Bytes, Quote(p.unread))
			}
			if enough != nil && enough(len(chunk)) {
				return nil
			}
		case <-exited:
			exited = nil
		case <-p.log.flooded:
			return fmt.Errorf("the program floods its standard error: over %d MiB without an answer", maxLog>>20)
		case <-poll:
			if exited == nil && total == polled {
				p.family.kill() // what it left behind holds the output open
			}
			polled = total
			if limits.Idle > 0 && watch.idle() > limits.Idle {
				return hang(fmt.Sprintf("the program hangs, idle and with no answer for %v", roundedDown(limits.Idle)))
			}
		case <-deadline:
			if exited == nil {
				return io.EOF
			}
			return hang(fmt.Sprintf("the program hangs, with no answer after %v", roundedDown(limits.Time)))
		case <-ctx.Done():
			return ctx.Err()
		}
	}
	return io.EOF
}

// roundedDown keeps a message from claiming a longer wait than there was.
func roundedDown(d time.Duration) time.Duration {
	switch {
	case d < time.Second:
		return d.Truncate(time.Millisecond)
	case d < 10*time.Second:
		return d.Truncate(time.Second / 10)
	}
	return d.Truncate(time.Second)
}

func (p *Process) crash() error { return fmt.Errorf("the program crashed (%v)", p.cmd.ProcessState) }

func (p *Process) earlyExit() error {
	switch {
	case !p.cmd.ProcessState.Success():
		return p.crash()
	case len(p.unread) > 0:
		return fmt.Errorf("the program exited after printing %s with no newline", Quote(p.unread))
	}
	return errors.New("the program exited without an answer: it must answer each line until its input ends")
}

// explainHang ends the program's input, which shakes loose an answer that sits in a buffer.
func (p *Process) explainHang(ctx context.Context, sent <-chan struct{}, limits Limits) string {
	if !await(sent, grace) {
		return "it does not read its standard input"
	}
	if len(p.unread) > 0 {
		return fmt.Sprintf("it printed %s and no newline; end the line and flush standard output", Quote(p.unread))
	}
	closeAll(p.stdin)
	_ = p.collect(ctx, Limits{Time: grace, Bytes: limits.Bytes}, p.hasLine) // only the output matters
	if len(p.unread) > 0 {
		return "it answered once its input was closed, so it does not flush standard output after each line, reads all input first, or was only just too slow"
	}
	return "it may be in an endless loop, or waiting for something other than its standard input"
}

// An idleWatch notices when a family has stopped using the processor.
type idleWatch struct {
	family family
	ticks  uint64
	since  time.Time
}

func (w *idleWatch) idle() time.Duration {
	if ticks, known := w.family.processorTime(); !known || ticks != w.ticks {
		w.ticks, w.since = ticks, time.Now()
	}
	return time.Since(w.since)
}
