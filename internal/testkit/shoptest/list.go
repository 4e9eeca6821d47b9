package shoptest

import (
	"cmp"
	"encoding/json"
	"hash/crc32"
	"math/rand/v2"
	"net/http"
	"net/url"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"time"
	_ "time/tzdata" // for shops in any zone, on any machine

	"github.com/receiptgen/receiptgen/internal/testkit/must"
)

var zone = must.Get(time.LoadLocation("Europe/Berlin"))

var statuses = []string{"any", "pending", "on-hold", "processing", "completed", "cancelled", "refunded", "failed", "to-confirm"}

func (s *Shop) list(w http.ResponseWriter, query url.Values) {
	wanted := strings.Split(cmp.Or(query.Get("status"), "any"), ",")
	if slices.ContainsFunc(wanted, func(status string) bool { return !slices.Contains(statuses, status) }) {
		refuse(w, http.StatusBadRequest, "rest_invalid_param")
		return
	}
	changedAfter, after, before := dateIn(query, "modified_after"), dateIn(query, "after"), dateIn(query, "before")
	var found []Order
	for _, o := range s.orders { // a range leaves out both its ends
		isInRange := o.Modified.After(changedAfter) && o.Created.After(after) && (before.IsZero() || o.Created.Before(before))
		isFound := strings.Contains(o.Number, query.Get("search"))
		if isInRange && isFound && (wanted[0] == "any" || slices.Contains(wanted, o.Status)) {
			found = append(found, o)
		}
	}
	s.sortAsAsked(found, query)
	page := must.Get(strconv.Atoi(cmp.Or(query.Get("page"), "1")))
	size := must.Get(strconv.Atoi(cmp.Or(query.Get("per_page"), "10")))
	records := []record{}
	for _, o := range found[min((page-1)*size, len(found)):min(page*size, len(found))] {
		records = append(records, s.trimmed(o, query))
	}
	w.Header().Set("X-WP-TotalPages", strconv.Itoa((len(found)+size-1)/size))
	must.Do(json.NewEncoder(w).Encode(records))
}

// dateIn reads a date in the shop's zone and writes it back in that zone, as WordPress does
// whatever column it is for. So a time in the hour that spring skips moves an hour on.
func dateIn(query url.Values, name string) time.Time {
	if !query.Has(name) {
		return time.Time{}
	}
	local := must.Get(time.ParseInLocation(dateLayout, query.Get(name), zone))
	return must.Get(time.Parse(dateLayout, local.Format(dateLayout)))
}

// sortAsAsked breaks no tie between times of change, so each page has them in another order.
func (s *Shop) sortAsAsked(orders []Order, query url.Values) {
	slices.SortFunc(orders, func(a, b Order) int { return a.ID - b.ID })
	switch query.Get("orderby") {
	case "id":
	case "modified":
		seed := rand.NewPCG(uint64(crc32.ChecksumIEEE([]byte(query.Get("page")))), 0)
		rand.New(seed).Shuffle(len(orders), reflect.Swapper(orders))
		slices.SortStableFunc(orders, func(a, b Order) int { return strings.Compare(s.column(a.Modified), s.column(b.Modified)) })
	default:
		slices.SortStableFunc(orders, func(a, b Order) int { return a.Created.Compare(b.Created) })
	}
	if query.Get("order") != "asc" {
		slices.Reverse(orders)
	}
}

// column returns a time as the database sorts it.
func (s *Shop) column(t time.Time) string {
	if s.isLegacy {
		return t.In(zone).Format(dateLayout)
	}
	return t.UTC().Format(dateLayout)
}
