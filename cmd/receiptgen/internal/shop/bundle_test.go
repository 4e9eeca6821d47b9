package shop

import (
	"cmp"
	"fmt"
	"net/http"
	"slices"
	"strconv"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/receiptgen/receiptgen/internal/jsontree"
	"github.com/receiptgen/receiptgen/internal/testkit/must"
)

// serving returns a client for a shop with those routes, and what it is asked for. A reply that is a number is a status.
func serving(t *testing.T, user string, replies map[string]string) (*Client, *[]string) {
	asked := new([]string)
	return answering(t, user, func(w http.ResponseWriter, r *http.Request) {
		route := strings.TrimPrefix(r.URL.Path, prettyLinks)
		*asked = append(*asked, route)
		reply := cmp.Or(replies[route], "404")
		if status, err := strconv.Atoi(reply); err == nil {
			refuse(w, status, "no")
			return
		}
		fmt.Fprint(w, reply)
	}), asked
}

func bundleOf(t *testing.T, client *Client, order string) *jsontree.Node {
	return must.Get(jsontree.Read(must.Get(client.Bundle(t.Context(), must.Get(jsontree.Parse(order))))))
}

func TestABundleHasTheRatesThatItsOrderNamesAndAsksForNoMore(t *testing.T) {
	client, asked := serving(t, key, map[string]string{"wc/v3/taxes/7": `{"id":7}`})
	bundle := bundleOf(t, client, `{"id":1,"refunds":[],"tax_lines":[{"rate_id":7},{"rate_id":8}]}`)
	if rates := string(bundle.Get("tax_rates").Append(nil)); rates != `[{"id":7}]` || slices.Contains(*asked, "wc/v3/orders/1/refunds") {
		t.Errorf("got %s, by asking for %q", rates, *asked)
	}
}

func TestAPartThatFailsIsLeftOutWhateverTheListOfOrdersDoes(t *testing.T) {
	client, asked := serving(t, key, map[string]string{"wc/v3/products": "500", ordersRoute: "500"})
	const order = `{"id":1,"line_items":[{"product_id":5}]}`
	bundleOf(t, client, order)
	if slices.Contains(*asked, ordersRoute) {
		t.Error("an answer is taken for silence")
	}
	if _, isRemembered := client.replies[productKey(5)]; isRemembered {
		t.Error("a product that could not be read counts as gone")
	}
}

func TestAShopThatFallsSilentFailsTheBundleAtOnceAndSpoilsNoLaterOne(t *testing.T) {
	for _, order := range []string{`{"id":1}`, `{"id":1,"line_items":[{"product_id":5}],"refunds":[{"id":2}]}`} {
		var asked atomic.Int32
		client := answering(t, key, func(http.ResponseWriter, *http.Request) {
			asked.Add(1)
			panic(http.ErrAbortHandler)
		})
		_, err := client.Bundle(t.Context(), must.Get(jsontree.Parse(order)))
		if err == nil || asked.Load() != 4 || len(client.replies) != 0 { // a part and the time, twice each
			t.Errorf("got %v after %d requests, and it remembers %v", err, asked.Load(), client.replies)
		}
		if _, err := client.Store(t.Context()); !isSilence(err) || asked.Load() != 8 {
			t.Errorf("the store gives %v after %d requests", err, asked.Load())
		}
	}
}

func TestTheStoreIsWCPOSsWhereTheCredentialOpensThat(t *testing.T) {
	client, _ := serving(t, "owner", map[string]string{"wcpos/v1/stores": `[{"id":1,"name":"First"},{"id":2,"name":"Second"}]`})
	if name := bundleOf(t, client, `{"meta_data":[{"key":"_pos_store","value":"2"}]}`).Get("store").TextOf("name"); name != "Second" {
		t.Errorf("got %q", name)
	}
}

func TestZones(t *testing.T) {
	for index, want := range map[string]string{
		`{"gmt_offset":-5}`: "UTC-5", `{"gmt_offset":5.5}`: "UTC+5.5", `{}`: "", `{"gmt_offset":1,"timezone_string":"Europe/Oslo"}`: "Europe/Oslo",
	} {
		if got := zoneOf(must.Get(jsontree.Parse(index))); got != want {
			t.Errorf("%s gives %q", index, got)
		}
	}
}

func TestACashiersNameComesFromWhereItIsNoLogin(t *testing.T) {
	for customer, want := range map[string]string{`{"first_name":"Till","last_name":"One"}`: "Till One", `{"first_name":"till","username":"till"}`: ""} {
		client, _ := serving(t, "owner", map[string]string{"wp/v2/users/2": `{"slug":"till"}`, "wc/v3/customers/2": customer})
		if got := (&gathering{Client: client, ctx: t.Context()}).userName(2); got != want {
			t.Errorf("%s gives %q", customer, got)
		}
	}
}

func TestCouponsComeFromWooCommerceWhereWCPOSGivesNone(t *testing.T) {
	for _, status := range []string{"403", "404"} {
		client, _ := serving(t, "owner", map[string]string{posCoupons: status, "wc/v3/coupons": `[{"id":3}]`})
		if got, err := client.Coupons(t.Context(), nil); !strings.Contains(string(got), `"id": 3`) {
			t.Errorf("%s: got %s, %v", status, got, err)
		}
	}
}

func TestAnEarlierCouponWithoutItsUUIDIsFetchedAgain(t *testing.T) {
	client, _ := serving(t, "owner", map[string]string{posCoupons: `[{"id":3,"code":"fresh"},{"id":4,"code":"new"}]`})
	got := string(must.Get(client.Coupons(t.Context(), must.Get(jsontree.Parse(`[{"id":3,"code":"stale"}]`)))))
	if !strings.Contains(got, "fresh") || !strings.Contains(got, "new") {
		t.Errorf("got %s", got)
	}
}
