package receipt

import (
	"github.com/shopspring/decimal"
)

// Statement holds the figures to print, with or without tax as the shop
// displays them, and in whole minor units. The lines sum to Subtotal, and Subtotal
// with the rows is Total, which is what the order says was charged.
type Statement struct {
	Lines         []StatementLine `json:"lines" doc:"The goods at their selling price, before coupons."`
	Subtotal      decimal.Decimal `json:"subtotal" as:"money" doc:"The sum of the lines."`
	Rows          []Row           `json:"rows" doc:"All that lies between subtotal and total."`
	Total         decimal.Decimal `json:"total" as:"money" doc:"The order's total, less the means of payment among the rows."`
	IncludedTaxes []IncludedTax   `json:"included_taxes" doc:"The tax inside the total, where prices show with tax."`
	Saved         decimal.Decimal `json:"saved" as:"money,blank" doc:"Price cuts and discounts together."`

	SaleTotal       decimal.Decimal    `json:"sale_total" as:"money" doc:"total with those means of payment put back: the total to print."`
	SaleRows        []Row              `json:"sale_rows" doc:"The rows from subtotal to sale_total, without coupons that took nothing off."`
	AfterRefunds    decimal.Decimal    `json:"after_refunds" as:"money" doc:"sale_total less all refunds."`
	Payments        []StatementPayment `json:"payments" doc:"Each payment that has been made."`
	Paid            decimal.Decimal    `json:"paid" as:"money" doc:"The sum of the payments."`
	Due             decimal.Decimal    `json:"due" as:"money" doc:"sale_total less paid; 0 for a cancelled order."`
	ToPay           decimal.Decimal    `json:"to_pay" as:"money" doc:"due, less refunds that handed no money back: the amount to ask for."`
	Reserved        decimal.Decimal    `json:"reserved" as:"money,blank" doc:"What a payment provider has under way, such as an authorized card. It is due, and to_pay is zero."`
	DueMethod       string             `json:"due_method" doc:"How to_pay or reserved is to be paid."`
	PayReference    string             `json:"pay_reference" doc:"What to quote with a transfer of to_pay: a provider's reference, else the invoice's or the order's number."`
	PayInstructions string             `json:"pay_instructions" doc:"A provider's own words on how to pay to_pay."`
	PaysProvider    bool               `json:"pays_provider" doc:"The order says where or how to pay, so store.bank may not be the shop's own account."`
	EPCCode         string             `json:"epc_code" doc:"A QR code's text for a transfer of to_pay, in euros."`
	IsPaid          bool               `json:"is_paid" doc:"Paid in full, and neither cancelled nor wholly refunded."`
	IsCancelled     bool               `json:"is_cancelled"`
	IsFailed        bool               `json:"is_failed" doc:"The order's payment failed."`
	IsDraft         bool               `json:"is_draft" doc:"The order was never placed, so nothing is asked for."`
	IsRefund        bool               `json:"is_refund" doc:"This is WCPOS's receipt for a refund: its lines came back, and its payments went to the customer."`

	TaxTable    []TaxGroup `json:"tax_table" doc:"Tax by rate; empty for an order without tax lines."`
	TaxTotals   TaxTotals  `json:"tax_totals" doc:"The table's total row."`
	HasTaxMarks bool       `json:"has_tax_marks" doc:"Whether the table has more than one group."`
	TaxNote     string     `json:"tax_note" doc:"Why no tax was charged, for an exempt order or an export."`
	TaxCase     string     `json:"tax_case" doc:"Which ground tax_note gives for the whole order: reverse_charge, intra_eu, export or exempt; else empty."`
	ShopTax     ShopTax    `json:"shop_tax" doc:"The tax in the shop's currency, for an order in another; else empty."`
}

// StatementPayment is money that has been paid.
type StatementPayment struct {
	Label      string          `json:"label" doc:"The means of payment; empty where the order names none."`
	Amount     decimal.Decimal `json:"amount" as:"money"`
	Tendered   decimal.Decimal `json:"tendered" as:"money,blank" doc:"Only where, less change, it is the amount."`
	Change     decimal.Decimal `json:"change" as:"money,blank"`
	IsCash     bool            `json:"is_cash" doc:"Notes and coins changed hands."`
	IsCashback bool            `json:"is_cashback" doc:"Cash that was handed out against a card payment; its amount is negative."`
}

// StatementLine is one product as it is printed.
type StatementLine struct {
	Key          string              `json:"key"`
	Name         string              `json:"name"`
	SKU          string              `json:"sku"`
	Qty          decimal.Decimal     `json:"qty"`
	UnitPrice    decimal.Decimal     `json:"unit_price" as:"money,price" doc:"With more decimals where only those make it multiply out."`
	Amount       decimal.Decimal     `json:"amount" as:"money"`
	RegularPrice decimal.NullDecimal `json:"regular_price" as:"money,price" doc:"For one; null where it is unknown."`
	Savings      decimal.Decimal     `json:"savings" as:"money,blank" doc:"What a price cut saved on the whole line."`
	Meta         []Pair              `json:"meta"`

	Options         []Pair          `json:"options" doc:"meta with add-ons, and without what is hidden or in the name: the list to print."`
	UnpricedOptions []Pair          `json:"unpriced_options" doc:"options without prices or whole gift card codes, for a packing slip."`
	IsComponent     bool            `json:"is_component" doc:"A part of the bundle above it."`
	QtyLeft         decimal.Decimal `json:"qty_left" doc:"After refunds."`
	TaxMark         string          `json:"tax_mark"`
	TaxRates        string          `json:"tax_rates" doc:"The rates of its group."`
	TaxText         string          `json:"tax_text" doc:"What a column of rates shows: tax_rates with the group's shown_mark, or the tax where its rate is unknown."`
	Discount        decimal.Decimal `json:"discount" as:"money,blank" doc:"Its share of the coupons, which amount does not yet have."`
	NetUnitPrice    decimal.Decimal `json:"net_unit_price" as:"money,price" doc:"unit_price without tax."`
	Net             decimal.Decimal `json:"net" as:"money" doc:"The line after coupons, without tax, rounded by itself."`
	Tax             decimal.Decimal `json:"tax" as:"money" doc:"The tax on that."`
	Product         Product         `as:"flat"`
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

	IsPayment    bool   `json:"is_payment" doc:"A means of payment, which is among the payments too."`
	TaxMark      string `json:"tax_mark"`
	TaxText      string `json:"tax_text" doc:"Its group's label and shown_mark, where the table has several groups; else empty."`
	Note         string `json:"note" doc:"What the customer chose for a fee."`
	UnpricedNote string `json:"unpriced_note" doc:"note without prices."`
}

// IncludedTax is tax that the printed prices already hold.
type IncludedTax struct {
	Label  string          `json:"label"`
	Rate   decimal.Decimal `json:"rate" as:"null" doc:"In percent."`
	Amount decimal.Decimal `json:"amount" as:"money"`
}
