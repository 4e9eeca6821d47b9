package builder

import (
	"slices"
	"strings"
	"time"

	"github.com/receiptgen/receiptgen/builder/internal/pricing"
	"github.com/receiptgen/receiptgen/builder/order"
	"github.com/receiptgen/receiptgen/internal/jsontree"
	"github.com/receiptgen/receiptgen/internal/locale"
	"github.com/receiptgen/receiptgen/receipt"
)

// calendar writes dates as one shop does.
type calendar struct {
	*locale.Locale
	zone        *time.Location
	zoneIsNamed bool
	timePattern string
}

func newCalendar(store *order.Store, loc *locale.Locale, zone *time.Location) (c calendar, err error) {
	c = calendar{Locale: loc, zone: zone, zoneIsNamed: store.Timezone != "", timePattern: loc.Time}
	if c.zoneIsNamed {
		if c.zone, err = locale.Zone(store.Timezone); err != nil {
			return c, jsontree.At("timezone", err)
		}
	}
	if store.TimeFormat != "" {
		c.timePattern, err = locale.TimePattern(store.TimeFormat)
	}
	return c, jsontree.At("time_format", err)
}

// stored returns the forms of a date that the API gives twice.
func (c *calendar) stored(local, gmt order.Time) receipt.Date {
	zone := c.zone
	if !c.zoneIsNamed { // summer time may have begun or ended since the order was made
		zone = pricing.ZoneBetween(local, gmt, zone)
	}
	if gmt.Clock.IsZero() {
		return c.forms(local.In(zone))
	}
	return c.forms(gmt.Clock.In(zone))
}

func (c *calendar) forms(t time.Time) receipt.Date {
	if t.IsZero() {
		return receipt.Date{}
	}
	return receipt.Date(c.Forms(t, c.Format(t, c.timePattern)))
}

// moment is the reverse of forms.
func (c *calendar) moment(date receipt.Date) (t time.Time, ok bool) {
	t, err := locale.ParseISO(date.ISO, c.zone)
	return t, err == nil
}

// weekHours returns the opening hours a day a line, and with equal days joined.
func (c *calendar) weekHours(days [7][]time.Duration, closed string) (each, joined []string) {
	if !slices.ContainsFunc(days[:], func(times []time.Duration) bool { return len(times) > 0 }) {
		return nil, nil
	}
	name := func(day int) string { return c.ShortWeekdays[(day+1)%7] }
	first := 0
	for day, times := range days {
		hours := closed
		if len(times) > 0 {
			hours = c.dayHours(times)
		}
		each = append(each, name(day)+" "+hours)
		if day+1 < len(days) && slices.Equal(times, days[day+1]) {
			continue
		}
		if first == day {
			joined = append(joined, each[day])
		} else {
			joined = append(joined, name(first)+"–"+each[day])
		}
		first = day + 1
	}
	return each, joined
}

func (c *calendar) dayHours(times []time.Duration) string {
	var spans []string
	for i := 0; i+1 < len(times); i += 2 {
		opens, closes := time.Time{}.Add(times[i]), time.Time{}.Add(times[i+1])
		spans = append(spans, c.Format(opens, c.timePattern)+"–"+c.Format(closes, c.timePattern))
	}
	return strings.Join(spans, ", ")
}
