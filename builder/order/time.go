package order

import (
	"errors"
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"sync"
	"time"

	"github.com/receiptgen/receiptgen/internal/jsontree"
)

// Time is a date of the REST API, which seldom says what zone it is in.
type Time struct {
	// Clock is the time as written, and zero where the date is absent. Unless Zoned, its location means
	// nothing: it is what the shop's clock showed, or for a field that ends in GMT the time in UTC.
	Clock time.Time
	// Zoned is true where the text carried an offset or a Z.
	Zoned bool
}

// In returns the moment, reading a time without a zone as the wall clock of zone.
func (t Time) In(zone *time.Location) time.Time {
	c := t.Clock
	switch {
	case c.IsZero():
		return c
	case t.Zoned:
		return c.In(zone)
	}
	return time.Date(c.Year(), c.Month(), c.Day(), c.Hour(), c.Minute(), c.Second(), 0, zone)
}

var errNotADate = errors.New("is not a date such as 2026-03-04T10:30:00")

const restLayout = "2006-01-02T15:04:05"

var (
	dayLayouts   = []string{"2006-1-2", "2006/1/2", "2006.1.2", "20060102", "2 Jan 2006", "2 January 2006", "Jan 2, 2006", "January 2, 2006", "2-Jan-2006", "Mon, 2 Jan 2006"}
	clockLayouts = []string{"T15:04:05", " 15:04:05", "T15:04", " 15:04", " 3:04:05 PM", " 3:04 PM", ""}
	zoneLayouts  = []string{"", "Z07:00", "Z0700", "Z07", " Z07:00", " Z0700", " UTC", " GMT"}

	yearLast = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^(\d\d?)([/.-])(\d\d?)[/.-](\d{4}),?(.*)$`) })
)

func parseTime(n *jsontree.Node) (Time, error) {
	if date := n.Get("date"); date != nil { // PHP's DateTime, serialised
		n = date
	}
	if n.Has("Clock") { // a Time that 0.2.0 left to encoding/json
		clock, err := time.Parse(time.RFC3339, n.TextOf("Clock"))
		return Time{Clock: clock, Zoned: n.TextOf("Zoned") == "true"}, err
	}
	text := strings.TrimSpace(n.Text)
	if n.IsEmpty() || text == "0" || strings.HasPrefix(text, "0000-00-00") || strings.HasPrefix(text, "-0001") {
		return Time{}, nil
	}
	if clock, err := time.Parse(restLayout, text); err == nil {
		return Time{Clock: clock}, nil
	}
	if seconds, err := strconv.ParseInt(text, 10, 64); err == nil && (len(text) == 10 || len(text) == 13) {
		if len(text) == 13 {
			seconds /= 1000
		}
		return Time{Clock: time.Unix(seconds, 0).UTC(), Zoned: true}, nil
	}
	spelled, err := yearFirst(text)
	if err != nil {
		return Time{}, err
	}
	for _, day := range dayLayouts {
		for _, clock := range clockLayouts {
			for _, zone := range zoneLayouts {
				if parsed, err := time.ParseInLocation(day+clock+zone, strings.ToUpper(spelled), time.UTC); err == nil {
					return Time{Clock: parsed, Zoned: zone != ""}, nil
				}
			}
		}
	}
	return Time{}, fmt.Errorf("%.60q %w", text, errNotADate)
}

// yearFirst rewrites 25/03/2026 and 03/25/2026, and refuses 03/04/2026. With
// dots, the day comes first everywhere.
func yearFirst(text string) (string, error) {
	match := yearLast().FindStringSubmatch(text)
	if match == nil {
		return text, nil
	}
	day, _ := strconv.Atoi(match[1])
	month, _ := strconv.Atoi(match[3])
	year := match[4]
	switch {
	case match[2] == "." || day > 12 || day == month:
	case month > 12:
		day, month = month, day
	default:
		return "", fmt.Errorf("%q is ambiguous: the day or the month may come first; write %s-%02d-%02d or %s-%02d-%02d",
			text, year, month, day, year, day, month)
	}
	return fmt.Sprintf("%s-%d-%d%s", year, month, day, match[5]), nil
}

// Time reads the value as a date, in any of the spellings that an order's own dates may have.
func (v Value) Time() (Time, error) { return parseTime(new(v.node())) }
