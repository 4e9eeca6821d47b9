package receipt

import (
	"github.com/shopspring/decimal"
)

// Line is one product on the order. The regular price and the savings are null
// where the line has no POS data.
type Line struct {
	Key                string          `json:"key" doc:"The id of the order's line."`
	SKU                string          `json:"sku"`
	Name               string          `json:"name"`
	Qty                decimal.Decimal `json:"qty" doc:"May be a fraction."`
	QtyRefunded        decimal.Decimal `json:"qty_refunded"`
	UnitSubtotal       Amount          `json:"unit_subtotal" as:"money" doc:"line_subtotal for one, rounded."`
	UnitPrice          Amount          `json:"unit_price" as:"money" doc:"line_total for one, rounded."`
	Subtotal           Amount          `json:"line_subtotal" as:"money" doc:"Before coupons."`
	Discounts          Amount          `json:"discounts" as:"money,blank" doc:"line_subtotal less line_total."`
	Total              Amount          `json:"line_total" as:"money" doc:"After coupons."`
	TotalRefunded      decimal.Decimal `json:"total_refunded" as:"money,blank" doc:"Without tax."`
	Taxes              []Tax           `json:"taxes"`
	Meta               []Pair          `json:"meta" doc:"Options; keys that start with _ are left out."`
	Attributes         []Pair          `json:"attributes" doc:"From the bundle's products."`
	RegularPrice       NullAmount      `json:"regular_price" as:"money" doc:"For one, before a price cut."`
	SellingPrice       NullAmount      `json:"selling_price" as:"money" doc:"For one, as rung up."`
	UnitSavings        NullAmount      `json:"unit_savings" as:"money,blank" doc:"regular_price less selling_price."`
	RegularTotal       NullAmount      `json:"line_regular_total" as:"money" doc:"regular_price times qty."`
	SellingTotal       NullAmount      `json:"line_selling_total" as:"money" doc:"selling_price times qty."`
	Savings            NullAmount      `json:"line_savings" as:"money,blank" doc:"unit_savings times qty."`
	SavingsInDiscounts bool            `json:"savings_in_discounts" doc:"Marks a line from before WCPOS 1.9.0."`
	Product            Product         `as:"flat"`
}

// Pair is a named piece of text.
type Pair struct {
	Key   string `json:"key"`
	Value string `json:"value"`
}

// Tax is what one rate adds to a line, fee or shipping charge.
type Tax struct {
	Code   string          `json:"code" doc:"The id of the rate."`
	Rate   decimal.Decimal `json:"rate" as:"null" doc:"In percent; null where it is 0 or unknown."`
	Label  string          `json:"label"`
	Amount decimal.Decimal `json:"amount" as:"money"`
}

// Fee is a charge that is neither goods nor shipping.
type Fee struct {
	Label string `json:"label"`
	Total Amount `json:"total" as:"money"`
	Taxes []Tax  `json:"taxes"`
	Meta  []Pair `json:"meta"`
}

// Shipping is a delivery charge.
type Shipping struct {
	Label    string `json:"label"`
	MethodID string `json:"method_id"`
	Phone    string `json:"phone" doc:"The recipient's, else the buyer's."`
	Total    Amount `json:"total" as:"money"`
	Taxes    []Tax  `json:"taxes"`
	Meta     []Pair `json:"meta"`
}

// Discount is what one coupon took off, as a positive amount.
type Discount struct {
	Label     string `json:"label" doc:"The coupon's description, else its code."`
	Code      string `json:"code"`
	Type      string `json:"discount_type" doc:"Such as percent, fixed_cart or smart_coupon, where known."`
	Total     Amount `json:"total" as:"money"`
	IsQuick   bool   `json:"is_quick" doc:"Given at the till, so its code is made up and is not printed."`
	HidesCode bool   `json:"hides_code" doc:"A plugin's rule has given it a label, which is printed without its code."`
}

// GiftCard is what one card paid, as a positive amount.
type GiftCard struct {
	Code   string          `json:"code"`
	Amount decimal.Decimal `json:"amount" as:"money"`
}
