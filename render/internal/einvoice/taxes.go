package einvoice

import (
	"slices"
	"strings"

	"github.com/shopspring/decimal"

	"github.com/receiptgen/receiptgen/internal/exact"
	"github.com/receiptgen/receiptgen/internal/taxid"
	"github.com/receiptgen/receiptgen/receipt"
)

// group is a row of the printed tax table. Rows of one rate share a TaxGroup (BR-S-08).
type group struct {
	receipt.TaxGroup
	percent decimal.Decimal
	tax     Tax
}

// netOf takes the tax out of an amount.
func (g *group) netOf(gross decimal.Decimal, decimals int) decimal.Decimal {
	return exact.DivRound(gross.Mul(exact.Hundred), exact.Hundred.Add(g.percent), decimals)
}

// groupWith returns the group of a mark, or the only one there is. It is nil for what is in several or in none.
func groupWith(groups []*group, mark string) *group {
	for _, g := range groups {
		if g.Mark == mark || len(groups) == 1 {
			return g
		}
	}
	return nil
}

// addGroups takes the tax table over as it is printed. Tax is never worked out anew.
func (m *mapping) addGroups(table []receipt.TaxGroup) (groups []*group) {
	for _, row := range table {
		g := &group{TaxGroup: row}
		entry := m.entryFor(g)
		g.tax = entry.Tax
		groups = append(groups, g)
		i := slices.IndexFunc(m.Taxes, func(other TaxGroup) bool { return other.Tax == entry.Tax })
		if i < 0 {
			i = len(m.Taxes)
			m.Taxes = append(m.Taxes, entry)
		}
		m.Taxes[i].Net = m.Taxes[i].Net.Add(row.Net)
		m.Taxes[i].Amount = m.Taxes[i].Amount.Add(row.Tax)
	}
	return groups
}

// entryFor finds a group's rate and category.
func (m *mapping) entryFor(g *group) TaxGroup {
	borne := slices.DeleteFunc(slices.Clone(g.Taxes), func(tax receipt.GroupTax) bool { return tax.Rate.IsZero() && tax.Amount.IsZero() })
	switch {
	case len(borne) == 0 && g.Tax.IsZero():
		return m.untaxed(g)
	case len(borne) > 1:
		m.refuse("%.60q is two taxes on one amount, and an e-invoice has only one rate of VAT for each", g.Label)
	case len(borne) == 0 || borne[0].Rate.IsZero():
		m.refuse("the rate of a tax of %s is not known: the order's tax_lines[].rate_percent", m.data.Hints.FormatMoney(g.Tax))
	case borne[0].Rate.LessThan(decimal.New(5, -1)): // BR-CO-17 takes it for none
		m.refuse("%.60q is no rate of VAT", g.Label)
	default:
		g.percent = borne[0].Rate
	}
	return TaxGroup{Tax: Tax{Standard, g.percent.String()}}
}

var categories = map[string]Category{"reverse_charge": ReverseCharge, "intra_eu": IntraEU, "export": Export, "exempt": Exempt}

var groundCodes = map[Category]string{ReverseCharge: "VATEX-EU-AE", IntraEU: "VATEX-EU-IC", Export: "VATEX-EU-G"}

// untaxed gives an amount without tax the ground that the printed invoice does, or that a plugin has noted for its rate.
func (m *mapping) untaxed(g *group) TaxGroup {
	s := &m.data.Statement
	category, ground := categories[s.TaxCase], s.TaxNote
	if category == "" {
		ground = m.data.Store.NoTaxNote
	}
	switch noted := m.notedCategory(g); {
	case noted != "" && noted != category:
		category = noted
		ground = m.data.Store.NoTaxNote
	case category != "":
	case len(g.Taxes) > 0:
		category = ZeroRated
	default:
		category = Exempt
	}
	entry := TaxGroup{Tax: Tax{category, "0"}, GroundCode: groundCodes[category]}
	if category == Exempt || category == categories[s.TaxCase] {
		entry.Ground = oneLine(ground)
	}
	if category == Exempt && entry.Ground == "" {
		m.refuse("the ground on which %s bears no tax is missing: no_tax_note", m.data.Hints.FormatMoney(g.Net))
	}
	if category == Exempt && m.Seller.Address.Country == "FR" && strings.Contains(taxid.Compact(ground), "293B") {
		entry.GroundCode = "VATEX-FR-FRANCHISE"
	}
	return entry
}

// notedCategory returns the one that a plugin has written on a rate of 0%, if any.
func (m *mapping) notedCategory(g *group) Category {
	for _, summary := range m.data.TaxSummary {
		isBorne := slices.ContainsFunc(g.Taxes, func(tax receipt.GroupTax) bool { return tax.Label == summary.Label })
		switch category := Category(summary.Category); {
		case !isBorne || !summary.Rate.IsZero() || category == "" || category == Standard:
		case category == ZeroRated || category == Exempt || groundCodes[category] != "":
			return category
		default:
			m.refuse("the tax category %.10q of %.60q is not one that can be written", category, summary.Label)
		}
	}
	return ""
}

func (m *mapping) has(category Category) bool {
	return slices.ContainsFunc(m.Taxes, func(entry TaxGroup) bool { return entry.Category == category })
}

// checkTaxes holds each entry to its rate (BR-CO-17), and asks for the VAT numbers that its category needs.
func (m *mapping) checkTaxes() {
	for _, entry := range m.Taxes {
		percent, _ := exact.Parse(entry.Percent)
		byRate := exact.DivRound(entry.Net.Mul(percent), exact.Hundred, cents)
		money := m.data.Hints.FormatMoney
		switch gap := entry.Amount.Sub(byRate).Abs(); {
		case percent.IsZero() || gap.IsZero():
		case gap.GreaterThanOrEqual(exact.One):
			m.refuse("the order's tax of %s is not %s%% of %s", money(entry.Amount), entry.Percent, money(entry.Net))
		case m.Seller.Address.Country == "BE":
			m.warnings = append(m.warnings, "the tax of "+money(entry.Amount)+" was rounded line by line, which Belgium forbids, and "+
				money(byRate)+" is due; in WooCommerce's tax settings, round at the subtotal")
		}
	}
	if m.has(ReverseCharge) || m.has(IntraEU) || m.has(Export) {
		m.need(m.Seller.VATNumber, "the seller's VAT number", ofSeller.vatNumber)
	}
	if m.has(ReverseCharge) || m.has(IntraEU) {
		m.need(m.Buyer.VATNumber, "the buyer's VAT number", ofBuyer.vatNumber)
	}
}
