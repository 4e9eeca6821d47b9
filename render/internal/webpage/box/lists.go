package box

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"

	"github.com/receiptgen/receiptgen/internal/css"
	"github.com/receiptgen/receiptgen/render/internal/webpage/style"
)

// Markers and counters: CSS Lists 3, §3 and §4.

// counters are those in scope, the innermost last.
type counters []style.Counter

const listItem = "list-item"

// find makes a counter that is not in scope.
func (c *counters) find(name string) *style.Counter {
	for i := len(*c) - 1; i >= 0; i-- {
		if (*c)[i].Name == name {
			return &(*c)[i]
		}
	}
	*c = append(*c, style.Counter{Name: name})
	return &(*c)[len(*c)-1]
}

func (c *counters) apply(s *style.Style) {
	for _, reset := range s.CounterReset {
		if reset.Name != listItem { // a list's own ends with it
			*c = append(*c, reset)
		}
	}
	for _, step := range s.CounterIncrement {
		c.find(step.Name).Value += step.Value
	}
}

// open starts the count of a list's items.
func (c *counters) open(s *style.Style) {
	for _, reset := range s.CounterReset {
		if reset.Name == listItem {
			*c = append(*c, reset)
		}
	}
}

// markerOf gives a list item its marker. It returns one that belongs in the item's first line.
func (b *Builder) markerOf(item *Box, e *css.Element, styles *style.Styles) []*Box {
	if item.Display != listItem {
		return nil
	}
	count := b.counters.find(listItem)
	count.Value++
	if value, err := strconv.Atoi(e.Get("value")); err == nil {
		count.Value = value
	}
	marker := b.marker(cmp.Or(styles.Marker, item.Style), e, count.Value)
	switch {
	case marker == nil:
	case item.ListStylePosition == "inside":
		return []*Box{marker}
	default:
		item.Marker = marker
	}
	return nil
}

func (b *Builder) marker(own *style.Style, e *css.Element, count int) *Box {
	s := b.Cascade.Marker(own)
	kind := s.ListStyleType
	text := spell(count, kind) + ". "
	switch {
	case own.Content != nil:
		text = b.contentOf(own, e)
	case kind == "none":
		return nil
	case kind[0] == '"':
		text = kind[1:]
	case kind == "disc" || kind == "circle" || kind == "square":
		bullet := b.newBox(Bullet, s)
		bullet.IsInline = true
		return bullet
	}
	made := b.boxFor(s, false)
	b.adopt(made, []*Box{b.text(text, s)})
	return made
}

// spell writes a counter's value in a counter style.
func spell(n int, kind string) string {
	const largestRoman = 3999
	var text string
	switch {
	case kind == "none":
	case kind == "disc" || kind == "circle" || kind == "square":
		return "•"
	case kind == "decimal-leading-zero":
		return fmt.Sprintf("%02d", n)
	case strings.HasSuffix(kind, "alpha") && n > 0:
		for ; n > 0; n = (n - 1) / 26 {
			text = string(rune('a'+(n-1)%26)) + text
		}
	case strings.HasSuffix(kind, "roman") && n > 0 && n <= largestRoman:
		text = roman(n)
	default:
		return strconv.Itoa(n)
	}
	if strings.HasPrefix(kind, "upper") {
		return strings.ToUpper(text)
	}
	return text
}

func roman(n int) (text string) {
	numerals := strings.Fields("m cm d cd c xc l xl x ix v iv i")
	for i, value := range []int{1000, 900, 500, 400, 100, 90, 50, 40, 10, 9, 5, 4, 1} {
		text += strings.Repeat(numerals[i], n/value)
		n %= value
	}
	return text
}
