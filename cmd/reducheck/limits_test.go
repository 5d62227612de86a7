package main

import (
	"context"
	"errors"
	"io"
	"testing"
	"time"
)

func TestWorkThatIgnoresTheTimeIsLeftBehind(t *testing.T) {
	release := make(chan struct{})
	defer close(release)
	a := &app{deadline: time.Now().Add(-time.Minute)}
	_, err := inTime(a, func() (int, error) {
		<-release
		return 1, nil
	})
	if !errors.Is(err, context.DeadlineExceeded) {
		t.Errorf("long after the deadline: %v", err)
	}
	a.deadline = time.Now().Add(time.Hour)
	if got, err := inTime(a, func() (int, error) { return 1, nil }); got != 1 || err != nil {
		t.Errorf("before the deadline: %d, %v", got, err)
	}
}

func TestWritingEndsWithTheContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	lines := 0
	endless := new(app).stoppable(ctx, func(w io.Writer) error {
		for ; ; lines++ {
			if lines == 3 {
				cancel()
			}
			if _, err := io.WriteString(w, "line\n"); err != nil {
				return err
			}
		}
	})
	if err := endless(io.Discard); !errors.Is(err, context.Canceled) || lines != 3 {
		t.Errorf("after %d lines: %v", lines, err)
	}
}
