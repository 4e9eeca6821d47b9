package arrange

import (
	"cmp"
	"math"
	"slices"

	"github.com/receiptgen/receiptgen/render/internal/webpage/style"
)

// The track sizing algorithm: CSS Grid 2, §12.3 to §12.8.

// track is a column or a row of a grid that is being sized.
type track struct {
	style.Track
	size, limit float64 // the base size, and the growth limit or indefinite
	start       float64
}

// tracks are those of one axis.
type tracks struct {
	list []track
	gap  float64
}

// demand is what an item asks of the tracks that it spans.
type demand struct {
	run
	minimum float64
	extent
}

// explicitTracks repeats what may repeat as often as it fits into a size, or as an auto-fit grid has items.
func explicitTracks(t *style.Template, size, gap float64, items int) []style.Track {
	if t.Repeated == nil {
		return t.Tracks
	}
	lengthOf := func(list []style.Track) (length float64) {
		for _, track := range list {
			length += max(track.Min.Resolve(size), track.Max.Resolve(size), 1) + gap
		}
		return length
	}
	count := int((size + gap - lengthOf(t.Tracks) + tolerance) / max(1, lengthOf(t.Repeated)))
	if t.Fits {
		count = min(count, (items-len(t.Tracks)+len(t.Repeated)-1)/len(t.Repeated))
	}
	count = max(1, min(count, style.MostTracks/len(t.Repeated)))
	return slices.Concat(t.Tracks[:t.RepeatAt], slices.Repeat(t.Repeated, count), t.Tracks[t.RepeatAt:])
}

// newTracks takes a percentage of an indefinite size for auto.
func newTracks(explicit, implicit []style.Track, count int, size, gap float64) *tracks {
	t := &tracks{list: make([]track, count), gap: gap}
	for i := range t.list {
		own := style.Track{Min: style.Auto, Max: style.Auto}
		if i < len(explicit) {
			own = explicit[i]
		} else if implicit != nil {
			own = implicit[(i-len(explicit))%len(implicit)]
		}
		for _, length := range []*style.Length{&own.Min, &own.Max} {
			if length.HasPercent && size == indefinite {
				*length = style.Auto
			}
		}
		t.list[i] = track{Track: own, size: max(0, own.Min.Resolve(size)), limit: own.Max.Resolve(size)}
	}
	return t
}

func (t *tracks) all() run { return run{0, len(t.list)} }

func (t *tracks) lengthOf(r run) float64 {
	length := t.gap * float64(max(0, r.count-1))
	for i := r.start; i < r.end(); i++ {
		length += t.list[i].size
	}
	return length
}

// areaOf returns where some tracks start, and how far they reach once they are aligned.
func (t *tracks) areaOf(r run) (start, size float64) {
	last := &t.list[r.end()-1]
	return t.list[r.start].start, last.start + last.size - t.list[r.start].start
}

func (t *tracks) where(r run, is func(*track) bool) (some []*track) {
	for i := r.start; i < r.end(); i++ {
		if is(&t.list[i]) {
			some = append(some, &t.list[i])
		}
	}
	return some
}

func isFlexible(t *track) bool { return t.Fraction > 0 }

// fit is the track sizing algorithm, up to the stretching of auto tracks. available may be indefinite.
func (t *tracks) fit(demands []demand, available float64) {
	slices.SortStableFunc(demands, func(a, b demand) int { return a.count - b.count })
	for _, d := range demands {
		if d.count == 1 {
			t.list[d.start].meet(d)
		} else {
			t.meetTogether(d)
		}
	}
	for i := range t.list {
		t.list[i].limit = max(t.list[i].limit, t.list[i].size)
	}
	free := math.Inf(1)
	if available != indefinite {
		free = available - t.lengthOf(t.all())
	}
	growEvenly(t.where(t.all(), func(t *track) bool { return t.limit > t.size }), free)
	fraction := t.fractionFor(t.all(), available)
	if available == indefinite {
		fraction = t.flexFraction(demands)
	}
	for _, flexible := range t.where(t.all(), isFlexible) {
		flexible.size = max(flexible.size, fraction*flexible.Fraction)
	}
}

