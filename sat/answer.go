package sat

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/reducheck/reducheck/internal/proc"
	"github.com/reducheck/reducheck/problem"
)

// reply is what a solver has printed.
type reply struct {
	// answer is empty if there is none.
	answer problem.Answer
	// model has false for each variable that is left out, and hasModel says that not all are.
	model    Assignment
	hasModel bool
}

var (
	errNoAnswer = errors.New("printed no answer line")
	errNoModel  = errors.New("answered satisfiable, but gave no model")

	exitCodes   = map[problem.Answer]int{problem.Yes: 10, problem.No: 20}
	answerWords = map[string]problem.Answer{
		"SATISFIABLE": problem.Yes, "SAT": problem.Yes,
		"UNSATISFIABLE": problem.No, "UNSAT": problem.No,
		"UNKNOWN": problem.Unknown, "INDETERMINATE": problem.Unknown, "INDET": problem.Unknown,
	}
)

// parseReply reads a solver's output, in which the model may come before or after the answer.
func parseReply(text string, variables int) (reply, error) {
	r := reply{model: make(Assignment, variables)}
	for line := range strings.Lines(text) {
		words := strings.Fields(line)
		said := answerOn(words)
		switch {
		case len(words) == 0:
		case said != "" && r.answer != "" && said != r.answer:
			return r, fmt.Errorf("answered both %s and %s", r.answer, said)
		case said != "":
			r.answer = said
		case words[0] == "v":
			r.takeLiterals(words[1:])
		case r.answer == problem.Yes:
			r.takeLiterals(words) // MiniSat's have no "v".
		}
	}
	return r, nil
}

// answerOn returns the answer on a line, or "".
func answerOn(words []string) problem.Answer {
	if len(words) == 1 {
		return answerWords[strings.ToUpper(words[0])]
	}
	if slices.Equal(words, []string{"c", "UNKNOWN"}) {
		return problem.Unknown // CaDiCaL, at a limit
	}
	if len(words) == 0 || words[0] != "s" {
		return ""
	}
	// A solver that gives up may add why.
	said := answerWords[strings.ToUpper(words[1])]
	if len(words) == 2 || said == problem.Unknown {
		return said
	}
	return ""
}

func (r *reply) takeLiterals(words []string) {
	for _, word := range words {
		l, err := strconv.Atoi(word)
		if err != nil {
			return
		}
		r.hasModel = true
		if v := max(l, -l); v > 0 && v <= len(r.model) {
			r.model[v-1] = l > 0
		}
	}
}

// check returns an error unless the reply, and the way in which the solver ended, are a yes or a no.
func (r reply) check(f *Formula, out proc.Output) error {
	code := out.State.ExitCode()
	switch {
	case out.WasStopped():
		// Whatever it printed may be cut short.
		return fmt.Errorf("%w: it was stopped (%v)", ErrGaveUp, out.State)
	case r.answer == problem.Unknown || r.answer == "" && reachedLimit(out):
		return ErrGaveUp
	case r.answer == "":
		return fmt.Errorf("%w (exit code %d)%s", errNoAnswer, code, lastLine(out.Stderr))
	case code != 0 && code != exitCodes[r.answer]:
		return fmt.Errorf("answered %s but ended with exit code %d%s", r.answer, code, lastLine(out.Stderr))
	}
	if r.answer == problem.Yes && !r.hasModel {
		if violated, _ := f.Cost(r.model); violated > 0 { // The model has the right length.
			return errNoModel
		}
	}
	return nil
}

var (
	// A help text speaks of time-outs too, so the words must say that one has happened.
	limitWords = regexp.MustCompile(`(?im)^(?:[cs] )?\W*time-?out\b[^=\n]{0,30}$|\btimed out\b|\binterrupted\b|` +
		`\b(time.?out|limit)\b.{0,20}\b(reached|exceeded|hit|expired)\b`)
	onlyComments = regexp.MustCompile(`^\s*(c(\s.*)?(\n\s*|$))+$`)
)

// reachedLimit reports whether a solver that gave no answer has ended at a limit of its own. By
// the rules of the SAT competitions, the exit code 0 after nothing but comments says so too.
func reachedLimit(out proc.Output) bool {
	end := out.Stdout[max(0, len(out.Stdout)-1<<16):]
	if limitWords.Match(end) || limitWords.MatchString(out.Stderr) {
		return true
	}
	return out.State.Success() && onlyComments.Match(out.Stdout)
}

func lastLine(stderr string) string {
	if stderr == "" {
		return ""
	}
	return fmt.Sprintf(": %.200s", stderr[strings.LastIndexByte(stderr, '\n')+1:])
}
