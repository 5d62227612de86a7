package verify

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"time"

	"github.com/reducheck/reducheck/internal/memory"
	"github.com/reducheck/reducheck/problem"
	"github.com/reducheck/reducheck/sat"
)

// The names of the judges, beside those of SAT solvers.
const (
	byEnumeration = "enumeration"
	byExact       = "the exact solver"
	byParts       = "branch and reduce"
)

// Limits on [problem.BruteForceWork].
const (
	// quickWork is where a solver starts to be faster than enumeration.
	quickWork = 200_000
	// caseWork is the most that one generated case spends on enumeration.
	caseWork = 3_000_000
)

// side is the source or the target of a reduction, and what is known of it.
type side[I problem.Instance[S], S any] struct {
	Problem[I, S]
	role    string
	in      I
	cost    problem.Evaluator[S]
	known   problem.Result[S]
	finder  string // who found known.Solution
	prover  string // who proved known.Bound
	decider string // who first settled the answer
}

func newSide[I problem.Instance[S], S any](ctx context.Context, role string, p Problem[I, S], in I) (*side[I, S], error) {
	if err := memory.FitSolving(in.Size()); err != nil {
		return nil, fmt.Errorf("to be judged, the %s is %w", role, err)
	}
	cost, err := problem.NewEvaluator(ctx, in)
	s := &side[I, S]{Problem: p, role: role, in: in, cost: cost, known: problem.Unsolved[S]()}
	if err != nil || in.Threshold() >= 0 {
		return s, err
	}
	s.decider = "its negative threshold"
	return s, s.probe()
}

// probe looks for a negative cost. The judges take 0 as a bound that needs no
// proof, and so might not come upon one.
func (s *side[I, S]) probe() error {
	space, rng := s.in.Solutions(), rand.New(rand.NewPCG(1, 1))
	for range min(space.Count(), 4) * 4 {
		cost, err := s.cost(space.Random(rng))
		if err != nil {
			return err
		}
		if cost < 0 {
			return problem.ErrNegativeCost
		}
	}
	return nil
}

// units writes a cost as the instance's file would.
func (s *side[I, S]) units(cost problem.Cost) string {
	if scaled, ok := problem.Instance[S](s.in).(interface{ Format(problem.Cost) string }); ok && cost != problem.Infeasible {
		if text := scaled.Format(cost); text != fmt.Sprint(int64(cost)) {
			return text
		}
	}
	return cost.String()
}

func (s *side[I, S]) answer() problem.Answer { return s.known.Answer(s.in.Threshold()) }

func (s *side[I, S]) work() int64 { return problem.BruteForceWork(s.in) }

// learn takes in what a judge says, even if it was cut short, and fails if that
// contradicts what was known. Its solution is evaluated, not trusted.
func (s *side[I, S]) learn(judge string, r problem.Result[S], cut error) error {
	if r.Found() {
		cost, err := s.cost(r.Solution)
		if err != nil && cut != nil {
			return cut
		}
		if err != nil {
			return fmt.Errorf("%s gave no solution of the %s: %w", judge, s.role, err)
		}
		if cost != r.Cost {
			return Failf("judges", "%s says that %s costs %v in the %s, but it costs %v", judge, s.show(s.in, r.Solution), r.Cost, s.role, cost)
		}
	}
	if err := s.note(judge, r); err != nil {
		return err
	}
	return cut
}

// note is learn for a cost that the side's own evaluator gave.
func (s *side[I, S]) note(judge string, r problem.Result[S]) error {
	if r.Cost < 0 {
		return problem.ErrNegativeCost
	}
	if r.Cost < s.known.Cost {
		s.known.Solution, s.known.Cost, s.finder = r.Solution, r.Cost, judge
	}
	if r.Bound > s.known.Bound {
		s.known.Bound, s.prover = r.Bound, judge
	}
	if s.known.Cost < s.known.Bound {
		return Failf("judges", "the judges disagree on the %s: %s rules out every cost below %v, but %s found %s at %v",
			s.role, s.prover, s.known.Bound, s.finder, s.show(s.in, s.known.Solution), s.known.Cost)
	}
	if s.decider == "" && s.answer() != problem.Unknown {
		s.decider = judge
	}
	return nil
}

// solves runs a judge that must find the optimum by itself.
func (s *side[I, S]) solves(judge string, r problem.Result[S], err error) error {
	if err == nil && !r.Optimal() {
		return Failf("judges", "%s stopped with the optimum of the %s anywhere from %v to %v", judge, s.role, r.Bound, r.Cost)
	}
	return s.learn(judge, r, err)
}

func (s *side[I, S]) enumerate(ctx context.Context) error {
	r, err := problem.BruteForce(ctx, s.in)
	return s.solves(byEnumeration, r, err)
}

