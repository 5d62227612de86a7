package sat_test

import (
	"errors"
	"slices"
	"testing"

	"github.com/reducheck/reducheck/internal/testenv"
	"github.com/reducheck/reducheck/sat"
)

func scripted(t *testing.T, script string) sat.Command {
	t.Helper()
	testenv.Need(t, "sh")
	return sat.Command{"sh", "-c", script, "solver"}
}

var onlyOneModel = &sat.Formula{Variables: 3, Clauses: []sat.Clause{{1}, {-2}, {3}}}

func TestAModelIsReadWhereverItIs(t *testing.T) {
	for _, script := range []string{
		`echo v 1 -2; echo c 2; echo v 3 0; echo s SATISFIABLE; exit 10`,
		`echo v 1; echo s SATISFIABLE; echo v -2 3 0`,
		`echo 2 conflicts; echo v 1 3 0; echo SATISFIABLE`,
		`echo SATISFIABLE; test $# = 1 || printf 'SAT\n1 -2 3 0\n' > "$2"; exit 10`,
		`test $# = 2 && printf 'SAT\r\n1 -2 3 0\r\n' > "$2"`,
	} {
		model, _, err := sat.Solve(t.Context(), scripted(t, script), onlyOneModel)
		proven, errProving := sat.Prove(t.Context(), scripted(t, script), onlyOneModel)
		want := sat.Assignment{true, false, true}
		if !slices.Equal(model, want) || !slices.Equal(proven.Model, want) {
			t.Errorf("%s: got %v and %v, with the errors %v and %v", script, model, proven.Model, err, errProving)
		}
	}
}

func TestASolverThatIsOutOfTimeGivesNoAnswer(t *testing.T) {
	for _, script := range []string{
		"echo s UNKNOWN; exit 1", "echo 's UNKNOWN (time limit)'", "echo INDETERMINATE", "echo s TIMEOUT",
		"echo c time limit reached; exit 1", "echo solver timed out >&2; exit 2", "echo c parsing; echo c exit 0",
		"exit 124", "exit 137", "kill -TERM $$", "kill -KILL $$", "kill -ALRM $$",
		"echo s UNSATISFIABLE; exit 124", "echo s SATISFIABLE; echo v 1; exit 143",
		`test $# = 2 && echo INDET > "$2"`,
	} {
		_, _, err := sat.Solve(t.Context(), scripted(t, script), onlyOneModel)
		_, errProving := sat.Prove(t.Context(), scripted(t, script), onlyOneModel)
		if !errors.Is(err, sat.ErrGaveUp) || !errors.Is(errProving, sat.ErrGaveUp) {
			t.Errorf("%s: got %v and %v", script, err, errProving)
		}
	}
}

func TestPeersUnderTimeoutGiveNoAnswer(t *testing.T) {
	for _, peer := range []string{"cadical", "clasp", "minisat"} {
		t.Run(peer, func(t *testing.T) {
			testenv.Need(t, "timeout", peer)
			_, _, err := sat.Solve(t.Context(), sat.Command{"timeout", "0.1", peer}, pigeons(20))
			if !errors.Is(err, sat.ErrGaveUp) {
				t.Errorf("got %v", err)
			}
		})
	}
}

func TestMiniSatSolvesAndIsNotAskedForAProof(t *testing.T) {
	testenv.Need(t, "minisat")
	for _, solver := range []sat.Command{{"minisat"}, {"minisat", "{input}", "{output}"}} {
		for f, want := range map[*sat.Formula]bool{onlyOneModel: true, pigeons(3): false} {
			_, got, err := sat.Solve(t.Context(), solver, f)
			proven, errProving := sat.Prove(t.Context(), solver, f)
			if got != want || proven.Satisfiable != want || err != nil || errProving != nil {
				t.Errorf("%v: want %v, got %v and %+v: %v, %v", solver, want, got, proven, err, errProving)
			}
		}
	}
}
