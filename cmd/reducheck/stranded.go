package main

import (
	"context"
	"fmt"

	"github.com/reducheck/reducheck/internal/num"
	"github.com/reducheck/reducheck/median"
)

// strandedClient is a client entry that an infeasible closure cannot serve.
type strandedClient struct {
	Client int    `json:"client"`
	Name   string `json:"client_name,omitempty"`
}

func strandedClients(in *median.Instance, a *median.Assignment) (all []strandedClient) {
	for _, c := range a.Stranded {
		all = append(all, strandedClient{c, in.Clients[c].Name})
	}
	return all
}

// whyNoClosure explains an infeasible instance with unreachable pairs: either the table
// is at fault, or too few facilities stay open. Of any other it returns "".
func whyNoClosure(ctx context.Context, in *median.Instance) string {
	if in == nil || in.UnreachablePairs() == 0 {
		return ""
	}
	allOpen, err := in.Assign(ctx, nil)
	if err != nil {
		return "" // The status stands without a reason.
	}
	if allOpen.Cut != nil {
		return "even with no facility closed, " + in.WhyInfeasible(allOpen)
	}
	return fmt.Sprintf("it takes more than %s to serve every client",
		num.Count(len(in.Facilities)-in.Close, "open facilities"))
}
