package receiptgen

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/receiptgen/receiptgen/builder/order"
	"github.com/receiptgen/receiptgen/internal/excerpt"
	"github.com/receiptgen/receiptgen/internal/plaintext"
	"github.com/receiptgen/receiptgen/internal/wildcard"
	"github.com/receiptgen/receiptgen/receipt"
	"github.com/receiptgen/receiptgen/render"
)

// ErrTotals refuses Categories where a part of the lines would stand above the sum of them all.
var ErrTotals = errors.New("a document with totals must keep all its lines; use the template kitchen or packing-slip")

func (r Renderer) checkCategories() error {
	if len(r.Categories) == 0 {
		return nil
	}
	if r.Format() == render.JSON || slices.ContainsFunc(r.templates(), excerpt.HasTotals) {
		return ErrTotals
	}
	return nil
}

// warnOfUnknownCategories names those that the bundle's list of the shop's categories lacks.
func (r Renderer) warnOfUnknownCategories(data *receipt.Data, bundle *order.Bundle) {
	var names []string
	for _, category := range bundle.Categories {
		if category.Slug == "" && category.Name == "" { // it could be any
			return
		}
		names = append(names, category.Slug, plaintext.Decode(category.Name))
	}
	if len(names) == 0 {
		return
	}
	for _, line := range data.Statement.Lines { // the till has categories of its own
		names = append(names, line.Product.InCategories...)
	}
	if err := excerpt.CheckCategories(r.Categories, names); err != nil {
		data.Warnings = append(data.Warnings, strings.Split(err.Error(), "\n")...)
	}
}

// keepCategories leaves only the lines in those categories, and the parts of bundles that
// are. A line whose categories are not known stays, with a warning: a dish must not go uncooked.
func keepCategories(data *receipt.Data, categories []string) {
	isKept := map[string]bool{} // by the line's key
	var kept []receipt.StatementLine
	isBundleKept := false
	for _, line := range data.Statement.Lines {
		isWanted := slices.ContainsFunc(line.Product.InCategories, func(name string) bool { return wildcard.MatchAny(categories, name) })
		isUnknown := !line.Product.IsKnown && len(line.Product.InCategories) == 0
		if !line.IsComponent {
			isBundleKept = isWanted
		}
		if !isWanted && !isBundleKept && !isUnknown {
			continue
		}
		if isUnknown && !isBundleKept {
			data.Warnings = append(data.Warnings, fmt.Sprintf("line %s is kept, since the order came without its product's categories", line.Key))
		}
		line.IsComponent = line.IsComponent && isBundleKept
		kept = append(kept, line)
		isKept[line.Key] = true
	}
	data.Statement.Lines = kept
	data.Lines = slices.DeleteFunc(data.Lines, func(line receipt.Line) bool { return !isKept[line.Key] })
	delete(data.Unknown, "lines") // it goes by position
}

// Skips reports whether Categories leave nothing of an order, so that nothing is written for it.
func (r Renderer) Skips(data *receipt.Data) bool {
	return len(r.Categories) > 0 && len(data.Statement.Lines) == 0
}
