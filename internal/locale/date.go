package locale

import (
	"fmt"
	"strconv"
	"strings"
	"sync"
	"time"
	"unicode"
	"unicode/utf8"
)

// Format writes a moment by a CLDR pattern such as "EEEE, d MMMM y".
func (l *Locale) Format(t time.Time, pattern string) string {
	out := make([]byte, 0, 48)
	for quoted := false; pattern != ""; {
		c, run := pattern[0], 1
		switch {
		case strings.HasPrefix(pattern, "''"):
			out = append(out, '\'')
			run = 2
		case c == '\'':
			quoted = !quoted
		case !quoted && c|' ' >= 'a' && c|' ' <= 'z':
			for run < len(pattern) && pattern[run] == c {
				run++
			}
			out = l.appendField(out, t, c, run)
		default:
			out = append(out, c)
		}
		pattern = pattern[run:]
	}
	return string(out)
}

// patternLetters are those of CLDR's that Format knows.
const patternLetters = "GyQMLwdDEcaBhHkKmszZX"

// CheckPattern returns an error for a pattern that Format would misread, such as Go's or PHP's.
func CheckPattern(pattern string) error {
	const advice = `use CLDR's letters, as in "y-MM-dd HH:mm", and put words in single quotes`
	hasField := false
	for i, part := range strings.Split(pattern, "'") {
		for _, r := range part {
			isField := i%2 == 0 && r < utf8.RuneSelf && unicode.IsLetter(r)
			if isField && !strings.ContainsRune(patternLetters, r) {
				return fmt.Errorf("the pattern %.40q has the letter %q; %s", pattern, r, advice)
			}
			hasField = hasField || isField
		}
	}
	if !hasField {
		return fmt.Errorf("the pattern %.40q has no part of a date; %s", pattern, advice)
	}
	return nil
}

func (l *Locale) appendField(out []byte, t time.Time, letter byte, width int) []byte {
	switch letter {
	case 'y':
		if width == 2 {
			return l.appendNumber(out, t.Year()%100, width)
		}
		return l.appendNumber(out, t.Year(), width)
	case 'M', 'L':
		if width <= 2 {
			return l.appendNumber(out, int(t.Month()), width)
		}
		return append(out, byWidth(width, l.ShortMonths, l.Months)[t.Month()-1]...)
	case 'd':
		return l.appendNumber(out, t.Day(), width)
	case 'E':
		return append(out, byWidth(width, l.ShortWeekdays, l.Weekdays)[t.Weekday()]...)
	case 'c':
		return append(out, byWidth(width, l.ShortWeekdays, l.StandaloneWeekdays)[t.Weekday()]...)
	case 'G':
		return append(out, l.Era...)
	case 'H':
		return l.appendNumber(out, t.Hour(), width)
	case 'h':
		return l.appendNumber(out, (t.Hour()+11)%12+1, width)
	case 'k':
		return l.appendNumber(out, (t.Hour()+23)%24+1, width)
	case 'K':
		return l.appendNumber(out, t.Hour()%12, width)
	case 'D':
		return l.appendNumber(out, t.YearDay(), width)
	case 'Q':
		return l.appendNumber(out, (int(t.Month())+2)/3, width)
	case 'w':
		_, week := t.ISOWeek()
		return l.appendNumber(out, week, width)
	case 'X':
		return t.AppendFormat(out, [...]string{"Z07", "Z0700", "Z07:00"}[min(width, 3)-1])
	case 'Z':
		return t.AppendFormat(out, "-0700")
	case 'm':
		return l.appendNumber(out, t.Minute(), width)
	case 's':
		return l.appendNumber(out, t.Second(), width)
	case 'z':
		return t.AppendFormat(out, "MST")
	case 'B':
		return append(out, l.PeriodByHour[t.Hour()]...)
	case 'b': // not CLDR's meaning: PHP's lower-case am and pm
		return append(out, strings.ToLower(l.HalvesOfDay[t.Hour()/12])...)
	}
	return append(out, l.HalvesOfDay[t.Hour()/12]...)
}

func byWidth(width int, short, long []string) []string {
	if width <= 3 {
		return short
	}
	return long
}

func (l *Locale) appendNumber(out []byte, number, width int) []byte {
	digits := strconv.Itoa(number)
	digits = strings.Repeat("0", max(0, width-len(digits))) + digits
	if l.Digits == "" || number < 0 {
		return append(out, digits...)
	}
	size := len(l.Digits) / 10
	for _, digit := range []byte(digits) {
		out = append(out, l.Digits[int(digit-'0')*size:][:size]...)
	}
	return out
}

var phpTimeLetters = map[rune]string{
	'g': "h", 'h': "hh", 'G': "H", 'H': "HH", 'i': "mm", 's': "ss", 'A': "a", 'a': "b", 'T': "z",
}

// TimePattern converts WordPress's time_format, such as "g:i a" or "H:i", to a
// pattern for Format.
func TimePattern(phpFormat string) (string, error) {
	var pattern, literal strings.Builder
	flush := func() {
		if literal.Len() > 0 {
			pattern.WriteString("'" + strings.ReplaceAll(literal.String(), "'", "’") + "'")
			literal.Reset()
		}
	}
	escaped := false
	for _, r := range phpFormat {
		field, isField := phpTimeLetters[r]
		switch {
		case !escaped && r == '\\':
			escaped = true
			continue
		case !escaped && isField:
			flush()
			pattern.WriteString(field)
		case !escaped && r < 0x80 && r|' ' >= 'a' && r|' ' <= 'z':
			return "", fmt.Errorf(`%q has the letter %q; use WordPress's letters g G h H i s a A T, as in "H:i" or "g:i a"`, phpFormat, r)
		default:
			literal.WriteRune(r)
		}
		escaped = false
	}
	flush()
	return pattern.String(), nil
}

var zones sync.Map // name to *time.Location

// Zone returns a time zone by name, or by an offset such as +05:30 or UTC-3,
// which is how WordPress names the zone of a shop that chose no city.
func Zone(name string) (*time.Location, error) {
	if zone, ok := zones.Load(name); ok {
		return zone.(*time.Location), nil
	}
	if seconds, ok := parseOffset(strings.TrimPrefix(strings.ToUpper(name), "UTC")); ok {
		return FixedZone(seconds), nil
	}
	zone, err := time.LoadLocation(name)
	if err != nil || name == "Local" {
		return nil, fmt.Errorf("%q is not a time zone; use a name such as Europe/Paris, or an offset such as +05:30", name)
	}
	zones.Store(name, zone)
	return zone, nil
}

// FixedZone returns the zone at an offset from UTC, named by that offset.
func FixedZone(seconds int) *time.Location {
	if seconds == 0 {
		return time.UTC
	}
	return time.FixedZone(time.Time{}.In(time.FixedZone("", seconds)).Format("-07:00"), seconds)
}

func parseOffset(text string) (seconds int, ok bool) {
	if text == "" {
		return 0, true
	}
	if text[0] != '+' && text[0] != '-' {
		return 0, false
	}
	if len(text) == len("+0530") && !strings.ContainsAny(text, ":.") {
		text = text[:3] + ":" + text[3:]
	}
	spelled := text + "h"
	if hours, minutes, found := strings.Cut(text, ":"); found {
		spelled = hours + "h" + minutes + "m"
	}
	offset, err := time.ParseDuration(spelled)
	return int(offset / time.Second), err == nil && offset.Abs() <= 14*time.Hour
}
