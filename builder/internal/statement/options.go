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
			line.Options = optionsOf(line.Meta)
			continue
		}
		source, facts := &s.data.Lines[i], &s.facts.Lines[i]
		line.Product = source.Product
		line.Options = facts.Options
		if !facts.IsSimple {
			line.Options = withoutNamed(line.Name, facts.Options)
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
	return s.data.Order.Status == "refunded" || refunded.IsPositive() && refunded.GreaterThanOrEqual(s.SaleTotal)
}

func (s *draft) addNetFigures(line *receipt.StatementLine, source *receipt.Line, facts *Line) {
	line.Net = s.round(source.Total.Excl)
	line.Tax = s.round(source.Total.Incl.Sub(source.Total.Excl))
	line.NetUnitPrice = line.UnitPrice
	if !s.data.Tax.DisplayIncl || facts.Selling.Incl.Equal(facts.Selling.Excl) {
		return
	}
	net := facts.Selling.Excl
	if source.Total.Excl.Sub(net).GreaterThan(s.slack(len(source.Taxes) + 1)) { // a raised price
		net = source.Total.Excl
	}
	line.NetUnitPrice = exact.DivRound(net, line.Qty, s.data.Hints.Decimals)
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
	if !s.linesMatch() || !slices.ContainsFunc(s.facts.Lines, func(line Line) bool { return line.Parent != "" }) {
		return
	}
	places := make(map[string]int, len(s.Lines))
	for i := range s.Lines {
		places[s.Lines[i].Key] = i
	}
	under := make([][]receipt.StatementLine, len(s.Lines))
	for i, line := range s.Lines {
		top := i
		for range limit.Nesting { // parts may name each other in a circle
			if parent, ok := places[s.facts.Lines[top].Parent]; ok {
				top = parent
			}
		}
		line.IsComponent = top != i
		if line.IsComponent {
			under[top] = append(under[top], line)
		} else {
			under[top] = slices.Insert(under[top], 0, line)
		}
	}
	s.Lines = slices.Concat(under...)
}
