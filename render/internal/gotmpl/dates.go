package gotmpl

import (
	"cmp"
	"fmt"
	"time"

	"github.com/receiptgen/receiptgen/internal/locale"
	"github.com/receiptgen/receiptgen/internal/schema"
	"github.com/receiptgen/receiptgen/receipt"
)

// moment reads a date of the receipt data, or its iso form. An empty date is the zero time.
func (r *runner) moment(date any) (time.Time, error) {
	if record, ok := date.(schema.Record); ok {
		date = record["iso"]
	}
	iso := text(date)
	if iso == "" {
		return time.Time{}, nil
	}
	zone, err := locale.Zone(r.Hints.Timezone)
	if err != nil {
		zone = time.UTC // the date has its own offset
	}
	t, err := locale.ParseISO(iso, zone)
	if err != nil {
		return t, fmt.Errorf("%.40q is not a date such as .order.created", iso)
	}
	return t, nil
}

func (r *runner) locale() *locale.Locale {
	found, _ := locale.Find(r.Hints.Locale)
	return found
}

// forms returns a moment as the receipt data has its dates.
func (r *runner) forms(t time.Time, clock string) schema.Record {
	var date receipt.Date
	if !t.IsZero() {
		date = receipt.Date(r.locale().Forms(t, cmp.Or(clock, r.locale().Format(t, r.locale().Time))))
	}
	return schema.Of[receipt.Date]().View(&date, nil)
}

func (r *runner) addDays(days, date any) (schema.Record, error) {
	const mostDays = 100_000
	count, err := toInt(days)
	if err != nil || count > mostDays || count < -mostDays {
		return nil, fmt.Errorf("%.40q is not a number of days", text(days))
	}
	t, err := r.moment(date)
	if err != nil || t.IsZero() {
		return r.forms(time.Time{}, ""), err
	}
	record, _ := date.(schema.Record)
	return r.forms(t.AddDate(0, 0, count), text(record["time"])), nil
}

func (r *runner) utc(date any) (schema.Record, error) {
	t, err := r.moment(date)
	return r.forms(t.UTC(), ""), err
}

func (r *runner) date(pattern string, date any) (string, error) {
	if err := locale.CheckPattern(pattern); err != nil {
		return "", err
	}
	t, err := r.moment(date)
	if err != nil || t.IsZero() {
		return "", err
	}
	return r.locale().Format(t, pattern), nil
}

// label returns a label in another language than the receipt's.
func label(language, key string) (string, error) {
	found, known := locale.Find(language)
	if !known || !found.Translated {
		return "", fmt.Errorf("there are no labels in %.40q", language)
	}
	return found.Label(key), locale.CheckLabelKey(key)
}
