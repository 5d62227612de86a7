// Command mutate makes every small mechanical edit to one package, and reports which of them the claims of
// "reducheck verify" refute. Run it from the root of the repository:
//
//	go run ./scripts/mutate [-only REGEXP] [-skip REGEXP] median/scheme
//
// It prints a line for each mutant, and then the totals. docs/mutation.md has the method and the results.
package main

import (
	"context"
	"flag"
	"fmt"
	"os"
	"os/signal"
	"path/filepath"
	"regexp"
	"slices"
)

func main() {
	only := flag.String("only", "", "try only the mutants whose names match this `regexp`, such as greedy.go:4")
	skip := flag.String("skip", "^$", "leave out the claims whose IDs match this `regexp`, to save time")
	flag.Parse()
	if flag.NArg() != 1 {
		fmt.Fprintln(os.Stderr, "usage: go run ./scripts/mutate [-only REGEXP] [-skip REGEXP] FOLDER")
		os.Exit(2)
	}
	if err := run(filepath.Clean(flag.Arg(0)), *only, *skip); err != nil {
		fmt.Fprintln(os.Stderr, "mutate:", err)
		os.Exit(2)
	}
}

func run(folder, only, skip string) error {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	defer stop()
	wanted, err := regexp.Compile(only)
	if err != nil {
		return err
	}
	skipped, err := regexp.Compile(skip)
	if err != nil {
		return err
	}
	s, err := load(folder)
	if err != nil {
		return err
	}
	mutants := slices.DeleteFunc(s.mutants(), func(m mutant) bool { return !wanted.MatchString(m.name) })
	if len(mutants) == 0 {
		return fmt.Errorf("no mutant of %s matches %q", folder, only)
	}
	scratch, err := os.MkdirTemp("", "mutate")
	if err != nil {
		return err
	}
	defer os.RemoveAll(scratch)
	overlay, err := s.writeOverlay(scratch, mutants)
	if err != nil {
		return err
	}
	fmt.Fprintf(os.Stderr, "Building %d mutants, and tracing the claims.\n", len(mutants))
	t, err := newTrial(ctx, folder, scratch, overlay)
	if err != nil {
		return err
	}
	if err := t.trace(ctx, skipped); err != nil {
		return err
	}
	return report(ctx, t, mutants)
}

func report(ctx context.Context, t *trial, mutants []mutant) error {
	totals := map[fate]int{}
	for _, m := range mutants {
		outcome, claim := t.try(ctx, m)
		if err := ctx.Err(); err != nil {
			return err
		}
		totals[outcome]++
		fmt.Printf("%s\t%s\t%s\n", outcome, m.name, claim)
	}
	fmt.Printf("%d mutants", len(mutants))
	for _, outcome := range []fate{refuted, undecided, stalled, crashed, tested, survived} {
		fmt.Printf(", %d %s", totals[outcome], outcome)
	}
	fmt.Println()
	return nil
}
