package statement

import (
	"slices"

	"github.com/shopspring/decimal"

	"github.com/receiptgen/receiptgen/builder/internal/plugin"
	"github.com/receiptgen/receiptgen/builder/internal/taxtable"
	"github.com/receiptgen/receiptgen/receipt"
)

// Facts are what an order says beyond the rest of the receipt data.
type Facts struct {
	Lines    []Line
	Fees     []Charge
	Shipping []Charge
	Refunds  []Refund

	// Funds is store credit that was taken off the total, and FundsWithin credit that paid a part of it.
	Funds, FundsWithin decimal.Decimal
	Deposit            *plugin.Deposit
	TaxMarks           map[string]string
}

// Line is what is known of a product line.
type Line struct {
	Source  *receipt.Line
	Selling receipt.Amount // before coupons, as WCPOS 1.9.0 would have stored it
	Legacy  bool
	Taxes   []receipt.Tax // with those at 0%
	Options []receipt.Pair
	Parent  string // the key of the line that it is a part of
	// IsSimple is true for a product that is known to be no variation.
	IsSimple bool
}

// Charge is what is known of a fee or a shipping charge.
type Charge struct {
	Label     string
	Total     receipt.Amount
	Taxes     []receipt.Tax
	Note      string
	IsPayment bool
}

// Refund is what is known of a refund.
type Refund struct {
	Source *receipt.Refund
	Items  []Returned
}

// Returned is a line, fee or shipping charge of a refund. What the customer gets back is positive.
type Returned struct {
	taxtable.Item
	Name, SKU string
	Qty       decimal.Decimal
}

// FactsOf reads what it can from receipt data, where there is no order to ask.
func FactsOf(data *receipt.Data) *Facts {
	facts := &Facts{}
	for i := range data.Lines {
		facts.Lines = append(facts.Lines, lineFacts(&data.Lines[i]))
	}
	for _, fee := range data.Fees {
		isDated := slices.ContainsFunc(fee.Meta, func(pair receipt.Pair) bool { return pair.Key == plugin.PartPaymentKey })
		facts.Fees = append(facts.Fees, Charge{
			Label: fee.Label, Total: fee.Total, Taxes: fee.Taxes, IsPayment: isDated && fee.Total.Excl.IsNegative(),
		})
	}
	for _, shipping := range data.Shipping {
		facts.Shipping = append(facts.Shipping, Charge{Label: shipping.Label, Total: shipping.Total, Taxes: shipping.Taxes})
	}
	for i := range data.Refunds {
		facts.Refunds = append(facts.Refunds, refundFacts(&data.Refunds[i]))
	}
	return facts
}

func lineFacts(line *receipt.Line) Line {
	facts := Line{Source: line, Selling: line.Subtotal, Taxes: line.Taxes, Options: optionsOf(line.Meta)}
	if total := line.SellingTotal; line.SavingsInDiscounts && total.Shown.Valid {
		facts.Selling = receipt.Amount{Shown: total.Shown.Decimal, Incl: total.Incl.Decimal, Excl: total.Excl.Decimal}
		facts.Legacy = true
	}
	return facts
}

func optionsOf(meta []receipt.Pair) []receipt.Pair {
	return slices.DeleteFunc(slices.Clone(meta), func(pair receipt.Pair) bool { return plugin.IsBookkeeping(pair.Key) })
}

func refundFacts(refund *receipt.Refund) Refund {
	facts := Refund{Source: refund}
	for _, line := range refund.Lines {
		facts.Items = append(facts.Items, Returned{itemOf(line.Total, line.Taxes), line.Name, line.SKU, line.Qty})
	}
	for _, fee := range refund.Fees {
		facts.Items = append(facts.Items, Returned{Item: itemOf(fee.Total, fee.Taxes), Name: fee.Label})
	}
	for _, shipping := range refund.Shipping {
		facts.Items = append(facts.Items, Returned{Item: itemOf(shipping.Total, shipping.Taxes), Name: shipping.Label})
	}
	return facts
}

func itemOf(total receipt.Amount, taxes []receipt.Tax) taxtable.Item {
	return taxtable.Item{Net: total.Excl, Tax: total.Incl.Sub(total.Excl), Taxes: taxes}
}
