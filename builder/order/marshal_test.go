package order_test

import (
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/shopspring/decimal"

	"github.com/receiptgen/receiptgen/builder/order"
	"github.com/receiptgen/receiptgen/internal/testkit/must"
)

func TestABuiltBundleSurvivesJSON(t *testing.T) {
	d := decimal.RequireFromString
	built := order.Bundle{
		Order: order.Order{
			Number: "7", Total: d("0.00000012"),
			Created: order.Time{Clock: time.Date(2026, 3, 4, 10, 30, 0, 0, time.UTC)},
			Paid:    order.Time{Clock: time.Date(2026, 3, 4, 11, 0, 0, 0, time.FixedZone("", 3600)), Zoned: true},
			Lines: []order.Line{{
				Name: "Tea", Total: d("10"), Image: order.Image{Source: "https://shop.example/tea.png"},
				Meta: order.MetaList{{Key: "a", Value: order.Value{Text: `{"b":1}`, Structured: true}}},
			}},
		},
		Store: order.Store{
			Name: "Shop", Decimals: new(0), Labels: map[string]string{"total": "Sum"},
			OpeningHours: order.OpeningHours{Days: [7][]time.Duration{1: {9 * time.Hour, 17 * time.Hour}}},
			Fields:       []order.Field{{Name: "po", Meta: "_po"}},
		},
		Refunds: []order.Refund{{ID: 3, Amount: d("2")}},
		Coupons: []order.Coupon{{Code: "c", ProductIDs: []int64{4}}},
	}
	gist := func(b *order.Bundle) string {
		o, line, s := &b.Order, &b.Order.Lines[0], &b.Store
		return fmt.Sprint(o.Number, o.Total, o.Created.In(time.UTC), o.Paid.In(time.UTC), line.Quantity, line.Subtotal, line.Meta[0].Value,
			line.Image, s.Name, *s.Decimals, s.Labels, s.OpeningHours, s.Fields, b.Refunds[0].Amount, b.Coupons[0].ProductIDs)
	}
	want := gist(must.Get(built.Completed()))
	for _, value := range []any{built, &built} {
		var back order.Bundle
		must.Do(json.Unmarshal(must.Get(json.Marshal(value)), &back))
		if got := gist(&back); got != want {
			t.Errorf("%T:\n got %s\nwant %s", value, got, want)
		}
	}
}

func TestChangesToAParsedBundleAreWritten(t *testing.T) {
	for _, c := range []struct {
		source string
		change func(*order.Bundle)
		want   string
	}{
		{
			`{"total":1,"date_paid":null}`, func(b *order.Bundle) { b.Order.Paid.Clock = time.Date(2026, 1, 2, 3, 4, 5, 0, time.UTC) },
			`{"total":1,"date_paid":"2026-01-02T03:04:05"}`,
		},
		{`{"total":1}`, func(b *order.Bundle) { b.Coupons = []order.Coupon{{Code: "c"}} }, `{"total":1}`},
		{
			`{"order":{"data":{"total":1}},"store":[{"name":"A","x":1}]}`, func(b *order.Bundle) { b.Store.Name = "B" },
			`{"order":{"data":{"total":1}},"store":[{"name":"B","x":1}]}`,
		},
	} {
		b := must.Get(order.Parse([]byte(c.source)))
		c.change(b)
		if got := string(must.Get(json.Marshal(b))); got != c.want {
			t.Errorf("got %s\nwant %s", got, c.want)
		}
	}
	bare := must.Get(order.Parse([]byte(`{"total":1}`)))
	bare.Store.Name = "Shop"
	if back := must.Get(order.Parse(must.Get(json.Marshal(bare)))); back.Store.Name != "Shop" {
		t.Error("the store that a bare order was given is lost")
	}
}

func TestSplitGoesOnAfterABadOrderAndSaysWhereItIs(t *testing.T) {
	var got []string
	for bundle, err := range order.Split(strings.NewReader("{\"id\":1,\"total\":0}\n{\"total\":x}\n{\"total\":\"x\"}\n{\"id\":4,\"total\":0}")) {
		if syntax, ok := errors.AsType[*order.SyntaxError](err); ok {
			got = append(got, fmt.Sprint("line ", syntax.Line))
		} else if field, ok := errors.AsType[*order.FieldError](err); ok {
			got = append(got, field.Path)
		} else {
			got = append(got, fmt.Sprint(bundle.Order.ID))
		}
	}
	if want := []string{"1", "line 2", "total", "4"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestAStoreThatWCPOSWroteMayHaveNewKeys(t *testing.T) {
	const written = `{"name":"A","enable_coupons":"yes","shipping_tax_class":"inherit","tax_display_shop":"incl","next_years_key":1}`
	if store, err := order.ParseStore([]byte(written)); err != nil || store.Name != "A" {
		t.Errorf("got %v", err)
	}
}

func TestAnOrderNamesNoFile(t *testing.T) {
	b := must.Get(order.Parse([]byte(`{"order":{"total":0},"store":{"logo":"private.png","theme":{"font":"private.ttf"}}}`)))
	if b.Store.Logo != "" || b.Store.Theme.Font != "" || len(b.Warnings) != 2 {
		t.Errorf("got %q, %q and the warnings %q", b.Store.Logo, b.Store.Theme.Font, b.Warnings)
	}
}
