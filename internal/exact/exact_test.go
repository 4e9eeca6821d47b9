package exact

import (
	"strings"
	"testing"

	"github.com/shopspring/decimal"
)

func TestParse(t *testing.T) {
	for text, want := range map[string]string{
		"12.50": "12.5", "-0.000": "0", " 7 ": "7", "+3": "3", ".5": "0.5", "1.5e2": "150", "1E-3": "0.001", "−4": "-4", "1.234": "1.234",
		"12,50": "12.5", "0,125": "0.125", "1,234.50": "1234.5", "1.234,50": "1234.5", "1 234,50": "1234.5", "1'234.50": "1234.5",
		"1,234,567": "1234567", "1.234.567": "1234567", "12,34,567.00": "1234567", "123456789012345678901234.5": "123456789012345678901234.5",
	} {
		if got, err := Parse(text); err != nil || got.String() != want || Absent(got) {
			t.Errorf("Parse(%q) = %v, %v; want %s", text, got, err, want)
		}
	}
}

func TestParseRefuses(t *testing.T) {
	for text, want := range map[string]string{
		"12,5O": "is not an amount", "": "is not an amount", "$5": "is not an amount", "1.2.3": "is not an amount", "NaN": "is not an amount",
		"1,234":                 "write 1234 or 1.234",
		"1e31":                  "limit of 30 for an exponent",
		"1e-999999999999999999": "limit of 30 for an exponent",
		strings.Repeat("1", 41): "limit of 40 characters",
	} {
		if _, err := Parse(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("Parse(%q) fails with %v, want %q", text, err, want)
		}
	}
}

func TestHalves(t *testing.T) {
	for _, c := range []struct{ in, up, down string }{{"0.125", "0.13", "0.12"}, {"-0.125", "-0.13", "-0.12"}, {"0.1251", "0.13", "0.13"}} {
		d := decimal.RequireFromString(c.in)
		if up, down := Round(d, 2).String(), RoundHalfDown(d, 2).String(); up != c.up || down != c.down {
			t.Errorf("%s rounds to %s and %s, want %s and %s", c.in, up, down, c.up, c.down)
		}
	}
}
