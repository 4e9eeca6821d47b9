package style

import (
	"slices"
	"strings"

	"github.com/receiptgen/receiptgen/internal/css"
)

// Grid is what a style says of a grid, and of a box's place in one. Each pair is for the columns, and then for the rows.
type Grid struct {
	Templates [2]Template
	Auto      [2][]Track
	Areas     [][]string // names, by row and column
	Flow      string     // with "column" and "dense" in it, or not
	Starts    [2]Line
	Ends      [2]Line
}

// Template is a list of tracks, of which some may repeat as often as they fit.
type Template struct {
	Tracks   []Track
	Repeated []Track
	RepeatAt int  // among the Tracks
	Fits     bool // repeats that stay empty are dropped
}

// Track is the least and the most size of a column or a row. With a Fraction, Max is a share of the free space.
type Track struct {
	Min, Max Length
	Fraction float64
}

// Line is a grid line by its Number, or by the Area that it bounds, or a Span from the other one. The zero Line is auto.
type Line struct {
	Number, Span int
	Area         string
}

// MostTracks bounds what a style can ask for.
const MostTracks = 1000

func gridProperties() map[string]*property {
	all := map[string]*property{
		"grid-template-areas": define(areas, func(s *Style) *[][]string { return &s.Grid.Areas }),
		"grid-auto-flow":      define(someOf("row column dense"), func(s *Style) *string { return &s.Grid.Flow }),
	}
	for axis, name := range []string{"column", "row"} {
		all["grid-template-"+name+"s"] = define(template, func(s *Style) *Template { return &s.Grid.Templates[axis] })
		all["grid-auto-"+name+"s"] = define(tracks, func(s *Style) *[]Track { return &s.Grid.Auto[axis] })
		all["grid-"+name+"-start"] = define(line, func(s *Style) *Line { return &s.Grid.Starts[axis] })
		all["grid-"+name+"-end"] = define(line, func(s *Style) *Line { return &s.Grid.Ends[axis] })
	}
	return all
}

func template(c *context, values []css.Value) (t Template, ok bool) {
	if css.Keyword(values) == "none" {
		return t, true
	}
	for i, v := range values {
		count, listed := css.Value{Kind: css.Dimension, Number: 1}, values[i:i+1]
		if v.Text == "repeat" && len(v.Values) > 2 {
			count, listed = v.Values[0], v.Values[2:]
		}
		some, ok := tracks(c, listed)
		switch {
		case ok && isAmong("auto-fill auto-fit", count.Keyword()):
			t.Repeated = some
			t.RepeatAt = len(t.Tracks)
			t.Fits = count.Keyword() == "auto-fit"
		case ok && count.Number >= 1 && len(t.Tracks)+int(count.Number)*len(some) <= MostTracks:
			t.Tracks = append(t.Tracks, slices.Repeat(some, int(count.Number))...)
		default:
			return t, false
		}
	}
	return t, len(values) > 0
}

func tracks(c *context, values []css.Value) (list []Track, ok bool) {
	for i, v := range values {
		least, most := values[i:i+1], values[i:i+1]
		if v.Text == "minmax" && len(v.Values) == 3 {
			least, most = v.Values[:1], v.Values[2:]
		}
		lower, isLower := breadth(c, least)
		upper, isUpper := breadth(c, most)
		if !isLower || !isUpper {
			return nil, false
		}
		upper.Min = lower.Min
		list = append(list, upper)
	}
	return list, len(list) > 0
}

func breadth(c *context, values []css.Value) (Track, bool) {
	if v := values[0]; v.Kind == css.Dimension && v.Text == "fr" {
		return Track{Min: Auto, Max: Auto, Fraction: v.Number}, v.Number > 0
	}
	size, ok := lengthOr("auto min-content max-content")(c, values)
	return Track{Min: size, Max: size}, ok
}

func areas(_ *context, values []css.Value) (rows [][]string, ok bool) {
	if css.Keyword(values) == "none" {
		return nil, true
	}
	for _, v := range values {
		names := strings.Fields(v.Text)
		if v.Kind != css.String || len(names) == 0 || len(names) > MostTracks || rows != nil && len(names) != len(rows[0]) {
			return nil, false
		}
		rows = append(rows, names)
	}
	return rows, len(rows) > 0 && len(rows) <= MostTracks
}

func line(c *context, values []css.Value) (Line, bool) {
	switch keyword := css.Keyword(values); {
	case keyword == "auto":
		return Line{}, true
	case keyword != "":
		return Line{Area: values[0].Text}, true
	case len(values) == 2 && values[0].Keyword() == "span":
		span, ok := integer(c, &values[1])
		return Line{Span: span}, ok && span >= 1 && span <= MostTracks
	}
	number, ok := single(integer)(c, values)
	return Line{Number: number}, ok && number != 0 && max(number, -number) <= MostTracks
}
