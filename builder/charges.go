package builder

import (
	"cmp"
	"slices"
	"strings"

	"github.com/shopspring/decimal"

	"github.com/receiptgen/receiptgen/builder/internal/plugin"
	"github.com/receiptgen/receiptgen/builder/order"
	"github.com/receiptgen/receiptgen/internal/exact"
	"github.com/receiptgen/receiptgen/internal/plaintext"
	"github.com/receiptgen/receiptgen/internal/rule"
	"github.com/receiptgen/receiptgen/receipt"
)

// addCharges adds all that lies between the goods and the total, but for tax.
func (b *builder) addCharges() {
	o, data := &b.Order, b.data
	data.Fees = b.fees(o.FeeLines)
	data.Shipping = b.shipping(shippingLines(o))
	for i := range o.CouponLines {
		data.Discounts = append(data.Discounts, b.discount(i, &o.CouponLines[i]))
	}
	if amount := o.AfterTaxDiscount; !amount.IsZero() {
		data.Discounts = append(data.Discounts, receipt.Discount{Label: data.Labels["discount"], Total: b.amount(amount, amount)})
	}
	for _, card := range slices.Concat(o.GiftCards, o.PWGiftCards) {
		data.GiftCards = append(data.GiftCards, receipt.GiftCard{Code: plaintext.Decode(card.Code), Amount: card.Amount.Abs()})
	}
}

// shippingLines stands in for the lines that a reply trimmed with _fields lacks.
func shippingLines(o *order.Order) []order.Charge {
	if len(o.ShippingLines) == 0 && !o.ShippingTotal.IsZero() {
		return []order.Charge{{Total: o.ShippingTotal, TotalTax: o.ShippingTax}}
	}
	return o.ShippingLines
}

func (b *builder) fees(charges []order.Charge) []receipt.Fee {
	var fees []receipt.Fee
	for _, c := range charges {
		fees = append(fees, receipt.Fee{
			Label: cmp.Or(b.withoutCodes(b.text(c.Name)), b.data.Labels["fee"]),
			Total: b.withTax(c.Total, c.TotalTax), Taxes: b.taxes(c.Taxes), Meta: b.visibleMeta(c.Meta),
		})
	}
	return fees
}

func (b *builder) shipping(charges []order.Charge) []receipt.Shipping {
	var shipping []receipt.Shipping
	for _, c := range charges {
		shipping = append(shipping, receipt.Shipping{
			Label: cmp.Or(b.text(c.Name), b.data.Labels["shipping"]), MethodID: c.MethodID,
			Total: b.withTax(c.Total, c.TotalTax), Taxes: b.taxes(c.Taxes), Meta: b.visibleMeta(c.Meta),
		})
	}
	return shipping
}

func (b *builder) discount(position int, line *order.CouponLine) receipt.Discount {
	code := plaintext.Decode(line.Code)
	discount := receipt.Discount{Label: code, Code: code, Type: b.CouponType(line), Total: b.withTax(line.Discount, line.DiscountTax)}
	if definition := b.Coupon(line.Code); definition != nil {
		if description := b.stripped(definition.Description); description != "" && !strings.EqualFold(description, code) {
			discount.Label = description
		}
	}
	if plugin.IsCredit(discount.Type) {
		discount.Label = b.label(cmp.Or(b.Credits.Coupons[strings.ToLower(line.Code)].Label, "store_credit"))
	}
	if label := b.Found.Coupons[rule.Item{List: rule.Coupons, Index: position}]; label != "" {
		discount.Label = b.label(label)
		discount.HidesCode = true
	}
	if percent, isQuick := plugin.QuickDiscount(line); isQuick {
		discount.IsQuick = true
		discount.Label = b.data.Labels["discount"]
		if percent.IsPositive() {
			discount.Label += " " + b.data.Hints.FormatNumber(percent) + "%"
		}
	}
	return discount
}

func (b *builder) addPayment() {
	o := &b.Order
	tenderedKey, changeKey := plugin.CashKeys(o)
	payment := receipt.Payment{
		MethodID: o.PaymentMethod, MethodTitle: b.stripped(o.PaymentMethodTitle),
		Amount: o.Total, TransactionID: plaintext.Decode(o.TransactionID),
		Tendered: b.cashFigure(tenderedKey), Change: b.cashFigure(changeKey),
	}
	if tenderedKey == "" && !exact.Absent(payment.Change) {
		payment.Tendered = o.Total.Add(payment.Change)
	}
	b.data.Payments = []receipt.Payment{payment}
}

// cashFigure lets a receipt go without a figure that a cashier mistyped.
func (b *builder) cashFigure(key string) decimal.Decimal {
	text := strings.TrimSpace(b.Order.Meta.Get(key))
	if text == "" {
		return exact.Zero
	}
	amount, err := exact.Parse(text)
	if err != nil {
		b.warn("meta_data.%s: %v; it is left out", key, err)
	}
	return amount
}
