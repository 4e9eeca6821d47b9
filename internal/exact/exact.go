// Package exact reads, divides and rounds decimals without the panics and
// silent cut-offs of the bare library.
package exact

import (
	"strings"

	"github.com/shopspring/decimal"
)

// Stored is the number of decimals that WooCommerce keeps of an amount.
const Stored = 6

// quotientPlaces is far beyond any currency, so that a later rounding decides.
const quotientPlaces = 12

// Common factors.
var (
	// Zero is a stated 0. The library's decimal.Zero is the unset value, which is Absent.
	Zero    = decimal.NewFromInt(0)
	One     = decimal.NewFromInt(1)
	Hundred = decimal.NewFromInt(100)
)

// Absent reports whether a field of the input was left out. Parse never returns
// the zero value of the type, so a written 0 is not absent.
func Absent(d decimal.Decimal) bool { return d == decimal.Decimal{} }

// Or returns d, or fallback where d is absent.
func Or(d, fallback decimal.Decimal) decimal.Decimal {
	if Absent(d) {
		return fallback
	}
	return d
}

// Unit returns the minor unit of a currency with that many decimals.
func Unit(places int) decimal.Decimal { return decimal.New(1, int32(-places)) }

// Div returns a ÷ b to twelve places, and zero where b is zero.
func Div(a, b decimal.Decimal) decimal.Decimal { return DivRound(a, b, quotientPlaces) }

// DivRound returns a ÷ b rounded as Round does, and zero where b is zero.
func DivRound(a, b decimal.Decimal, places int) decimal.Decimal {
	if b.IsZero() {
		return Zero
	}
	return a.DivRound(b, int32(places))
}

// Round rounds halves away from zero.
func Round(d decimal.Decimal, places int) decimal.Decimal {
	if d.Exponent() >= int32(-places) {
		return d
	}
	return d.Round(int32(places))
}

// RoundHalfDown rounds halves towards zero.
func RoundHalfDown(d decimal.Decimal, places int) decimal.Decimal {
	down := d.Truncate(int32(places))
	if d.Sub(down).Abs().Equal(decimal.New(5, int32(-places-1))) {
		return down
	}
	return Round(d, places)
}

// Places returns the number of decimals that d needs.
func Places(d decimal.Decimal) int {
	_, decimals, _ := strings.Cut(d.String(), ".")
	return len(decimals)
}

// NotNegative returns d, or zero where d is below it.
func NotNegative(d decimal.Decimal) decimal.Decimal {
	if d.IsNegative() {
		return Zero
	}
	return d
}

// Within reports whether a and b differ by no more than tolerance.
func Within(a, b, tolerance decimal.Decimal) bool {
	return a.Equal(b) || a.Sub(b).Abs().LessThanOrEqual(tolerance)
}

// Sum adds up the amount of each item.
func Sum[T any](items []T, amount func(*T) decimal.Decimal) decimal.Decimal {
	if len(items) == 0 {
		return Zero
	}
	sum := Or(amount(&items[0]), Zero)
	for i := 1; i < len(items); i++ {
		sum = sum.Add(amount(&items[i]))
	}
	return sum
}
