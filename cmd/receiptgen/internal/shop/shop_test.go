package shop

import (
	"fmt"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"
	"time"

	"github.com/receiptgen/receiptgen/builder"
	"github.com/receiptgen/receiptgen/builder/order"
	"github.com/receiptgen/receiptgen/internal/jsontree"
	"github.com/receiptgen/receiptgen/internal/testkit/must"
)

// gist is all of a bundle's receipt but the store's contact details, which a key cannot read.
func gist(bundle []byte) string {
	data := must.Get(builder.FromJSON(bundle, builder.Options{Store: &order.Store{Phone: "-", Email: "-", URL: "-"}, Now: time.Unix(1, 0)}))
	return string(must.Get(data.MarshalJSON()))
}

func TestAFetchedBundleGivesTheRecordedReceipt(t *testing.T) {
	for name, c := range map[string]struct {
		user                            string
		plainLinks, indexLinks, noWCPOS bool
	}{
		"a user": {user: "till"}, "a key": {user: key}, "plain links": {user: "till", plainLinks: true},
		"index.php": {user: key, indexLinks: true}, "no WCPOS": {user: "till", noWCPOS: true},
	} {
		for _, recording := range []string{"two-refunds", "variation-and-attributes"} {
			var warnings []string
			s := newFakeShop(t, recording)
			s.plainLinks, s.indexLinks, s.noWCPOS = c.plainLinks, c.indexLinks, c.noWCPOS
			got, err := s.client(c.user, &warnings).Order(t.Context(), idOf(s.bundle.Get("order"), "id"))
			if err != nil || warnings != nil || strings.ContainsAny(string(got), "\n") || strings.Contains(string(got), "private@") {
				t.Fatalf("%s, %s: %v, %q", name, recording, err, warnings)
			}
			if gist(got) != gist([]byte(s.bundle.Text)) {
				t.Errorf("%s, %s:\n got %s\nwant %s", name, recording, gist(got), gist([]byte(s.bundle.Text)))
			}
		}
	}
}

func TestItPagesAndAsksOnceForWhatOrdersShare(t *testing.T) {
	s := newFakeShop(t, "two-refunds")
	s.orders = 205
	count := 0
	for bundle, err := range s.client(key, nil).Orders(t.Context(), nil) {
		if count++; err != nil || must.Get(order.Parse(bundle)).Order.ID != int64(count) {
			t.Fatalf("order %d: %v", count, err)
		}
	}
	got := fmt.Sprint(count, s.count("wc/v3/orders?"), s.count("wc/v3/products?"), s.count("wc/v3/coupons"), s.count("wc/v3/taxes"), s.count("wc/v3/customers"), s.count("wc/v3/settings"))
	if want := "205 3 1 2 2 1 2"; got != want {
		t.Errorf("orders and requests: got %s, want %s", got, want)
	}
}

func TestItBacksOffAndWarnsOfWhatItMayNotRead(t *testing.T) {
	s := newFakeShop(t, "two-refunds")
	s.orders = 3
	troubles := []int{http.StatusTooManyRequests, http.StatusBadGateway}
	s.intercept = func(w http.ResponseWriter, route string) bool {
		if len(troubles) > 0 {
			defer func() { troubles = troubles[1:] }()
			return refuse(w, troubles[0], "busy")
		}
		return strings.HasPrefix(route, "wc/v3/taxes/") && refuse(w, http.StatusForbidden, "woocommerce_rest_cannot_view")
	}
	var warnings []string
	for _, err := range s.client(key, &warnings).Orders(t.Context(), nil) {
		must.Do(err)
	}
	if len(warnings) != 1 || !strings.Contains(warnings[0], "may not read the tax rates") || s.count("wc/v3/orders?") != 3 {
		t.Errorf("warnings %q after %d tries", warnings, s.count("wc/v3/orders?"))
	}
}

