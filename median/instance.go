// Package median holds co-ℓ-median, with and without capacities: close exactly
// ℓ facilities, and assign every client to an open one within its capacity, so
// that the sum of the distances is least. Opening k is closing |F| − k.
//
// The cost of one closure is a min-cost flow. [Assigner] solves it, and
// [Instance.Check] verifies the certificate that comes with it. Neither knows
// anything of the reductions that produce instances.
package median

import (
	"context"
	"fmt"
	"slices"

	"github.com/reducheck/reducheck/internal/num"
	"github.com/reducheck/reducheck/problem"
)

// Instance is an instance of co-ℓ-median.
type Instance struct {
	// Close is ℓ, the number of facilities to close.
	Close      int
	Facilities []Facility
	Clients    []Client
	Metric     Metric
	// Budget is the highest cost that counts as a yes. If it is nil, the
	// question is whether any closure is feasible. If it is negative, the
	// answer is no.
	Budget *problem.Cost
	// Decimals sets the unit of all distances: 10^−Decimals of the user's own.
	Decimals int
	// CountDecimals sets the unit of all counts and capacities likewise, for
	// demands such as 1.5. A cost is a count times a distance, so costs and the
	// budget are in units of 10^−(Decimals+CountDecimals).
	CountDecimals int
}

// Facility is a place that can serve clients.
type Facility struct {
	// Name is not empty, and differs from that of every other facility.
	Name string
	// At is its point in the metric. A [Table] does not use it.
	At int
	// Capacity is the most clients that it can serve; nil is unlimited.
	Capacity *int64
}

// Client is an entry for Count clients at one point. They may go to different
// facilities.
type Client struct {
	// Name is for output only, and may be empty.
	Name string
	// At is their point in the metric. A [Table] does not use it.
	At int
	// Count must be set: an entry with Count 0 has no clients.
	Count int64
}

// Closure lists the indexes of distinct closed facilities.
type Closure []int

// Cost returns the certified cost of closing exactly ℓ facilities. For many
// closures, use an [Assigner].
func (in *Instance) Cost(closed Closure) (problem.Cost, error) {
	evaluate, err := in.Prepare(context.Background())
	if err != nil {
		return 0, err
	}
	return evaluate(closed)
}

// Assign is [Assigner.Assign] for a single closure, of any size.
func (in *Instance) Assign(ctx context.Context, closed Closure) (*Assignment, error) {
	assigner, err := NewAssigner(in)
	if err != nil {
		return nil, err
	}
	return assigner.Assign(ctx, closed)
}

// Prepare implements [problem.Preparer] with an [Assigner].
func (in *Instance) Prepare(ctx context.Context) (problem.Evaluator[Closure], error) {
	assigner, err := NewAssigner(in)
	if err != nil {
		return nil, err
	}
	return func(closed Closure) (problem.Cost, error) {
		if len(closed) != in.Close {
			return 0, fmt.Errorf("the solution must close %d of the facilities, and closes %d", in.Close, len(closed))
		}
		return assigner.Cost(ctx, closed)
	}, nil
}

// Threshold is the budget, or [problem.MaxCost] without one.
func (in *Instance) Threshold() problem.Cost {
	if in.Budget == nil {
		return problem.MaxCost
	}
	return min(*in.Budget, problem.MaxCost)
}

// Solutions returns the space of all closures of size ℓ.
func (in *Instance) Solutions() problem.Space[Closure] {
	return problem.Subsets[Closure](len(in.Facilities), in.Close)
}

// Size counts facilities, clients, and the parts of the metric. A fractional
// number of clients is rounded up.
func (in *Instance) Size() problem.Size {
	_, clients := num.Whole(in.Demand(), in.CountDecimals)
	return size(int64(len(in.Facilities)), clients, int64(len(in.Clients)), in.Metric.size())
}

// GraphSize returns the size of an instance on a [Graph] with the given counts.
func GraphSize(facilities, clients, clientEntries, points, edges int64) problem.Size {
	return size(facilities, clients, clientEntries, graphSize(points, edges))
}

func size(facilities, clients, clientEntries int64, metric problem.Size) problem.Size {
	return append(problem.Size{
		{Name: "facilities", Count: facilities},
		{Name: "clients", Count: clients, Implicit: true},
		{Name: "client entries", Count: clientEntries},
	}, metric...)
}

// Parameter is ℓ.
func (in *Instance) Parameter() int { return in.Close }

// Demand returns the sum of the counts, or math.MaxInt64 if that is more.
func (in *Instance) Demand() int64 {
	var demand int64
	for _, c := range in.Clients {
		demand = num.Add(demand, c.Count)
	}
	return demand
}

// Capacitated reports whether some facility has a capacity.
func (in *Instance) Capacitated() bool {
	return slices.ContainsFunc(in.Facilities, func(f Facility) bool { return f.Capacity != nil })
}

// Names returns the names of the closed facilities.
func (in *Instance) Names(closed Closure) []string {
	names := make([]string, len(closed))
	for i, f := range closed {
		names[i] = in.Facilities[f].Name
	}
	return names
}

// Format prints a cost exactly, as a plain decimal number in the user's units.
// It is right for a distance too if CountDecimals is 0.
func (in *Instance) Format(cost problem.Cost) string {
	return num.Decimal(int64(cost), in.CostDecimals())
}

// FormatDistance is [Instance.Format] for a distance, or for a dual value. It
// prints [Unreachable] as "unreachable".
func (in *Instance) FormatDistance(distance int64) string {
	return formatDistance(distance, in.Decimals)
}

func formatDistance(distance int64, decimals int) string {
	if distance == Unreachable {
		return "unreachable"
	}
	return num.Decimal(distance, decimals)
}

// FormatCount is [Instance.Format] for a count, a load or a capacity.
func (in *Instance) FormatCount(count int64) string { return num.Decimal(count, in.CountDecimals) }

// CostDecimals gives the unit of costs: 10^−CostDecimals of the user's own.
func (in *Instance) CostDecimals() int { return in.Decimals + in.CountDecimals }
