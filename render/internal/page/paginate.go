package page

import (
	"cmp"
	"slices"

	"github.com/receiptgen/receiptgen/render/internal/flow"
)

// paginate shares bands among pages of a height. It repeats a table's header,
// and splits a band only if no page could hold it.
func paginate(bands []flow.Band, height float64) [][]flow.Band {
	var pages [][]flow.Band
	var current []flow.Band
	used, isFresh := 0.0, true
	turn := func(header []flow.Band) {
		pages = append(pages, current)
		current = nil
		used = 0
		isFresh = true
		if headerHeight := flow.Height(header); headerHeight < height/3 {
			current = append(current, header...)
			used = headerHeight
		}
	}
	for i, band := range bands {
		if band.BreaksPage {
			if !isFresh {
				turn(nil)
			}
			continue
		}
		needed := band.Height
		for j := i; bands[j].KeepWithNext && j+1 < len(bands) && needed <= height; j++ {
			needed += bands[j+1].Height
		}
		if used+needed > height && len(band.Items) == 0 {
			used = height // blank space at a page's end is dropped
			continue
		}
		if used+needed > height && !isFresh && (needed <= height || used > height*0.8) {
			turn(band.Header)
		}
		if used+band.Height > height {
			tall := newTallBand(band)
			for band = tall.take(height - used); len(tall.items) > 0; band = tall.take(height - used) {
				current = append(current, band)
				turn(bands[i].Header)
			}
		}
		current = append(current, band)
		used += band.Height
		isFresh = false
	}
	return append(pages, current)
}

// A tallBand is what is left of a band that is being cut into pages.
type tallBand struct {
	items       []flow.Item // from the top down, so a cut reads one page's worth
	top, bottom float64
}

func newTallBand(band flow.Band) *tallBand {
	items := slices.Clone(band.Items)
	slices.SortStableFunc(items, func(a, b flow.Item) int { return cmp.Compare(a.Y, b.Y) })
	return &tallBand{items: items, bottom: band.Height}
}

// take cuts off what fits in room, between items, and at least one of them.
// A fill that crosses the cut goes on in the next piece.
func (t *tallBand) take(room float64) flow.Band {
	cut, count := t.bottom, len(t.items)
	if i := slices.IndexFunc(t.items, func(item flow.Item) bool {
		return !isFill(item) && item.Y > t.top && item.Y+item.Height > t.top+room
	}); i >= 0 {
		cut = t.items[i].Y
		count = slices.IndexFunc(t.items, func(item flow.Item) bool { return item.Y >= cut })
	}
	piece := flow.Band{Height: cut - t.top}
	var continued []flow.Item
	for _, item := range t.items[:count] {
		if below := item.Y + item.Height - cut; isFill(item) && below > 0 && count < len(t.items) {
			rest := item
			rest.Y = cut
			rest.Height = below
			continued = append(continued, rest)
			item.Height = cut - item.Y
		}
		item.Y -= t.top
		piece.Items = append(piece.Items, item)
	}
	t.items = t.items[count-len(continued):]
	t.top = cut
	copy(t.items, continued)
	return piece
}

func isFill(item flow.Item) bool {
	_, is := item.Shape.(*flow.Fill)
	return is
}