func (s *side[I, S]) encodable() (sat.Encodable[S], bool) {
	e, ok := problem.Instance[S](s.in).(sat.Encodable[S])
	return e, ok
}

// settle finds the answer, or with optimum set the optimum, by the judge
// that suits the size.
func (s *side[I, S]) settle(ctx context.Context, solver sat.Solver, optimum bool) error {
	encodable, ok := s.encodable()
	decider, decides := problem.Instance[S](s.in).(problem.Decider[S])
	switch {
	case s.known.Optimal() || !optimum && s.answer() != problem.Unknown:
		return nil
	case s.work() <= quickWork || !ok && s.Exact == nil:
		return s.enumerate(ctx)
	case s.Exact != nil && ok && !optimum:
		exact := func(ctx context.Context) (problem.Result[S], error) { return s.Exact(ctx, s.in) }
		return s.race(ctx, solver, encodable, byExact, exact)
	case s.Exact != nil:
		r, err := s.Exact(ctx, s.in)
		return s.solves(byExact, r, err)
	case optimum && s.work() <= 10*caseWork:
		return s.enumerate(ctx)
	case optimum:
		r, err := sat.Improve(ctx, solver, encodable, s.known)
		return s.learn(solver.Name(), r, err)
	case decides:
		err := s.race(ctx, solver, encodable, byParts, decider.Decide)
		if !errors.Is(err, errors.ErrUnsupported) {
			return err
		}
	}
	r, err := sat.Decide(ctx, solver, encodable, s.in.Threshold())
	return s.learn(solver.Name(), r, err)
}

// headStart is how long a problem's own judge has a question to itself.
const headStart = 30 * time.Millisecond

// race has the SAT solver join a judge that is slow to find the answer. Which of
// them wins changes no verdict and no count.
func (s *side[I, S]) race(
	ctx context.Context, solver sat.Solver, encodable sat.Encodable[S],
	name string, judge func(context.Context) (problem.Result[S], error),
) error {
	racing, stop := context.WithCancel(ctx)
	defer stop()
	var decided problem.Result[S]
	done := make(chan error, 1)
	start := time.AfterFunc(headStart, func() {
		done <- protect(func() (err error) {
			decided, err = sat.Decide(racing, solver, encodable, s.in.Threshold())
			if err == nil {
				stop()
			}
			return err
		})
	})
	defer start.Stop()
	r, err := judge(racing)
	stop()
	joined := !start.Stop()
	if joined && <-done == nil {
		return s.learn(solver.Name(), decided, nil)
	}
	if name == byExact {
		return s.solves(name, r, err)
	}
	if errors.Is(err, errors.ErrUnsupported) {
		return err
	}
	return s.learn(name, r, err)
}

// crossCheck has every judge within reach find the optimum by itself, and
// returns how many they were.
func (s *side[I, S]) crossCheck(ctx context.Context, solver sat.Solver) (judges int, err error) {
	encodable, ok := s.encodable()
	if s.work() <= caseWork || !ok && s.Exact == nil {
		judges, err = 1, s.enumerate(ctx)
	}
	if s.Exact != nil && err == nil {
		r, cut := s.Exact(ctx, s.in)
		judges, err = judges+1, s.solves(byExact, r, cut)
	}
	if ok && err == nil && (s.Encodes == nil || s.Encodes(s.in)) {
		r, cut := sat.Minimize(ctx, solver, encodable)
		judges, err = judges+1, s.solves(solver.Name(), r, cut)
	}
	return judges, err
}

// evidence says how the answer or optimum is known.
func (s *side[I, S]) evidence() Evidence {
	if s.decider == byEnumeration {
		return Exhaustive
	}
	return Solved
}

// account writes the answer with its witness.
func (s *side[I, S]) account() string {
	switch answer := s.answer(); {
	case answer == problem.Yes && s.in.Threshold() == 0:
		return "yes: " + s.show(s.in, s.known.Solution)
	case answer == problem.Yes:
		return fmt.Sprintf("yes: %s costs %s", s.show(s.in, s.known.Solution), s.units(s.known.Cost))
	case answer == problem.No && s.Checker != nil && !s.Checker.Enumerates:
		return "no, by " + s.Checker.Name
	case answer == problem.No && s.known.Found() && s.known.Optimal():
		return fmt.Sprintf("no, by %s: the best is %s, which costs %s where a yes allows %s",
			s.decider, s.show(s.in, s.known.Solution), s.units(s.known.Cost), s.units(s.in.Threshold()))
	case answer == problem.No && s.in.Solutions().Count() == 0:
		return "no: there is no solution of that size"
	case answer == problem.No:
		return "no, by " + s.decider
	}
	return "not decided"
}
