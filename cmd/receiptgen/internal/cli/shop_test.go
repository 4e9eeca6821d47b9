package cli

import (
	"bytes"
	"cmp"
	"encoding/json"
	"fmt"
	"net/http"
	"net/http/httptest"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/receiptgen/receiptgen/cmd/receiptgen/internal/shop"
	"github.com/receiptgen/receiptgen/cmd/receiptgen/internal/web"
	"github.com/receiptgen/receiptgen/internal/testkit/must"
)

// sellingShop has the list of orders of WooCommerce's API, and their cashier.
type sellingShop struct {
	*httptest.Server
	mu          sync.Mutex
	orders      []shopOrder
	failingPage atomic.Value // of the list, as a string
}

type shopOrder struct {
	ID       int             `json:"id"`
	Status   string          `json:"status"`
	Total    string          `json:"total"`
	Created  string          `json:"date_created_gmt"`
	Modified string          `json:"date_modified_gmt"`
	Meta     json.RawMessage `json:"meta_data"`
}

func newSellingShop(t *testing.T) *sellingShop {
	s := &sellingShop{}
	s.Server = httptest.NewServer(s)
	t.Cleanup(s.Close)
	return s
}

var shopCredentials = []string{shop.UserSetting + "=ck_1", shop.PasswordSetting + "=cs_1"}

func (s *sellingShop) sell(id int, at time.Time) shopOrder {
	s.mu.Lock()
	defer s.mu.Unlock()
	date := at.UTC().Format(shop.DateLayout)
	s.orders = append(s.orders, shopOrder{id, "completed", "0", date, date, json.RawMessage(`[{"key":"_pos_user","value":"2"}]`)})
	return s.orders[len(s.orders)-1]
}

func (s *sellingShop) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	switch query := r.URL.Query(); {
	case r.URL.Path == "/wp-json/wc/v3/customers/2":
		fmt.Fprint(w, `{"id":2,"first_name":"Till","last_name":"One"}`)
	case r.URL.Path != "/wp-json/wc/v3/orders" || s.failingPage.Load() == query.Get("page"):
		web.WriteJSON(w, http.StatusNotFound, map[string]string{"code": "rest_no_route"})
	default:
		web.WriteJSON(w, http.StatusOK, s.list(query))
	}
}

// list leaves out both ends of a range of dates, as WooCommerce does.
func (s *sellingShop) list(query url.Values) []shopOrder {
	s.mu.Lock()
	defer s.mu.Unlock()
	found := []shopOrder{}
	for _, o := range s.orders {
		isInRange := o.Modified > query.Get("modified_after") && o.Created > query.Get("after") && o.Created < cmp.Or(query.Get("before"), "9")
		if isInRange && slices.Contains(strings.Split(cmp.Or(query.Get("status"), o.Status), ","), o.Status) {
			found = append(found, o)
		}
	}
	page, size := must.Get(strconv.Atoi(query.Get("page"))), must.Get(strconv.Atoi(query.Get("per_page")))
	return found[min((page-1)*size, len(found)):min(page*size, len(found))]
}

// run runs the command, and returns all that it wrote, with its exit code.
func run(t *testing.T, stdin string, args ...string) (output string, code int) {
	command := exec.CommandContext(t.Context(), "receiptgen", args...)
	command.Env = append(os.Environ(), shopCredentials...)
	command.Stdin = strings.NewReader(stdin)
	written, _ := command.CombinedOutput() // the code tells
	return string(written), command.ProcessState.ExitCode()
}

func TestFetchMissesNoOrderAtMidnight(t *testing.T) {
	s := newSellingShop(t)
	midnight := time.Date(2026, 6, 2, 0, 0, 0, 0, time.UTC)
	s.sell(1, midnight.Add(-time.Second))
	s.sell(2, midnight)
	for flag, want := range map[string]string{"--before": "Order 1", "--after": "Order 2"} {
		bundles, code := run(t, "", "fetch", "--shop", s.URL, flag, "2026-06-02", "--status", "On hold, wc-completed")
		text, _ := run(t, bundles)
		if code != 0 || strings.Count(bundles, "\n") != 1 || !strings.Contains(text, want) || !strings.Contains(text, "Till One") {
			t.Errorf("%s exits %d with %s, which prints as:\n%s", flag, code, bundles, text)
		}
	}
}

func TestFetchReplacesNoFileWithAPart(t *testing.T) {
	s, file := newSellingShop(t), filepath.Join(t.TempDir(), "orders.jsonl")
	for id := 1; id <= 150; id++ {
		s.sell(id, time.Now())
	}
	for _, c := range []struct {
		failingPage string
		args        []string
		code        int
	}{{"", nil, 0}, {"2", nil, 1}, {"", []string{"999"}, 1}} {
		s.failingPage.Store(c.failingPage)
		said, code := run(t, "", append([]string{"fetch", "--shop", s.URL, "-o", file}, c.args...)...)
		if lines := bytes.Count(must.Get(os.ReadFile(file)), []byte("\n")); code != c.code || lines != 150 {
			t.Errorf("%+v: exit code %d, with %d orders in the file: %s", c, code, lines, said)
		}
	}
}
