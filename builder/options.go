package builder

import (
	"cmp"
	"slices"
	"strings"

	"github.com/receiptgen/receiptgen/builder/internal/plugin"
	"github.com/receiptgen/receiptgen/builder/internal/statement"
	"github.com/receiptgen/receiptgen/builder/order"
	"github.com/receiptgen/receiptgen/internal/rule"
	"github.com/receiptgen/receiptgen/receipt"
)

// options returns what the customer chose for a line: its meta, and then what rules have found beside that.
// What is one of the shop's own fields is printed as that, and only where the store file says.
func (b *builder) options(position int, line *order.Line) (options []receipt.Pair) {
	var printedKeys []string
	for i, entry := range line.Meta {
		isField := slices.ContainsFunc(b.Store.LineFields, func(field order.Field) bool { return field.Meta == entry.Key })
		if visible := b.visibleMeta(line.Meta[i : i+1]); visible != nil && !isField && plugin.IsOption(entry.Key, b.Order.Status) {
			options = append(options, visible...)
			printedKeys = append(printedKeys, entry.Key)
		}
	}
	listed := slices.Clip(options)
	for _, found := range b.Found.Options[rule.Item{List: rule.Lines, Index: position}] {
		option, isShown := b.option(found)
		if isShown && !slices.Contains(listed, option) && !slices.ContainsFunc(printedKeys, found.Spot.IsMeta) {
			options = append(options, option)
		}
	}
	return options
}

func (b *builder) option(found rule.Option) (option receipt.Pair, isShown bool) {
	option = receipt.Pair{Key: cmp.Or(b.stripped(found.Name), b.label(found.Label)), Value: b.stripped(found.Value)}
	return option, option.Value != "" && (option.Key == "" || !b.isHidden(option.Key))
}

// feeNote returns a fee's options on one line.
func (b *builder) feeNote(position int) string {
	var notes []string
	for _, found := range b.Found.Options[rule.Item{List: rule.Fees, Index: position}] {
		if option, isShown := b.option(found); isShown {
			notes = append(notes, strings.TrimPrefix(option.Key+": "+option.Value, ": "))
		}
	}
	return strings.Join(notes, "; ")
}

// withoutCardCodes leaves only the end of the code of a gift card that was sold, whatever its label.
func (b *builder) withoutCardCodes(options []receipt.Pair, meta order.MetaList) []receipt.Pair {
	options = slices.Clone(options)
	for i, option := range options {
		isCode := func(entry order.Meta) bool {
			return plugin.IsSoldCard(entry.Key) && b.metaValue(&entry) == option.Value
		}
		if slices.ContainsFunc(meta, isCode) {
			options[i].Value = statement.EndOfCode(option.Value)
		}
	}
	return options
}
