package external

import (
	"bufio"
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"sync"
	"time"

	"github.com/reducheck/reducheck/internal/proc"
	"github.com/reducheck/reducheck/verify"
)

// request is one line to the program.
type request struct {
	// Op is "reduce", "forward" or "backward".
	Op       string `json:"op"`
	Instance string `json:"instance"`
	K        int    `json:"k"`
	Solution *[]int `json:"solution,omitempty"`
}

// reply is one line from it. A key that is not here is refused, since a misspelt
// claim would otherwise go untested.
type reply struct {
	// Target is the text of an instance, or a native one as an object.
	Target       json.RawMessage `json:"target"`
	Forward      bool            `json:"forward"`
	Backward     bool            `json:"backward"`
	Affine       *pair           `json:"affine"`
	Gap          *pair           `json:"gap"`
	MaxParameter *int            `json:"max_parameter"`
	Solution     *[]int          `json:"solution"`
	Error        string          `json:"error"`
	Skip         bool            `json:"skip"`
}

func (r reply) target() string {
	var text string
	if json.Unmarshal(r.Target, &text) != nil {
		return string(r.Target)
	}
	return text
}

// server is one process that serves many cases. It is started again after a failure.
type server struct {
	mu      sync.Mutex
	process *proc.Process
	lines   *bufio.Scanner
}

// close gives the program a moment to end by itself.
func (s *server) close() {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.process == nil {
		return
	}
	_ = s.process.Stdin.Close() // It may have ended already.
	select {
	case <-s.process.Exited():
	case <-time.After(200 * time.Millisecond):
	}
	s.process.Stop()
	s.process = nil
}

// ask sends one request about the source, and returns the reply.
func (x *exchange) ask(ctx context.Context, s *server, op string, given *[]int) (r reply, err error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	q := request{Op: op, Instance: x.text, K: x.source.Parameter(), Solution: given}
	var line []byte
	err = x.timed(ctx, func(ctx context.Context) (err error) {
		line, err = s.exchange(ctx, x.program.Command, q)
		if err == nil && len(line) > x.maxOutput() {
			return proc.ErrEndless
		}
		return err
	})
	if err == nil {
		r, err = parseReply(line)
	}
	p := s.process
	if p != nil && err != nil {
		p.Stop()
		s.process = nil
	}
	if p != nil {
		x.heard(p.Stderr())
	}
	if err == nil && r.Skip {
		return r, verify.ErrSkip
	}
	return r, err
}

func (s *server) exchange(ctx context.Context, command []string, q request) (line []byte, err error) {
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	if s.process == nil {
		if s.process, err = proc.Start(command); err != nil {
			return nil, err
		}
		s.lines = bufio.NewScanner(s.process.Stdout)
		s.lines.Buffer(nil, maxOutput)
	}
	p, lines, answered := s.process, s.lines, make(chan bool, 1)
	go func() {
		_ = json.NewEncoder(p.Stdin).Encode(q) // If it has ended, there will be no line.
		answered <- lines.Scan()
	}()
	select {
	case <-ctx.Done():
		return nil, ctx.Err()
	case ok := <-answered:
		if ok {
			return lines.Bytes(), nil
		}
	}
	if errors.Is(lines.Err(), bufio.ErrTooLong) {
		return nil, fmt.Errorf("%w (a line of over %d bytes)", proc.ErrEndless, maxOutput)
	}
	select {
	case <-ctx.Done():
		return nil, ctx.Err()
	case <-p.Exited():
	}
	state := p.Stop()
	if state.ExitCode() == skipCode {
		return nil, verify.ErrSkip
	}
	return nil, verify.Failf("crash", "the command ended without a reply: %v", state)
}

const reportedError = "the command reports an error"

func parseReply(line []byte) (r reply, err error) {
	in := json.NewDecoder(bytes.NewReader(line))
	in.DisallowUnknownFields()
	if err = in.Decode(&r); err == nil && len(bytes.TrimSpace(line[in.InputOffset():])) > 0 {
		err = errors.New("something follows the object")
	}
	if err != nil {
		return r, with(verify.Failf("unreadable-output", "the reply is unreadable: %v", err), "reply", string(line))
	}
	if r.Error != "" {
		return r, verify.Failf("crash", "%s: %.500s", reportedError, r.Error)
	}
	return r, nil
}
