package einvoice

import (
	"cmp"
	"slices"
	"strings"

	"github.com/shopspring/decimal"

	"github.com/receiptgen/receiptgen/internal/exact"
	"github.com/receiptgen/receiptgen/internal/locale"
	"github.com/receiptgen/receiptgen/receipt"
)

// The codes of UNTDID 5189 and 7161.
const (
	discountCode = "95"
	freightCode  = "FC"
)

// share is what one group holds of a sale, without tax.
type share struct {
	*group
	lines    decimal.Decimal
	discount decimal.Decimal // negative
	charges  []Adjustment
	split    int // the place among those, counted from 1, of the first part of a charge that several groups share
}

func (m *mapping) addSale() {
	s := &m.data.Statement
	table := m.saleTable()
	m.Prepaid = s.Paid
	m.Rounding = s.SaleTotal.Sub(exact.Sum(table, func(row *receipt.TaxGroup) decimal.Decimal { return row.Gross }))

	groups := m.addGroups(table)
	shares := map[*group]*share{}
	for _, g := range groups {
		shares[g] = &share{group: g}
	}
	for i := range s.Lines {
		m.addLine(&s.Lines[i], shares[cmp.Or(groupWith(groups, s.Lines[i].TaxMark), groups[0])])
	}
	m.shareCharges(groups, shares)
	for _, g := range groups {
		m.addAdjustments(shares[g])
	}
	if len(m.Lines) == 0 {
		m.listChargesAsLines()
	}
	m.addShopTax(s.ShopTax)
	m.addNote("", m.data.Order.CustomerNote)
	m.addNote("", m.data.Store.Policies)
	m.addNote("", m.data.Store.FooterImprint)
	m.addPayment()
}

// saleTable returns at least one row. It leaves out an untaxed one in which all is free, since that needs no ground.
func (m *mapping) saleTable() []receipt.TaxGroup {
	s := &m.data.Statement
	if len(s.TaxTable) > 0 {
		return withoutEmptyRow(s.TaxTable, func(mark string) bool {
			return slices.ContainsFunc(s.Lines, func(line receipt.StatementLine) bool { return line.TaxMark == mark && !line.Amount.IsZero() }) ||
				slices.ContainsFunc(s.Rows, func(row receipt.Row) bool { return row.TaxMark == mark })
		})
	}
	gross := s.SaleTotal
	for _, row := range s.Rows {
		if row.Kind == receipt.RowRounding && locale.IsCashRounding(m.Currency, s.Total, row.Amount) {
			gross = gross.Sub(row.Amount)
		}
	}
	tax := exact.Round(m.data.Totals.Tax, m.data.Hints.Decimals)
	return []receipt.TaxGroup{{Net: gross.Sub(tax), Tax: tax, Gross: gross}}
}

func withoutEmptyRow(table []receipt.TaxGroup, hasAmounts func(mark string) bool) []receipt.TaxGroup {
	return slices.DeleteFunc(slices.Clone(table), func(row receipt.TaxGroup) bool {
		return len(table) > 1 && len(row.Taxes) == 0 && row.Net.IsZero() && !hasAmounts(row.Mark)
	})
}

// addLine states a line before coupons and without tax, however the shop shows it.
func (m *mapping) addLine(line *receipt.StatementLine, to *share) {
	amount, afterCoupons := line.Amount, line.Net
	if m.data.Tax.DisplayIncl {
		amount = to.netOf(line.Amount, m.data.Hints.Decimals)
		afterCoupons = line.Net.Add(line.Tax)
	}
	switch isDiscounted := len(m.discounts()) > 0 && !line.Amount.Equal(afterCoupons); {
	case isDiscounted:
		to.discount = to.discount.Add(line.Net).Sub(amount)
	case m.data.Tax.DisplayIncl:
		amount = line.Net
	}
	to.lines = to.lines.Add(amount)

	var options []string
	for _, option := range line.Options {
		options = append(options, strings.TrimPrefix(option.Key+": "+option.Value, ": "))
	}
	priced := m.newLine(line.Name, line.Qty, amount, to.tax)
	priced.SKU = oneLine(line.SKU)
	priced.Description = oneLine(strings.Join(options, "; "))
	priced.Unit = unitOf(line.Product.Fields["unit"])
	m.Lines = append(m.Lines, priced)
}

// newLine finds the price with the fewest decimals that gives the amount. Where there is none, the price is for the whole quantity.
func (m *mapping) newLine(name string, quantity, net decimal.Decimal, tax Tax) Line {
	count := quantity.Abs()
	if count.IsZero() {
		count = exact.One
	}
	line := Line{Name: cmp.Or(oneLine(name), m.data.Labels["item"]), Quantity: count, Unit: oneUnit, Net: net, Tax: tax}
	if net.IsNegative() {
		line.Quantity = count.Neg()
	}
	for places := cents; places <= exact.Stored; places++ {
		line.Price = exact.DivRound(net.Abs(), count, places)
		if exact.Round(line.Price.Mul(count), cents).Equal(net.Abs()) {
			return line
		}
	}
	line.Price = net.Abs()
	line.PriceIsFor = count
	return line
}

