// Package scheme is the approximation scheme for co-ℓ-median without
// capacities: Theorem 1 of "To Close Is Easier Than To Open: Dual
// Parameterization To k-Median" (arXiv:2011.08083). [Solve] runs it, and each
// step can be called alone, in the paper's notation:
//
//	V(f), C(f), Δ(S), C(S,f,g)    [Scheme.Cell], [Scheme.CellCost], [Scheme.Delta], [Scheme.Switched]
//	Definition 1                  [Scheme.Support]
//	Lemma 1                       [Parameters.SupportBound]
//	Algorithm 1                   [Scheme.RequiredSet]
//	Lemma 4                       [Scheme.Greedy]
//	the coin                      [Coin]
//	Lemma 5                       [Family]
//	the guesses of D              [Guesses]
//
// A partition F = A ⊎ B is given by A alone. Of equally near facilities, the
// earlier one counts as nearer. All thresholds are compared exactly.
package scheme

import (
	"context"
	"errors"
	"math/big"

	"github.com/reducheck/reducheck/internal/num"
	"github.com/reducheck/reducheck/median"
	"github.com/reducheck/reducheck/problem"
)

// ErrCapacitated is the refusal of an instance with capacities.
var ErrCapacitated = errors.New("the approximation scheme does not take capacities: by Theorem 6, under Gap-ETH, no such scheme can")

// ErrUnreachable is the refusal of an instance with a [median.Unreachable] pair.
var ErrUnreachable = errors.New("the approximation scheme needs a distance for every pair of client and facility, " +
	"and some pairs are unreachable")

// Scheme is an instance prepared for one ε. Its steps take time for the
// facilities that they are given and for their cells, not for the instance. It
// is not safe for concurrent use.
type Scheme struct {
	in      *median.Instance
	epsilon *big.Rat
	// clients and facilities list the facilities in order of distance.
	clients, facilities neighbours
	cells               [][]int
	base                problem.Cost
	inA, inR            marks
	switched            []int64 // C(S,f,·), zero between uses
}

// New prepares an instance in which some facility stays open, for an ε > 0.
func New(ctx context.Context, in *median.Instance, epsilon *big.Rat) (*Scheme, error) {
	if err := admit(in, epsilon); err != nil {
		return nil, err
	}
	n := len(in.Facilities)
	if in.Close == n {
		return nil, errors.New("the scheme needs a facility that stays open")
	}
	s := &Scheme{
		in: in, epsilon: epsilon, cells: make([][]int, n),
		inA: make(marks, n), inR: make(marks, n), switched: make([]int64, n),
	}
	var err error
	if s.clients, s.facilities, err = newNeighbours(ctx, in); err != nil {
		return nil, err
	}
	for c, client := range in.Clients {
		home := s.clients.lists[c][0]
		s.cells[home.Facility] = append(s.cells[home.Facility], c)
		s.base += problem.Cost(client.Count * home.Distance)
	}
	return s, nil
}

func admit(in *median.Instance, epsilon *big.Rat) error {
	if err := in.Validate(); err != nil {
		return err
	}
	if in.Capacitated() {
		return ErrCapacitated
	}
	if in.UnreachablePairs() > 0 {
		return ErrUnreachable
	}
	if epsilon == nil || epsilon.Sign() <= 0 {
		return errors.New("ε must be positive")
	}
	return nil
}

// marks is a set of facilities that is empty between uses.
type marks []bool

func (m marks) set(facilities []int, value bool) {
	for _, f := range facilities {
		m[f] = value
	}
}

// threshold returns ⌊ε·amount/(factor·ℓ²)⌋. An integer exceeds the quotient
// exactly when it exceeds this.
func (s *Scheme) threshold(amount *big.Rat, factor int64) int64 {
	l := int64(max(1, s.in.Close))
	product := new(big.Int).Mul(s.epsilon.Num(), amount.Num())
	divisor := new(big.Int).Mul(s.epsilon.Denom(), amount.Denom())
	if product.Quo(product, divisor.Mul(divisor, big.NewInt(factor*l*l))); !product.IsInt64() {
		return num.Huge
	}
	return product.Int64()
}
