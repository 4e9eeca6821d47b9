package shop

import (
	"cmp"
	"fmt"
	"net/http"
	"net/http/httptest"
	"net/url"
	"path"
	"slices"
	"strconv"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/receiptgen/receiptgen/internal/jsontree"
	"github.com/receiptgen/receiptgen/internal/testkit/must"
	"github.com/receiptgen/receiptgen/internal/testkit/recordings"
)

const (
	key      = "ck_0123456789"
	password = "very-secret"
)

// fakeShop answers as WooCommerce 10.0.2 with WCPOS 1.9.17 was seen to.
type fakeShop struct {
	*httptest.Server
	t          *testing.T
	bundle     *jsontree.Node // a recording, whose parts it serves
	orders     int            // how many copies of the order its list has
	plainLinks bool
	indexLinks bool // its API is below /index.php
	noise      bool // a plugin writes around each reply
	noWCPOS    bool
	// intercept may answer in its place.
	intercept func(w http.ResponseWriter, route string) bool

	mu       sync.Mutex
	requests []string
}

func newFakeShop(t *testing.T, recording string) *fakeShop {
	s := &fakeShop{t: t, bundle: must.Get(jsontree.Read(recordings.File(t, "named/receipts/"+recording+"/input-dp6.json")))}
	s.Server = httptest.NewServer(s)
	t.Cleanup(s.Close)
	return s
}

func (s *fakeShop) client(user string, warnings *[]string) *Client {
	return must.Get(New(Config{URL: s.URL, User: user, Password: password, Timeout: time.Minute, Pause: time.Millisecond, Warn: func(message string) {
		*warnings = append(*warnings, message)
	}}))
}

func (s *fakeShop) count(prefix string) int {
	s.mu.Lock()
	defer s.mu.Unlock()
	return len(slices.DeleteFunc(slices.Clone(s.requests), func(request string) bool { return !strings.HasPrefix(request, prefix) }))
}

func refuse(w http.ResponseWriter, status int, code string) bool {
	w.WriteHeader(status)
	fmt.Fprintf(w, `{"code":%q,"message":"<strong>Error:</strong> no, %s","data":{"status":%d}}`, code, password, status)
	return true
}

func (s *fakeShop) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	query := r.URL.Query()
	root := map[bool]string{false: prettyLinks, true: indexLinks}[s.indexLinks]
	route, pretty := strings.CutPrefix(r.URL.Path, root)
	if !pretty {
		route = strings.TrimPrefix(query.Get("rest_route"), "/")
	}
	s.mu.Lock()
	s.requests = append(s.requests, route+"?"+query.Encode())
	s.mu.Unlock()
	user, secret, signedIn := r.BasicAuth()
	perPage, _ := strconv.Atoi(cmp.Or(query.Get("per_page"), "10"))
	switch {
	case s.intercept != nil && s.intercept(w, route):
	case pretty && s.plainLinks, !pretty && r.URL.Path != "/":
		http.Error(w, "<!DOCTYPE html><title>Not found</title>", http.StatusNotFound)
	case user == key && (!pretty || !strings.HasPrefix(route, "wc/v3/")):
		refuse(w, http.StatusUnauthorized, "invalid_username")
	case (signedIn || route != "") && secret != password:
		refuse(w, http.StatusUnauthorized, "woocommerce_rest_cannot_view")
	case strings.HasPrefix(route, "wcpos/") && (s.noWCPOS || r.Header.Get("X-WCPOS") != "1"):
		refuse(w, http.StatusNotFound, "rest_no_route")
	case perPage < 1 || perPage > 100:
		refuse(w, http.StatusBadRequest, "rest_invalid_param")
	case s.noise:
		recorder := httptest.NewRecorder()
		s.answer(recorder, route, query, perPage)
		w.WriteHeader(recorder.Code)
		fmt.Fprintf(w, "<br />\n<b>Notice</b>: Undefined index [0] in {a}.php<br />\n%s\n<!-- cached {1} -->", recorder.Body)
	default:
		s.answer(w, route, query, perPage)
	}
}

func (s *fakeShop) answer(w http.ResponseWriter, route string, query url.Values, perPage int) {
	files := map[string]string{"": "index", "wc/v3/settings/general": "settings-general", "wc/v3/settings/tax": "settings-tax", "wcpos/v1/stores": "wcpos-stores"}
	if file, ok := files[route]; ok {
		_, _ = w.Write(recordings.File(s.t, "shop-replies/"+file+".json"))
		return
	}
	if strings.HasPrefix(route, "wc/v3/orders") && query.Get("dp") != "6" {
		s.t.Errorf("%s was asked for with rounded amounts", route)
	}
	if list, ok := s.list(route, query); ok {
		page, _ := strconv.Atoi(cmp.Or(query.Get("page"), "1"))
		if query.Get("posts_per_page") == "-1" && slices.Contains(query["fields[]"], "id") {
			list, perPage = only(list, query["fields[]"]...), len(list)
		}
		w.Header().Set("X-WP-TotalPages", strconv.Itoa((len(list)+perPage-1)/perPage))
		_, _ = w.Write(new(listMember("", list[min((page-1)*perPage, len(list)):min(page*perPage, len(list))])).Append(nil))
		return
	}
	records := map[string][]jsontree.Node{
		"wc/v3/orders": {*s.bundle.Get("order")}, "wc/v3/products": s.bundle.Get("products").Kids, "wp/v2/users": s.bundle.Get("users").Kids,
		"wc/v3/taxes":     s.bundle.Get("tax_rates").Kids,
		"wc/v3/customers": {*must.Get(jsontree.Parse(`{"id":2,"first_name":"Till","last_name":"One","email":"private@example.com"}`))},
	}
	for _, record := range records[path.Dir(route)] {
		if record.TextOf("id") == path.Base(route) {
			_, _ = w.Write(record.Append(nil))
			return
		}
	}
	refuse(w, http.StatusNotFound, "woocommerce_rest_invalid_id")
}

func (s *fakeShop) list(route string, query url.Values) (list []jsontree.Node, ok bool) {
	parts := map[string]string{"wc/v3/coupons": "coupons", "wc/v3/products": "products", "wc/v3/products/categories": "categories", "wc/v3/taxes": "tax_rates"}
	switch {
	case route == "wc/v3/orders":
		for id := range s.orders {
			list = append(list, *must.Get(jsontree.Parse(strings.Replace(s.bundle.Get("order").Text, s.bundle.Get("order").TextOf("id"), strconv.Itoa(id+1), 1))))
		}
	case route == posCoupons:
		list = must.Get(jsontree.Read(recordings.File(s.t, "shop-replies/wcpos-coupons.json"))).Kids
	case strings.HasSuffix(route, "/refunds"):
		list = s.bundle.Get("refunds").Kids
	case parts[route] != "":
		list = s.bundle.Get(parts[route]).Kids
	default:
		return nil, false
	}
	return slices.DeleteFunc(slices.Clone(list), func(n jsontree.Node) bool {
		return n.TextOf("type") == "variation" || query.Has("code") && !strings.EqualFold(query.Get("code"), n.TextOf("code")) ||
			query.Has("include") && !slices.Contains(strings.Split(query.Get("include"), ","), n.TextOf("id"))
	}), true
}
