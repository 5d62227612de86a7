package files

import (
	"errors"
	"math"
	"strconv"
	"strings"
	"sync"

	"github.com/reducheck/reducheck/internal/num"
	"github.com/reducheck/reducheck/median"
	"github.com/reducheck/reducheck/problem"
)

// decimal is digits·10^exponent, with no trailing zero in digits. If the text
// had more digits than 64 bits hold, cut is set.
type decimal struct {
	digits   int64
	exponent int32
	cut      bool
}

// parseDecimal reads a number such as 12, -0.5 or 1.5e+04.
func parseDecimal(word string) (d decimal, ok bool) {
	if d, length := shortDecimal(word); length == len(word) && length > 0 {
		return d, true
	}
	mantissa, sign := strings.TrimPrefix(word, "+"), int64(1)
	if rest, negative := strings.CutPrefix(word, "-"); negative {
		mantissa, sign = rest, -1
	}
	if i := strings.IndexAny(mantissa, "eE"); i >= 0 {
		exponent, err := strconv.ParseInt(mantissa[i+1:], 10, 16)
		if err != nil {
			return decimal{}, false
		}
		mantissa, d.exponent = mantissa[:i], int32(exponent)
	}
	fraction, full := false, false
	for _, c := range mantissa {
		digit := int64(c - '0')
		switch {
		case c == '.' && !fraction:
			fraction = true
			continue
		case digit < 0 || digit > 9:
			return decimal{}, false
		case full || d.digits > (math.MaxInt64-digit)/10:
			full, d.cut = true, d.cut || digit != 0
			d.exponent++
		default:
			d.digits = 10*d.digits + digit
		}
		if ok = true; fraction {
			d.exponent--
		}
	}
	d.digits *= sign
	return d.trimmed(), ok
}

// shortDecimal is the quick way for a text that starts like 12 or 0.5, with few enough digits
// that nothing can overflow. It returns the length of that number, or 0.
func shortDecimal(text string) (d decimal, length int) {
	digits, end := digitsAt(text, 0)
	if end == 0 || end > safeDigits {
		return decimal{}, 0
	}
	if end == len(text) || text[end] != '.' {
		return decimal{digits: digits}.trimmed(), end
	}
	fraction, length := digitsAt(text, end+1)
	places := length - end - 1
	if places == 0 || end+places > safeDigits {
		return decimal{}, 0
	}
	return decimal{digits: digits*powersOfTen[places] + fraction, exponent: int32(-places)}.trimmed(), length
}

func (d decimal) trimmed() decimal {
	if d.digits == 0 {
		return decimal{cut: d.cut}
	}
	for d.digits%10 == 0 {
		d.digits /= 10
		d.exponent++
	}
	return d
}

var powersOfTen = [safeDigits + 1]int64{
	1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18,
}

// tenTo returns a power of ten. It saturates.
func tenTo(exponent int) int64 {
	if exponent > safeDigits {
		return num.Huge
	}
	return powersOfTen[exponent]
}

// places returns how many decimal places the number has.
func (d decimal) places() int { return int(max(0, -d.exponent)) }

func (d decimal) approximately() float64 { return float64(d.digits) * math.Pow10(int(d.exponent)) }

// scaled returns the number in units of 10^−places, rounded to nearest or
// down, and whether that is exact. It saturates.
func (d decimal) scaled(places int, down bool) (n int64, exact bool) {
	size, shift := max(d.digits, -d.digits), int(d.exponent)+places
	var rest, unit int64 = 0, 1
	if shift >= 0 {
		n = num.Mul(size, tenTo(shift))
	} else {
		unit = tenTo(-shift)
		n, rest = size/unit, size%unit
	}
	if down && d.digits < 0 && rest > 0 || !down && shift >= -18 && rest >= unit-rest {
		n++
	}
	if d.digits < 0 {
		n = -n
	}
	return n, rest == 0 && !d.cut
}

// lengths are the distances of a graph or table, as the file wrote them.
type lengths struct {
	values []decimal
	// inPlace is how many of the first distances the instance holds already, as whole numbers.
	// If it holds all, values is nil; otherwise values has blanks for them.
	inPlace int
	budget  *decimal
	// places, if set, is the number of decimals that the file asks for.
	places *int
	// counts, if set, has the demand of each client entry, and capacities that
	// of each facility, where nil is unlimited. If one is not set, the whole
	// numbers in the instance stand.
	counts     []decimal
	capacities []*decimal
}

// euclideanPlaces is how many decimals of an unrounded distance are kept.
const euclideanPlaces = 9

