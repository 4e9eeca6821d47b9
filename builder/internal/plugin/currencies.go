package plugin

import (
	"strings"

	"github.com/shopspring/decimal"

	"github.com/receiptgen/receiptgen/builder/order"
	"github.com/receiptgen/receiptgen/internal/exact"
)

// ExchangeRate returns the shop's currency, and what one of that was in the
// order's when it was placed, by WooPayments. The rate is zero where it is not known.
func ExchangeRate(o *order.Order) (shopCurrency string, rate decimal.Decimal) {
	const prefix = "_wcpay_multi_currency_order_"
	shopCurrency = strings.ToUpper(firstOf(o.Meta, prefix+"default_currency"))
	if shopCurrency == "" {
		return "", decimal.Zero
	}
	return shopCurrency, exact.NotNegative(amountOf(o.Meta, prefix+"exchange_rate"))
}
