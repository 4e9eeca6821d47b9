package builder

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/shopspring/decimal"

	"github.com/receiptgen/receiptgen/builder/order"
	"github.com/receiptgen/receiptgen/internal/exact"
	"github.com/receiptgen/receiptgen/internal/plaintext"
	"github.com/receiptgen/receiptgen/receipt"
)

func (b *builder) addLines() {
	b.data.Lines = make([]receipt.Line, len(b.Lines))
	for i := range b.Lines {
		l, line := &b.Lines[i], &b.data.Lines[i]
		*line = receipt.Line{
			Key: strconv.FormatInt(l.ID, 10), SKU: plaintext.Decode(l.SKU), Name: b.text(l.Name), Qty: l.Quantity,
			Subtotal: b.withTax(l.Subtotal, l.SubtotalTax), Total: b.withTax(l.Total, l.TotalTax),
			Taxes: b.taxes(l.Taxes), Meta: b.visibleMeta(l.Meta), Attributes: b.attributes(l.Line), Product: b.product(l),
		}
		line.UnitSubtotal = b.perUnit(line.Subtotal, l.Quantity)
		line.UnitPrice = b.perUnit(line.Total, l.Quantity)
		line.Discounts = b.excess(line.Subtotal, line.Total)
		b.addPrices(line, l)
	}
}

func (b *builder) perUnit(a receipt.Amount, quantity decimal.Decimal) receipt.Amount {
	if !quantity.IsPositive() {
		return receipt.Amount{}
	}
	return b.amount(exact.DivRound(a.Excl, quantity, b.Decimals), exact.DivRound(a.Incl, quantity, b.Decimals))
}

// excess returns x − y, at least zero.
func (b *builder) excess(x, y receipt.Amount) receipt.Amount {
	return b.amount(exact.NotNegative(x.Excl.Sub(y.Excl)), exact.NotNegative(x.Incl.Sub(y.Incl)))
}

// taxes returns the rates that add something.
func (b *builder) taxes(stored []order.Tax) []receipt.Tax {
	return b.describeTaxes(slices.DeleteFunc(slices.Clone(stored), func(tax order.Tax) bool { return tax.Total.IsZero() }))
}

// borneTaxes returns the rates that an item bears, also those at 0%.
func (b *builder) borneTaxes(stored []order.Tax, total, subtotal decimal.Decimal) []receipt.Tax {
	return b.describeTaxes(b.Borne(stored, total, subtotal))
}

func (b *builder) describeTaxes(stored []order.Tax) []receipt.Tax {
	taxes := make([]receipt.Tax, len(stored))
	for i, tax := range stored {
		code, rate := strconv.FormatInt(tax.RateID, 10), b.Rate(tax.RateID)
		taxes[i] = receipt.Tax{Code: code, Rate: rate.Percent, Label: cmp.Or(b.text(rate.Label), code), Amount: tax.Total}
	}
	return taxes
}

func (b *builder) attributes(line *order.Line) []receipt.Pair {
	product := cmp.Or(b.Product(line.VariationID), b.Product(line.ProductID))
	if product == nil {
		return nil
	}
	var pairs []receipt.Pair
	for _, attribute := range product.Attributes {
		value := attribute.Option
		if attribute.Visible {
			value = cmp.Or(value, strings.Join(attribute.Options, ", "))
		}
		if value != "" {
			pairs = append(pairs, receipt.Pair{Key: b.stripped(attribute.Name), Value: b.stripped(value)})
		}
	}
	return pairs
}
