package receipt

import (
	"github.com/shopspring/decimal"
)

// Totals are the order's sums. Each is rounded by itself, so they need not add
// up in print: a Statement does.
type Totals struct {
	Subtotal      Amount          `json:"subtotal" as:"money" doc:"The sum of line_subtotal."`
	Discount      Amount          `json:"discount_total" as:"money,blank" doc:"The order's own figure."`
	SaleSavings   NullAmount      `json:"sale_savings_total" as:"money,blank" doc:"The sum of line_savings."`
	Saved         NullAmount      `json:"total_saved" as:"money,blank" doc:"Price cuts and coupons together."`
	SavedComplete bool            `json:"total_saved_complete" doc:"False where the savings are unknown, and so null."`
	Tax           decimal.Decimal `json:"tax_total" as:"money" doc:"The order's own figure."`
	Total         Amount          `json:"total" as:"money" doc:"total_incl is what was charged."`
	Paid          decimal.Decimal `json:"paid_total" as:"money"`
	Change        decimal.Decimal `json:"change_total" as:"money,blank"`
	Refunded      decimal.Decimal `json:"refund_total" as:"money,blank"`
	Net           decimal.Decimal `json:"net_total" as:"money" doc:"Charged less refunded; 0 where nothing was refunded."`
	Qty           decimal.Decimal `json:"total_qty"`
	LineCount     int             `json:"line_count"`
}

// TaxDisplay says how the shop shows tax, as names and as flags for conditions.
type TaxDisplay struct {
	Display           string `json:"display" doc:"incl or excl: whether an amount without a suffix includes tax."`
	DisplayIncl       bool   `json:"display_incl"`
	DisplayExcl       bool   `json:"display_excl"`
	Breakdown         string `json:"breakdown" doc:"hidden, single or itemized."`
	BreakdownHidden   bool   `json:"breakdown_hidden"`
	BreakdownSingle   bool   `json:"breakdown_single"`
	BreakdownItemized bool   `json:"breakdown_itemized"`
}

// TaxSummary is the order's total for one rate.
type TaxSummary struct {
	Code        string              `json:"code" doc:"The id of the rate."`
	Rate        decimal.Decimal     `json:"rate" as:"null" doc:"In percent; null where it is 0 or unknown."`
	Label       string              `json:"label"`
	Compound    bool                `json:"compound"`
	TaxableExcl decimal.NullDecimal `json:"taxable_amount_excl" as:"money" doc:"Null where no line names the rate."`
	Amount      decimal.Decimal     `json:"tax_amount" as:"money" doc:"With the tax on shipping."`
	TaxableIncl decimal.NullDecimal `json:"taxable_amount_incl" as:"money"`
	Category    string              `json:"category" doc:"The code of EN 16931, such as AE, where a plugin has noted one; else empty."`
}

// Payment is how the order was settled.
type Payment struct {
	MethodID      string          `json:"method_id"`
	MethodTitle   string          `json:"method_title"`
	Amount        decimal.Decimal `json:"amount" as:"money"`
	TransactionID string          `json:"transaction_id"`
	Tendered      decimal.Decimal `json:"tendered" as:"money,blank" doc:"Cash handed over."`
	Change        decimal.Decimal `json:"change" as:"money,blank"`
}
