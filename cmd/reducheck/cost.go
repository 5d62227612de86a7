package main

import (
	"cmp"
	"context"
	"encoding/csv"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"runtime/debug"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/reducheck/reducheck/files"
	"github.com/reducheck/reducheck/generate"
	"github.com/reducheck/reducheck/internal/num"
	"github.com/reducheck/reducheck/median"
	"github.com/reducheck/reducheck/problem"
)

// closureFlags give one closure, by names or as a solution file.
type closureFlags struct {
	cmd      *cobra.Command
	names    []string
	solution string
}

func (c *closureFlags) add(cmd *cobra.Command) {
	c.cmd = cmd
	cmd.Flags().StringArrayVar(&c.names, "closed", nil, "the `names` of the closed facilities, with commas between")
	cmd.Flags().StringVar(&c.solution, "solution", "", "a `file` with the closure: names, or the solution of another solver")
}

func (c *closureFlags) given() bool { return c.cmd.Flags().Changed("closed") || c.solution != "" }

func (a *app) readSolution(ctx context.Context, path string, binaries int) (*files.Solution, error) {
	return readFrom(ctx, a, path, func(name string, r io.Reader) (*files.Solution, error) { return files.ReadSolution(name, r, binaries) })
}

// read returns the closure. One from a file must close exactly ℓ facilities.
func (c *closureFlags) read(ctx context.Context, a *app, path string, doc *files.Document) (median.Closure, error) {
	in := doc.Median
	switch {
	case !c.given() || c.solution != "" && len(c.names) > 0:
		return nil, errors.New("give the closure either as --closed A,B or as --solution FILE")
	case c.solution == "":
		closed, err := medians.Notation.FromWords(in, c.split(in))
		if err == nil && doc.Parameter != nil && len(closed) != in.Close {
			a.warn("this closes %d of the facilities, and %s asks for %d", len(closed), nameOf(path), in.Close)
		}
		return closed, err
	}
	given, err := a.readSolution(ctx, c.solution, len(in.Facilities))
	if err != nil {
		return nil, err
	}
	closed, err := medians.ReadSolution(in, given)
	if err == nil && doc.Parameter != nil && len(closed) != in.Close {
		err = fmt.Errorf("it closes %d of the facilities, and %s asks for %d", len(closed), nameOf(path), in.Close)
	} else if err == nil && doc.Parameter == nil && given.Values != nil {
		a.warn("the solution closes %d of the facilities; give --close or --open to have that checked", len(closed))
	}
	return closed, about(c.solution, err)
}

// split cuts each value at its commas, as CSV, unless it is one name.
func (c *closureFlags) split(in *median.Instance) (names []string) {
	for _, value := range c.names {
		reader := csv.NewReader(strings.NewReader(value))
		reader.TrimLeadingSpace, reader.LazyQuotes = true, true
		fields, _ := reader.Read() // An empty value has no names.
		if slices.ContainsFunc(in.Facilities, func(f median.Facility) bool { return f.Name == value }) {
			fields = []string{value}
		}
		names = append(names, fields...)
	}
	return names
}

type share struct {
	Client   int         `json:"client"`
	Name     string      `json:"client_name,omitempty"`
	Facility string      `json:"facility"`
	Count    json.Number `json:"count"`
	Distance json.Number `json:"distance"`
	// grouped is Count as a table shows it.
	grouped string
}

type costed struct {
	Feasible bool         `json:"feasible"`
	Cost     *json.Number `json:"cost"`
	Closed   []string     `json:"closed"`
	// Demand and Capacity are the cut of an infeasible closure. It is about the client
	// entries in Stranded, or else about all. Reason puts that into words.
	Demand   json.Number      `json:"demand,omitempty"`
	Capacity json.Number      `json:"capacity,omitempty"`
	Stranded []strandedClient `json:"stranded,omitempty"`
	Reason   string           `json:"reason,omitempty"`
	Optimum  *json.Number     `json:"optimum,omitempty"`
	Optimal  *bool            `json:"optimal,omitempty"`

	Assignment []share       `json:"assignment,omitempty"`
	Prices     []json.Number `json:"prices,omitempty"`
	Potentials []json.Number `json:"potentials,omitempty"`
}

