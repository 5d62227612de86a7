// Package proc runs other programs so that none outlives its context.
package proc

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"slices"
	"strings"
	"sync"
	"syscall"
	"time"
)

var (
	// ErrStart is wrapped by the error for a program that cannot be started.
	ErrStart = errors.New("cannot start")
	// ErrEndless is wrapped by the error for a program that prints too much.
	ErrEndless = errors.New("printed without end")
)

// Process is a running program, in a process group of its own.
type Process struct {
	Stdin  io.WriteCloser
	Stdout io.Reader

	cmd    *exec.Cmd
	ends   []*os.File // our ends of the three pipes
	stderr tail
	reaped chan struct{}
	exited chan struct{}
	copied chan struct{}
}

// linger is how long a pipe is read after its program has ended. Only a child
// that left the process group can keep it open that long.
const linger = 2 * time.Second

// Start starts a program, with no shell. The caller must call Stop.
func Start(args []string) (*Process, error) { return StartIn("", args) }

// StartIn is Start in another folder, from which a relative path to the program is taken too.
func StartIn(dir string, args []string) (*Process, error) {
	if len(args) == 0 {
		return nil, fmt.Errorf("%w: there is no command", ErrStart)
	}
	p := &Process{reaped: make(chan struct{}), exited: make(chan struct{}), copied: make(chan struct{})}
	p.cmd = exec.Command(args[0], args[1:]...) //nolint:noctx // Stop ends it.
	var theirs [3]*os.File
	var err error
	for i := 0; i < 3 && err == nil; i++ {
		var ours *os.File
		if ours, theirs[i], err = os.Pipe(); i == 0 {
			ours, theirs[i] = theirs[i], ours
		}
		p.ends = append(p.ends, ours)
	}
	if err == nil {
		p.cmd.Stdin, p.cmd.Stdout, p.cmd.Stderr = theirs[0], theirs[1], theirs[2]
		p.cmd.Dir = dir
		isolate(p.cmd)
		err = running.start(p)
	}
	if closeAll(theirs[:]); err != nil {
		closeAll(p.ends)
		return nil, fmt.Errorf("%w: %w", ErrStart, err)
	}
	p.Stdin, p.Stdout = p.ends[0], p.ends[1]
	go func() {
		_, _ = io.Copy(&p.stderr, p.ends[2]) // It ends when the pipe does.
		close(p.copied)
	}()
	go func() {
		_ = p.cmd.Wait() // ProcessState has the outcome.
		kill(p.cmd)
		close(p.reaped)
		running.forget(p)
		for _, f := range p.ends {
			_ = f.SetDeadline(time.Now().Add(linger)) // Not every system has deadlines.
		}
		close(p.exited)
	}()
	return p, nil
}

func closeAll(files []*os.File) {
	for _, f := range files {
		_ = f.Close() // A nil or closed file needs no closing.
	}
}

// Exited is closed once the program has ended.
func (p *Process) Exited() <-chan struct{} { return p.exited }

// Stderr returns the end of what the program has written there since the last
// call.
func (p *Process) Stderr() string { return p.stderr.take() }

// Stop kills the program and its children, if they still run, and returns how
// it ended.
func (p *Process) Stop() *os.ProcessState {
	select {
	case <-p.exited:
	default:
		kill(p.cmd)
		<-p.exited
	}
	select {
	case <-p.copied:
	case <-time.After(100 * time.Millisecond):
	}
	closeAll(p.ends)
	return p.cmd.ProcessState
}

// Output is what a program left.
type Output struct {
	Stdout []byte
	// Stderr is the last few kilobytes.
	Stderr string
	State  *os.ProcessState
}

// WasStopped reports whether the program was ended from outside, as a time limit does it, and
// did not finish or crash by itself.
func (o Output) WasStopped() bool {
	// timeout(1) has a code of its own, and a shell passes a signal on as 128 and its number.
	const byTimeout, bySignal = 124, 128
	code := o.State.ExitCode()
	cause := syscall.Signal(code - bySignal)
	if status, ok := o.State.Sys().(syscall.WaitStatus); ok && status.Signaled() {
		cause = status.Signal()
	}
	return code == byTimeout || slices.Contains(stopSignals, cause)
}

// Run gives a program its standard input and collects up to limit bytes of its
// output. A non-zero exit code is not an error. Whatever it returns, the
// program and its children have ended, and the output is what there was.
func Run(ctx context.Context, args []string, stdin string, limit int) (out Output, err error) {
	if err := ctx.Err(); err != nil {
		return out, err
	}
	p, err := Start(args)
	if err != nil {
		return out, err
	}
	go func() {
		_, _ = io.WriteString(p.Stdin, stdin) // A program need not read it all.
		_ = p.Stdin.Close()
	}()
	read := make(chan []byte, 1)
	go func() {
		text, _ := io.ReadAll(io.LimitReader(p.Stdout, int64(limit)+1)) // It fails only by Stop or linger.
		read <- text
	}()
	for waiting, exited := read, p.exited; err == nil && (waiting != nil || exited != nil); {
		select {
		case <-ctx.Done():
			err = ctx.Err()
		case <-exited:
			exited = nil
		case out.Stdout = <-waiting:
			if waiting = nil; len(out.Stdout) > limit {
				err = fmt.Errorf("%w (over %d bytes)", ErrEndless, limit)
			}
		}
	}
	out.State = p.Stop()
	out.Stderr = p.Stderr()
	return out, err
}

// tail keeps the end of what is written to it.
type tail struct {
	mu   sync.Mutex
	text []byte
}

const tailBytes = 4096

func (t *tail) Write(b []byte) (int, error) {
	t.mu.Lock()
	defer t.mu.Unlock()
	t.text = append(t.text, b...)
	t.text = append(t.text[:0], t.text[max(0, len(t.text)-tailBytes):]...)
	return len(b), nil
}

func (t *tail) take() string {
	t.mu.Lock()
	defer t.mu.Unlock()
	text := strings.TrimSpace(strings.ToValidUTF8(string(t.text), "?"))
	t.text = t.text[:0]
	return text
}