// discounts returns the name of each coupon that took something off.
func (m *mapping) discounts() (names []string) {
	for _, row := range m.data.Statement.SaleRows {
		if row.Kind == receipt.RowDiscount {
			names = append(names, row.Label)
		}
	}
	return names
}

// shareCharges gives each fee and each shipping charge to its group, or in parts to several.
func (m *mapping) shareCharges(groups []*group, shares map[*group]*share) {
	fees, shipping := m.data.Fees, m.data.Shipping
	for _, row := range m.data.Statement.Rows {
		var charge receipt.Fee
		adjustment := Adjustment{Reason: cmp.Or(oneLine(row.Label), m.data.Labels[string(row.Kind)])}
		switch {
		case row.Kind == receipt.RowFee && len(fees) > 0:
			charge = fees[0]
			fees = fees[1:]
		case row.Kind == receipt.RowShipping && len(shipping) > 0:
			charge = receipt.Fee{Total: shipping[0].Total, Taxes: shipping[0].Taxes}
			shipping = shipping[1:]
			adjustment.ReasonCode = freightCode
		default:
			continue
		}
		if row.IsPayment || row.Amount.IsZero() {
			continue
		}
		parts := map[*group]decimal.Decimal{groupWith(groups, row.TaxMark): charge.Total.Excl}
		_, isSplit := parts[nil]
		if isSplit {
			parts = m.partsOf(charge, groups)
		}
		for g, part := range parts {
			adjustment.Amount = exact.Round(part, m.data.Hints.Decimals)
			shares[g].charges = append(shares[g].charges, adjustment)
			if isSplit && shares[g].split == 0 {
				shares[g].split = len(shares[g].charges)
			}
		}
	}
}

// partsOf gives each group the charge's tax at its rate, over that rate. More than the rounding of those
// taxes explains bore no tax: each group without any gets an empty part, which addAdjustments fills from the table.
func (m *mapping) partsOf(charge receipt.Fee, groups []*group) map[*group]decimal.Decimal {
	parts := map[*group]decimal.Decimal{}
	rest, doubt := charge.Total.Excl, exact.Zero
	taker := groups[0]
	for _, tax := range charge.Taxes {
		i := slices.IndexFunc(groups, func(g *group) bool { return g.percent.Equal(tax.Rate) })
		if i < 0 || !tax.Rate.IsPositive() {
			continue
		}
		taker = groups[i]
		part := exact.Div(tax.Amount.Mul(exact.Hundred), tax.Rate)
		parts[taker] = parts[taker].Add(part)
		rest = rest.Sub(part)
		doubt = doubt.Add(exact.Div(exact.Unit(m.data.Hints.Decimals).Mul(exact.Hundred), tax.Rate))
	}
	if rest.Abs().LessThanOrEqual(doubt) {
		parts[taker] = parts[taker].Add(rest)
	}
	for _, g := range groups {
		if g.percent.IsZero() {
			parts[g] = exact.Zero
		}
	}
	return parts
}

// addAdjustments makes a share come to its group's net exactly. The cents that are left over go
// into a figure that is our own reckoning: a part of a charge, else the discount, else a rounding.
func (m *mapping) addAdjustments(s *share) {
	charges := exact.Sum(s.charges, func(a *Adjustment) decimal.Decimal { return a.Amount })
	left := s.Net.Sub(s.lines).Sub(s.discount).Sub(charges)
	tolerance := exact.Unit(m.data.Hints.Decimals).Mul(decimal.NewFromInt(int64(2*len(m.Lines) + 2*len(m.data.Statement.Rows) + 2)))
	switch {
	case s.split > 0:
		s.charges[s.split-1].Amount = s.charges[s.split-1].Amount.Add(left)
		left = exact.Zero
	case s.discount.IsNegative() && left.Abs().LessThanOrEqual(tolerance):
		s.discount = s.discount.Add(left)
		left = exact.Zero
	case left.Abs().GreaterThan(tolerance):
		m.refuse("%s of the order belongs to no line, coupon or charge at its rate; receiptgen check says where to look",
			m.data.Hints.FormatMoney(left))
	}
	if s.discount.IsPositive() {
		left = left.Add(s.discount)
		s.discount = exact.Zero
	}
	discount := Adjustment{Amount: s.discount, Reason: cmp.Or(oneLine(strings.Join(m.discounts(), ", ")), m.data.Labels["discount"])}
	discount.ReasonCode = discountCode
	for _, a := range slices.Concat([]Adjustment{discount}, s.charges, []Adjustment{{Amount: left, Reason: m.data.Labels["rounding"]}}) {
		a.Tax = s.tax
		if a.Amount.IsNegative() && a.ReasonCode == freightCode { // it is no code for an allowance
			a.ReasonCode = ""
		}
		if !a.Amount.IsZero() {
			m.Adjustments = append(m.Adjustments, a)
		}
	}
}

// listChargesAsLines is for a sale without goods, since an invoice needs a line (BR-16).
func (m *mapping) listChargesAsLines() {
	for _, a := range m.Adjustments {
		m.Lines = append(m.Lines, m.newLine(a.Reason, exact.One, a.Amount, a.Tax))
	}
	m.Adjustments = nil
	if len(m.Lines) == 0 {
		m.refuse("the order is empty: it has no line_items, fee_lines or shipping_lines")
	}
}
