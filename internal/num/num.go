// Package num does saturating arithmetic on counts and prints them.
//
// A size formula must survive absurd input, so that the absurd size can be
// reported. Every function here takes non-negative numbers and returns Huge
// where the true result does not fit.
package num

import (
	"math"
	"math/bits"
	"strconv"
	"strings"
)

// Huge stands for every count of 2^63 − 1 or more.
const Huge = math.MaxInt64

// Add returns the sum of the terms.
func Add(terms ...int64) int64 {
	var sum int64
	for _, t := range terms {
		if t > Huge-sum {
			return Huge
		}
		sum += t
	}
	return sum
}

// Mul returns a·b.
func Mul(a, b int64) int64 {
	hi, lo := bits.Mul64(uint64(a), uint64(b))
	if hi != 0 || lo > Huge {
		return Huge
	}
	return int64(lo)
}

// Pow returns base^exp.
func Pow(base int64, exp int) int64 {
	if base <= 1 && exp > 0 {
		return base
	}
	power := int64(1)
	for ; exp > 0 && power < Huge; exp-- {
		power = Mul(power, base)
	}
	return power
}

// Binomial returns the number of k-element subsets of n elements.
func Binomial(n, k int) int64 {
	if k < 0 || k > n {
		return 0
	}
	k = min(k, n-k)
	c := uint64(1)
	for i := 1; i <= k; i++ {
		hi, lo := bits.Mul64(c, uint64(n-k+i))
		if hi >= uint64(i) {
			return Huge
		}
		if c, _ = bits.Div64(hi, lo, uint64(i)); c > Huge {
			return Huge
		}
	}
	return int64(c)
}

// GCD returns the greatest common divisor of a and b.
func GCD(a, b int64) int64 {
	for b != 0 {
		a, b = b, a%b
	}
	return a
}

// Group prints n with commas between the thousands.
func Group[N ~int | ~int64](n N) string {
	if int64(n) == Huge {
		return "over 9·10^18"
	}
	s := strconv.FormatInt(int64(n), 10)
	for i := len(s) - 3; i > 0 && s[i-1] != '-'; i -= 3 {
		s = s[:i] + "," + s[i:]
	}
	return s
}

// Count prints n with a plural noun, which it puts in the singular for 1.
func Count[N ~int | ~int64](n N, plural string) string {
	switch {
	case n != 1:
		return Group(n) + " " + plural
	case strings.HasSuffix(plural, "ices"):
		return "1 " + strings.TrimSuffix(plural, "ices") + "ex"
	case strings.HasSuffix(plural, "ies"):
		return "1 " + strings.TrimSuffix(plural, "ies") + "y"
	}
	return "1 " + strings.TrimSuffix(plural, "s")
}

// Decimal prints n·10^−decimals exactly, with no trailing zeros.
func Decimal(n int64, decimals int) string {
	s := strconv.FormatInt(n, 10)
	if decimals == 0 {
		return s
	}
	if n < 0 {
		return "-" + Decimal(-n, decimals)
	}
	s = strings.Repeat("0", max(0, decimals+1-len(s))) + s
	point := len(s) - decimals
	return strings.TrimSuffix(s[:point]+"."+strings.TrimRight(s[point:], "0"), ".")
}

// GroupDecimal is [Decimal] with commas between the thousands.
func GroupDecimal(n int64, decimals int) string {
	whole := Group(n / Pow(10, decimals))
	if _, fraction, ok := strings.Cut(Decimal(n, decimals), "."); ok {
		return whole + "." + fraction
	}
	return whole
}

// CountDecimal is [Count] for n·10^−decimals.
func CountDecimal(n int64, decimals int, plural string) string {
	if n == Pow(10, decimals) {
		return Count(1, plural)
	}
	return GroupDecimal(n, decimals) + " " + plural
}

// Whole returns n·10^−decimals, rounded down and rounded up.
func Whole(n int64, decimals int) (down, up int64) {
	unit := Pow(10, decimals)
	return n / unit, n/unit + min(n%unit, 1)
}
