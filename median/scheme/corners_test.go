package scheme

import (
	"math"
	"math/big"
	"strings"
	"testing"

	"github.com/reducheck/reducheck/internal/testenv"
	"github.com/reducheck/reducheck/median"
	"github.com/reducheck/reducheck/problem"
)

// The claims of package verify/paper test the scheme at large. These are corners that no run of it comes to.

// brokenTriangle is a table in which the second client is too far from the second facility.
func brokenTriangle(l int) *median.Instance {
	return &median.Instance{
		Close:      l,
		Facilities: []median.Facility{{Name: "a"}, {Name: "b"}},
		Clients:    []median.Client{{Count: 1}, {Count: 1}},
		Metric:     &median.Table{Rows: [][]int64{{1, 1}, {1, 9}}},
	}
}

func TestCoinsWithNothingToSplitAlwaysSucceed(t *testing.T) {
	for _, c := range []struct{ l, r int }{{0, 0}, {1, 0}, {0, 1}} {
		coin := Parameters{Close: c.l, Epsilon: big.NewRat(1, 1)}.Coin(int64(c.r))
		chance := coin.LogSuccess(c.l, int64(c.r))
		if coin.P != float64(c.l) || chance != 0 {
			t.Errorf("%+v: the coin is %v, and succeeds with probability e^%v", c, coin.P, chance)
		}
	}
}

func TestAFailureOfZeroIsNotBlamedOnTheCoin(t *testing.T) {
	_, err := (Coin{P: 0.5}).Trials(1, 1, 0)
	if err == nil || !strings.Contains(err.Error(), "between 0 and 1") {
		t.Errorf("got %v", err)
	}
}

// Finding these primes takes seconds, which is too long for a claim.
func TestALargeSupportHasPrimesEnough(t *testing.T) {
	const k, bitsOfN = 260, 36
	moduli, _ := Family{N: 1 << bitsOfN, L: 1, R: k - 1}.moduli()
	var bits float64
	for _, p := range moduli {
		bits += math.Log2(float64(p))
	}
	if bits < bitsOfN*k*(k-1)/2 {
		t.Errorf("%d primes multiply only to 2^%.0f", len(moduli), bits)
	}
}

// From k = 363 the product that the primes must reach is not computed in full, so only one large prime is safe.
func TestAHugeSupportTakesOnePrime(t *testing.T) {
	moduli, _ := (Family{N: 1 << 40, L: 1, R: 362}).moduli()
	if len(moduli) != 1 {
		t.Errorf("there are %d primes", len(moduli))
	}
}

func TestTheStepsTakeAnInstanceThatClosesNothing(t *testing.T) {
	s := testenv.Must(New(t.Context(), brokenTriangle(0), big.NewRat(1, 1)))
	support := s.Support(nil)
	if len(support) != 0 {
		t.Errorf("the support of nothing is %v", support)
	}
}

func TestTheCaveatNamesTheTable(t *testing.T) {
	text, _, err := caveat(t.Context(), brokenTriangle(1))
	if err != nil || !strings.HasPrefix(text, "the distances of the table are not metric") {
		t.Errorf("got %q and %v", text, err)
	}
}

func TestAWrongCostIsNotCertified(t *testing.T) {
	if certify(brokenTriangle(1), problem.Result[median.Closure]{Solution: median.Closure{0}, Cost: 2}) == nil {
		t.Error("closing the first facility costs 10, and 2 is accepted")
	}
}
