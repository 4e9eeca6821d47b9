package locale

import (
	"slices"
	"strings"
	"time"
)

// Forms is one moment in every form that a receipt has. It converts to receipt.Date.
type Forms struct {
	DateTime, Date, Time                      string
	DateTimeShort, DateTimeLong, DateTimeFull string
	DateShort, DateLong, DateFull             string
	DateYMD, DateDMY, DateMDY                 string
	WeekdayShort, WeekdayLong                 string
	Day, Month, MonthShort, MonthLong, Year   string
	ISO                                       string
}

// Forms writes a moment. clock is its time of day, as the shop writes that.
func (l *Locale) Forms(t time.Time, clock string) Forms {
	const short, medium, long, full = 0, 1, 2, 3
	var dates, dateTimes [4]string
	for length := range dates {
		dates[length] = l.Format(t, l.Dates[length])
		joined := strings.Replace(l.Format(t, l.DateTimes[length]), "{0}", clock, 1)
		dateTimes[length] = strings.Replace(joined, "{1}", dates[length], 1)
	}
	day, month, year := l.Format(t, "dd"), l.Format(t, "MM"), l.Format(t, "yyyy")
	return Forms{
		DateTime: dateTimes[medium], Date: dates[medium], Time: clock,
		DateTimeShort: dateTimes[short], DateTimeLong: dateTimes[long], DateTimeFull: dateTimes[full],
		DateShort: dates[short], DateLong: dates[long], DateFull: dates[full],
		DateYMD: year + "-" + month + "-" + day, DateDMY: day + "/" + month + "/" + year, DateMDY: month + "/" + day + "/" + year,
		WeekdayShort: l.ShortWeekdays[t.Weekday()], WeekdayLong: l.Weekdays[t.Weekday()],
		Day: day, Month: month, Year: year, MonthShort: l.ShortMonths[t.Month()-1], MonthLong: l.Months[t.Month()-1],
		ISO: t.Format(time.RFC3339),
	}
}

// ParseISO reads the ISO form of a date, which may be a day alone. A time with
// an offset that zone has at that moment is given in zone.
func ParseISO(iso string, zone *time.Location) (time.Time, error) {
	if len(iso) == len(time.DateOnly) {
		return time.ParseInLocation(time.DateOnly, iso, zone)
	}
	return time.ParseInLocation(time.RFC3339, iso, zone)
}

// LatinDigits rewrites the locale's own digits as 0 to 9.
func (l *Locale) LatinDigits(text string) string {
	digits := []rune(l.Digits)
	return strings.Map(func(r rune) rune {
		if i := slices.Index(digits, r); i >= 0 {
			return '0' + rune(i)
		}
		return r
	}, text)
}
