package files_test

import (
	"errors"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/reducheck/reducheck/files"
	"github.com/reducheck/reducheck/internal/testenv"
)

func wantNoSolution(t *testing.T, text string) error {
	t.Helper()
	_, err := files.ReadSolution("out.sol", strings.NewReader(text), 3)
	message := fmt.Sprint(err)
	named := strings.HasPrefix(message, "out.sol:") && strings.Contains(message, "the solver reports no solution")
	if !errors.Is(err, files.ErrNoSolution) || !named {
		t.Errorf("got %v for\n%s", err, text)
	}
	return err
}

func TestAClaimThatThereIsNoOptimumIsKnown(t *testing.T) {
	for _, text := range []string{
		"solution status: infeasible\nno solution available\n",
		"solution status: unbounded\nobjective value: -99998\ny1 1 (obj:1)\n",
		"Model status\r\nPrimal infeasible or unbounded\r\n\r\n# Primal solution values\r\nNone\r\n",
		"Model status\nUnbounded\n\n# Primal solution values\nFeasible\nObjective 0\n# Columns 1\ny1 1\n",
		"Integer infeasible - objective value 0.75\n 0 y1 1 0\n",
		"s mip 1 2 n 0\nj 1 0\n", "s bas 1 3 f n -1\nj 1 l 1 0\n", "=infeas=\n", "Infeasible\n",
		"c clasp\ns UNSATISFIABLE\n", "UNSAT\n",
		`{"status": "unbounded", "solution": []}`, `{"Status": "Infeasible"}`,
		`{"SolutionInfo": {"Status": 3, "SolCount": 0}}`, "Explored 0 nodes\nSolution count 0\n\nModel is infeasible\n",
		`<CPLEXSolution><header solutionStatusString="integer infeasible"/></CPLEXSolution>`,
		"MIP - Integer infeasible.\nSolution time = 0.00 sec.\n",
	} {
		if err := wantNoSolution(t, text); !errors.Is(err, files.ErrNoOptimum) {
			t.Errorf("%q is taken for a solver that has stopped", text)
		}
	}
}

func TestASolverThatHasStoppedClaimsNothing(t *testing.T) {
	for _, text := range []string{
		"", "solution status: time limit reached\nno solution available\n",
		"Model status\nTime limit reached\n\n# Primal solution values\nInfeasible\nObjective 0\n# Columns 1\ny1 1\n",
		"Stopped on time (no integer solution - continuous used) - objective value 0\n 0 y1 1 0\n",
		"s mip 6 50 u 0\nj 1 0\n", "Problem: p\nStatus:     INTEGER UNDEFINED\n",
		"Result - Stopped on time limit\n\nNo feasible solution found\n",
		"+   102: mip =     not found yet >= 0 (1; 0)\nTIME LIMIT EXCEEDED; SEARCH TERMINATED\n",
		"c clasp\ns UNKNOWN\n", "c UNKNOWN\n", "INDET\n", "CPU time : 1 s\n\nINDETERMINATE\n",
		`{"Status": "Time limit reached", "Columns": {"y1": {}}}`,
		`{"SolutionInfo": {"Status": 9, "SolCount": 0}}`, "Solution count 0\n\nTime limit reached\n",
		"MIP - Time limit exceeded, no integer solution.\n",
	} {
		if err := wantNoSolution(t, text); errors.Is(err, files.ErrNoOptimum) {
			t.Errorf("%q is taken for a claim", text)
		}
	}
}

func TestWhatPeersWriteWithNoSolutionIsKnown(t *testing.T) {
	models := []string{
		"Minimize\n cost: y1\nSubject To\n r1: y1 + y2 >= 3\nBinaries\n y1 y2\nEnd\n",
		"Minimize\n cost: y1\nSubject To\n r1: 2 y1 + 4 y2 - 2 y3 = 3\nBinaries\n y1 y2 y3\nEnd\n",
		"Minimize\n cost: y1 + y2 - x1\nSubject To\n r1: y1 + y2 + x1 >= 1\nBinaries\n y1 y2\nEnd\n",
	}
	for _, command := range []string{
		"cbc m.lp solve solution out", "cbc m.lp solve > out",
		"glpsol --lp m.lp -o out", "glpsol --lp m.lp -w out", "glpsol --lp m.lp > out",
		"highs m.lp --solution_file out", "highs m.lp > out",
		"scip -c 'read m.lp optimize write solution out quit'", "scip -f m.lp > out",
	} {
		t.Run(command, func(t *testing.T) {
			testenv.Need(t, "sh", strings.Fields(command)[0])
			for _, model := range models {
				dir := t.TempDir()
				testenv.Must(0, os.WriteFile(filepath.Join(dir, "m.lp"), []byte(model), 0o600))
				testenv.Run(t, "sh", "-c", `cd "$0" && `+command, dir)
				_ = wantNoSolution(t, string(testenv.Must(os.ReadFile(filepath.Join(dir, "out")))))
			}
		})
	}
}

func TestSolutionsOfOtherModelsAndSolvers(t *testing.T) {
	const scip = "solution status: optimal solution found\nobjective value: "
	second := map[int]bool{2: true}
	for _, c := range []struct {
		text, objective string
		values          map[int]bool
	}{
		{scip + "7\nx2 1 \t(obj:7)\nx9 1 \t(obj:0)\n", "7", map[int]bool{2: true, 9: true}},
		{scip + "0\nx2 1 \t(obj:0)\n", "", second},
		{scip + "7\none 1 \t(obj:3)\nx2 1 \t(obj:4)\n", "7", map[int]bool{}},
		{"solution status: time limit reached\nobjective value: 7\ny2 1 \t(obj:7)\nx1 1 \t(obj:0)\n", "7", second},
		{"# Objective value = 7\nx2 1\n", "7", second},
		{"o 7\ns UNKNOWN\nv x2\n", "7", second},
		{`{"SolutionInfo": {"Status": 2, "ObjVal": "7"}, "Vars": [{"VarName": "y2", "X": 1}]}`, "7", second},
		{`<?xml version = "1.0" encoding="UTF-8"?>
<CPLEXSolution><header objectiveValue="7" solutionStatusString="optimal with unscaled infeasibilities"/>
<variables><variable name="y2" index="1" value="1"/></variables></CPLEXSolution>`, "7", second},
	} {
		s, err := files.ReadSolution("f", strings.NewReader(c.text), 3)
		if err != nil || s.Objective != c.objective || !maps.Equal(s.Values, c.values) {
			t.Errorf("%q: got %+v and %v", c.text, s, err)
		}
	}
}
