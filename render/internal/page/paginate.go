package page

import "github.com/receiptgen/receiptgen/render/internal/flow"

// paginate shares bands among pages of a height. It repeats a table's header,
// and splits a band only if no page could hold it.
func paginate(bands []flow.Band, height float64) [][]flow.Band {
	var pages [][]flow.Band
	var current []flow.Band
	used, isFresh := 0.0, true
	turn := func(header []flow.Band) {
		pages, current, used, isFresh = append(pages, current), nil, 0, true
		if headerHeight := flow.Height(header); headerHeight < height/3 {
			current, used = append(current, header...), headerHeight
		}
	}
	for i, band := range bands {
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
		for used+band.Height > height && len(band.Items) > 0 {
			var head flow.Band
			head, band = split(band, height-used)
			if current = append(current, head); len(band.Items) > 0 {
				turn(band.Header)
			}
		}
		current, used, isFresh = append(current, band), used+band.Height, false
	}
	return append(pages, current)
}

// split cuts a band between its items, leaving at least one in the head.
func split(band flow.Band, room float64) (head, rest flow.Band) {
	cut := band.Height
	for _, item := range band.Items {
		if _, isFill := item.Shape.(*flow.Fill); !isFill && item.Y+item.Height > room && item.Y > 0 {
			cut = min(cut, item.Y)
		}
	}
	head, rest = flow.Band{Height: cut}, flow.Band{Height: band.Height - cut, Header: band.Header}
	for _, item := range band.Items {
		if _, isFill := item.Shape.(*flow.Fill); isFill && item.Y < cut && item.Y+item.Height > cut {
			top := item
			top.Height = cut - item.Y
			head.Items = append(head.Items, top)
			item.Y, item.Height = cut, item.Height-top.Height
		}
		if item.Y < cut {
			head.Items = append(head.Items, item)
		} else if rest.Height > 0 {
			item.Y -= cut
			rest.Items = append(rest.Items, item)
		}
	}
	return head, rest
}
