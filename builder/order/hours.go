package order

import (
	"encoding/json"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"
	"time"

	"github.com/receiptgen/receiptgen/internal/jsontree"
	"github.com/receiptgen/receiptgen/internal/locale"
)

// OpeningHours is free text, or the times of each day.
type OpeningHours struct {
	Text string
	// Days starts on Monday. Each holds times of day in pairs: open, close.
	Days [7][]time.Duration
}

var dayNames = []string{"mon", "tue", "wed", "thu", "fri", "sat", "sun"}

func (h *OpeningHours) decode(n *jsontree.Node) (err error) {
	if !n.IsContainer() {
		h.Text, err = n.AsText()
		return err
	}
	if n.Has("Days") { // hours that 0.2.0 left to encoding/json
		return json.Unmarshal(n.Append(nil), h)
	}
	for i := range n.Kids {
		key := n.Kids[i].Key
		if n.Kind == jsontree.Array {
			key = strconv.Itoa(i)
		}
		days := daysNamedBy(key)
		if days == nil {
			return jsontree.At(key, errors.New("is not a day; use 0 (Monday) to 6, mon to sun, or days such as mon-fri"))
		}
		times, err := decodeDay(&n.Kids[i])
		if err != nil {
			return jsontree.At(key, err)
		}
		for _, day := range days {
			h.Days[day] = times
		}
	}
	return nil
}

var dayWord = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`(-|–|\bto\b|\bthrough\b)?\s*\b(mon|tue|wed|thu|fri|sat|sun)`)
})

// daysNamedBy reads 2, "Wednesday", "mon-fri" and "sat, sun".
func daysNamedBy(key string) (days []int) {
	if day, err := strconv.Atoi(key); err == nil && day >= 0 && day < len(dayNames) {
		return []int{day}
	}
	for _, match := range dayWord().FindAllStringSubmatch(strings.ToLower(key), -1) {
		day := slices.Index(dayNames, match[2])
		if match[1] == "" || days == nil {
			days = append(days, day)
		}
		for days[len(days)-1] != day {
			days = append(days, (days[len(days)-1]+1)%len(dayNames))
		}
	}
	return days
}

func decodeDay(n *jsontree.Node) ([]time.Duration, error) {
	var written []string
	if err := (jsontree.Decoder{}).Decode(n, &written); err != nil {
		return nil, err
	}
	texts := strings.FieldsFunc(strings.Join(written, ","), func(r rune) bool { return strings.ContainsRune(", -–", r) })
	if len(texts) == 1 && meansClosed(texts[0]) {
		return nil, nil
	}
	if len(texts)%2 != 0 {
		return nil, fmt.Errorf(`%q does not come in pairs; write 09:00-17:30, or closed`, written)
	}
	var times []time.Duration
	for _, text := range texts {
		clock, err := time.Parse("15:04", strings.Replace(text, "24:00", "00:00", 1))
		if err != nil {
			return nil, fmt.Errorf("%q is not a time such as 17:30", text)
		}
		times = append(times, time.Duration(clock.Hour())*time.Hour+time.Duration(clock.Minute())*time.Minute)
	}
	return times, nil
}

func meansClosed(word string) bool {
	words := append(locale.Translations("closed"), "no", "false", "off", "none")
	return slices.ContainsFunc(words, func(closed string) bool { return strings.EqualFold(closed, word) })
}
