package locale

import (
	"cmp"
	_ "embed"
	"strings"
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