func (t *track) meet(d demand) {
	switch t.Min.Keyword {
	case "auto":
		if t.Max.Keyword == "" {
			d.minimum = min(d.minimum, t.limit)
		}
		t.size = max(t.size, d.minimum)
	case "min-content":
		t.size = max(t.size, d.minContent)
	case "max-content":
		t.size = max(t.size, d.maxContent)
	}
	switch {
	case isFlexible(t) || t.Max.Keyword == "":
	case t.Max.Keyword == "min-content":
		t.limit = max(t.limit, d.minContent)
	default:
		t.limit = max(t.limit, d.maxContent)
	}
}

// meetTogether shares what an item still lacks among the tracks that can grow. With a flexible one, that sees to it.
func (t *tracks) meetTogether(d demand) {
	if t.where(d.run, isFlexible) != nil {
		return
	}
	growing := t.where(d.run, func(t *track) bool { return t.Min.Keyword != "" })
	unlimited := t.where(d.run, func(t *track) bool { return t.limit == indefinite && t.Min.Keyword != "" })
	lacking := growEvenly(t.where(d.run, func(t *track) bool { return t.limit > t.size && t.Min.Keyword != "" }), d.minimum-t.lengthOf(d.run))
	if unlimited != nil {
		growing = unlimited
	}
	for _, one := range growing {
		one.size += lacking / float64(len(growing))
	}
	lacking = d.maxContent - t.gap*float64(d.count-1)
	for i := d.start; i < d.end(); i++ {
		t.list[i].limit = max(t.list[i].limit, t.list[i].size)
		lacking -= t.list[i].limit
	}
	for _, one := range growing {
		one.limit += max(0, lacking) / float64(len(growing))
	}
}

// growEvenly shares space among tracks up to their limits, and returns what is left.
func growEvenly(growing []*track, free float64) float64 {
	slices.SortFunc(growing, func(a, b *track) int { return cmp.Compare(a.limit-a.size, b.limit-b.size) })
	free = max(0, free)
	for i, one := range growing {
		share := min(free/float64(len(growing)-i), one.limit-one.size)
		one.size += share
		free -= share
	}
	return free
}

// fractionFor returns the size of 1fr at which some tracks fill a length. One that is larger already keeps its size.
func (t *tracks) fractionFor(r run, length float64) float64 {
	flexible := t.where(r, isFlexible)
	slices.SortFunc(flexible, func(a, b *track) int { return cmp.Compare(b.size/b.Fraction, a.size/a.Fraction) })
	length -= t.lengthOf(r)
	fractions := 0.0
	for _, one := range flexible {
		length += one.size
		fractions += one.Fraction
	}
	for _, one := range flexible {
		if length/max(1, fractions)*one.Fraction >= one.size {
			return length / max(1, fractions)
		}
		length -= one.size
		fractions -= one.Fraction
	}
	return 0
}

// flexFraction returns the size of 1fr at which every item has its max-content size (CSS Grid 2, §12.7).
func (t *tracks) flexFraction(demands []demand) (fraction float64) {
	for _, one := range t.where(t.all(), isFlexible) {
		fraction = max(fraction, one.size/max(1, one.Fraction))
	}
	for _, d := range demands {
		fraction = max(fraction, t.fractionFor(d.run, d.maxContent))
	}
	return fraction
}

// align gives the tracks their places in a size, after it has stretched the auto ones where the alignment says so.
func (t *tracks) align(alignment string, size float64) {
	free := size - t.lengthOf(t.all())
	if alignmentOf(alignment, "") == "stretch" && free > 0 {
		autos := t.where(t.all(), func(t *track) bool { return t.Max.IsAuto() && !isFlexible(t) })
		for _, one := range autos {
			one.size += free / float64(len(autos))
		}
	}
	at, between := distribution(alignment, free, len(t.list))
	for i := range t.list {
		t.list[i].start = at
		at += t.list[i].size + t.gap + between
	}
}
