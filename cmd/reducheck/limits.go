package main

import (
	"context"
	"fmt"
	"io"
	"os"
	"time"

	"github.com/reducheck/reducheck/internal/memory"
)

// overtime is how long work gets, once --time has run out, to stop and hand in what it has.
func (a *app) overtime() time.Duration { return 2*time.Second + a.time.value()/10 }

// inTime runs work, and stops waiting for it if it overruns --time. Work stops by its context,
// but some steps look at none, such as validating or sorting a huge instance. Work that is left
// behind goes on until the program ends, so it must leave standard output alone.
func inTime[T any](a *app, work func() (T, error)) (T, error) {
	if a.deadline.IsZero() {
		return work()
	}
	type result struct {
		value T
		err   error
	}
	done := make(chan result, 1)
	go func() {
		value, err := work()
		done <- result{value, err}
	}()
	select {
	case r := <-done:
		return r.value, r.err
	case <-time.After(time.Until(a.deadline) + a.overtime()):
		var none T
		return none, context.DeadlineExceeded
	}
}

// stoppable makes the writing of some content end with the context.
func (a *app) stoppable(ctx context.Context, content func(io.Writer) error) func(io.Writer) error {
	return func(w io.Writer) error {
		_, err := inTime(a, func() (struct{}, error) { return struct{}{}, content(untilDone{w, ctx.Err}) })
		return err
	}
}

// untilDone is a writer that fails once stopped has an error.
type untilDone struct {
	io.Writer
	stopped func() error
}

func (u untilDone) Write(p []byte) (int, error) {
	if err := u.stopped(); err != nil {
		return 0, err
	}
	return u.Writer.Write(p)
}

// watchMemory ends the program with a message, after cleaning up, if its data outgrows the
// memory that it may use. Left to itself, Go would crash or the system would kill it.
func watchMemory(args []string, stdout *watched) {
	memory.Watch(context.Background(), func(err error) {
		fmt.Fprintln(os.Stderr, "reducheck:", err)
		if asksForJSON(args) {
			stdout.endWithError(err.Error())
		}
		cleanUp()
		os.Exit(exitBadInput)
	})
}
