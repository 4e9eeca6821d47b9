// Package receipt is the data that a receipt shows. It knows nothing of orders
// or of output.
//
// The names in the json tags are the vocabulary of every template. In JSON and
// in templates each amount also has a formatted form, such as total_display.
package receipt

import (
	"github.com/shopspring/decimal"
)

// Data is everything that a template can print about one order.
type Data struct {
	Order         Order             `json:"order" doc:"The order's identity, status and dates."`
	Store         Store             `json:"store" doc:"The shop."`
	Cashier       Cashier           `json:"cashier" doc:"Who rang the sale up."`
	Customer      Customer          `json:"customer" doc:"Who bought."`
	Delivery      Delivery          `json:"delivery" doc:"How the goods reach the customer."`
	Lines         []Line            `json:"lines" doc:"The goods, each figure as WCPOS works it out."`
	Fees          []Fee             `json:"fees" doc:"Fees; a negative one lowers the total."`
	Shipping      []Shipping        `json:"shipping" doc:"Shipping charges."`
	Discounts     []Discount        `json:"discounts" doc:"One entry for each coupon."`
	GiftCards     []GiftCard        `json:"gift_cards" doc:"Gift cards, which come off after tax."`
	Totals        Totals            `json:"totals" doc:"The order's sums."`
	Tax           TaxDisplay        `json:"tax" doc:"How the shop shows tax."`
	TaxSummary    []TaxSummary      `json:"tax_summary" doc:"One entry for each tax rate."`
	HasTaxSummary bool              `json:"has_tax_summary" doc:"Whether tax_summary has entries."`
	Payments      []Payment         `json:"payments" doc:"The order's method with its total, as WCPOS has it, even where that money never came. Print statement.payments."`
	Refunds       []Refund          `json:"refunds" doc:"Refunds, oldest first, in positive amounts."`
	Statement     Statement         `json:"statement" doc:"The figures to print: they always add up."`
	Fiscal        Fiscal            `json:"fiscal" doc:"The bundle's fiscal object, passed through."`
	Hints         Hints             `json:"presentation_hints" doc:"The locale and the money format."`
	Theme         Theme             `json:"theme" doc:"The shop's colours and font."`
	Vars          map[string]string `json:"vars" as:"open" doc:"The store file's vars, by name."`
	Report        Report            `json:"report" as:"omit" doc:"What receiptgen report has summed up. An order's data is without it."`
	Labels        map[string]string `json:"i18n" doc:"Labels in the shop's language."`

	// Warnings says what was odd about the input. It is not part of the JSON.
	Warnings []string `json:"-"`
	// Unknown has the fields that came with finished receipt data and that this package
	// lacks, in the shape of the JSON. They reach Mustache templates and the JSON.
	Unknown map[string]any `json:"-"`
}

// Amount is a figure including and excluding tax. In JSON it is three fields, such as
// total, total_incl and total_excl.
type Amount struct {
	Shown decimal.Decimal `suffix:""` // Incl or Excl, whichever the shop displays
	Incl  decimal.Decimal `suffix:"_incl"`
	Excl  decimal.Decimal `suffix:"_excl"`
}

// NullAmount is an Amount whose figure with tax, or without, may be unknown.
type NullAmount struct {
	Shown decimal.NullDecimal `suffix:""`
	Incl  decimal.NullDecimal `suffix:"_incl"`
	Excl  decimal.NullDecimal `suffix:"_excl"`
}

