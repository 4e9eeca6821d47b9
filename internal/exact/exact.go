// Package exact reads, divides and rounds decimals without the panics and
// silent cut-offs of the bare library.
package exact

import (
	"strconv"

	"github.com/shopspring/decimal"
)

// Stored is the number of decimals that WooCommerce keeps of an amount.
const Stored = 6

// quotientPlaces is far beyond any currency, so that a later rounding decides.
const quotientPlaces = 12

const maxInt64Digits = 18

// Common factors.
var (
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
		return decimal.Zero
	}
	return a.DivRound(b, int32(places))
}

// Round rounds halves away from zero.
func Round(d decimal.Decimal, places int) decimal.Decimal {
	if d.Exponent() >= int32(-places) {
		return d
	}
	// The library's way allocates several big integers, and a receipt rounds hundreds of times.
	if dropped := -int(d.Exponent()) - places; d.NumDigits() <= maxInt64Digits && dropped <= maxInt64Digits {
		divisor := powerOfTen(dropped)
		return decimal.New((d.CoefficientInt64()+int64(d.Sign())*divisor/2)/divisor, int32(-places))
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
	places := 0
	for !Round(d, places).Equal(d) {
		places++
	}
	return places
}

// NotNegative returns d, or zero where d is below it.
func NotNegative(d decimal.Decimal) decimal.Decimal {
	if d.IsNegative() {
		return decimal.Zero
	}
	return d
}

// Within reports whether a and b differ by no more than tolerance.
func Within(a, b, tolerance decimal.Decimal) bool {
	return a.Equal(b) || a.Sub(b).Abs().LessThanOrEqual(tolerance)
}

// Sum adds up the amount of each item.
func Sum[T any](items []T, amount func(*T) decimal.Decimal) decimal.Decimal {
	sum := decimal.Zero
	for i := range items {
		sum = sum.Add(amount(&items[i]))
	}
	return sum
}

// String is d.String(), without the big integers for an amount of usual size.
func String(d decimal.Decimal) string {
	places := -int(d.Exponent())
	if places < 0 || places > maxInt64Digits || d.NumDigits() > maxInt64Digits {
		return d.String()
	}
	value := d.CoefficientInt64()
	for ; places > 0 && value%10 == 0; places-- {
		value /= 10
	}
	if places == 0 {
		return strconv.FormatInt(value, 10)
	}
	out, scale := make([]byte, 0, 2*maxInt64Digits+4), powerOfTen(places)
	if value < 0 {
		out, value = append(out, '-'), -value
	}
	out = strconv.AppendInt(out, value/scale, 10)
	point := len(out)
	out = strconv.AppendInt(out, scale+value%scale, 10) // the leading 1 keeps the fraction's zeros
	out[point] = '.'
	return string(out)
}

func powerOfTen(exponent int) int64 {
	power := int64(1)
	for range exponent {
		power *= 10
	}
	return power
}
