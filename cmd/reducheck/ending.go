package main

import (
	"context"
	"encoding/json"
	"io"
	"os"
	"os/signal"
	"strconv"
	"strings"
	"sync"
	"syscall"
	"time"

	"github.com/reducheck/reducheck/internal/proc"
	"github.com/reducheck/reducheck/internal/temporary"
)

// exitBySignal plus a signal's number is the code by which a shell shows that it ended a program.
const exitBySignal = 128

// cleanUp kills every child process and removes every temporary file. Any goroutine may call it,
// but only just before the program exits, since whatever would make another of either blocks.
var cleanUp = sync.OnceFunc(func() { temporary.RemoveAll(proc.KillAll) })

// timeout(1) sends one signal twice: to the program, and to its process group. So after a second
// signal that comes as quickly as an echo, the program still has some grace to end by itself.
const (
	echo  = 20 * time.Millisecond
	grace = 3 * time.Second
)

// watchSignals returns a context that the first Ctrl-C cancels. The second ends the program at
// once, after it has cleaned up and called lastWords.
func watchSignals(lastWords func()) context.Context {
	// Unless SIGPIPE is caught, writing to a closed pipe ends the program before it saves its files.
	signal.Notify(make(chan os.Signal, 1), syscall.SIGPIPE)

	signals := make(chan os.Signal, 2)
	signal.Notify(signals, os.Interrupt, syscall.SIGTERM, syscall.SIGHUP)
	ctx, cancel := context.WithCancel(context.Background())
	go func() {
		<-signals
		first := time.Now()
		cancel()
		second := <-signals
		if time.Since(first) < echo {
			select {
			case <-signals:
			case <-time.After(grace):
			}
		}
		// Further signals are swallowed meanwhile, so a clean-up that is stuck needs a limit.
		time.AfterFunc(grace, func() { dieOf(second) })
		cleanUp()
		lastWords()
		dieOf(second)
	}()
	return ctx
}

// dieOf ends the program by the signal itself, which tells a shell to leave its loop too.
func dieOf(cause os.Signal) {
	signal.Reset(cause)
	self, err := os.FindProcess(os.Getpid())
	if err == nil && self.Signal(cause) == nil {
		time.Sleep(time.Second) // It takes a moment, and an ignored signal never arrives.
	}
	number, _ := cause.(syscall.Signal) // All that are watched have one.
	os.Exit(exitBySignal + int(number))
}

// watched remembers the first failed write, so that a full disk is no success.
type watched struct {
	io.Writer
	lock sync.Mutex
	err  error
	used bool
	// ended says that an error was the whole output.
	ended bool
}

func (w *watched) Write(p []byte) (int, error) {
	w.lock.Lock()
	defer w.lock.Unlock()
	if w.ended {
		return len(p), nil
	}
	w.used = true
	n, err := w.Writer.Write(p)
	if w.err == nil {
		w.err = err
	}
	return n, err
}

// endWithError prints an error as a JSON object, and drops all later output. If an object is out
// already, or on its way, that stays the only one.
func (w *watched) endWithError(message string) {
	if !w.lock.TryLock() {
		return
	}
	defer w.lock.Unlock()
	if !w.used {
		_ = json.NewEncoder(w.Writer).Encode(map[string]string{"error": message}) // Nothing is left to try.
		w.used, w.ended = true, true
	}
}

// asksForJSON looks for --json by itself, since the parser stops at a bad flag or command.
func asksForJSON(args []string) (asks bool) {
	for _, arg := range args {
		if arg == "--" {
			break
		}
		name, value, _ := strings.Cut(arg, "=")
		if name == "--json" {
			on, err := strconv.ParseBool(value)
			asks = on || err != nil
		}
	}
	return asks
}
