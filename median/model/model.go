// Package model writes a co-ℓ-median instance in the formats that other solvers
// read. Package files reads their solutions back.
//
// In every model, the variable of facility f is 1 when f is closed. It is named
// "y" and f + 1 in MPS and LP, and is variable f + 1 in CNF, WCNF and OPB. No
// name from the instance goes into a model, so none can break its syntax. The
// optimal objective is the instance's optimum, with no offset to add.
package model

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/reducheck/reducheck/median"
	"github.com/reducheck/reducheck/median/exact"
	"github.com/reducheck/reducheck/problem"
	"github.com/reducheck/reducheck/sat"
)

// Format names a format by its usual extension.
type Format string

// The formats.
const (
	// MPS and LP hold a mixed-integer program, in the user's units.
	MPS Format = "mps"
	LP  Format = "lp"
	// WCNF and OPB hold a Boolean optimisation problem. Like CNF and MinCostFlow
	// they have only integers, so costs are in units of 10^−CostDecimals, and
	// the amounts of a flow in units of 10^−CountDecimals.
	WCNF Format = "wcnf"
	OPB  Format = "opb"
	// CNF is satisfiable exactly when some closure is within the Budget.
	CNF Format = "cnf"
	// MinCostFlow is the DIMACS min-cost flow problem of one closure.
	MinCostFlow Format = "min"
	// CSV has a row for each pair of client entry and facility. The distance of an
	// unreachable pair is "inf".
	CSV Format = "csv"
	// PMed is OR-Library's p-median format.
	PMed Format = "pmed"
)

// Formats lists them all.
func Formats() []Format { return []Format{MPS, LP, WCNF, OPB, CNF, MinCostFlow, CSV, PMed} }

// ErrInexpressible is wrapped by the refusal of an instance that the format
// cannot hold.
var ErrInexpressible = errors.New("the format cannot hold this instance")

// Write streams the instance in a format. Only [MinCostFlow] uses the closure.
// What would be too large is refused before anything is written, with an error
// that wraps [problem.ErrTooLarge] and gives the size.
func Write(ctx context.Context, w io.Writer, in *median.Instance, format Format, closed median.Closure) error {
	if err := in.Validate(); err != nil {
		return err
	}
	switch format {
	case MPS, LP:
		m, err := newMIP(ctx, in)
		if err != nil {
			return err
		}
		if format == MPS {
			return m.writeMPS(w)
		}
		return m.writeLP(w)
	case WCNF, OPB:
		p, err := program(ctx, in)
		if err != nil {
			return err
		}
		if format == WCNF {
			return p.WriteWCNF(w)
		}
		return p.WriteOPB(w)
	case CNF:
		if in.Budget == nil {
			return fmt.Errorf("%w: CNF asks a yes/no question, so it needs a budget", ErrInexpressible)
		}
		e, err := in.Encode(ctx, in.Threshold())
		if err != nil {
			return err
		}
		return e.Formula.WriteDIMACS(w)
	case MinCostFlow:
		return writeFlow(ctx, w, in, closed)
	case CSV:
		return writeCSV(ctx, w, in)
	case PMed:
		return writePMed(w, in)
	}
	return fmt.Errorf("there is no format %q", format)
}

// program leaves out the choices that cost more than a first, greedy closure.
func program(ctx context.Context, in *median.Instance) (*sat.Program, error) {
	first, err := exact.LocalSearch(ctx, in, 0, 0)
	if err != nil {
		return nil, err
	}
	return in.Program(ctx, min(first.Cost, problem.MaxCost))
}

// room returns the capacity of each facility, cut down to the number of
// clients, and 0 if it is closed.
func room(in *median.Instance, closed median.Closure) []int64 {
	room := slices.Repeat([]int64{in.Demand()}, len(in.Facilities))
	for f, facility := range in.Facilities {
		if facility.Capacity != nil {
			room[f] = min(room[f], *facility.Capacity)
		}
	}
	for _, f := range closed {
		room[f] = 0
	}
	return room
}
