package locale

import (
	"cmp"
	_ "embed"
	"strings"

	"github.com/shopspring/decimal"
)

var (
	//go:embed data/symbols.tsv
	symbolsTable string
	//go:embed data/decimals.tsv
	decimalsTable string
)

// shopDecimals are the currencies that shops price otherwise than CLDR says.
var shopDecimals = map[string]int{"HUF": 0, "IRT": 0, "BTC": 8}

// CurrencySymbol returns WooCommerce's symbol for a currency, else its code.
func CurrencySymbol(code string) string {
	symbol, _ := cell(symbolsTable, code)
	return cmp.Or(strings.TrimSpace(symbol), code)
}

// CurrencyDecimals returns the number of decimals that a currency usually has.
func CurrencyDecimals(code string) int {
	if decimals, ok := shopDecimals[code]; ok {
		return decimals
	}
	if decimals, ok := lookup[int](decimalsTable, code); ok {
		return decimals
	}
	return 2
}

// cashSteps are the smallest coins that totals are rounded to: CLDR 42's, and
// those of the euro, the Australian dollar and the rupee.
var cashSteps = []struct {
	step       decimal.Decimal
	currencies string
}{
	{decimal.New(5, -2), "AUD CAD CHF EUR"},
	{decimal.New(5, -1), "DKK"},
	{decimal.New(1, 0), "AMD COP CRC CZK GYD HUF IDR INR MNT MUR NOK PKR SEK TWD TZS UZS VEF"},
}

// IsCashRounding reports whether total is a sum rounded to the currency's
// smallest coin, where it differs from that sum by gap.
func IsCashRounding(code string, total, gap decimal.Decimal) bool {
	for _, cash := range cashSteps {
		if len(code) == 3 && strings.Contains(cash.currencies, code) {
			return total.Mod(cash.step).IsZero() && gap.Add(gap).Abs().LessThanOrEqual(cash.step)
		}
	}
	return false
}
