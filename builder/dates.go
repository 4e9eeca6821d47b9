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

func newCalendar(sale *pricing.Sale, loc *locale.Locale) (c calendar, err error) {
	c = calendar{Locale: loc, timePattern: loc.Time}
	if c.zone, c.zoneIsNamed, err = sale.Zone(); err != nil {
		return c, jsontree.At("timezone", err)
	}
	if sale.Store.TimeFormat != "" {
		c.timePattern, err = locale.TimePattern(sale.Store.TimeFormat)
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
	const short, medium, long, full = 0, 1, 2, 3
	clock := c.Format(t, c.timePattern)
	var dates, dateTimes [4]string
	for length := range dates {
		dates[length] = c.Format(t, c.Dates[length])
		joined := strings.Replace(c.Format(t, c.DateTimes[length]), "{0}", clock, 1)
		dateTimes[length] = strings.Replace(joined, "{1}", dates[length], 1)
	}
	return receipt.Date{
		DateTime: dateTimes[medium], Date: dates[medium], Time: clock,
		DateTimeShort: dateTimes[short], DateTimeLong: dateTimes[long], DateTimeFull: dateTimes[full],
		DateShort: dates[short], DateLong: dates[long], DateFull: dates[full],
		DateYMD: c.Format(t, "yyyy-MM-dd"), DateDMY: c.Format(t, "dd/MM/yyyy"), DateMDY: c.Format(t, "MM/dd/yyyy"),
		WeekdayShort: c.ShortWeekdays[t.Weekday()], WeekdayLong: c.Weekdays[t.Weekday()],
		Day: c.Format(t, "dd"), Month: c.Format(t, "MM"), Year: c.Format(t, "yyyy"),
		MonthShort: c.ShortMonths[t.Month()-1], MonthLong: c.Months[t.Month()-1],
	}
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
