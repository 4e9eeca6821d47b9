package statement

import (
	"slices"
	"strings"

	"github.com/receiptgen/receiptgen/internal/exact"
	"github.com/receiptgen/receiptgen/internal/limit"
	"github.com/receiptgen/receiptgen/internal/plaintext"
	"github.com/receiptgen/receiptgen/receipt"
)

// describeLines adds what a line shows beside its price.
func (s *draft) describeLines() {
	for i := range s.Lines {
		line := &s.Lines[i]
		line.Name = plaintext.StripKnownTags(line.Name)
		line.QtyLeft = line.Qty
		if !s.linesMatch() {
			line.Options = optionsOf(line.Meta, s.data.Order.Status)
			line.UnpricedOptions = s.unpriced(withoutCardCodes(line.Options))
			continue
		}
		source, facts := &s.data.Lines[i], &s.facts.Lines[i]
		line.Product = source.Product
		line.Options = facts.Options
		line.UnpricedOptions = s.unpriced(facts.UnpricedOptions)
		if !facts.IsSimple {
			line.Options = withoutNamed(line.Name, line.Options)
			line.UnpricedOptions = withoutNamed(line.Name, line.UnpricedOptions)
		}
		line.QtyLeft = exact.NotNegative(line.Qty.Sub(source.QtyRefunded))
		if s.isRefundedWhole() {
			line.QtyLeft = exact.Zero
		}
		s.addNetFigures(line, source, facts)
	}
}

// linesMatch is false for a statement whose lines were added to or removed by hand.
func (s *draft) linesMatch() bool { return len(s.Lines) == len(s.data.Lines) }

func (s *draft) isRefundedWhole() bool {
	refunded := s.round(s.data.Totals.Refunded)
	return s.data.Order.Status == "refunded" || (refunded.IsPositive() && refunded.GreaterThanOrEqual(s.SaleTotal))
}

func (s *draft) addNetFigures(line *receipt.StatementLine, source *receipt.Line, facts *Line) {
	line.Net = s.round(source.Total.Excl)
	line.Tax = s.round(source.Total.Incl.Sub(source.Total.Excl))
	line.NetUnitPrice = line.UnitPrice
	if !s.data.Tax.DisplayIncl || facts.Selling.Incl.Equal(facts.Selling.Excl) { // the unit price holds no tax
		return
	}
	net := facts.Selling.Excl
	if source.Total.Excl.Sub(net).GreaterThan(s.slack(len(source.Taxes) + 1)) { // a raised price
		net = source.Total.Excl
	}
	line.NetUnitPrice = exact.DivRound(net, line.Qty, max(s.data.Hints.Decimals, exact.Places(line.UnitPrice)))
}

// withoutNamed leaves out the options that a variation's name ends with, as in "Hoodie - Blue, Large".
func withoutNamed(name string, options []receipt.Pair) []receipt.Pair {
	if !strings.Contains(name, " - ") {
		return options
	}
	rest := slices.Clone(options)
	for name = strings.ToLower(name); ; {
		i := slices.IndexFunc(rest, func(option receipt.Pair) bool {
			before, ends := strings.CutSuffix(name, strings.ToLower(option.Value))
			return ends && (strings.HasSuffix(before, ", ") || strings.HasSuffix(before, " - "))
		})
		if i < 0 {
			return rest
		}
		name = strings.TrimSuffix(name, strings.ToLower(rest[i].Value))
		rest = slices.Delete(rest, i, i+1)
		if strings.HasSuffix(name, " - ") {
			return rest
		}
		name = strings.TrimSuffix(name, ", ")
	}
}

// nestComponents puts the parts of a bundle under it. It comes last, since the
// lines no longer match the data's by position afterwards.
func (s *draft) nestComponents() {
	if !s.linesMatch() {
		return
	}
	parts := map[*Line][]receipt.StatementLine{}
	for i, line := range s.Lines {
		if whole := s.facts.Lines[i].whole(); whole != nil {
			line.IsComponent = true
			parts[whole] = append(parts[whole], line)
		}
	}
	if len(parts) == 0 {
		return
	}
	nested := make([]receipt.StatementLine, 0, len(s.Lines))
	for i, line := range s.Lines {
		if facts := &s.facts.Lines[i]; facts.whole() == nil {
			nested = append(nested, line)
			nested = append(nested, parts[facts]...)
		}
	}
	s.Lines = nested
}

// whole returns the outermost bundle that a line is a part of. It is nil for
// a line of its own, and for parts that name each other in a circle.
func (l *Line) whole() *Line {
	whole := l.Parent
	for range limit.Nesting {
		if whole == nil || whole.Parent == nil {
			return whole
		}
		whole = whole.Parent
	}
	return nil
}
