package order

import (
	"strings"

	"github.com/shopspring/decimal"

	"github.com/receiptgen/receiptgen/internal/jsontree"
)

// Bundle is an order with the records that it only refers to. All but the
// order are optional.
type Bundle struct {
	Order      Order      `json:"order"`
	Store      Store      `json:"store"`
	Refunds    []Refund   `json:"refunds" validate:"line_limit"`
	Coupons    []Coupon   `json:"coupons" validate:"dive"`
	Products   []Product  `json:"products"`
	Categories []Category `json:"categories"`
	TaxRates   []TaxRate  `json:"tax_rates" validate:"dive"`
	Users      []User     `json:"users"`
	Fiscal     Value      `json:"fiscal"`

	// Warnings says what Parse had to guess or to leave out.
	Warnings []string `json:"-"`

	source string         // the JSON that it was parsed from
	tree   *jsontree.Node // the order's
}

// Coupon is the definition of a coupon.
type Coupon struct {
	ID                        int64           `json:"id"`
	Code                      string          `json:"code" validate:"required"`
	Status                    string          `json:"status"`
	DiscountType              string          `json:"discount_type"`
	Amount                    decimal.Decimal `json:"amount" validate:"not_negative"`
	Description               string          `json:"description"`
	Expires                   Time            `json:"date_expires"`
	ExpiresGMT                Time            `json:"date_expires_gmt"`
	UsageCount                int             `json:"usage_count"`
	UsageLimit                int             `json:"usage_limit"`
	UsageLimitPerUser         int             `json:"usage_limit_per_user"`
	UsedBy                    []string        `json:"used_by"`
	LimitUsageToXItems        int             `json:"limit_usage_to_x_items"`
	ProductIDs                []int64         `json:"product_ids"`
	ExcludedProductIDs        []int64         `json:"excluded_product_ids"`
	ProductCategories         []int64         `json:"product_categories"`
	ExcludedProductCategories []int64         `json:"excluded_product_categories"`
	ExcludeSaleItems          bool            `json:"exclude_sale_items"`
	MinimumAmount             decimal.Decimal `json:"minimum_amount"`
	MaximumAmount             decimal.Decimal `json:"maximum_amount"`
	EmailRestrictions         []string        `json:"email_restrictions"`
}

// Product is a product or a variation.
type Product struct {
	ID         int64       `json:"id"`
	ParentID   int64       `json:"parent_id"`
	OnSale     bool        `json:"on_sale"`
	Virtual    bool        `json:"virtual"`
	TaxStatus  string      `json:"tax_status"`
	Categories []Category  `json:"categories"`
	Attributes []Attribute `json:"attributes"`
	Weight     string      `json:"weight"` // in the shop's unit
	Meta       MetaList    `json:"meta_data"`
}

// Attribute has Options on a product, and one Option on a variation.
type Attribute struct {
	Name    string   `json:"name"`
	Visible bool     `json:"visible"`
	Options []string `json:"options"`
	Option  string   `json:"option"`
}

// Category is a product category.
type Category struct {
	ID     int64  `json:"id"`
	Parent int64  `json:"parent"`
	Name   string `json:"name"`
	Slug   string `json:"slug"`
}

// TaxRate is a row of the shop's tax table. An empty place matches everywhere.
type TaxRate struct {
	ID        int64           `json:"id"`
	Name      string          `json:"name"`
	Rate      decimal.Decimal `json:"rate"` // in percent; withholding tax is negative
	Class     string          `json:"class"`
	Priority  int             `json:"priority"`
	Compound  bool            `json:"compound"`
	Country   string          `json:"country"`
	State     string          `json:"state"`
	Postcodes []string        `json:"postcodes"`
	Cities    []string        `json:"cities"`
	Postcode  string          `json:"postcode"` // before WooCommerce 5.3, in place of Postcodes
	City      string          `json:"city"`
}

// User is a cashier.
type User struct {
	ID        int64  `json:"id"`
	Name      string `json:"name"`
	FirstName string `json:"first_name"`
	LastName  string `json:"last_name"`
}

// Coupon returns the definition for a code, in any letter case, or nil.
func (b *Bundle) Coupon(code string) *Coupon {
	for i := range b.Coupons {
		if strings.EqualFold(b.Coupons[i].Code, code) {
			return &b.Coupons[i]
		}
	}
	return nil
}
