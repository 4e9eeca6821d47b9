package receipt

import "github.com/shopspring/decimal"

// Statement holds the figures to print, on the side of tax that the shop
// displays and in whole minor units. The lines sum to Subtotal, and Subtotal
// with the rows is Total, which is what the order says was charged.
type Statement struct {
	Lines         []StatementLine `json:"lines" doc:"The goods at their selling price, before coupons."`
	Subtotal      decimal.Decimal `json:"subtotal" as:"money" doc:"The sum of the lines."`
	Rows          []Row           `json:"rows" doc:"All that lies between subtotal and total."`
	Total         decimal.Decimal `json:"total" as:"money" doc:"What was charged."`
	IncludedTaxes []IncludedTax   `json:"included_taxes" doc:"The tax inside the total, where prices show with tax."`
	Saved         decimal.Decimal `json:"saved" as:"money,blank" doc:"Price cuts and discounts together."`
}

// StatementLine is one product as it is printed.
type StatementLine struct {
	Key          string              `json:"key"`
	Name         string              `json:"name"`
	SKU          string              `json:"sku"`
	Qty          decimal.Decimal     `json:"qty"`
	UnitPrice    decimal.Decimal     `json:"unit_price" as:"money"`
	Amount       decimal.Decimal     `json:"amount" as:"money"`
	RegularPrice decimal.NullDecimal `json:"regular_price" as:"money" doc:"For one; null where it is unknown."`
	Savings      decimal.Decimal     `json:"savings" as:"money,blank" doc:"What a price cut saved on the whole line."`
	Meta         []Pair              `json:"meta"`
}

// RowKind says what a Row is.
type RowKind string

// The kinds of Row. A rounding row is a few minor units at most; an adjustment
// means that the order's own figures disagree.
const (
	RowDiscount   RowKind = "discount"
	RowFee        RowKind = "fee"
	RowShipping   RowKind = "shipping"
	RowTax        RowKind = "tax"
	RowGiftCard   RowKind = "gift_card"
	RowRounding   RowKind = "rounding"
	RowAdjustment RowKind = "adjustment"
)

// Row is one step from the subtotal to the total.
type Row struct {
	Kind   RowKind         `json:"kind" doc:"discount, fee, shipping, tax, gift_card, rounding or adjustment."`
	Label  string          `json:"label"`
	Code   string          `json:"code" doc:"A coupon's code, or the end of a gift card's."`
	Rate   decimal.Decimal `json:"rate" as:"null" doc:"Of a tax row, in percent."`
	Amount decimal.Decimal `json:"amount" as:"money" doc:"Negative for a discount or a gift card."`
}

// IncludedTax is tax that the printed prices already hold.
type IncludedTax struct {
	Label  string          `json:"label"`
	Rate   decimal.Decimal `json:"rate" as:"null" doc:"In percent."`
	Amount decimal.Decimal `json:"amount" as:"money"`
}
