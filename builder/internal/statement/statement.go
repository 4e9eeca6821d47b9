// Package statement works out the figures that a receipt prints, so that they
// add up to what was charged without bending any that the customer knows.
package statement

import (
	"slices"

	"github.com/shopspring/decimal"

	"github.com/receiptgen/receiptgen/builder/internal/plugin"
	"github.com/receiptgen/receiptgen/builder/internal/pricing"
	"github.com/receiptgen/receiptgen/internal/exact"
	"github.com/receiptgen/receiptgen/internal/locale"
	"github.com/receiptgen/receiptgen/receipt"
)

type draft struct {
	*receipt.Statement
	data  *receipt.Data
	facts *Facts
	// derived lists the figures that nobody saw on a shelf or a coupon.
	derived []derivedFigure
}

// derivedFigure may be rounded up or down, whichever makes the draft add up.
type derivedFigure struct {
	line    int
	precise decimal.Decimal
}

// Build works out the statement, and each refund's credit note, from the rest of data.
func Build(data *receipt.Data, facts *Facts) {
	data.Statement = receipt.Statement{Lines: make([]receipt.StatementLine, len(data.Lines))}
	s := &draft{Statement: &data.Statement, data: data, facts: facts}
	s.Total = s.round(data.Totals.Total.Incl)
	lineDiscounts := decimal.Zero
	for i := range data.Lines {
		lineDiscounts = lineDiscounts.Add(s.addLine(i))
	}
	unexplained := s.addDiscounts(lineDiscounts)
	s.addCharges()
	s.addTaxes()
	s.addGiftCards()
	s.balance(unexplained)
	s.sumSavings()
	Complete(data, facts)
}

// Complete adds the payments, the tax tables and the lines' details to a
// statement that has its lines, rows and total.
func Complete(data *receipt.Data, facts *Facts) {
	s := &draft{Statement: &data.Statement, data: data, facts: facts}
	s.markRows()
	s.addPayments()
	s.describeLines()
	sold := s.soldItems()
	s.addCreditNotes(sold, s.addTaxTable(sold))
	s.nestComponents()
	ListSaleRows(data)
}

// ListSaleRows works out the figures that merely repeat others, which a hand edit may have changed.
func ListSaleRows(data *receipt.Data) {
	s := &data.Statement
	s.SaleRows = slices.DeleteFunc(slices.Clone(s.Rows), func(row receipt.Row) bool {
		return row.IsPayment || (row.Kind == receipt.RowDiscount && row.Amount.IsZero())
	})
	s.AfterRefunds = s.SaleTotal.Sub(exact.Round(data.Totals.Refunded, data.Hints.Decimals))
}

func (s *draft) round(amount decimal.Decimal) decimal.Decimal {
	return exact.Round(amount, s.data.Hints.Decimals)
}

func (s *draft) slack(roundings int) decimal.Decimal {
	return pricing.Slack(roundings, s.data.Hints.Decimals)
}

// roundings counts how often the order's figures were rounded on the way to its total.
func (s *draft) roundings() int {
	d := s.data
	count := len(d.Fees) + len(d.Shipping) + len(d.Discounts) + len(d.TaxSummary) + 1
	for i := range d.Lines {
		count += 1 + len(d.Lines[i].Taxes)
	}
	return count
}

// balance closes the gap between the rows and the total. A discount that no
// coupon explains takes the rounding first, since its row is our own reckoning.
func (s *draft) balance(unexplained int) {
	lines, rows := sums(s.Statement)
	s.Subtotal = lines
	gap := s.Total.Sub(lines).Sub(rows)
	switch {
	case gap.IsZero():
	case s.isCashRounding(gap):
		s.addRow(receipt.RowRounding, s.data.Labels["rounding"], gap)
	case gap.Abs().GreaterThan(s.slack(s.roundings())):
		s.addRow(receipt.RowAdjustment, s.data.Labels["adjustment"], gap)
	case unexplained >= 0 && s.Rows[unexplained].Amount.Add(gap).IsNegative():
		s.Rows[unexplained].Amount = s.Rows[unexplained].Amount.Add(gap)
	default:
		if left := s.roundOtherWay(gap); !left.IsZero() {
			s.addRow(receipt.RowRounding, s.data.Labels["rounding"], left)
		}
	}
}

// isCashRounding reports whether a gap comes from rounding the total to the
// smallest coin. One that the rounding of the items can explain does not count.
func (s *draft) isCashRounding(gap decimal.Decimal) bool {
	items := len(s.data.Lines) + len(s.data.Fees) + len(s.data.Shipping)
	return gap.Abs().GreaterThan(s.slack(items)) && locale.IsCashRounding(s.data.Order.Currency, s.Total, gap)
}

// roundOtherWay moves the derived figures that were nearest to a half, each by
// one unit, and returns what is left of the gap.
func (s *draft) roundOtherWay(gap decimal.Decimal) decimal.Decimal {
	step := exact.Unit(s.data.Hints.Decimals)
	if gap.IsNegative() {
		step = step.Neg()
	}
	lean := func(f derivedFigure) decimal.Decimal { return f.precise.Sub(s.Lines[f.line].Amount).Mul(step) }
	slices.SortStableFunc(s.derived, func(a, b derivedFigure) int { return lean(b).Cmp(lean(a)) })
	for _, figure := range s.derived {
		if gap.IsZero() || !lean(figure).IsPositive() {
			break
		}
		line := &s.Lines[figure.line]
		line.Amount = line.Amount.Add(step)
		s.Subtotal = s.Subtotal.Add(step)
		gap = gap.Sub(step)
		if line.Qty.Equal(exact.One) {
			line.UnitPrice = line.Amount
		}
	}
	return gap
}

func (s *draft) sumSavings() {
	s.Saved = exact.Sum(s.Lines, func(l *receipt.StatementLine) decimal.Decimal { return l.Savings })
	for _, row := range s.Rows {
		if row.Kind == receipt.RowDiscount {
			s.Saved = s.Saved.Sub(row.Amount)
		}
	}
	for _, discount := range s.data.Discounts {
		if discount.Type == plugin.StoreCredit { // the customer's own money
			s.Saved = s.Saved.Sub(s.round(discount.Total.Shown))
		}
	}
	s.Saved = exact.NotNegative(s.Saved)
}

// AddsUp reports whether a statement, perhaps edited by hand, still holds.
func AddsUp(s *receipt.Statement) bool {
	lines, rows := sums(s)
	return lines.Equal(s.Subtotal) && lines.Add(rows).Equal(s.Total)
}

func sums(s *receipt.Statement) (lines, rows decimal.Decimal) {
	return exact.Sum(s.Lines, func(l *receipt.StatementLine) decimal.Decimal { return l.Amount }),
		exact.Sum(s.Rows, func(r *receipt.Row) decimal.Decimal { return r.Amount })
}

// IsSettled reports whether a statement's payments still follow from its total.
func IsSettled(s *receipt.Statement) bool {
	return saleTotalOf(s).Equal(s.SaleTotal) && (s.IsCancelled || s.Paid.Add(s.Due).Equal(s.SaleTotal))
}
