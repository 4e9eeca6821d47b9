package einvoice

import (
	"cmp"
	"slices"
	"strings"

	"github.com/shopspring/decimal"

	"github.com/receiptgen/receiptgen/internal/exact"
	"github.com/receiptgen/receiptgen/receipt"
)

func (m *mapping) addRefund(refund *receipt.Refund) {
	m.Corrects = Reference{m.Number, m.Date}
	m.Number = oneLine(refund.Number)
	m.Date = day(refund.Issued, refund.Date)
	switch {
	case refund.IsSummary || refund.IsTaxUnknown:
		m.refuse("refund %d, or one before it, is known only from the order's short list: the bundle's refunds, which fetch brings", refund.ID)
		return
	case refund.Amount.IsZero():
		m.refuse("refund %d is for no money, so there is nothing to credit", refund.ID)
		return
	}
	m.need(m.Date, "the credit note's date", "the refund's date_created")
	table := m.refundTable(refund)
	m.Rounding = refund.Amount.Sub(exact.Sum(table, func(row *receipt.TaxGroup) decimal.Decimal { return row.Gross }))
	m.Rounding = exact.Round(m.Rounding, m.data.Hints.Decimals)
	groups := m.addGroups(table)
	for _, g := range groups {
		m.addRefundedItems(g, m.itemsIn(g, groups, refund))
	}
	m.addShopTax(refund.ShopTax)
	m.addNote("", refund.Reason)
	m.addNote("", m.data.Store.FooterImprint)
	m.Payment = Payment{Means: undefinedMeans, MeansName: oneLine(refund.GatewayTitle), Terms: m.data.Labels["refund"]}
}

// refundTable returns at least one row, and none for the cash rounding that the refund of a whole sale takes back.
func (m *mapping) refundTable(refund *receipt.Refund) []receipt.TaxGroup {
	s := &m.data.Statement
	if len(refund.TaxTable) == 0 {
		amount := exact.Round(refund.Amount, m.data.Hints.Decimals)
		m.checkUntaxedRefund(refund, amount)
		return []receipt.TaxGroup{{Net: amount, Gross: amount}}
	}
	table := slices.Clone(refund.TaxTable)
	i := slices.IndexFunc(table, func(row receipt.TaxGroup) bool { return len(row.Taxes) == 0 })
	if i < 0 {
		return table
	}
	hasItems := slices.ContainsFunc(refund.Items, func(item receipt.RefundItem) bool {
		return item.TaxMark == table[i].Mark && !item.Amount.IsZero()
	})
	isRounding := table[i].Net.IsZero() || table[i].Net.Equal(s.SaleTotal.Sub(s.TaxTotals.Gross))
	if len(table) > 1 && !hasItems && isRounding {
		return slices.Delete(table, i, i+1)
	}
	m.checkUntaxedRefund(refund, table[i].Net)
	return table
}

// checkUntaxedRefund refuses money that went back for nothing in particular, where some of it may have been tax.
func (m *mapping) checkUntaxedRefund(refund *receipt.Refund, untaxed decimal.Decimal) {
	sold := exact.Zero
	for _, row := range m.data.Statement.TaxTable {
		if len(row.Taxes) == 0 {
			sold = row.Net
		}
	}
	isBare := slices.ContainsFunc(refund.Items, func(item receipt.RefundItem) bool {
		isOurs := item.Name == m.data.Labels["adjustment"] || strings.HasPrefix(item.Name, m.data.Labels["refund"])
		return item.Qty.IsZero() && isOurs
	})
	if !m.data.Totals.Tax.IsZero() && (isBare || (sold.IsZero() && !untaxed.IsZero())) {
		m.refuse("refund %d, or one before it, is a bare amount of a taxed sale, so its tax is not known; "+
			"in WooCommerce, enter a refund on the lines that it is for", refund.ID)
	}
}

// itemsIn returns what a refund takes back in a group, with its part of the charges that several groups share.
func (m *mapping) itemsIn(g *group, groups []*group, refund *receipt.Refund) (items []receipt.RefundItem) {
	rest := g.Gross
	var shared []string
	for _, item := range refund.Items {
		switch own := groupWith(groups, item.TaxMark); {
		case item.Name == m.data.Labels["rounding"] && item.Qty.IsZero():
		case own == g || (own == nil && item.Amount.IsZero() && g == groups[0]):
			items = append(items, item)
			rest = rest.Sub(item.Amount)
		case own == nil && !item.Amount.IsZero():
			shared = append(shared, item.Name)
		}
	}
	if len(items) == 0 || (len(shared) > 0 && !rest.IsZero()) {
		items = append(items, receipt.RefundItem{Name: cmp.Or(strings.Join(shared, ", "), m.data.Labels["refund"]), Amount: rest})
	}
	return items
}

// addRefundedItems spreads a group's net over items that include tax. The largest takes the cents that are left over.
func (m *mapping) addRefundedItems(g *group, items []receipt.RefundItem) {
	nets := make([]decimal.Decimal, len(items))
	left, largest := g.Net, 0
	for i, item := range items {
		nets[i] = g.netOf(item.Amount, m.data.Hints.Decimals)
		left = left.Sub(nets[i])
		if nets[i].Abs().GreaterThan(nets[largest].Abs()) {
			largest = i
		}
	}
	nets[largest] = nets[largest].Add(left)
	for i, item := range items {
		line := m.newLine(item.Name, item.Qty, nets[i], g.tax)
		line.SKU = oneLine(item.SKU)
		line.Unit = m.unitOfSold(item)
		m.Lines = append(m.Lines, line)
	}
}

func (m *mapping) unitOfSold(item receipt.RefundItem) string {
	for _, line := range m.data.Statement.Lines {
		if line.Name == item.Name && line.SKU == item.SKU && !item.Qty.IsZero() {
			return unitOf(line.Product.Fields["unit"])
		}
	}
	return oneUnit
}
