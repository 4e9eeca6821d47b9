package shop

import (
	"cmp"
	"time"

	"github.com/receiptgen/receiptgen/builder/order"
	"github.com/receiptgen/receiptgen/internal/exact"
	"github.com/receiptgen/receiptgen/internal/jsontree"
)

// Change is the little of an order that decides whether it prints. Nothing else is read
// of it yet, so that an order with a bad amount is still kept, and set aside with its reason.
type Change struct {
	OrderID                 int64
	Status                  string
	Total                   string    // without zeros at its end; empty where it is no amount
	Created, Paid, Modified time.Time // on the shop's clock; zero where the order does not say
}

const changeFields = "id,status,total,date_created_gmt,date_paid_gmt,date_modified_gmt"

// ChangeOf reads an order, whole or as a list has it.
func ChangeOf(n *jsontree.Node) Change {
	gmt := func(key string) time.Time {
		date, _ := order.Value{Text: n.TextOf(key)}.Time() // what is no date says nothing
		return date.Clock
	}
	c := Change{
		OrderID: idOf(n, "id"), Status: Status(n.TextOf("status")),
		Created: gmt("date_created_gmt"), Paid: gmt("date_paid_gmt"), Modified: gmt("date_modified_gmt"),
	}
	if total, err := exact.Parse(n.TextOf("total")); err == nil {
		c.Total = total.String()
	}
	return c
}

// ChangeIn reads the JSON of an order or of a bundle.
func ChangeIn(body []byte) (Change, error) {
	tree, err := jsontree.Parse(string(body))
	if err != nil {
		return Change{}, err
	}
	return ChangeOf(cmp.Or(tree.Get("order"), tree)), nil
}

// Sold returns when the order was paid, or else made.
func (c Change) Sold() time.Time { return cmp.Or(c.Paid, c.Created) }

// IsSameOrder tells apart two orders with one id, which a shop gives out again once it has been
// restored from a backup. One whose date has been corrected by hand is known by its payment.
func (c Change) IsSameOrder(other Change) bool {
	if c.Created.IsZero() || other.Created.IsZero() {
		return true
	}
	return c.Created.Equal(other.Created) || (!c.Paid.IsZero() && c.Paid.Equal(other.Paid))
}

// IsSameSale reports whether two are the same order, and nothing says that its total has changed.
func (c Change) IsSameSale(other Change) bool {
	return c.IsSameOrder(other) && (c.Total == other.Total || c.Total == "" || other.Total == "")
}
