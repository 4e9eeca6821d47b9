package coupon

import (
	"cmp"
	"slices"

	"github.com/shopspring/decimal"

	"github.com/receiptgen/receiptgen/builder/internal/pricing"
	"github.com/receiptgen/receiptgen/builder/order"
	"github.com/receiptgen/receiptgen/internal/exact"
	"github.com/receiptgen/receiptgen/internal/jsontree"
)

// cart is an order as coupons see it.
type cart struct {
	*pricing.Sale
	target  *order.Order // the caller's, which takes the result
	items   []*item      // in the order's order
	byPrice []*item      // dearest first, as coupons are spread
}

// item is a line. Its base, and what coupons have taken, are in minor units.
type item struct {
	*pricing.Line
	productIDs []int64
	categories []int64 // with their ancestors
	onSale     bool
	rates      []pricing.Rate
	selling    decimal.Decimal // before coupons, without tax
	base       decimal.Decimal
	taken      decimal.Decimal
}

func newCart(bundle *order.Bundle, options Options) (*cart, error) {
	sale, err := pricing.NewSale(bundle, options.Store)
	if err != nil {
		return nil, err
	}
	c := &cart{Sale: sale, target: &bundle.Order}
	parents := make(map[int64]int64, len(bundle.Categories))
	for _, category := range bundle.Categories {
		parents[category.ID] = category.Parent
	}
	for i := range c.Lines {
		it, err := c.newItem(&c.Lines[i], parents, options.IsOnSale)
		if err != nil {
			return nil, jsontree.At("line_items", jsontree.AtIndex(i, err))
		}
		c.items = append(c.items, it)
	}
	c.byPrice = slices.Clone(c.items)
	slices.SortStableFunc(c.byPrice, func(a, b *item) int {
		return b.base.Mul(decimal.Max(a.Quantity, exact.One)).Cmp(a.base.Mul(decimal.Max(b.Quantity, exact.One)))
	})
	return c, nil
}

func (c *cart) newItem(line *pricing.Line, parents map[int64]int64, isOnSale func(Item) bool) (it *item, err error) {
	none := &order.Product{}
	product := cmp.Or(c.Product(line.VariationID), c.Product(line.ProductID), none)
	parent := cmp.Or(c.Product(product.ParentID), c.Product(line.ProductID), none)
	it = &item{Line: line, productIDs: slices.DeleteFunc([]int64{line.ProductID, line.VariationID, product.ParentID}, func(id int64) bool { return id == 0 })}

	categories := line.POS.Categories
	if len(categories) == 0 {
		categories = slices.Concat(product.Categories, parent.Categories)
	}
	for _, category := range categories {
		for id := category.ID; id != 0 && !slices.Contains(it.categories, id); id = parents[id] {
			it.categories = append(it.categories, id)
		}
	}

	facts := Item{Line: *line.Line, PriceCut: !exact.Absent(line.POS.Price) && line.POS.Price.LessThan(line.POS.RegularPrice), ProductOnSale: product.OnSale}
	it.onSale = facts.PriceCut || facts.ProductOnSale
	if isOnSale != nil {
		it.onSale = isOnSale(facts)
	}

	borne := c.Borne(line.Taxes, line.Total, line.Subtotal)
	if it.rates, err = c.ratesFor(cmp.Or(line.POS.TaxStatus, product.TaxStatus), line.TaxClass, borne, line.SubtotalTax); err != nil {
		return nil, err
	}
	c.setBase(it)
	return it, nil
}

func (c *cart) setBase(it *item) {
	rungUp := it.SellingTotal
	net := rungUp.Sub(c.taxInside(rungUp, it))
	if it.Legacy {
		it.selling = net
		it.base = c.toUnits(rungUp)
		return
	}
	it.selling = it.Subtotal
	if it.Priced {
		it.selling, _ = c.Refine(it.Subtotal, net)
	}
	it.base = c.toUnits(c.Entered(it.selling, it.SubtotalTax))
}

// taxInside returns the tax that an entered amount of the item already holds.
func (c *cart) taxInside(amount decimal.Decimal, it *item) decimal.Decimal {
	if !c.Incl {
		return exact.Zero
	}
	return pricing.Sum(pricing.TaxInside(amount, it.rates))
}

func (c *cart) toUnits(amount decimal.Decimal) decimal.Decimal {
	return amount.Shift(int32(c.Decimals))
}
func (c *cart) toMoney(units decimal.Decimal) decimal.Decimal { return units.Shift(int32(-c.Decimals)) }

// left returns what coupons can still take, in whole minor units.
func (it *item) left() decimal.Decimal { return exact.Round(it.base.Sub(it.taken), 0) }

func overlaps(a, b []int64) bool {
	return slices.ContainsFunc(a, func(id int64) bool { return slices.Contains(b, id) })
}

// eligible reports whether a coupon may take something from the item.
func (it *item) eligible(coupon *order.Coupon) bool {
	if typeOf(coupon) == fixedCart {
		return true
	}
	included := len(coupon.ProductIDs) == 0 && len(coupon.ProductCategories) == 0 ||
		overlaps(it.productIDs, coupon.ProductIDs) || overlaps(it.categories, coupon.ProductCategories)
	excluded := overlaps(it.productIDs, coupon.ExcludedProductIDs) || overlaps(it.categories, coupon.ExcludedProductCategories) ||
		coupon.ExcludeSaleItems && it.onSale
	return included && !excluded
}
