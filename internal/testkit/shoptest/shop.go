// Package shoptest is a WooCommerce shop on loopback that sells, with the habits
// of the real one's API: of WordPress's date queries, its sorting, and the caches before it.
package shoptest

import (
	"cmp"
	"encoding/json"
	"fmt"
	"maps"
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

	"github.com/receiptgen/receiptgen/internal/testkit/must"
)

const dateLayout = "2006-01-02T15:04:05"

// Order is what the shop keeps of one. A zero time is a date that it lacks.
type Order struct {
	ID                      int
	Status, Method          string
	Number                  string // a plugin's; by default the id
	Total                   string // by default 5.00
	Created, Paid, Modified time.Time
	// Numbered is when an invoice plugin writes its number, which leaves Modified alone.
	Numbered time.Time
}

// Shop runs until the test ends. Its zone is Berlin's.
type Shop struct {
	*httptest.Server
	mu       sync.Mutex
	skew     time.Duration
	isLegacy bool // without HPOS
	orders   map[int]Order
	broken   map[string]int // statuses, by the start of a route
	cache    map[string]*httptest.ResponseRecorder
	requests []string
	whole    int
}

// New returns a shop without orders, whose clock is right.
func New(t testing.TB) *Shop {
	s := &Shop{orders: map[int]Order{}, broken: map[string]int{}, cache: map[string]*httptest.ResponseRecorder{}}
	s.Server = httptest.NewServer(s)
	t.Cleanup(s.Close)
	return s
}

func (s *Shop) now() time.Time { return time.Now().Add(s.skew).UTC().Truncate(time.Second) }

// Now returns the time on the shop's clock.
func (s *Shop) Now() time.Time {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.now()
}

// SetClock sets that clock, which then runs on.
func (s *Shop) SetClock(now time.Time) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.skew = time.Until(now)
}

// WithoutHPOS makes the shop keep its orders as posts, which are sorted by the local time of their change.
func (s *Shop) WithoutHPOS() {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.isLegacy = true
}

// Backup returns what puts the orders back as they are now. The ids of later ones are then free again.
func (s *Shop) Backup() (restore func()) {
	s.mu.Lock()
	defer s.mu.Unlock()
	saved := maps.Clone(s.orders)
	return func() {
		s.mu.Lock()
		defer s.mu.Unlock()
		s.orders = maps.Clone(saved)
	}
}

// Put adds or changes an order, and returns what a webhook would deliver. The dates that
// it is given none for are now, but for Paid. Without a status it is completed.
func (s *Shop) Put(o Order) (webhook string) {
	s.mu.Lock()
	defer s.mu.Unlock()
	o.Status = cmp.Or(o.Status, "completed")
	o.Number = cmp.Or(o.Number, strconv.Itoa(o.ID))
	o.Total = cmp.Or(o.Total, "5.00")
	o.Created = cmp.Or(o.Created, s.now())
	o.Modified = cmp.Or(o.Modified, s.now())
	s.orders[o.ID] = o
	return string(must.Get(json.Marshal(s.record(o))))
}

// Break makes the routes with a prefix answer with a status, or with 0 work again.
func (s *Shop) Break(prefix string, status int) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.broken[prefix] = status
}

// Requests returns how many have had that text in their route or query.
func (s *Shop) Requests(text string) int {
	s.mu.Lock()
	defer s.mu.Unlock()
	return len(slices.DeleteFunc(slices.Clone(s.requests), func(request string) bool { return !strings.Contains(request, text) }))
}

// WholeOrders returns how many orders have been sent with all their fields.
func (s *Shop) WholeOrders() int {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.whole
}

func (s *Shop) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	s.mu.Lock()
	defer s.mu.Unlock()
	route := strings.TrimPrefix(r.URL.Path, "/wp-json/")
	address := route + "?" + r.URL.RawQuery
	s.requests = append(s.requests, address)
	reply := s.cache[address] // a page cache keeps a good reply whose address repeats
	if reply == nil {
		reply = httptest.NewRecorder()
		reply.Header().Set("Date", s.now().Format(http.TimeFormat))
		s.answer(reply, route, r.URL.Query())
	}
	if reply.Code == http.StatusOK {
		s.cache[address] = reply
	}
	maps.Copy(w.Header(), reply.Header())
	w.WriteHeader(reply.Code)
	_, _ = w.Write(reply.Body.Bytes())
}

type record = map[string]any

func (s *Shop) answer(w http.ResponseWriter, route string, query url.Values) {
	for prefix, status := range s.broken {
		if status != 0 && strings.HasPrefix(route, prefix) {
			w.Header().Set("Location", "https://elsewhere.example/")
			refuse(w, status, "broken")
			return
		}
	}
	id, _ := strconv.Atoi(path.Base(route))
	order, isKnown := s.orders[id]
	switch {
	case route == "wc/v3/orders":
		s.list(w, query)
	case path.Dir(route) == "wc/v3/orders" && isKnown:
		must.Do(json.NewEncoder(w).Encode(s.trimmed(order, query)))
	case route == "wc/v3/customers/2":
		fmt.Fprint(w, `{"id":2,"first_name":"Till","last_name":"One"}`)
	case route == "wc/v3/products/categories":
		fmt.Fprint(w, `[{"id":1,"name":"Food &amp; Snacks","slug":"food"},{"id":2,"name":"Drinks","slug":"drinks"}]`)
	case route == "wc/v3/products":
		fmt.Fprint(w, `[{"id":3,"name":"Tea","categories":[{"id":2,"name":"Drinks","slug":"drinks"}]}]`)
	case route == "wc/v3/reports/orders/totals":
		fmt.Fprint(w, `[{"slug":"pending"},{"slug":"on-hold"},{"slug":"processing"},{"slug":"completed"},{"slug":"to-confirm"}]`)
	default:
		refuse(w, http.StatusNotFound, "woocommerce_rest_invalid_id")
	}
}

func refuse(w http.ResponseWriter, status int, code string) {
	w.WriteHeader(status)
	fmt.Fprintf(w, `{"code":%q,"message":"No.","data":{"status":%d}}`, code, status)
}

func (s *Shop) record(o Order) record {
	date := func(t time.Time) any {
		if t.IsZero() {
			return nil
		}
		return t.UTC().Format(dateLayout)
	}
	meta := []record{{"key": "_pos_user", "value": "2"}}
	if !o.Numbered.IsZero() && !o.Numbered.After(s.now()) {
		meta = append(meta, record{"key": "_wcpdf_invoice_number", "value": fmt.Sprint("INV-", o.ID)})
	}
	return record{
		"id": o.ID, "number": o.Number, "status": o.Status, "payment_method": o.Method, "total": o.Total, "meta_data": meta,
		"line_items":       []record{{"name": "Tea", "product_id": 3, "total": o.Total}},
		"date_created_gmt": date(o.Created), "date_paid_gmt": date(o.Paid), "date_modified_gmt": date(o.Modified),
	}
}

func (s *Shop) trimmed(o Order, query url.Values) record {
	fields := s.record(o)
	if !query.Has("_fields") {
		s.whole++
		if query.Get("dp") == "6" {
			fields["total"] = o.Total + "0000"
		}
		return fields
	}
	maps.DeleteFunc(fields, func(key string, _ any) bool { return !slices.Contains(strings.Split(query.Get("_fields"), ","), key) })
	return fields
}
