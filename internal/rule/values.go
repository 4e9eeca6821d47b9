package rule

import (
	"slices"
	"strings"

	"github.com/receiptgen/receiptgen/internal/jsontree"
)

// value is text that is not empty, with the spots that it was read from.
type value struct {
	text  string
	spots []*Spot
}

// spot returns the main one. Of words such as a carrier and a number, that is the last.
func (v value) spot() *Spot { return v.spots[len(v.spots)-1] }

// each returns a value for each spot that the first of the paths with any finds.
func (w *walker) each(paths Paths, place *Spot) (values []value) {
	for _, path := range paths.List {
		for _, spot := range w.find(path, place) {
			if text := w.textOf(spot); text != "" {
				values = append(values, value{text, []*Spot{spot}})
			}
		}
		if values != nil {
			break
		}
	}
	return values
}

// first returns the text of the first value that the paths find, or "".
func (w *walker) first(paths Paths, place *Spot) string { return firstText(w.each(paths, place)) }

func firstText(values []value) string {
	if values == nil {
		return ""
	}
	return values[0].text
}

// joined is each for paths whose values are joined by spaces. The path that finds the most leads.
func (w *walker) joined(paths Paths, place *Spot) (values []value) {
	if paths.isEmpty() {
		return nil
	}
	var columns [][]value
	lead := 0
	for i := range paths.List {
		column := w.each(Paths{paths.List[i : i+1]}, place)
		columns = append(columns, column)
		if len(column) >= len(columns[lead]) {
			lead = i
		}
	}
	for i := range columns {
		if i != lead {
			columns[i] = w.alignWith(columns[lead], columns[i])
		}
	}
	for row := 0; row < len(columns[lead]) && !w.isSpent(); row++ {
		var words []string
		var spots []*Spot
		for _, column := range columns {
			if word := column[row]; word.text != "" {
				words = append(words, word.text)
				spots = append(spots, word.spots...)
			}
		}
		values = append(values, value{strings.Join(words, " "), spots})
	}
	return values
}

// alignWith returns, for each leading value, the one of a column that goes with it: that in the same
// record, as a name stands beside its value; else the only one, or that in the same row.
func (w *walker) alignWith(leading, column []value) []value {
	aligned := make([]value, len(leading))
	if leading == nil || column == nil {
		return aligned
	}
	byRecord := map[*jsontree.Node]value{}
	if areRecordsOfOneList(leading[0].spot().Parent, column[0].spot().Parent) {
		for _, v := range column {
			byRecord[v.spot().Parent.Node] = v
		}
	}
	switch {
	case len(byRecord) == len(column):
		for row, v := range leading {
			aligned[row] = byRecord[v.spot().Parent.Node]
		}
	case len(column) == 1:
		w.spend(len(leading) * len(column[0].text))
		return slices.Repeat(column, len(leading))
	default:
		copy(aligned, column)
	}
	return aligned
}

func areRecordsOfOneList(a, b *Spot) bool {
	isItem := func(s *Spot) bool { return s != nil && s.Parent != nil && s.Node.Key == "" }
	return isItem(a) && isItem(b) && a.Parent.Node == b.Parent.Node
}
