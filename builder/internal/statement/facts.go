package statement

import (
	"slices"

	"github.com/shopspring/decimal"

	"github.com/receiptgen/receiptgen/builder/internal/plugin"
	"github.com/receiptgen/receiptgen/builder/internal/pricing"
	"github.com/receiptgen/receiptgen/builder/internal/taxtable"
	"github.com/receiptgen/receiptgen/builder/order"
	"github.com/receiptgen/receiptgen/internal/rule"
	"github.com/receiptgen/receiptgen/receipt"
)

// Facts are what an order says beyond the rest of the receipt data.
type Facts struct {
	Lines    []Line
	Fees     []Charge
	Shipping []Charge
	Refunds  []Refund

	Cards []pricing.Credit // with their labels in the document's language
	State rule.StateFact
	// HasInstructions is true where a plugin tells the customer how to pay.
	HasInstructions bool
	Deposit         *plugin.Deposit
	Ledger          []plugin.LedgerRow
	Store           *order.Store
}

// Line is what is known of a product line.
type Line struct {
	Source                   *receipt.Line
	Selling                  receipt.Amount // before coupons, as WCPOS 1.9.0 would have stored it
	Legacy                   bool
	Taxes                    []receipt.Tax // with those at 0%
	Options, UnpricedOptions []receipt.Pair
	Parent                   *Line // the bundle that it is a part of, or nil
	// IsSimple is true for a product that is known to be no variation.
	IsSimple bool
}

// Charge is what is known of a fee or a shipping charge.
type Charge struct {
	Key   string // its id, as a refund names it
	Label string
	Total receipt.Amount
	Taxes []receipt.Tax
	Note  string
	Code  string // the end of a gift card's, where the fee is one
	Role  Role
}

// RoleIn adds what a store file says about a fee to what the order does.
func (fee *Charge) RoleIn(store *order.Store) Role {
	if fee.Role == Sold && plugin.IsNamedAsPayment(fee.Label, fee.Total.Excl, store) {
		return Credit
	}
	return fee.Role
}

// Role says what a fee really is.
type Role uint8

// The roles. Any but Sold is a means of payment, and is in no tax group.
const (
	Sold        Role = iota
	PartPayment      // cash that the till took towards the total
	Credit           // a wallet or a voucher
	Cashback         // cash that was handed out against a card payment
)

// Refund is what is known of a refund.
type Refund struct {
	Source *receipt.Refund
	Items  []Returned
}

// Returned is a line, fee or shipping charge of a refund. What the customer gets back is positive.
type Returned struct {
	taxtable.Item
	Key       string // of what was sold, where the refund names it
	Name, SKU string
	Qty       decimal.Decimal
}

// FactsOf reads what it can from receipt data, where there is no order to ask.
func FactsOf(data *receipt.Data, store *order.Store) *Facts {
	facts := &Facts{Store: store, HasInstructions: data.Statement.PaysProvider}
	for i := range data.Lines {
		facts.Lines = append(facts.Lines, lineFacts(&data.Lines[i], data))
	}
	for _, card := range data.GiftCards {
		facts.Cards = append(facts.Cards, pricing.Credit{Label: data.Labels["gift_card"], Code: card.Code, Amount: card.Amount, IsOffTotal: true})
	}
	for _, fee := range data.Fees {
		charge := Charge{Label: fee.Label, Total: fee.Total, Taxes: fee.Taxes}
		isDated := slices.ContainsFunc(fee.Meta, func(pair receipt.Pair) bool { return pair.Key == plugin.PartPaymentKey })
		if isDated && fee.Total.Excl.IsNegative() {
			charge.Role = PartPayment
		}
		facts.Fees = append(facts.Fees, charge)
	}
	for _, shipping := range data.Shipping {
		facts.Shipping = append(facts.Shipping, Charge{Label: shipping.Label, Total: shipping.Total, Taxes: shipping.Taxes})
	}
	for i := range data.Refunds {
		facts.Refunds = append(facts.Refunds, refundFacts(&data.Refunds[i]))
	}
	return facts
}

func lineFacts(line *receipt.Line, data *receipt.Data) Line {
	facts := Line{Source: line, Selling: line.Subtotal, Taxes: line.Taxes, Options: optionsOf(line.Meta, data.Order.Status)}
	facts.UnpricedOptions = withoutCardCodes(facts.Options)
	if total := line.SellingTotal; line.SavingsInDiscounts && total.Shown.Valid {
		facts.Selling = receipt.Amount{Shown: total.Shown.Decimal, Incl: total.Incl.Decimal, Excl: total.Excl.Decimal}
		facts.Legacy = true
	}
	return facts
}

func optionsOf(meta []receipt.Pair, status string) []receipt.Pair {
	return slices.DeleteFunc(slices.Clone(meta), func(pair receipt.Pair) bool { return !plugin.IsOption(pair.Key, status) })
}

// withoutCardCodes leaves only the end of the code of a gift card that was sold.
func withoutCardCodes(options []receipt.Pair) []receipt.Pair {
	options = slices.Clone(options)
	for i, option := range options {
		if plugin.IsSoldCard(option.Key) {
			options[i].Value = EndOfCode(option.Value)
		}
	}
	return options
}

func chargeItem(total receipt.Amount, taxes []receipt.Tax) taxtable.Item {
	item := itemOf(total, taxes)
	item.IsCharge = true
	return item
}

func refundFacts(refund *receipt.Refund) Refund {
	facts := Refund{Source: refund}
	for _, line := range refund.Lines {
		facts.Items = append(facts.Items, Returned{Item: itemOf(line.Total, line.Taxes), Name: line.Name, SKU: line.SKU, Qty: line.Qty})
	}
	for _, fee := range refund.Fees {
		facts.Items = append(facts.Items, Returned{Item: chargeItem(fee.Total, fee.Taxes), Name: fee.Label})
	}
	for _, shipping := range refund.Shipping {
		facts.Items = append(facts.Items, Returned{Item: chargeItem(shipping.Total, shipping.Taxes), Name: shipping.Label})
	}
	return facts
}

func itemOf(total receipt.Amount, taxes []receipt.Tax) taxtable.Item {
	return taxtable.Item{Net: total.Excl, Tax: total.Incl.Sub(total.Excl), Taxes: taxes}
}
