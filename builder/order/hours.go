package order

import (
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/receiptgen/receiptgen/internal/jsontree"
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
		day, err := strconv.Atoi(key)
		if err != nil {
			day = slices.IndexFunc(dayNames, func(name string) bool { return strings.HasPrefix(strings.ToLower(key), name) })
		}
		if day < 0 || day >= len(h.Days) {
			return jsontree.At(key, errors.New("is not a day; use 0 (Monday) to 6, or mon to sun"))
		}
		if h.Days[day], err = decodeDay(&n.Kids[i]); err != nil {
			return jsontree.At(key, err)
		}
	}
	return nil
}

func decodeDay(n *jsontree.Node) ([]time.Duration, error) {
	var texts []string
	if err := (jsontree.Decoder{}).Decode(n, &texts); err != nil {
		return nil, err
	}
	if len(texts)%2 != 0 {
		return nil, fmt.Errorf(`%q does not come in pairs, such as ["09:00", "17:30"]`, texts)
	}
	var times []time.Duration
	for _, text := range texts {
		clock, err := time.Parse("15:04", strings.Replace(strings.TrimSpace(text), "24:00", "00:00", 1))
		if err != nil {
			return nil, fmt.Errorf("%q is not a time such as 17:30", text)
		}
		times = append(times, time.Duration(clock.Hour())*time.Hour+time.Duration(clock.Minute())*time.Minute)
	}
	return times, nil
}
