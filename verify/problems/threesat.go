package problems

import (
	"context"
	"fmt"

	"github.com/reducheck/reducheck/mip"
	"github.com/reducheck/reducheck/sat"
	"github.com/reducheck/reducheck/verify"
	"github.com/reducheck/reducheck/verify/shapes"
)

// ThreeSAT is satisfiability with at most three literals in a clause.
func ThreeSAT() verify.Problem[*sat.Formula, sat.Assignment] { return threeSAT().Problem() }

func threeSAT() Definition[*sat.Formula, sat.Assignment] {
	return askingForZero(Definition[*sat.Formula, sat.Assignment]{
		About: About{
			Name:     "3sat",
			Aliases:  []string{"3-sat", "3cnf"},
			Question: "Does some assignment satisfy every clause? A clause has at most three literals.",
			Cost:     "violated clauses",
			Example:  "p cnf 3 3\n1 -2 3 0\n-1 2 0\n-3 0\n",
		},
		Form:     shapes.Formulas(14, 24, 3).Within("width<=3"),
		Notation: assignments(),
		choices:  trueVariables,
		model:    mip.OfFormula,
		accepts:  hasShortClauses,
		sparing:  true,
	})
}

func hasShortClauses(_ context.Context, f *sat.Formula) error {
	for i, c := range f.Clauses {
		if len(c) > 3 {
			return fmt.Errorf("clause %d has %d literals", i+1, len(c))
		}
	}
	return nil
}
