package main

import (
	"cmp"
	"errors"
	"fmt"
	"math/big"
	"os"
	"os/exec"
	"strconv"
	"strings"
	"time"

	"github.com/mattn/go-shellwords"
	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/reducheck/reducheck/internal/fraction"
	"github.com/reducheck/reducheck/internal/suggest"
	"github.com/reducheck/reducheck/mip"
	"github.com/reducheck/reducheck/sat"
	"github.com/reducheck/reducheck/verify"
	"github.com/reducheck/reducheck/verify/external"
	"github.com/reducheck/reducheck/verify/problems"
)

// duration is a positive time. A bare number is seconds.
type duration time.Duration

func (d *duration) value() time.Duration { return time.Duration(*d) }
func (d *duration) Type() string         { return "duration" }

func (d *duration) String() string {
	if *d == 0 {
		return ""
	}
	return d.value().String()
}

func (d *duration) Set(text string) error {
	value, err := time.ParseDuration(text)
	if err != nil {
		value, err = time.ParseDuration(text + "s")
	}
	if *d = duration(value); err != nil || value <= 0 {
		return errors.New("it must be a positive time, such as 30s or 5m")
	}
	return nil
}

// positive is a count that is 0 until it is set.
type positive int

func (p *positive) Type() string   { return "int" }
func (p *positive) String() string { return strconv.Itoa(int(*p)) }

func (p *positive) Set(text string) error {
	n, err := strconv.Atoi(text)
	if *p = positive(n); err != nil || n < 1 {
		return errors.New("it must be a whole number, at least 1")
	}
	return nil
}

// optional is a count that may be 0, and is nil until it is set.
type optional struct{ n *int }

func (o *optional) Type() string { return "int" }

func (o *optional) String() string {
	if o.n == nil {
		return "0"
	}
	return strconv.Itoa(*o.n)
}

func (o *optional) Set(text string) error {
	n, err := strconv.Atoi(text)
	if o.n = &n; err != nil || n < 0 {
		return errors.New("it must be a whole number, and not negative")
	}
	return nil
}

// exactNumber is a number of any sign and length, and nil until it is set.
type exactNumber struct{ value *big.Rat }

func (e *exactNumber) Type() string { return "number" }

func (e *exactNumber) String() string {
	if e.value == nil {
		return ""
	}
	return fraction.Format(e.value)
}

func (e *exactNumber) Set(text string) error {
	value, ok := fraction.Parse(text)
	if !ok {
		return errors.New("it must be a whole number or, for a weight or an energy, one such as -2.5")
	}
	e.value = value
	return nil
}

// count returns the number, if it is an int that is not negative.
func (e *exactNumber) count() (int, bool) {
	n, err := strconv.Atoi(e.value.RatString())
	return n, err == nil && n >= 0
}

// choice is one of a list of words.
type choice[T ~string] struct {
	value   *T
	allowed []T
}

func (c choice[T]) Type() string   { return "name" }
func (c choice[T]) String() string { return string(*c.value) }

func (c choice[T]) words() []string {
	words := make([]string, len(c.allowed))
	for i, word := range c.allowed {
		words[i] = string(word)
	}
	return words
}

func (c choice[T]) Set(text string) error {
	for _, word := range c.allowed {
		if strings.EqualFold(string(word), text) {
			*c.value = word
			return nil
		}
	}
	if hint := suggest.Hint(text, c.words()); strings.HasSuffix(hint, "?") {
		return errors.New("there is no such choice" + hint)
	}
	return errors.New("the choices are " + strings.Join(c.words(), ", "))
}

// choose adds a flag for one of some words, which the shell can complete.
func choose[T ~string](cmd *cobra.Command, value *T, name, usage string, allowed ...T) {
	c := choice[T]{value, allowed}
	cmd.Flags().Var(c, name, usage+": "+strings.Join(c.words(), ", "))
	// It fails only for a flag that is missing or registered twice.
	_ = cmd.RegisterFlagCompletionFunc(name, cobra.FixedCompletions(c.words(), cobra.ShellCompDirectiveNoFileComp))
}

// problemFlag names a problem, perhaps by an alias.
type problemFlag struct{ problems.Entry }

func (p *problemFlag) Type() string   { return "problem" }
func (p *problemFlag) String() string { return p.Name }
func (p *problemFlag) given() bool    { return p.Name != "" }

func (p *problemFlag) Set(name string) (err error) {
	p.Entry, err = problems.Find(name)
	return err
}

func (p *problemFlag) add(cmd *cobra.Command, name, usage string) {
	cmd.Flags().Var(p, name, usage)
	// It fails only for a flag that is missing or registered twice.
	_ = cmd.RegisterFlagCompletionFunc(name, cobra.FixedCompletions(problemNames(), cobra.ShellCompDirectiveNoFileComp))
}

// problemOrFileFlag names a problem, perhaps by an alias, or gives the path of a problem file.
type problemOrFileFlag struct {
	problems.Entry
	path string
}

func (p *problemOrFileFlag) Type() string   { return "problem" }
func (p *problemOrFileFlag) String() string { return cmp.Or(p.path, p.Name) }