// Order identifies the sale.
type Order struct {
	ID           int64  `json:"id" doc:"WooCommerce's id."`
	Number       string `json:"number" doc:"The number that the customer knows."`
	Currency     string `json:"currency" doc:"The currency code."`
	CustomerNote string `json:"customer_note" doc:"The customer's note."`
	Status       string `json:"wc_status" doc:"WooCommerce's status."`
	StatusLabel  string `json:"status_label" doc:"The status in the shop's language."`
	CreatedVia   string `json:"created_via" doc:"Where the order was made."`
	Created      Date   `json:"created" doc:"When the order was made."`
	Paid         Date   `json:"paid" doc:"When it was paid; every form is empty until then."`
	Completed    Date   `json:"completed" doc:"When it was completed."`
	Printed      Date   `json:"printed" doc:"The time of printing."`
	NeedsPayment bool   `json:"needs_payment" doc:"WooCommerce's flag, which is false for cash on delivery; see statement.due."`
	PaymentURL   string `json:"payment_url" doc:"Where to pay online."`

	PaymentMethod      string `json:"payment_method" doc:"The id of the method that the customer chose, such as bacs or cod."`
	PaymentMethodTitle string `json:"payment_method_title" doc:"Its name."`
	CopyNumber         int    `json:"copy_number" doc:"Which of the copies this is, from 1. For a reprint, see fiscal.is_reprint."`
	CopyCount          int    `json:"copy_count" doc:"How many copies are printed."`

	InvoiceNumber string `json:"invoice_number" doc:"From an invoice plugin; else empty."`
	InvoiceDate   Date   `json:"invoice_date" doc:"From an invoice plugin; else empty."`
	ReceiptNumber string `json:"receipt_number" doc:"WCPOS's count of paid orders; else empty. It is no invoice number."`
	DueDate       Date   `json:"due_date" doc:"By the store file's days_to_pay, where money is owed."`

	// Custom is nil for an order that has none of it. In JSON its fields are the order's own.
	Custom *OrderFields `as:"flat"`
}

// Date is one moment in the shop's zone and locale, in every form.
type Date struct {
	DateTime      string `json:"datetime"`
	Date          string `json:"date"`
	Time          string `json:"time"`
	DateTimeShort string `json:"datetime_short"`
	DateTimeLong  string `json:"datetime_long"`
	DateTimeFull  string `json:"datetime_full"`
	DateShort     string `json:"date_short"`
	DateLong      string `json:"date_long"`
	DateFull      string `json:"date_full"`
	DateYMD       string `json:"date_ymd"`
	DateDMY       string `json:"date_dmy"`
	DateMDY       string `json:"date_mdy"`
	WeekdayShort  string `json:"weekday_short"`
	WeekdayLong   string `json:"weekday_long"`
	Day           string `json:"day"`
	Month         string `json:"month"`
	MonthShort    string `json:"month_short"`
	MonthLong     string `json:"month_long"`
	Year          string `json:"year"`
	ISO           string `json:"iso" doc:"RFC 3339, with the shop's offset. Only the day, in receipt data that came without it."`
}

// Fiscal is what a fiscal module recorded about the sale.
type Fiscal struct {
	ImmutableID      string        `json:"immutable_id"`
	ReceiptNumber    string        `json:"receipt_number"`
	Sequence         int64         `json:"sequence" as:"null"`
	Hash             string        `json:"hash"`
	QRPayload        string        `json:"qr_payload" doc:"The built-in templates print it as a QR code."`
	TaxAgencyCode    string        `json:"tax_agency_code"`
	SignedAt         string        `json:"signed_at"`
	SignatureExcerpt string        `json:"signature_excerpt"`
	DocumentLabel    string        `json:"document_label"`
	IsReprint        bool          `json:"is_reprint"`
	ReprintCount     int           `json:"reprint_count"`
	ExtraFields      []FiscalField `json:"extra_fields"`

	// Other holds the keys that differ from one country's module to the next.
	Other map[string]any `json:"-" as:"inline"`
}

// FiscalField is a labelled value that the law wants on the receipt.
type FiscalField struct {
	Label string `json:"label"`
	Value string `json:"value"`
}

// Hints says how the shop presents figures.
type Hints struct {
	PricesEnteredWithTax bool   `json:"prices_entered_with_tax" doc:"Whether shelf prices include tax."`
	RoundingMode         string `json:"rounding_mode" doc:"yes where tax is rounded at the subtotal, else no."`
	Locale               string `json:"locale"`
	Direction            string `json:"direction" doc:"ltr or rtl, by the locale."`
	Timezone             string `json:"timezone"`
	CurrencyPosition     string `json:"currency_position" doc:"left, right, left_space or right_space."`
	CurrencySymbol       string `json:"currency_symbol"`
	ThousandSeparator    string `json:"price_thousand_separator"`
	DecimalSeparator     string `json:"price_decimal_separator"`
	Decimals             int    `json:"price_num_decimals"`
	PriceSuffix          string `json:"price_display_suffix"`
}