// fit scales the distances to integers, and the demands and capacities too,
// each by the largest power of ten that is needed and cannot overflow. It
// validates the instance.
func (l lengths) fit(s *scanner, in *median.Instance) error {
	e, euclidean := in.Metric.(*median.Euclidean)
	if s.options.Rounding != "" && euclidean {
		e.Rounding = s.options.Rounding
	} else if s.options.Rounding != "" {
		s.warnAt(0, "ignored the rounding, which is only for Euclidean distances")
	}
	unrounded := euclidean && e.Rounding == median.RoundNone
	l = l.withDistancesOf(in)
	in.Decimals = 0
	for _, d := range l.values {
		in.Decimals = min(max(in.Decimals, d.places()), median.MaxDecimals)
	}
	switch {
	case l.places != nil && unrounded:
		in.Decimals = *l.places
	case unrounded:
		in.Decimals = euclideanPlaces
	}
	l = l.withAmountsOf(in)
	in.CountDecimals = l.amountPlaces()
	move := sync.OnceValue(func() float64 { return l.longestMove(in) })
	l.dropHopelessPlaces(in, move)
	for {
		exactAmounts := l.storeAmounts(in)
		exact := l.store(in)
		err := in.Validate()
		if errors.Is(err, median.ErrOverflow) && dropPlace(in, move) {
			continue
		}
		if err == nil && !exactAmounts {
			warnOfRoundedAmounts(s, in, move())
		}
		if err == nil && (!exact || unrounded && (l.places == nil || *l.places != in.Decimals)) {
			warnOfRounding(s, in)
		}
		return err
	}
}

// dropHopelessPlaces gives up at once the decimals with which one entry of a table would overflow.
// Floats that are printed in full have a dozen such, and fit would scale all entries for each.
func (l lengths) dropHopelessPlaces(in *median.Instance, move func() float64) {
	const fewPlaces = 6
	if _, table := in.Metric.(*median.Table); !table || in.CostDecimals() <= fewPlaces {
		return
	}
	largest := decimal{}
	for _, d := range l.values {
		if d != noWay && d.approximately() > largest.approximately() {
			largest = d
		}
	}
	for {
		l.storeAmounts(in)
		longest, _ := largest.scaled(in.Decimals, false)
		if num.Mul(max(0, in.Demand()), longest) < num.Huge || !dropPlace(in, move) {
			return
		}
	}
}

// withDistancesOf fills in the distances that are in place, unless nothing has to be scaled.
func (l lengths) withDistancesOf(in *median.Instance) lengths {
	if l.inPlace == 0 || l.values == nil && l.amountPlaces() == 0 {
		return l
	}
	if l.values == nil {
		l.values = make([]decimal, l.inPlace)
	}
	blanks := l.values[:l.inPlace]
	switch metric := in.Metric.(type) {
	case *median.Graph:
		for i := range blanks {
			blanks[i] = decimal{digits: metric.Edges[i].Length}.trimmed()
		}
	case *median.Table:
		for _, row := range metric.Rows {
			row = row[:min(len(row), len(blanks))]
			for f, distance := range row {
				blanks[f] = decimal{digits: distance}.trimmed()
			}
			blanks = blanks[len(row):]
		}
	}
	return l
}

// store writes the scaled values into the instance, and reports whether all
// distances are exact. A budget is rounded down, which changes no answer.
func (l lengths) store(in *median.Instance) (exact bool) {
	if l.budget != nil {
		budget, _ := l.budget.scaled(in.Decimals+in.CountDecimals, true)
		in.Budget = new(problem.Cost(budget))
	}
	if l.values == nil {
		return true
	}
	exact, values := true, l.values
	next := func(most int64) int64 {
		if values[0] == noWay {
			values = values[1:]
			return median.Unreachable
		}
		n, same := values[0].scaled(in.Decimals, false)
		if values[0].digits < 0 {
			n = min(n, -1) // so that validation sees it
		}
		exact, values = exact && same, values[1:]
		return min(n, most)
	}
	switch metric := in.Metric.(type) {
	case *median.Graph:
		for i := range metric.Edges {
			metric.Edges[i].Length = next(num.Huge)
		}
	case *median.Table:
		for _, row := range metric.Rows {
			for f := range row {
				row[f] = next(median.Unreachable - 1) // Too long a way is an overflow, not none.
			}
		}
	}
	return exact
}

func warnOfRounding(s *scanner, in *median.Instance) {
	bound := distanceError(in)
	s.warnAt(0, "%w to %s, so a cost can be off by up to %.2g", ErrRounded, num.Count(in.Decimals, "decimals"), 1.05*bound)
}
