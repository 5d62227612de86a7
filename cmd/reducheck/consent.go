package main

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/reducheck/reducheck/verify"
	"github.com/reducheck/reducheck/verify/external"
)

// announce shows everything that testing a program would run. It starts no process.
func announce(w io.Writer, verb string, program *verify.Program) error {
	lines := []string{verb + " " + quoteCommand(program.Command)}
	for _, name := range slices.Compact([]string{program.From, program.To}) {
		p, err := external.Open(name, external.Options{})
		if err != nil {
			return err
		}
		if p.IsFile() {
			lines = append(lines, fmt.Sprintf("and the checker of %s, in the folder %s: %s",
				quoteWord(name), quoteWord(filepath.Dir(name)), quoteCommand(p.Checker())))
		}
	}
	fmt.Fprintln(w, strings.Join(lines, "\n"))
	return nil
}

// consent shows what a saved file would have run. If a person is there to ask and the file is not
// trusted, it fails unless they agree.
func (a *app) consent(ctx context.Context, path string, program *verify.Program, trusted bool) error {
	screen := a.stderr
	if !isTerminal(screen) {
		screen = a.stdout
	}
	keyboard := a.stdin
	if path == "-" {
		// The file has come on standard input, so the answer cannot.
		if tty, err := os.Open("/dev/tty"); err == nil {
			defer tty.Close()
			keyboard = tty
		}
	}
	typed, isFile := keyboard.(*os.File)
	if trusted || !isTerminal(screen) || !isFile || !isTerminal(typed) {
		return announce(a.stderr, "running", program)
	}

	screen = unwatched(screen) // The question is no part of the result.
	if err := announce(screen, "The file asks to run", program); err != nil {
		return err
	}
	fmt.Fprint(screen, "Run it? [y/N] ")
	answer := make(chan string, 1)
	go func() {
		line, _ := bufio.NewReader(typed).ReadString('\n') // No answer is a no.
		answer <- strings.ToLower(strings.TrimSpace(line))
	}()
	select {
	case <-ctx.Done():
		return ctx.Err()
	case word := <-answer:
		if word != "y" && word != "yes" {
			return errors.New("nothing was run; give your own command after --, or --trust to run the file's")
		}
		return nil
	}
}

func quoteCommand(command []string) string {
	words := make([]string, len(command))
	for i, word := range command {
		words[i] = quoteWord(word)
	}
	return strings.Join(words, " ")
}

var plainWord = regexp.MustCompile(`^([\w@%+=:,./-]+|\{\w+\})$`)

// quoteWord writes a word as a shell would take it. What a terminal would hide or obey, such as a
// carriage return or a change of writing direction, is spelt out.
func quoteWord(word string) string {
	if plainWord.MatchString(word) {
		return word
	}
	if !strings.ContainsFunc(word, func(r rune) bool { return !strconv.IsPrint(r) }) {
		return "'" + strings.ReplaceAll(word, "'", `'\''`) + "'"
	}
	escaped := strconv.Quote(word)
	return "$'" + strings.ReplaceAll(escaped[1:len(escaped)-1], "'", `\'`) + "'"
}
