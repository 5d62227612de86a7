// Package cdcl is a SAT solver that writes a DRAT proof, and stops when told to. It learns
// clauses from conflicts, in the manner of MiniSat and Glucose. The same formula always
// gives the same model or proof.
package cdcl

import (
	"context"
	"errors"
	"io"
	"slices"
)

// ErrEffort says that the solver has spent the effort that it was allowed.
var ErrEffort = errors.New("the effort is spent")

// literal is twice a variable, plus one if it is negated.
type literal uint32

func (l literal) not() literal     { return l ^ 1 }
func (l literal) variable() uint32 { return uint32(l >> 1) }

type solver struct {
	arena   arena
	learned []ref
	watches [][]watch // by literal
	values  []int8    // by literal: 1 for true, −1 for false
	origins []origin  // by variable
	// phases has, for each variable, the literal that was true last.
	phases []literal
	order  order

	trail      []literal
	propagated int
	// levels has the length of the trail before each decision.
	levels []int

	analysis
	schedule
	log logger
	// effort counts the watches that were visited.
	effort int64
}

// origin says how a variable got its value. A decision has no reason.
type origin struct {
	reason ref
	level  uint32
}

// Solve returns a model, with variable v at index v−1, or nil once it has written a proof, as
// text, that there is none. The literals are as in DIMACS. If effort is positive, it gives up
// after about that many steps, each some nanoseconds long.
func Solve[C ~[]L, L ~int](
	ctx context.Context, variables int, clauses []C, proof io.Writer, effort int64,
) ([]bool, error) {
	numbers := numberingOf(variables, clauses)
	s := newSolver(numbers.count(variables), proof)
	s.log.numbers = numbers
	var clause []literal
	for i, c := range clauses {
		if i%4096 == 0 && ctx.Err() != nil {
			return nil, ctx.Err()
		}
		clause = clause[:0]
		for _, l := range c {
			clause = append(clause, numbers.literal(int(l)))
		}
		if !s.take(clause) {
			return nil, s.log.finish()
		}
	}
	satisfiable, err := s.search(ctx, effort)
	if err != nil {
		return nil, err
	}
	if !satisfiable {
		return nil, s.log.finish()
	}
	model := make([]bool, variables)
	for v := 1; v <= numbers.count(variables); v++ {
		model[numbers.original(v)-1] = s.values[2*v] > 0
	}
	return model, nil
}

func newSolver(variables int, proof io.Writer) *solver {
	n := variables + 1
	s := &solver{
		arena: make(arena, 1), watches: make([][]watch, 2*n), values: make([]int8, 2*n),
		origins: make([]origin, n), phases: make([]literal, n), order: newOrder(n),
		analysis: analysis{marks: make([]mark, n), stamps: make([]int, n)},
		schedule: newSchedule(), log: logger{out: proof},
	}
	for v := range s.phases {
		s.phases[v] = literal(2 * v).not()
	}
	return s
}

// take adds a clause of the formula, and returns false if that is a conflict.
func (s *solver) take(clause []literal) bool {
	slices.Sort(clause)
	clause = slices.Compact(clause)
	for i := 1; i < len(clause); i++ {
		if clause[i] == clause[i-1].not() {
			return true
		}
	}
	switch {
	case len(clause) == 0 || len(clause) == 1 && s.values[clause[0]] < 0:
		return false
	case len(clause) > 1:
		s.watch(s.arena.add(clause, 0))
		for _, l := range clause {
			s.order.push(l.variable())
		}
	case s.values[clause[0]] == 0:
		s.assign(clause[0], 0)
	}
	return true
}

func (s *solver) search(ctx context.Context, effort int64) (satisfiable bool, err error) {
	for step := 0; ; step++ {
		switch {
		case step%64 == 0 && ctx.Err() != nil:
			return false, ctx.Err()
		case s.log.err != nil:
			return false, s.log.err
		case effort > 0 && s.effort > effort:
			return false, ErrEffort
		}
		conflict := s.propagate()
		switch {
		case conflict != 0 && len(s.levels) == 0:
			return false, nil
		case conflict != 0:
			s.learn(conflict)
		case s.reductionIsDue():
			s.backtrack(0)
			s.reduce()
		case s.restartIsDue():
			s.backtrack(0)
		case !s.decide():
			return true, nil
		}
	}
}

// decide gives the most active variable its last value, and returns false if all have one.
func (s *solver) decide() bool {
	for !s.order.empty() {
		l := s.phases[s.order.pop()]
		if s.values[l] == 0 {
			s.levels = append(s.levels, len(s.trail))
			s.assign(l, 0)
			return true
		}
	}
	return false
}

func (s *solver) assign(l literal, reason ref) {
	s.values[l], s.values[l.not()] = 1, -1
	s.origins[l.variable()] = origin{reason, uint32(len(s.levels))}
	s.trail = append(s.trail, l)
}

func (s *solver) backtrack(level int) {
	if level >= len(s.levels) {
		return
	}
	length := s.levels[level]
	for _, l := range s.trail[length:] {
		s.values[l], s.values[l.not()] = 0, 0
		s.phases[l.variable()] = l
		s.order.push(l.variable())
	}
	s.trail, s.propagated, s.levels = s.trail[:length], length, s.levels[:level]
}
