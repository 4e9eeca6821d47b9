package builder

import (
	"cmp"
	"slices"
	"strings"

	"github.com/receiptgen/receiptgen/builder/internal/pricing"
	"github.com/receiptgen/receiptgen/builder/order"
	"github.com/receiptgen/receiptgen/internal/exact"
	"github.com/receiptgen/receiptgen/internal/limit"
	"github.com/receiptgen/receiptgen/internal/picture"
	"github.com/receiptgen/receiptgen/internal/plaintext"
	"github.com/receiptgen/receiptgen/internal/rule"
	"github.com/receiptgen/receiptgen/internal/wildcard"
	"github.com/receiptgen/receiptgen/receipt"
)

// addOwnFields adds the order's meta, and the fields that the store file names or rules find.
func (b *builder) addOwnFields() {
	own := receipt.OrderFields{Meta: b.visibleMeta(b.Order.Meta)}
	own.Fields, own.FieldList = b.fieldsFrom(b.Store.Fields, b.Order.Meta)
	for _, found := range b.Found.Fields {
		b.addFoundField(&own, found)
	}
	if own.Meta != nil || own.Fields != nil {
		b.data.Order.Custom = &own
	}
}

// addFoundField adds a rule's field, under its label in lower case. The store's fields come first.
func (b *builder) addFoundField(own *receipt.OrderFields, found rule.Field) {
	field := receipt.Field{
		Name: strings.Join(strings.Fields(strings.ToLower(found.Label)), "_"), Label: b.label(found.Label),
		Value: b.withoutCodes(b.stripped(found.Value)), Templates: found.Templates,
	}
	if date, err := (order.Value{Text: found.Value}).Time(); found.IsDate && err == nil { // what is no date prints as it stands
		field.Value = b.calendar.stored(date, order.Time{}).Date
	}
	isTaken := slices.ContainsFunc(b.Store.Fields, func(named order.Field) bool { return found.Spot.IsMeta(named.Meta) })
	isHidden := found.Rule.IsBuiltIn && (b.isHidden(field.Name) || b.isHidden(field.Label))
	if field.Value == "" || isTaken || isHidden {
		return
	}
	own.FieldList = append(own.FieldList, field)
	if own.Fields == nil {
		own.Fields = map[string]string{}
	}
	own.Fields[field.Name] = cmp.Or(own.Fields[field.Name], field.Value)
}

// fieldsFrom reads each field from the first list of meta that has it.
func (b *builder) fieldsFrom(fields []order.Field, lists ...order.MetaList) (map[string]string, []receipt.Field) {
	if len(fields) == 0 {
		return nil, nil
	}
	byName := make(map[string]string, len(fields))
	var filled []receipt.Field
	for _, field := range fields {
		value := ""
		for _, meta := range lists {
			value = cmp.Or(value, b.stripped(meta.Text(field.Meta)))
		}
		byName[field.Name] = value
		if value != "" {
			label := cmp.Or(field.Label, field.Name)
			filled = append(filled, receipt.Field{Name: field.Name, Label: label, Value: value, Templates: field.Templates})
		}
	}
	return byName, filled
}

// visibleMeta leaves out what is hidden, empty or more than one value.
func (b *builder) visibleMeta(meta order.MetaList) (pairs []receipt.Pair) {
	for _, entry := range meta {
		if strings.HasPrefix(entry.Key, "_") || entry.Value.Structured {
			continue
		}
		pair := receipt.Pair{Key: b.stripped(cmp.Or(entry.DisplayKey, entry.Key)), Value: b.withoutCodes(b.metaValue(&entry))}
		if pair.Value != "" && !b.isHidden(entry.Key) && !b.isHidden(pair.Key) {
			pairs = append(pairs, pair)
		}
	}
	return pairs
}

func (b *builder) isHidden(key string) bool { return wildcard.MatchAny(b.Store.HideMeta, key) }

// metaValue prefers the display value, unless that has only lost the line breaks.
func (b *builder) metaValue(entry *order.Meta) string {
	value := b.stripped(entry.Value.Text)
	if value == "" || entry.DisplayValue.Structured {
		return value
	}
	shown := b.stripped(entry.DisplayValue.Text)
	if shown == "" || slices.Equal(strings.Fields(shown), strings.Fields(value)) {
		return value
	}
	return shown
}

func (b *builder) product(line *pricing.Line) receipt.Product {
	none := &order.Product{}
	parent, variation := cmp.Or(b.Product(line.ProductID), none), cmp.Or(b.Product(line.VariationID), none)
	product := receipt.Product{ID: line.ProductID, VariationID: line.VariationID}
	if picture.IsAddress(line.Image.Source) {
		product.Image = plaintext.Decode(line.Image.Source)
	}
	if weight := cmp.Or(variation.Weight, parent.Weight); weight != "" {
		product.Weight, _ = exact.Parse(weight) // what is no number is no weight
	}
	for _, category := range slices.Concat(parent.Categories, variation.Categories) {
		product.Categories = appendNew(product.Categories, b.text(cmp.Or(category.Name, b.Category(category.ID).Name)))
	}
	product.InCategories = b.namesAndSlugs(slices.Concat(parent.Categories, variation.Categories, line.POS.Categories))
	product.IsKnown = parent != none
	product.IsVirtual = cmp.Or(b.Product(line.VariationID), parent).Virtual
	product.Fields, product.FieldList = b.fieldsFrom(b.Store.LineFields, line.Meta, variation.Meta, parent.Meta)
	return product
}

func appendNew(list []string, text string) []string {
	if text == "" || slices.Contains(list, text) {
		return list
	}
	return append(list, text)
}

// namesAndSlugs returns all that categories and their ancestors are called.
func (b *builder) namesAndSlugs(categories []order.Category) (names []string) {
	for _, category := range categories {
		for range limit.Nesting { // parents may name each other in a circle
			listed := b.Category(category.ID)
			names = appendNew(names, b.text(cmp.Or(category.Name, listed.Name)))
			names = appendNew(names, cmp.Or(category.Slug, listed.Slug))
			if listed.Parent == 0 {
				break
			}
			category = order.Category{ID: listed.Parent}
		}
	}
	return names
}
