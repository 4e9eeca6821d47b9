package receipt

import (
	"github.com/shopspring/decimal"
)

// TaxGroup is the goods, fees and shipping that bear one set of rates, after
// coupons. In whole minor units, Net and Tax are Gross.
type TaxGroup struct {
	Mark      string          `json:"mark" doc:"A, B, C, or the shop's own. Lines and rows name it in tax_mark."`
	ShownMark string          `json:"shown_mark" doc:"mark, where rates are printed and it is still needed: it is the shop's own, or two groups have one rate."`
	Label     string          `json:"label" doc:"Its taxes with their rates."`
	Rates     string          `json:"rates" doc:"The rates alone; empty where there is no tax."`
	Net       decimal.Decimal `json:"net" as:"money"`
	Tax       decimal.Decimal `json:"tax" as:"money"`
	Gross     decimal.Decimal `json:"gross" as:"money"`
	Taxes     []GroupTax      `json:"taxes"`
}

// GroupTax is one rate of a TaxGroup.
type GroupTax struct {
	Label  string          `json:"label"`
	Rate   decimal.Decimal `json:"rate" as:"null" doc:"In percent; null where it is 0 or unknown."`
	Base   decimal.Decimal `json:"base" as:"money" doc:"What the rate is on; for a compound rate, with the taxes before it."`
	Amount decimal.Decimal `json:"amount" as:"money"`
}

// TaxTotals is the total row of a tax table.
type TaxTotals struct {
	Net   decimal.Decimal `json:"net" as:"money"`
	Tax   decimal.Decimal `json:"tax" as:"money"`
	Gross decimal.Decimal `json:"gross" as:"money"`
}

// ShopTax is a document's tax in the shop's own currency, at the order's exchange rate.
type ShopTax struct {
	Currency string          `json:"currency" doc:"The shop's."`
	Amount   decimal.Decimal `json:"amount" as:"null"`
	Text     string          `json:"text" doc:"amount, written as money in that currency."`
	Rate     decimal.Decimal `json:"rate" as:"null" doc:"What one of the shop's currency is in the order's."`
}
