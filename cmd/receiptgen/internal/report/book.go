package report

import (
	"cmp"
	"crypto/sha256"
	"fmt"
	"slices"
	"time"

	"github.com/receiptgen/receiptgen/cmd/receiptgen/internal/shop"
	"github.com/receiptgen/receiptgen/receipt"
)

// Book gathers orders. Its zero value takes those of any day.
type Book struct {
	// From and Before keep it to the documents of some days, which are written as 2006-01-02.
	From, Before string

	orders     []Order
	places     map[string]int // among those, by identity
	unreadable []string
	// looks has, for each currency, the first order's store, language and way of writing money.
	looks    []*receipt.Data
	Repeated int
}

// Order is what a book keeps of one.
type Order struct {
	Warnings []string

	identity string
	modified time.Time
	entries  []entry
	leftOut  *receipt.LeftOut // nil for one that counts
	data     *receipt.Data    // only until it is added
}

// Read takes what counts from an order's receipt data and its JSON. It may run on many cores.
func Read(data *receipt.Data, source []byte) Order {
	o, s := &data.Order, &data.Statement
	change, _ := shop.ChangeIn(source) // receipt data has no date of change
	read := Order{modified: change.Modified, data: data}
	read.entries, read.Warnings = entriesOf(data)
	if s.IsCancelled || s.IsDraft || s.IsFailed || o.Status == "trash" {
		read.leftOut = &receipt.LeftOut{Number: o.Number, Reason: o.StatusLabel, Total: s.SaleTotal}
		read.Warnings = nil
	} else {
		read.Warnings = slices.Concat(data.Warnings, read.Warnings)
	}
	switch {
	case o.ID == 0 && o.Number == "":
		read.identity = fmt.Sprint(sha256.Sum256(source))
	case s.IsRefund: // an order can have several, each with its id
		read.identity = fmt.Sprint("refund ", o.ID, o.Number, o.Created.ISO, s.SaleTotal)
	default: // two shops can have one number, but hardly on one day
		read.identity = fmt.Sprint(o.ID, " ", o.Number, " ", dayOf(o.Created), " ", o.Currency)
	}
	return read
}

// Add counts an order once. Of two states of it, the one that was changed last counts, and else the one that says more of its refunds.
func (b *Book) Add(order Order) {
	if !slices.ContainsFunc(b.looks, func(look *receipt.Data) bool { return look.Order.Currency == order.data.Order.Currency }) {
		b.looks = append(b.looks, order.data)
	}
	order.data = nil
	place, isKnown := b.places[order.identity]
	if !isKnown {
		if b.places == nil {
			b.places = map[string]int{}
		}
		b.places[order.identity] = len(b.orders)
		b.orders = append(b.orders, order)
		return
	}
	b.Repeated++
	earlier := &b.orders[place]
	if cmp.Or(order.modified.Compare(earlier.modified), order.detail()-earlier.detail()) >= 0 {
		*earlier = order
	}
}

func (o *Order) detail() (facts int) {
	for i := range o.entries {
		facts++
		if o.entries[i].day() != "" {
			facts++
		}
	}
	return facts
}

// AddUnreadable notes where an order is that could not be read, so that the report says that it lacks it.
func (b *Book) AddUnreadable(place string) { b.unreadable = append(b.unreadable, place) }

// isInPeriod takes a document without a date for one of its order's day. An order without any is in every period.
func (b *Book) isInPeriod(e, invoice *entry) bool {
	day := cmp.Or(e.day(), invoice.day())
	return day == "" || (day >= b.From && (b.Before == "" || day < b.Before))
}

// entries returns the documents that count, by date.
func (b *Book) entries() (entries []entry) {
	for _, order := range b.orders {
		for i := range order.entries {
			if order.leftOut == nil && b.isInPeriod(&order.entries[i], &order.entries[0]) {
				entries = append(entries, order.entries[i])
			}
		}
	}
	slices.SortStableFunc(entries, func(x, y entry) int { return cmp.Compare(x.date.ISO, y.date.ISO) })
	return entries
}

// LeftOut returns the orders of the period that do not count: those in a currency, or with "" all.
func (b *Book) LeftOut(currency string) (orders []receipt.LeftOut) {
	for _, order := range b.orders {
		invoice := &order.entries[0]
		if order.leftOut != nil && b.isInPeriod(invoice, invoice) && (currency == "" || invoice.currency == currency) {
			orders = append(orders, *order.leftOut)
		}
	}
	return orders
}
