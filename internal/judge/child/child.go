// Package child runs an outside program that cannot be trusted to behave: in a
// process group of its own, with deadlines and bounded output. Its errors are
// findings for people, and end with the tail of the program's standard error.
package child

import (
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"sync"
	"time"
)

// ErrCannotStart means that the program could not be run at all. That is bad
// usage, and no finding about the program.
var ErrCannotStart = errors.New("cannot start the program")

// grace is how long a program gets to do what should be immediate.
const grace = time.Second

// Copies says where to copy a program's streams. Either may be nil. A copy that
// cannot be written is no fault of the program's, and is ignored.
type Copies struct{ Stdin, Stderr io.Writer }

// A lenient writer reports no error, and may have nowhere to write.
type lenient struct{ io.Writer }

func (l lenient) Write(data []byte) (int, error) {
	if l.Writer != nil {
		_, _ = l.Writer.Write(data)
	}
	return len(data), nil
}

// A Process is a running program. It is not safe for concurrent use.
type Process struct {
	cmd                   *exec.Cmd
	family                family
	stdin, stdout, stderr *os.File
	stdinReader           *os.File // the program's end, which keeps what it did not read
	stdinCopy             lenient
	log                   tail
	chunks                chan []byte // standard output; closed at its end
	unread                []byte      // taken from chunks, but not yet returned
	exited, logEnded      chan struct{}
	stopped               chan struct{}
	stop                  sync.Once
}

// Start starts argv. The caller must call [Process.Kill] or [Process.Close].
func Start(argv []string, copies Copies) (*Process, error) {
	if len(argv) == 0 {
		return nil, fmt.Errorf("%w: none was named", ErrCannotStart)
	}
	p := &Process{
		cmd: exec.Command(argv[0], argv[1:]...), log: tail{flooded: make(chan struct{})}, chunks: make(chan []byte),
		exited: make(chan struct{}), logEnded: make(chan struct{}), stopped: make(chan struct{}),
		stdinCopy: lenient{copies.Stdin},
	}
	if err := p.start(); err != nil {
		p.closePipes()
		return nil, fmt.Errorf("%w: %w; a script needs its interpreter, as separate words: -- python3 solver.py", ErrCannotStart, err)
	}
	go func() {
		defer close(p.exited)
		_ = p.cmd.Wait() // ProcessState says how it ended
	}()
	go func() {
		defer close(p.logEnded)
		_, _ = io.Copy(io.MultiWriter(&p.log, lenient{copies.Stderr}), p.stderr) // any error is the log's end
	}()
	go p.readOutput()
	return p, nil
}

// start makes the pipes itself, because those of exec.Cmd tie the program's exit
// to their end, which a forked process can put off for ever.
func (p *Process) start() error {
	stdin, feed, errIn := os.Pipe()
	output, stdout, errOut := os.Pipe()
	log, stderr, errLog := os.Pipe()
	defer closeAll(stdout, stderr)
	p.stdinReader, p.stdin, p.stdout, p.stderr = stdin, feed, output, log
	if err := errors.Join(errIn, errOut, errLog); err != nil {
		return err
	}
	p.cmd.Stdin, p.cmd.Stdout, p.cmd.Stderr = stdin, stdout, stderr
	var err error
	p.family, err = startFamily(p.cmd)
	return err
}

func (p *Process) closePipes() { closeAll(p.stdinReader, p.stdin, p.stdout, p.stderr) }

func closeAll(files ...*os.File) {
	for _, f := range files {
		_ = f.Close() // a pipe has nothing to lose
	}
}

func (p *Process) readOutput() {
	defer close(p.chunks)
	buffer := make([]byte, 32<<10)
	for {
		n, err := p.stdout.Read(buffer)
		if err != nil {
			return
		}
		select {
		case p.chunks <- append([]byte(nil), buffer[:n]...):
		case <-p.stopped:
			return
		}
	}
}

// Kill ends the program and the processes that it started, and waits for it.
func (p *Process) Kill() {
	p.stop.Do(func() {
		p.family.kill()
		_ = p.cmd.Process.Kill() // it has usually ended by now
		<-p.exited
		await(p.logEnded, grace)
		close(p.stopped)
		p.closePipes()
	})
}

// Close ends the program's input, gives it a moment to exit, and kills what is left.
func (p *Process) Close() {
	closeAll(p.stdin)
	await(p.exited, grace)
	p.Kill()
}

// Blame kills the program and returns the finding with the tail of its standard error.
func (p *Process) Blame(finding error) error {
	p.Kill()
	if log := p.log.String(); log != "" {
		return fmt.Errorf("%w\nits standard error ends:\n%s", finding, log)
	}
	return finding
}

func await(event <-chan struct{}, limit time.Duration) bool {
	select {
	case <-event:
		return true
	case <-time.After(limit):
		return false
	}
}
