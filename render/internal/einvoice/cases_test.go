package einvoice_test

import (
	"encoding/json"
	"fmt"
	"maps"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/shopspring/decimal"
	"go.yaml.in/yaml/v3"

	"github.com/receiptgen/receiptgen/builder"
	"github.com/receiptgen/receiptgen/builder/order"
	"github.com/receiptgen/receiptgen/internal/testkit/must"
	"github.com/receiptgen/receiptgen/internal/testkit/recordings"
	"github.com/receiptgen/receiptgen/receipt"
)

type object = map[string]any

// over lays one JSON object over another. A null takes a member away.
func over(base, changes object) object {
	merged := maps.Clone(base)
	for key, value := range changes {
		inner, isObject := value.(object)
		before, wasObject := base[key].(object)
		switch {
		case value == nil:
			delete(merged, key)
		case isObject && wasObject:
			merged[key] = over(before, inner)
		default:
			merged[key] = value
		}
	}
	return merged
}

func build(bundle, store object) *receipt.Data {
	settings := must.Get(order.ParseStore(must.Get(json.Marshal(store))))
	options := builder.Options{Store: settings, Now: time.Date(2026, 7, 1, 12, 0, 0, 0, time.UTC)}
	return must.Get(builder.FromJSON(must.Get(json.Marshal(bundle)), options))
}

// writtenCase is an entry of testdata/cases.yaml. Its store and order are laid over the first one's.
type writtenCase struct {
	Name, Profile     string
	Store, Order      object
	Refunds, Products []object
	Want, Refused     []string
	Warns             string
	data              *receipt.Data
}

func writtenCases() (cases []writtenCase) {
	must.Do(yaml.Unmarshal(must.Get(os.ReadFile("testdata/cases.yaml")), &cases))
	for i := range cases {
		c := &cases[i]
		c.data = build(object{"order": over(cases[0].Order, c.Order), "refunds": c.Refunds, "products": c.Products}, over(cases[0].Store, c.Store))
	}
	return cases
}

// asBusinessSale gives a bundle a buyer in the shop's country, and returns a store that has all that any profile needs.
func asBusinessSale(bundle object) (withBuyer, store object) {
	country := "DE"
	if own, _ := bundle["store"].(object); own["store_country"] != nil {
		country = fmt.Sprint(own["store_country"])[:2]
	}
	sale, isBundle := bundle["order"].(object)
	if !isBundle {
		sale = bundle
		bundle = object{}
	}
	meta, _ := sale["meta_data"].([]any)
	withBuyer = over(bundle, object{"order": over(sale, object{
		"billing":   object{"company": "Buyer", "address_1": "Quay 3", "postcode": "1000", "city": "Town", "country": country, "email": "a@b.example"},
		"meta_data": append(slices.Clone(meta), object{"key": "_peppol_endpoint_id", "value": "0088:5790000435968"}),
	})})
	return withBuyer, object{
		"name": "Seller", "store_address": "Street 1", "store_postcode": "2000", "store_city": "City", "store_country": country,
		"phone": "555 0100", "email": "c@d.example", "tax_ids": []object{{"type": "eu_vat", "value": country + "123456789B01"}},
		"no_tax_note": "Exempt", "bank": object{"iban": "DE89370400440532013000"}, "einvoice": object{"address": "9930:DE123456789"},
	}
}

// recorded returns the recordings by name, each as a sale to a business.
func recorded(t testing.TB) map[string]*receipt.Data {
	all := map[string]*receipt.Data{}
	for _, c := range recordings.All(t, "receipts") {
		var bundle object
		must.Do(json.Unmarshal(c.Input, &bundle))
		all[c.Name] = build(asBusinessSale(bundle))
	}
	return all
}

// fromPlugins returns the small orders of the command's tests, likewise.
func fromPlugins(t testing.TB) map[string]*receipt.Data {
	all := map[string]*receipt.Data{}
	for _, path := range must.Get(filepath.Glob(filepath.Join(recordings.Root(t), "cmd/receiptgen/internal/cli/testdata/real-orders/*.json"))) {
		var bundle object
		if json.Unmarshal(must.Get(os.ReadFile(path)), &bundle) == nil && (bundle["order"] != nil || bundle["total"] != nil) && bundle["totals"] == nil {
			all[strings.TrimSuffix(filepath.Base(path), ".json")] = build(asBusinessSale(bundle))
		}
	}
	return all
}

