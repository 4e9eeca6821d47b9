// Package order holds WooCommerce's records, and reads them from the REST
// API's JSON in any of its versions.
//
// The amounts of lines, fees and shipping exclude tax, even in a shop that
// enters its prices with tax.
package order

import (
	"github.com/shopspring/decimal"
)

// Order is a WooCommerce order. The alias tags are the legacy API's names.
type Order struct {
	ID               int64  `json:"id"`
	Number           string `json:"number" alias:"order_number"`
	Status           string `json:"status"`
	Currency         string `json:"currency" validate:"omitempty,alphanum,max=10"`
	PricesIncludeTax *bool  `json:"prices_include_tax"`
	CreatedVia       string `json:"created_via"`

	// Plugins add these two.
	Language      Value `json:"lang"`
	InvoiceNumber Value `json:"wpo_wcpdf_invoice_number"`

	Created      Time `json:"date_created" alias:"created_at"`
	CreatedGMT   Time `json:"date_created_gmt"`
	Paid         Time `json:"date_paid"`
	PaidGMT      Time `json:"date_paid_gmt"`
	Completed    Time `json:"date_completed" alias:"completed_at"`
	CompletedGMT Time `json:"date_completed_gmt"`

	DiscountTotal decimal.Decimal `json:"discount_total" alias:"cart_discount total_discount"`
	DiscountTax   decimal.Decimal `json:"discount_tax"`
	ShippingTotal decimal.Decimal `json:"shipping_total" alias:"total_shipping"`
	ShippingTax   decimal.Decimal `json:"shipping_tax"`
	CartTax       decimal.Decimal `json:"cart_tax"`
	TotalTax      decimal.Decimal `json:"total_tax"`
	Total         decimal.Decimal `json:"total" validate:"required"`
	// AfterTaxDiscount exists only in orders from before WooCommerce 2.3.
	AfterTaxDiscount decimal.Decimal `json:"order_discount"`

	CustomerID   int64   `json:"customer_id"`
	CustomerNote string  `json:"customer_note" alias:"note"`
	Billing      Address `json:"billing" alias:"billing_address"`
	Shipping     Address `json:"shipping" alias:"shipping_address"`

	PaymentMethod      string `json:"payment_method"`
	PaymentMethodTitle string `json:"payment_method_title"`
	TransactionID      string `json:"transaction_id"`
	PaymentURL         string `json:"payment_url"`
	NeedsPayment       *bool  `json:"needs_payment"`

	Meta          MetaList     `json:"meta_data"`
	Lines         []Line       `json:"line_items" validate:"line_limit"`
	TaxLines      []TaxLine    `json:"tax_lines" validate:"line_limit,dive"`
	ShippingLines []Charge     `json:"shipping_lines" validate:"line_limit"`
	FeeLines      []Charge     `json:"fee_lines" validate:"line_limit"`
	CouponLines   []CouponLine `json:"coupon_lines" validate:"line_limit"`
	Refunds       []Refund     `json:"refunds" validate:"line_limit"`
	GiftCards     []GiftCard   `json:"gift_cards" validate:"line_limit"`
	PWGiftCards   []GiftCard   `json:"pw_gift_cards_redeemed" validate:"line_limit"`
}

// Address is a billing or shipping address.
type Address struct {
	FirstName string `json:"first_name"`
	LastName  string `json:"last_name"`
	Company   string `json:"company"`
	Address1  string `json:"address_1"`
	Address2  string `json:"address_2"`
	City      string `json:"city"`
	State     string `json:"state"`
	Postcode  string `json:"postcode"`
	Country   string `json:"country"`
	Email     string `json:"email"`
	Phone     string `json:"phone"`
}

// Line is a product on an order or a refund.
type Line struct {
	ID          int64           `json:"id"`
	Name        string          `json:"name"`
	SKU         string          `json:"sku"`
	ProductID   int64           `json:"product_id"`
	VariationID int64           `json:"variation_id"`
	Quantity    decimal.Decimal `json:"quantity" patch:"number"`
	TaxClass    string          `json:"tax_class"`
	Subtotal    decimal.Decimal `json:"subtotal"` // before coupons
	SubtotalTax decimal.Decimal `json:"subtotal_tax"`
	Total       decimal.Decimal `json:"total"` // after coupons
	TotalTax    decimal.Decimal `json:"total_tax"`
	Price       decimal.Decimal `json:"price" patch:"number"` // Total ÷ Quantity, never rounded
	Taxes       []Tax           `json:"taxes"`
	Meta        MetaList        `json:"meta_data" alias:"meta"`
	Image       Image           `json:"image"`

	// Plugins put the id of the line that this one is a part of into one of these.
	BundledBy       Value `json:"bundled_by"`
	CompositeParent Value `json:"composite_parent"`
}

// Image is a product's picture.
type Image struct {
	Source string `json:"src"`
}

// Tax is what one rate adds to a line or a charge.
type Tax struct {
	RateID   int64           `json:"id" patch:"identity"`
	Total    decimal.Decimal `json:"total"`
	Subtotal decimal.Decimal `json:"subtotal"`
}

// Charge is a fee or a shipping line.
type Charge struct {
	ID        int64           `json:"id"`
	Name      string          `json:"name" alias:"method_title title"`
	MethodID  string          `json:"method_id"`
	TaxClass  string          `json:"tax_class"`
	TaxStatus string          `json:"tax_status"`
	Total     decimal.Decimal `json:"total"`
	TotalTax  decimal.Decimal `json:"total_tax"`
	Taxes     []Tax           `json:"taxes"`
	Meta      MetaList        `json:"meta_data"`
}

// TaxLine is the order's total for one rate.
type TaxLine struct {
	ID               int64           `json:"id"`
	RateCode         string          `json:"rate_code" alias:"code"`
	RateID           int64           `json:"rate_id" patch:"identity"`
	Label            string          `json:"label" alias:"title"`
	Compound         bool            `json:"compound"`
	TaxTotal         decimal.Decimal `json:"tax_total" alias:"total"`
	ShippingTaxTotal decimal.Decimal `json:"shipping_tax_total"`
	RatePercent      decimal.Decimal `json:"rate_percent" patch:"number"`
}

// CouponLine is a coupon on an order.
type CouponLine struct {
	ID           int64           `json:"id"`
	Code         string          `json:"code" patch:"identity"`
	Discount     decimal.Decimal `json:"discount" alias:"amount"`
	DiscountTax  decimal.Decimal `json:"discount_tax"`
	DiscountType string          `json:"discount_type"`
	Meta         MetaList        `json:"meta_data"`
}

// GiftCard is a card that paid part of an order.
type GiftCard struct {
	Code   string          `json:"code" alias:"number"`
	Amount decimal.Decimal `json:"amount"`
}

// Refund is a whole refund, or an entry of an order's short list of them.
// Amount is negative in the short list, and the lines always are.
type Refund struct {
	ID              int64           `json:"id"`
	Created         Time            `json:"date_created"`
	CreatedGMT      Time            `json:"date_created_gmt"`
	Amount          decimal.Decimal `json:"amount" alias:"total"`
	Reason          string          `json:"reason" alias:"refund"`
	RefundedBy      int64           `json:"refunded_by"`
	RefundedPayment bool            `json:"refunded_payment"`
	Meta            MetaList        `json:"meta_data"`
	Lines           []Line          `json:"line_items"`
	ShippingLines   []Charge        `json:"shipping_lines"`
	FeeLines        []Charge        `json:"fee_lines"`
}
