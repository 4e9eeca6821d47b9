package counter

import (
	"cmp"
	"strconv"

	"github.com/receiptgen/receiptgen/cmd/receiptgen/internal/shop"
	"github.com/receiptgen/receiptgen/cmd/receiptgen/internal/spool"
	"github.com/receiptgen/receiptgen/internal/jsontree"
)

// summary is what the page lists of an order.
type summary struct {
	Number, Time, Total string
	HasReceipt          bool

	locale string
	order  shop.Change
}

func (p *Page) summary(entry spool.Entry) summary {
	found, _ := p.summaries.Get(entry, func() (summary, error) { return p.summarize(entry), nil })
	return found
}

// summarize gives an order that cannot be read its number, and the time at which it arrived.
func (p *Page) summarize(entry spool.Entry) summary {
	s := summary{Number: strconv.FormatInt(entry.OrderID, 10), Time: entry.Arrived.Format("2006-01-02 15:04")}
	body, _ := p.Spool.Read(entry.Job) // Build fails on nothing
	s.order, _ = shop.ChangeIn(body)
	data, err := p.Till.Build(body)
	if err != nil {
		tree, _ := jsontree.Read(body)
		s.Number = cmp.Or(tree.TextOf("number"), tree.Get("order").TextOf("number"), s.Number)
		return s
	}
	s.Number = cmp.Or(data.Order.Number, s.Number)
	s.Time = cmp.Or(data.Order.Paid.DateTimeShort, data.Order.Created.DateTimeShort, s.Time)
	s.Total = data.Hints.FormatMoney(data.Statement.SaleTotal)
	s.HasReceipt = true
	s.locale = data.Hints.Locale
	return s
}
