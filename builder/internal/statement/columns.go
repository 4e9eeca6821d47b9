package statement

import (
	"cmp"
	"strings"

	"github.com/shopspring/decimal"

	"github.com/receiptgen/receiptgen/internal/exact"
	"github.com/receiptgen/receiptgen/receipt"
)

// AddColumns works out what a page's table may show of each line and each refunded item.
func AddColumns(data *receipt.Data) {
	s := &draft{Statement: &data.Statement, data: data}
	s.addTaxTexts()
	s.addLineDiscounts()
	if len(data.Refunds) == 0 {
		return
	}
	sold := map[[2]string]*receipt.Product{}
	for i := range s.Lines {
		sold[[2]string{s.Lines[i].Name, s.Lines[i].SKU}] = &s.Lines[i].Product
	}
	for i := range data.Refunds {
		for j := range data.Refunds[i].Items {
			item := &data.Refunds[i].Items[j]
			s.describeRefunded(item, sold[[2]string{item.Name, item.SKU}])
		}
	}
}

func isLetters(mark string) bool { return strings.Trim(mark, "ABCDEFGHIJKLMNOPQRSTUVWXYZ") == "" }

// addTaxTexts gives a line its rates, and a fee its tax's label, since a bare rate would read as the fee's own.
// A letter is needed only between groups of one rate, while a mark such as ※ is the law's.
func (s *draft) addTaxTexts() {
	rates := map[string]bool{}
	for _, group := range s.TaxTable {
		rates[group.Rates] = true
	}
	suffixes, names := map[string]string{}, map[string]string{}
	for i := range s.TaxTable {
		group := &s.TaxTable[i]
		group.ShownMark = ""
		switch {
		case !s.HasTaxMarks:
			continue
		case !isLetters(group.Mark):
			group.ShownMark = group.Mark
			suffixes[group.Mark] = " " + group.Mark
		case len(rates) < len(s.TaxTable):
			group.ShownMark = group.Mark
			suffixes[group.Mark] = " (" + group.Mark + ")"
		}
		names[group.Mark] = strings.TrimSpace(group.Label + " " + group.ShownMark)
	}
	for i := range s.Lines {
		line := &s.Lines[i]
		line.TaxText = cmp.Or(line.TaxRates, "–")
		if line.TaxRates == "" && !line.Tax.IsZero() {
			line.TaxText = s.data.Hints.FormatMoney(line.Tax)
		}
		line.TaxText += suffixes[line.TaxMark]
	}
	for _, rows := range [][]receipt.Row{s.Rows, s.SaleRows} {
		for i := range rows {
			rows[i].TaxText = names[rows[i].TaxMark]
		}
	}
}

// addLineDiscounts shares the coupons' rows out as the order did. The largest share takes what rounding leaves.
func (s *draft) addLineDiscounts() {
	left := exact.Zero
	for _, row := range s.SaleRows {
		if row.Kind == receipt.RowDiscount {
			left = left.Sub(row.Amount)
		}
	}
	hasCoupons := left.IsPositive()
	var largest *decimal.Decimal
	for i := range s.Lines {
		line := &s.Lines[i]
		line.Discount = line.Amount.Sub(line.Net)
		if s.data.Tax.DisplayIncl {
			line.Discount = line.Discount.Sub(line.Tax)
		}
		if !hasCoupons || line.Discount.LessThanOrEqual(exact.Unit(s.data.Hints.Decimals)) {
			line.Discount = exact.Zero
			continue
		}
		left = left.Sub(line.Discount)
		if largest == nil || line.Discount.GreaterThan(*largest) {
			largest = &line.Discount
		}
	}
	if largest != nil && left.Abs().LessThanOrEqual(s.slack(s.roundings())) {
		*largest = largest.Add(left)
	}
}

func (s *draft) describeRefunded(item *receipt.RefundItem, sold *receipt.Product) {
	*item = receipt.RefundItem{Name: item.Name, SKU: item.SKU, Qty: item.Qty, Amount: item.Amount, TaxMark: item.TaxMark}
	if item.Qty.IsZero() {
		return
	}
	item.UnitPrice = s.unitPrice(exact.Div(item.Amount, item.Qty), &receipt.StatementLine{Qty: item.Qty, Amount: item.Amount}, true)
	if sold != nil {
		item.Weight = sold.Weight
		item.Image = sold.Image
	}
}
