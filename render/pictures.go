package render

import (
	"slices"

	"github.com/receiptgen/receiptgen/internal/picture"
	"github.com/receiptgen/receiptgen/receipt"
)

// addPictures gives the job data of its own, with the products' pictures. One that cannot be read leaves a gap.
func (j *job) addPictures() {
	if j.data.Theme.PictureFolder == "" || j.options.Format == Text || !j.Mentions("*.picture") {
		return
	}
	folder, err := picture.OpenFolder(j.data.Theme.PictureFolder)
	if err != nil {
		j.warn("pictures: " + err.Error())
		return
	}
	find := func(address, sku string) string {
		uri, err := folder.Thumbnail(address, sku)
		if err != nil {
			j.warn("pictures: " + err.Error())
		}
		return uri
	}
	data := *j.data
	data.Lines = changed(data.Lines, func(line *receipt.Line) { line.Product.Picture = find(line.Product.Image, line.SKU) })
	data.Statement.Lines = changed(data.Statement.Lines, func(line *receipt.StatementLine) {
		line.Product.Picture = find(line.Product.Image, line.SKU)
	})
	data.Refunds = changed(data.Refunds, func(refund *receipt.Refund) {
		refund.Items = changed(refund.Items, func(item *receipt.RefundItem) { item.Picture = find(item.Image, item.SKU) })
	})
	j.data = &data
}

// changed returns a copy of a list, after a change to each item.
func changed[T any](items []T, change func(*T)) []T {
	items = slices.Clone(items)
	for i := range items {
		change(&items[i])
	}
	return items
}