func (a *app) costCommand() *cobra.Command {
	var source input
	var closure closureFlags
	var answerPath string
	var detailed bool
	cmd := &cobra.Command{
		Use:   "cost FILE (--closed A,B | SOLUTION)",
		Short: "Give the certified cost of one closure",
		Long: `Assign the clients by min-cost flow, and check the dual certificate.

A SOLUTION file lists names, or is the output of a MIP, SAT, MaxSAT or
pseudo-Boolean solver on a model that convert wrote.`,
		Example: `  reducheck cost towns.json --closed north,east
  reducheck cost bench/instance.json model.sol --answer bench/answer.json`,
		Args: needs(1, 2),
	}
	cmd.RunE = a.runs(func(ctx context.Context, args []string) error {
		if len(args) == 2 {
			closure.solution = args[1]
		}
		source.options.Prefer = files.AMedianInstance
		doc, err := source.read(ctx, a, args[0])
		if err != nil {
			return err
		}
		in, err := medianOf(args[0], doc)
		if err != nil {
			return err
		}
		closed, err := closure.read(ctx, a, args[0], doc)
		if err != nil {
			return about(args[0], err)
		}
		assignment, err := busy(a, "assigning", func() (*median.Assignment, error) {
			return assign(ctx, in, closed, detailed)
		})
		if err != nil {
			return err
		}
		out := describeCost(in, closed, assignment, detailed)
		if answerPath != "" {
			if err := a.compareWithAnswer(ctx, &out, in, assignment.Cost, answerPath); err != nil {
				return about(answerPath, err)
			}
		}
		return show(a, out, func() { a.printCost(out) })
	})
	source.add(cmd)
	closure.add(cmd)
	cmd.Flags().StringVar(&answerPath, "answer", "", "the answer.json `file` of a generated instance, to compare with")
	cmd.Flags().BoolVar(&detailed, "assignment", false, "also print who goes where, and in JSON the dual certificate")
	return cmd
}

// assign returns an assignment that holds only its cost, unless the details are wanted or there is
// none. On a graph, to write out each client's route takes more memory than to find the flow.
func assign(
	ctx context.Context, in *median.Instance, closed median.Closure, detailed bool,
) (*median.Assignment, error) {
	// The text of the file is garbage by now, and would else lie beside the network until the end.
	debug.FreeOSMemory()
	assigner, err := median.NewAssigner(in)
	if err != nil {
		return nil, err
	}
	if _, onGraph := in.Metric.(*median.Graph); onGraph && !detailed {
		cost, err := assigner.Cost(ctx, closed)
		if err != nil || cost != problem.Infeasible {
			return &median.Assignment{Cost: cost}, err
		}
	}
	return assigner.Assign(ctx, closed)
}

var errOtherAnswer = errors.New("this is not the answer to this instance and this number of closed facilities")

// readOptimum returns the optimum in an answer.json, once that has proved to be
// the answer to this instance.
func (a *app) readOptimum(ctx context.Context, in *median.Instance, path string) (problem.Cost, error) {
	answer, err := readFrom(ctx, a, path, generate.ReadAnswer)
	if err != nil {
		return 0, err
	}
	best, err := medians.Notation.FromWords(in, answer.Solution)
	if err != nil {
		return 0, err
	}
	if cost, err := in.Cost(best); err != nil || cost != answer.Value {
		return 0, errOtherAnswer
	}
	return answer.Value, nil
}

// compareWithAnswer says whether a cost is the optimum.
func (a *app) compareWithAnswer(
	ctx context.Context, out *costed, in *median.Instance, cost problem.Cost, path string,
) error {
	optimum, err := a.readOptimum(ctx, in, path)
	if err != nil {
		return err
	}
	if len(out.Closed) != in.Close {
		return errOtherAnswer
	}
	if cost < optimum {
		a.exit = exitRefuted
		a.warn("this closure is cheaper than the stated optimum, which is thereby refuted")
	}
	out.Optimum, out.Optimal = number(optimum, in.CostDecimals()), new(cost <= optimum)
	return nil
}

func describeCost(in *median.Instance, closed median.Closure, a *median.Assignment, detailed bool) costed {
	out := costed{Feasible: a.Cut == nil, Cost: number(a.Cost, in.CostDecimals()), Closed: in.Names(closed)}
	amount := func(n int64) json.Number { return json.Number(in.FormatCount(n)) }
	if a.Cut != nil {
		out.Demand, out.Capacity = amount(a.Cut.Demand), amount(a.Cut.Capacity)
		out.Stranded, out.Reason = strandedClients(in, a), in.WhyInfeasible(a)
	}
	if !detailed {
		return out
	}
	units := func(n int64) json.Number { return json.Number(in.FormatDistance(n)) }
	for _, s := range a.Shares {
		out.Assignment = append(out.Assignment, share{
			Client: s.Client, Name: in.Clients[s.Client].Name, Facility: in.Facilities[s.Facility].Name,
			Count: amount(s.Count), Distance: units(s.Distance), grouped: num.GroupDecimal(s.Count, in.CountDecimals),
		})
	}
	for _, price := range a.Prices {
		out.Prices = append(out.Prices, units(price))
	}
	for _, potential := range a.Potentials {
		out.Potentials = append(out.Potentials, units(potential))
	}
	return out
}

func (a *app) printCost(c costed) {
	if c.Feasible {
		a.say("cost %s, certified by its dual", *c.Cost)
	} else {
		a.say("infeasible: %s", c.Reason)
	}
	if c.Optimal != nil {
		a.say("%s: the optimum is %s", map[bool]string{true: "optimal", false: "not optimal"}[*c.Optimal], *c.Optimum)
	}
	rows := [][]string{{"CLIENT", "COUNT", "FACILITY", "DISTANCE"}}
	for _, s := range c.Assignment {
		name := cmp.Or(s.Name, fmt.Sprint("c", s.Client+1))
		rows = append(rows, []string{name, s.grouped, s.Facility, s.Distance.String()})
	}
	if len(rows) > 1 {
		a.table(rows)
	}
}