func TestFailuresAreExplained(t *testing.T) {
	elsewhere := httptest.NewServer(http.HandlerFunc(func(http.ResponseWriter, *http.Request) { t.Error("a redirect was followed to another host") }))
	defer elsewhere.Close()
	always := func(answer func(http.ResponseWriter)) func(*fakeShop, *Client) {
		return func(s *fakeShop, _ *Client) {
			s.intercept = func(w http.ResponseWriter, _ string) bool { answer(w); return true }
		}
	}
	for want, spoil := range map[string]func(*fakeShop, *Client){
		"404: not found in the shop (Error: no, [hidden])": func(*fakeShop, *Client) {},
		"the shop does not accept the credentials":         func(_ *fakeShop, c *Client) { c.Password = "wrong" },
		"does not work without pretty permalinks":          func(s *fakeShop, _ *Client) { s.plainLinks = true },
		"cannot be reached":                                func(s *fakeShop, _ *Client) { s.Close() },
		"200 with an HTML page":                            always(func(w http.ResponseWriter) { fmt.Fprint(w, "<html>Log in") }),
		"the shop answered 500":                            always(func(w http.ResponseWriter) { refuse(w, http.StatusInternalServerError, "fatal") }),
		"credentials do not follow a redirect": always(func(w http.ResponseWriter) {
			w.Header().Set("Location", elsewhere.URL)
			w.WriteHeader(http.StatusFound)
		}),
		"timed out": func(s *fakeShop, c *Client) {
			c.http.Timeout = 20 * time.Millisecond
			always(func(http.ResponseWriter) { <-t.Context().Done() })(s, c)
		},
	} {
		s := newFakeShop(t, "unpaid")
		client := s.client(key, nil)
		spoil(s, client)
		if _, err := client.Order(t.Context(), 1); err == nil || !strings.Contains(err.Error(), want) || strings.Contains(err.Error(), password) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestUnsafeAddressesAreRefusedBeforeAnyRequest(t *testing.T) {
	for address, want := range map[string]string{
		"http://shop.example": "plain HTTP", "http://localhost.shop.example": "plain HTTP", "ftp://shop.example": "not one such as",
		"https://ck_1:" + password + "@shop.example": "must not hold credentials",
	} {
		if _, err := New(Config{URL: address, User: key, Password: password}); err == nil || !strings.Contains(err.Error(), want) || strings.Contains(err.Error(), password) {
			t.Errorf("%s gives %v", address, err)
		}
	}
}

func TestTheStoreFileReadsBack(t *testing.T) {
	for _, user := range []string{"till", key} {
		store := must.Get(order.ParseStore(must.Get(newFakeShop(t, "unpaid").client(user, nil).Store(t.Context()))))
		if got := fmt.Sprintln(store.Name, store.Timezone, store.Country, store.State, *store.Decimals); got != "Maple & Main America/New_York US NY 2\n" {
			t.Errorf("as %s: %s", user, got)
		}
	}
}

func TestCoupons(t *testing.T) {
	s := newFakeShop(t, "two-refunds")
	if list := must.Get(order.ParseCoupons(must.Get(s.client(key, nil).Coupons(t.Context(), nil)))); list[0].Code != "ten" {
		t.Errorf("a key gets %v", list)
	}
	current := string(must.Get(s.client("till", nil).Coupons(t.Context(), nil)))
	earlier := strings.NewReplacer(`"2026-12-17T22:54:21"`, `"2020-01-01T00:00:00"`, `"3.50"`, `"1.00"`).Replace(current)
	earlier = strings.Replace(earlier, "[", `[{"id":1,"code":"deleted"},`, 1)
	refreshed := string(must.Get(s.client("till", nil).Coupons(t.Context(), must.Get(jsontree.Parse(earlier)))))
	if refreshed != current || !strings.Contains(current, "_woocommerce_pos_uuid") || s.count(posCoupons+"?include=7129&") != 1 || s.count(posCoupons) != 3 {
		t.Errorf("after the requests %q:\n%s", s.requests, refreshed)
	}
}

func TestTextAroundTheJSONIsPassedOverWithOneWarning(t *testing.T) {
	var warnings []string
	s := newFakeShop(t, "two-refunds")
	s.noise = true
	got := must.Get(s.client("till", &warnings).Order(t.Context(), idOf(s.bundle.Get("order"), "id")))
	if gist(got) != gist([]byte(s.bundle.Text)) || len(warnings) != 1 || !strings.Contains(warnings[0], "PHP notice") {
		t.Errorf("warnings %q for %s", warnings, got)
	}
}

func TestALoginNameIsNeverTheCashier(t *testing.T) {
	for user, want := range map[string]string{
		`{"name":"Front Desk","slug":"till1"}`:           "Front Desk",
		`{"name":"till.one","slug":"till-one"}`:          "Till One",
		`{"name":"till@shop.example","slug":"tillshop"}`: "Till One",
	} {
		s := newFakeShop(t, "all-free")
		s.intercept = func(w http.ResponseWriter, route string) bool {
			if route == "wp/v2/users/2" {
				fmt.Fprint(w, user)
			}
			return route == "wp/v2/users/2"
		}
		bundle := must.Get(s.client("till", nil).Order(t.Context(), idOf(s.bundle.Get("order"), "id")))
		if got := must.Get(builder.FromJSON(bundle, builder.Options{})).Cashier.Name; got != want {
			t.Errorf("%s: the cashier is %q, want %q", user, got, want)
		}
	}
}

func TestStatusesAsPeopleSpellThem(t *testing.T) {
	for spelled, want := range map[string]string{" Completed": "completed", "wc-completed": "completed", "On hold": "on-hold", "Pending payment": "pending"} {
		if got := Status(spelled); got != want {
			t.Errorf("%q is %q, want %q", spelled, got, want)
		}
	}
}

func FuzzJSONWithin(f *testing.F) {
	f.Add(`<b>Notice</b>: [0] {x}<br />{"id":1}<!-- {2} -->`)
	f.Fuzz(func(t *testing.T, reply string) {
		if found := jsonWithin(reply); found != nil && !strings.Contains(reply, found.Text) {
			t.Errorf("%q is not in the reply", found.Text)
		}
	})
}
