package style

import (
	"image/color"

	"github.com/receiptgen/receiptgen/internal/css"
	"github.com/receiptgen/receiptgen/internal/shape"
)

// Gradient is a linear one.
type Gradient struct {
	Degrees float64 // clockwise from upwards
	// Corner is the way to a corner, across and down, where it runs to one.
	Corner shape.Point
	Stops  []Stop
}

// Stop is a colour of a gradient. Its place may be auto.
type Stop struct {
	Color color.NRGBA
	At    Length
}

func gradient(c *context, v *css.Value) (*Gradient, bool) {
	if v.Kind != css.Function || v.Text != "linear-gradient" || len(v.Values) == 0 {
		return nil, v.Keyword() == "none"
	}
	g, parts := &Gradient{Degrees: 180}, css.Split(v.Values, ",")
	if degrees, ok := css.Degrees(&v.Values[0]); ok {
		g.Degrees = degrees
		parts = parts[1:]
	} else if v.Values[0].Keyword() == "to" {
		ways := map[string]shape.Point{"left": {X: -1}, "right": {X: 1}, "top": {Y: -1}, "bottom": {Y: 1}}
		for _, side := range parts[0][1:] {
			g.Corner = g.Corner.Add(ways[side.Keyword()])
		}
		parts = parts[1:]
	}
	for _, part := range parts {
		stops := stopsOf(c, part)
		if stops == nil {
			return nil, false
		}
		g.Stops = append(g.Stops, stops...)
	}
	return g, len(g.Stops) >= 2
}

// stopsOf reads a colour with up to two places.
func stopsOf(c *context, values []css.Value) (stops []Stop) {
	if len(values) == 0 {
		return nil
	}
	colour, ok := c.colour(&values[0])
	if ok && len(values) == 1 {
		return []Stop{{colour, Auto}}
	}
	for i := 1; i < len(values); i++ {
		at, isLength := c.length(&values[i])
		if !ok || !isLength {
			return nil
		}
		stops = append(stops, Stop{colour, at})
	}
	return stops
}
