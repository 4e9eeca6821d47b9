// Package builder turns a WooCommerce or WCPOS order into receipt data, and
// checks whether an order's figures agree. It is safe for concurrent use.
package builder

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
	"time"
	"unicode/utf8"

	"github.com/receiptgen/receiptgen/builder/internal/plugin"
	"github.com/receiptgen/receiptgen/builder/internal/pricing"
	"github.com/receiptgen/receiptgen/builder/order"
	"github.com/receiptgen/receiptgen/internal/clock"
	"github.com/receiptgen/receiptgen/internal/jsontree"
	"github.com/receiptgen/receiptgen/internal/plaintext"
	"github.com/receiptgen/receiptgen/receipt"
)

// Options are the choices that an order does not make for itself.
type Options struct {
	// Store overrides the bundle's store field by field. Set its Locale,
	// Timezone or TaxDisplay to choose those.
	Store *order.Store
	// Now is the time of printing. Left zero, it is the clock's.
	Now time.Time
}

// FromJSON builds the receipt for one order or bundle. It also takes receipt
// data itself: ours, or the reply of wcpos/v1/receipts/ID.
func FromJSON(input []byte, options Options) (*receipt.Data, error) {
	if finished := receiptDataIn(input); finished != nil {
		return fromReceiptData(finished, options)
	}
	sale, err := pricing.ParseSale(input, options.Store)
	if err != nil {
		return nil, err
	}
	return fromSale(sale, options.Now)
}

// Build returns the receipt for a bundle, parsed or built in Go, which it
// leaves unchanged. An order whose figures disagree still gets a receipt for
// what was charged, with a warning in its Warnings.
func Build(bundle *order.Bundle, options Options) (*receipt.Data, error) {
	sale, err := pricing.NewSale(bundle, options.Store)
	if err != nil {
		return nil, err
	}
	return fromSale(sale, options.Now)
}

func fromSale(sale *pricing.Sale, now time.Time) (*receipt.Data, error) {
	b, err := newBuilder(sale)
	if err != nil {
		return nil, err
	}
	if err := b.addSections(clock.Or(now)); err != nil {
		return nil, err
	}
	return b.data, nil
}

func (b *builder) addSections(now time.Time) error {
	b.addOrder(now)
	b.addInvoice()
	b.addOwnFields()
	b.setStore(b.describeStore())
	b.addPeople()
	b.addLines()
	b.addCharges()
	b.addDelivery(b.Found.Pickups)
	b.addRefunds()
	b.addTaxSummary()
	b.addPayment()
	b.addTotals()
	if err := b.addFiscal(); err != nil {
		return err
	}
	b.addStatement()
	b.addPayTo(b.Found.PayTo)
	b.addHowToPay()
	b.addShorthands()
	return nil
}

// builder fills in the sections of one receipt.
type builder struct {
	*pricing.Sale
	*presenter
	refunds []order.Refund    // oldest first
	codes   *strings.Replacer // nil where no rule has found a card's code
}

func newBuilder(sale *pricing.Sale) (*builder, error) {
	if sale.Store.OrderLanguage {
		useOrderLanguage(&sale.Store, plugin.Language(&sale.Order))
	}
	data := &receipt.Data{Warnings: slices.Concat(sale.Bundle.Warnings, sale.Store.Warnings, sale.Warnings)}
	p, err := newPresenter(data, &sale.Store, sale.Terms, sale.ImpliedZone())
	return &builder{Sale: sale, presenter: p, refunds: allRefunds(sale.Bundle), codes: codeHider(sale.Found.Payments)}, err
}

var payableStatuses = []string{"pending", "failed", "pos-open", "pos-partial"}

func (b *builder) addOrder(now time.Time) {
	o := &b.Order
	b.data.Order = receipt.Order{
		ID:           o.ID,
		Number:       cmp.Or(plaintext.Decode(o.Number), idText(o.ID)),
		Currency:     b.Currency,
		CustomerNote: plaintext.Decode(o.CustomerNote),
		Status:       o.Status,
		StatusLabel:  b.statusLabel(),
		CreatedVia:   o.CreatedVia,
		Created:      b.calendar.stored(o.Created, o.CreatedGMT),
		Paid:         b.calendar.stored(o.Paid, o.PaidGMT),
		Completed:    b.calendar.stored(o.Completed, o.CompletedGMT),
		Printed:      b.calendar.forms(now.In(b.calendar.zone)),
		NeedsPayment: pricing.Setting(o.NeedsPayment, slices.Contains(payableStatuses, o.Status) && o.Total.IsPositive()),
		PaymentURL:   plaintext.Decode(o.PaymentURL),

		ReceiptNumber: plaintext.Decode(plugin.ReceiptNumber(o)),
	}
}

// addInvoice adds the number that a plugin has issued. A renewal may have been given that of the order before it.
func (b *builder) addInvoice() {
	o, invoice := &b.data.Order, b.Found.Invoice
	date, err := order.Value{Text: invoice.Date}.Time()
	if err != nil && !invoice.Rule.IsBuiltIn {
		b.warn("%s: %v; the invoice's date is left out", invoice.Rule, err)
	}
	o.InvoiceNumber = plaintext.Decode(invoice.Number)
	o.InvoiceDate = b.calendar.stored(date, order.Time{})
	issued, isDated := b.calendar.moment(o.InvoiceDate)
	created, _ := b.calendar.moment(o.Created)
	if isDated && issued.AddDate(0, 0, 1).Before(created) {
		b.warn("invoice %.60s is dated %s, before its order of %s; its number was probably copied from another order",
			o.InvoiceNumber, o.InvoiceDate.DateYMD, o.Created.DateYMD)
	}
}

func (b *builder) statusLabel() string {
	status := b.Order.Status
	if label, ok := b.data.Labels["status_"+strings.ReplaceAll(status, "-", "_")]; ok {
		return label
	}
	_, first := utf8.DecodeRuneInString(status)
	return strings.ReplaceAll(strings.ToUpper(status[:first])+status[first:], "-", " ")
}

func (b *builder) addFiscal() error {
	if b.Fiscal.Text == "" {
		return nil
	}
	tree, err := jsontree.Parse(b.Fiscal.Text)
	if err != nil {
		return jsontree.At("fiscal", err)
	}
	if fields := tree.Get("extra_fields"); fields != nil && fields.Kind == jsontree.Object {
		for i, value := range fields.Kids { // {"Till": "3"} is short for [{"label": "Till", "value": "3"}]
			if !value.IsContainer() {
				label := jsontree.Node{Kind: jsontree.String, Key: "label", Text: value.Key}
				value.Key = "value"
				fields.Kids[i] = jsontree.Node{Kind: jsontree.Object, Kids: []jsontree.Node{label, value}}
			}
		}
	}
	return jsontree.At("fiscal", jsontree.Decoder{}.Decode(tree, &b.data.Fiscal))
}

func idText(id int64) string {
	if id == 0 {
		return ""
	}
	return strconv.FormatInt(id, 10)
}
