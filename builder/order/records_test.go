package order_test

import (
	"bytes"
	"encoding/json"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/receiptgen/receiptgen/builder"
	"github.com/receiptgen/receiptgen/builder/order"
	"github.com/receiptgen/receiptgen/internal/testkit/must"
	"github.com/receiptgen/receiptgen/internal/testkit/recordings"
)

func roundTrip[T any](t *testing.T, record T) (again T, written string) {
	t.Helper()
	data := must.Get(json.Marshal(record))
	if err := json.Unmarshal(data, &again); err != nil {
		t.Fatalf("%v in %s", err, data)
	}
	if second := must.Get(json.Marshal(again)); !bytes.Equal(data, second) {
		t.Errorf("written as\n%s\nand then as\n%s", data, second)
	}
	return again, string(data)
}

func TestAnOrderAndAStoreSurviveJSONOnTheirOwn(t *testing.T) {
	options := builder.Options{Now: time.Unix(1e9, 0)}
	for _, c := range recordings.Named(t, "receipts") {
		bundle := must.Get(order.Parse(c.Precise))
		want := must.Get(must.Get(builder.Build(bundle, options)).MarshalJSON())
		var written string
		bundle.Store, _ = roundTrip(t, bundle.Store)
		bundle.Order, written = roundTrip(t, bundle.Order)
		got := must.Get(must.Get(builder.Build(bundle, options)).MarshalJSON())
		if !bytes.Equal(got, want) || !strings.Contains(written, `"date_created":"20`) {
			t.Errorf("%s gives another receipt from %s", c.Name, written)
		}
	}
}

func TestARefundKeepsItsDateAndItsMeta(t *testing.T) {
	refund := order.Refund{
		Created: order.Time{Clock: time.Date(2026, 3, 4, 10, 30, 0, 0, time.UTC)},
		Meta:    order.MetaList{{Key: "a", Value: order.Value{Text: `[1]`, Structured: true}}},
	}
	again, written := roundTrip(t, refund)
	if again.Created != refund.Created || again.Meta[0] != refund.Meta[0] || !strings.Contains(written, `"2026-03-04T10:30:00"`) {
		t.Errorf("%s reads as %+v", written, again)
	}
}

func TestTheFormsThatEncodingJSONChoseStillRead(t *testing.T) {
	var store order.Store
	must.Do(json.Unmarshal([]byte(`{"opening_hours":{"Text":"","Days":[null,[3600000000000,7200000000000]]}}`), &store))
	if got := store.OpeningHours.Days[1]; !slices.Equal(got, []time.Duration{time.Hour, 2 * time.Hour}) {
		t.Errorf("Tuesday is %v", got)
	}
	var date order.Time
	must.Do(json.Unmarshal([]byte(`{"Clock":"2026-03-04T10:30:00Z","Zoned":false}`), &date))
	if want := (order.Time{Clock: time.Date(2026, 3, 4, 10, 30, 0, 0, time.UTC)}); date != want {
		t.Errorf("the date is %v", date)
	}
}
