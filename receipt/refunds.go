package receipt

import (
	"github.com/shopspring/decimal"
)

// Refund is money given back. It never alters the figures of the sale.
type Refund struct {
	ID              int64           `json:"id"`
	Date            Date            `json:"date"`
	Amount          decimal.Decimal `json:"amount" as:"money" doc:"With tax."`
	Subtotal        decimal.Decimal `json:"subtotal" as:"money" doc:"The returned goods, without tax."`
	Tax             decimal.Decimal `json:"tax_total" as:"money"`
	ShippingTotal   decimal.Decimal `json:"shipping_total" as:"money"`
	ShippingTax     decimal.Decimal `json:"shipping_tax" as:"money"`
	Reason          string          `json:"reason"`
	RefundedByID    int64           `json:"refunded_by_id" as:"null"`
	RefundedByName  string          `json:"refunded_by_name"`
	RefundedPayment bool            `json:"refunded_payment" doc:"Whether the gateway sent the money back."`
	Destination     string          `json:"destination"`
	GatewayID       string          `json:"gateway_id"`
	GatewayTitle    string          `json:"gateway_title"`
	ProcessingMode  string          `json:"processing_mode"`
	Lines           []RefundLine    `json:"lines"`
	Fees            []Fee           `json:"fees"`
	Shipping        []Shipping      `json:"shipping"`

	Number       string       `json:"number" doc:"A plugin's credit note number, else the order's number and the refund's id."`
	Issued       Date         `json:"issued" doc:"A plugin's credit note date, else date."`
	Items        []RefundItem `json:"items" doc:"The figures to print: they add up to amount."`
	TaxTable     []TaxGroup   `json:"tax_table" doc:"Tax by rate; its gross is amount."`
	TaxTotals    TaxTotals    `json:"tax_totals"`
	HasTaxMarks  bool         `json:"has_tax_marks"`
	IsWholeSale  bool         `json:"is_whole_sale" doc:"It has no lines and is the whole total, so it reverses the sale."`
	IsTaxUnknown bool         `json:"is_tax_unknown" doc:"tax_table rests on a refund that is_summary, so the built-ins leave it out."`
	ShopTax      ShopTax      `json:"shop_tax" doc:"Its tax in the shop's currency, for an order in another; else empty."`
	IsSummary    bool         `json:"is_summary" doc:"Known only from the order's short list, without its date, lines or tax."`
}

// RefundItem is a line of a credit note.
type RefundItem struct {
	Name    string          `json:"name"`
	SKU     string          `json:"sku"`
	Qty     decimal.Decimal `json:"qty" doc:"0 for what is not goods."`
	Amount  decimal.Decimal `json:"amount" as:"money" doc:"With tax."`
	TaxMark string          `json:"tax_mark"`

	UnitPrice decimal.Decimal `json:"unit_price" as:"money,price,blank" doc:"amount for one; 0 for what is not goods."`
	Weight    decimal.Decimal `json:"weight" as:"null" doc:"As the line that was sold has it."`
	Image     string          `json:"image" doc:"Likewise."`
	Picture   string          `json:"picture" doc:"Likewise."`
}

// RefundLine is a returned product.
type RefundLine struct {
	Name  string          `json:"name"`
	SKU   string          `json:"sku"`
	Qty   decimal.Decimal `json:"qty"`
	Total Amount          `json:"total" as:"money"`
	Taxes []Tax           `json:"taxes"`
}

// HasRefund reports whether there is anything for a credit note to say: the order has a refund, or is one.
func (d *Data) HasRefund() bool { return len(d.Refunds) > 0 || d.Statement.IsRefund }