func (p *problemOrFileFlag) Set(given string) error {
	opened, err := external.Open(given, external.Options{}) // That starts no process.
	if err != nil {
		return err
	}
	*p = problemOrFileFlag{Entry: opened.Entry}
	if opened.IsFile() {
		p.path = given
	}
	return nil
}

func (p *problemOrFileFlag) add(cmd *cobra.Command, name, usage string) {
	cmd.Flags().Var(p, name, usage)
	// It fails only for a flag that is missing or registered twice.
	_ = cmd.RegisterFlagCompletionFunc(name, cobra.FixedCompletions(problemNames(), cobra.ShellCompDirectiveDefault))
}

func problemNames() (names []string) {
	for _, p := range problems.All() {
		names = append(names, p.Name)
	}
	return names
}

// first completes the first argument from a list, and the others as files.
func first(names func() []string) cobra.CompletionFunc {
	return func(_ *cobra.Command, args []string, _ string) ([]string, cobra.ShellCompDirective) {
		if len(args) > 0 {
			return nil, cobra.ShellCompDirectiveDefault
		}
		return names(), cobra.ShellCompDirectiveNoFileComp
	}
}

// needs accepts from least to most arguments, and otherwise shows the usage.
func needs(least, most int) cobra.PositionalArgs {
	return func(cmd *cobra.Command, args []string) error {
		switch {
		case len(args) < least:
			return fmt.Errorf("an argument is missing; the usage is: reducheck %s", cmd.Use)
		case len(args) > most:
			return fmt.Errorf("the argument %q is one too many; the usage is: reducheck %s", args[most], cmd.Use)
		}
		return nil
	}
}

func flagError(cmd *cobra.Command, err error) error {
	if name, unknown := strings.CutPrefix(err.Error(), "unknown flag: "); unknown {
		var names []string
		cmd.Flags().VisitAll(func(f *pflag.Flag) { names = append(names, "--"+f.Name) })
		if hint := suggest.Hint(name, names); strings.HasSuffix(hint, "?") {
			return fmt.Errorf("%w%s", err, hint)
		}
		return fmt.Errorf("%w; see %s --help", err, cmd.CommandPath())
	}
	return err
}

// solverFlag is --sat-solver, and --proofs in the commands that have it.
type solverFlag struct {
	command sat.Command
	proofs  bool
}

func (s *solverFlag) Type() string   { return "command" }
func (s *solverFlag) String() string { return strings.Join(s.command, " ") }

func (s *solverFlag) Set(text string) (err error) {
	if _, err := os.Stat(text); err == nil && strings.ContainsAny(text, `/\`) {
		s.command = sat.Command{text} // a path, perhaps with spaces or backslashes
	} else if s.command, err = shellwords.Parse(text); err != nil || len(s.command) == 0 {
		return errors.New("it must be a command, such as cadical")
	}
	if text == "gini" {
		s.command = nil
		return nil
	}
	if _, err := exec.LookPath(s.command[0]); err != nil {
		return fmt.Errorf("the SAT solver cannot start: %w", err)
	}
	return nil
}

func (s *solverFlag) add(cmd *cobra.Command) {
	cmd.Flags().Var(s, "sat-solver", "a DIMACS solver to use instead of gini, such as cadical")
}

func (s *solverFlag) addWithProofs(cmd *cobra.Command) {
	s.add(cmd)
	cmd.Flags().BoolVar(&s.proofs, "proofs", false, `check a proof for every "no"`)
}

func (s *solverFlag) solver() sat.Solver {
	if s.command == nil {
		return sat.Gini{}
	}
	return s.command
}

// mipFlag is --mip-solver. Its solver is nil until it is set.
type mipFlag struct{ solver mip.Solver }

func (m *mipFlag) Type() string { return "program" }

func (m *mipFlag) String() string {
	if m.solver == nil {
		return ""
	}
	return m.solver.Name()
}

func (m *mipFlag) Set(program string) (err error) {
	m.solver, err = mip.External(program)
	return err
}

func (m *mipFlag) add(cmd *cobra.Command) {
	cmd.Flags().Var(m, "mip-solver", "a solver for large models: highs, cbc, scip, or a path to one")
}

// options returns the common flags as the options of a run.
func (a *app) options(s solverFlag) verify.Options {
	o := verify.Options{Settings: verify.Settings{Seed: a.seed, Cases: int(a.cases)}, Jobs: int(a.jobs)}
	o.CheckProofs = s.proofs
	if s.command != nil {
		o.Solver = s.command
	}
	return o
}

// answer is a flag that says yes or no, and is nil until it is given.
type answer struct{ value **bool }

// whether adds such a flag. Alone it says yes, and with "=false" no.
func whether(cmd *cobra.Command, value **bool, name, usage string) {
	cmd.Flags().VarPF(answer{value}, name, "", usage).NoOptDefVal = "true"
}

func (a answer) Set(text string) error {
	yes, err := strconv.ParseBool(text)
	if err != nil {
		return errors.New("it must be true or false")
	}
	*a.value = &yes
	return nil
}

func (a answer) String() string {
	if *a.value == nil {
		return ""
	}
	return strconv.FormatBool(**a.value)
}

func (answer) Type() string { return "bool" }