// randomSale draws an order as WooCommerce would have stored it, with the refund of one line.
type randomSale struct {
	*rand.Rand
	places     int32 // to which each tax is rounded
	net, taxed decimal.Decimal
	byRate     [4]decimal.Decimal
}

// ratePercents has no rate in its first place.
var ratePercents = [4]string{"0", "19", "7", "5.5"}

func (s *randomSale) amount(most int64) decimal.Decimal { return decimal.New(s.Int64N(most), -2) }

func (s *randomSale) taxOn(net decimal.Decimal, rate int) decimal.Decimal {
	return net.Mul(decimal.RequireFromString(ratePercents[rate])).Shift(-2).Round(s.places)
}

// item books an amount at each of some rates.
func (s *randomSale) item(parts map[int]decimal.Decimal) object {
	var net, tax decimal.Decimal
	taxes := []object{}
	for _, rate := range slices.Sorted(maps.Keys(parts)) {
		amount := s.taxOn(parts[rate], rate)
		net = net.Add(parts[rate])
		tax = tax.Add(amount)
		s.byRate[rate] = s.byRate[rate].Add(amount)
		if rate > 0 {
			taxes = append(taxes, object{"id": rate, "total": amount})
		}
	}
	s.net = s.net.Add(net)
	s.taxed = s.taxed.Add(tax)
	return object{"name": "Item", "method_title": "Post", "total": net, "total_tax": tax, "taxes": taxes}
}

func randomOrder(seed uint64) *receipt.Data {
	s := &randomSale{Rand: rand.New(rand.NewPCG(seed, 31))}
	s.places = []int32{2, 6}[s.IntN(2)]
	sale := object{"id": 1, "status": []string{"completed", "pending"}[s.IntN(2)], "currency": "EUR", "date_created": "2026-06-01T10:00:00"}
	shipping, deduction := map[int]decimal.Decimal{}, map[int]decimal.Decimal{}
	kept := decimal.New(100-10*s.Int64N(3), -2)
	var lines []object
	var discount, discountTax decimal.Decimal
	for id := range 1 + s.IntN(6) {
		rate, quantity := s.IntN(4), decimal.New(1+s.Int64N(40), -s.Int32N(3))
		subtotal := s.amount(9000).Add(decimal.New(5, 0)).Mul(quantity).Round(s.places)
		total := subtotal.Mul(kept).Round(s.places)
		line := over(s.item(map[int]decimal.Decimal{rate: total}), object{
			"id": id + 1, "quantity": quantity, "subtotal": subtotal, "subtotal_tax": s.taxOn(subtotal, rate),
		})
		lines = append(lines, line)
		discount = discount.Add(subtotal).Sub(total)
		discountTax = discountTax.Add(s.taxOn(subtotal, rate)).Sub(s.taxOn(total, rate))
		shipping[max(1, rate)] = s.amount(400).Add(decimal.New(1, 0))
		deduction[rate] = deduction[rate].Sub(total.Shift(-1).Round(2))
	}
	sale["line_items"] = lines
	if discount.IsPositive() {
		sale["coupon_lines"] = []object{{"code": "less", "discount": discount, "discount_tax": discountTax}}
	}
	if s.IntN(2) == 0 {
		sale["shipping_lines"] = []object{s.item(shipping)}
	}
	if s.IntN(3) == 0 {
		sale["fee_lines"] = []object{s.item(deduction)}
	}
	var taxLines []object
	for rate := 1; rate < len(ratePercents); rate++ {
		taxLines = append(taxLines, object{"rate_id": rate, "label": "VAT", "rate_percent": ratePercents[rate], "tax_total": s.byRate[rate]})
	}
	sale = over(sale, object{"tax_lines": taxLines, "total_tax": s.taxed.Round(2), "total": s.net.Add(s.taxed).Round(2)})
	returned := lines[0]["total"].(decimal.Decimal).Add(lines[0]["total_tax"].(decimal.Decimal)).Round(2)
	refund := object{"id": 2, "amount": returned, "date_created": "2026-06-02T10:00:00", "line_items": lines[:1]}
	bundle, store := asBusinessSale(object{"order": sale, "refunds": []object{refund}})
	return build(bundle, over(store, object{"tax_display_cart": []string{"incl", "excl"}[s.IntN(2)]}))
}
