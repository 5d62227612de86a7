package main

import (
	"context"
	"errors"
	"fmt"
	"go/token"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
)

// fate is what became of a mutant.
type fate string

const (
	refuted fate = "refuted"
	// undecided, stalled and crashed are no refutation, but no "holds" either.
	undecided fate = "undecided"
	stalled   fate = "stalled"
	crashed   fate = "crashed"
	// tested means that the claims hold, and a test of the package fails.
	tested   fate = "tested"
	survived fate = "survived"
)

// trial holds the two programs that have all mutants in them.
type trial struct {
	folder       string
	judge, tests string
	// reach lists the claims that run each block.
	reach map[token.Pos][]string
}

func newTrial(ctx context.Context, folder, scratch, overlay string) (*trial, error) {
	t := &trial{
		folder: folder,
		judge:  filepath.Join(scratch, "judge"),
		tests:  filepath.Join(scratch, "tests"),
		reach:  map[token.Pos][]string{},
	}
	for _, arguments := range [][]string{
		{"build", "-overlay", overlay, "-o", t.judge, "./scripts/mutate/judge"},
		{"test", "-overlay", overlay, "-vet=off", "-c", "-o", t.tests, "./" + folder},
	} {
		output, err := exec.CommandContext(ctx, "go", arguments...).CombinedOutput()
		if err != nil {
			return nil, fmt.Errorf("go %s: %w\n%s", arguments[0], err, output)
		}
	}
	if !t.passesTests(ctx, 0) {
		return nil, errors.New("the tests fail with no mutant selected")
	}
	return t, nil
}

// trace runs each claim that is not skipped on the real code, to learn which blocks it reaches.
func (t *trial) trace(ctx context.Context, skipped *regexp.Regexp) error {
	listing, err := exec.CommandContext(ctx, t.judge).Output()
	if err != nil {
		return err
	}
	for claim := range strings.FieldsSeq(string(listing)) {
		if skipped.MatchString(claim) {
			continue
		}
		command := exec.CommandContext(ctx, t.judge, claim)
		command.Env = append(os.Environ(), traceVariable+"=1")
		output, err := command.Output()
		if err != nil || !strings.HasSuffix(string(output), "holds\n") {
			return errors.Join(fmt.Errorf("%s does not hold with no mutant selected", claim), err)
		}
		for line := range strings.Lines(string(output)) {
			var block token.Pos
			_, err := fmt.Sscanf(line, "reached %d", &block)
			if err == nil {
				t.reach[block] = append(t.reach[block], claim)
			}
		}
	}
	return nil
}

// limited returns a command that runs a mutant within 1 GB and some seconds of processor time.
func limited(ctx context.Context, number, seconds int, program string, arguments ...string) *exec.Cmd {
	script := fmt.Sprintf(`ulimit -d 1000000 && ulimit -t %d && exec "$0" "$@"`, seconds)
	command := exec.CommandContext(ctx, "sh", append([]string{"-c", script, program}, arguments...)...)
	command.Env = append(os.Environ(), fmt.Sprintf("%s=%d", mutantVariable, number))
	return command
}

func (t *trial) passesTests(ctx context.Context, number int) bool {
	command := limited(ctx, number, 15, t.tests, "-test.failfast")
	command.Dir = t.folder
	return command.Run() == nil
}

// try returns the fate of a mutant, and the claim that decided it if one did.
func (t *trial) try(ctx context.Context, m mutant) (fate, string) {
	claims := t.reach[m.block]
	if len(claims) > 0 {
		output, err := limited(ctx, m.number, 120, t.judge, claims...).Output()
		if err != nil {
			return crashed, ""
		}
		verdict, claim, _ := strings.Cut(strings.TrimSpace(string(output)), " ")
		if verdict != "holds" {
			return fate(verdict), claim
		}
	}
	if !t.passesTests(ctx, m.number) {
		return tested, ""
	}
	return survived, ""
}
