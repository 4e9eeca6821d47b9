package paint

import (
	"math"

	"github.com/receiptgen/receiptgen/internal/css"
	"github.com/receiptgen/receiptgen/internal/shape"
	"github.com/receiptgen/receiptgen/render/internal/page"
	"github.com/receiptgen/receiptgen/render/internal/webpage/style"
)

// Background images: CSS Backgrounds 3, §2.4 to §2.9, and CSS Images 3, §3.

// tiled returns an image as it is placed in an area, and repeated to cover another.
func tiled(image *style.BackgroundImage, area, covered shape.Rect) (marks []page.Mark) {
	if image.Image == (style.Image{}) {
		return nil
	}
	size := tileSize(image, area)
	if !(size.X > 0 && size.Y > 0) {
		return nil
	}
	tile := shape.Rect{X: area.X + image.Position[0].Of(area.Width-size.X), Y: area.Y + image.Position[1].Of(area.Height-size.Y), Width: size.X, Height: size.Y}
	if image.Gradient != nil && tile == area { // its bands reach far enough by themselves
		return gradient(image.Gradient, area)
	}
	across := repeated(tile.X, size.X, covered.X, covered.Right(), image.Repeats[0])
	down := repeated(tile.Y, size.Y, covered.Y, covered.Bottom(), image.Repeats[1])
	// A pattern that is too fine to draw tile by tile is made coarser.
	mostTiles := 4096.0
	if image.Gradient != nil {
		mostTiles = 64
	}
	for across.count*down.count > mostTiles {
		across, down = across.coarser(), down.coarser()
	}
	for i := range int(across.count * down.count) {
		column, row := float64(i%int(across.count)), float64(i/int(across.count))
		tile = shape.Rect{X: across.first + column*across.size, Y: down.first + row*down.size, Width: across.size, Height: down.size}
		if image.Gradient != nil {
			marks = append(marks, page.Clipped(gradient(image.Gradient, tile), tile.Path()))
		} else {
			marks = append(marks, &page.Image{Rect: tile, Source: image.Source, Opacity: 0xff})
		}
	}
	return marks
}

// tiles are those along one axis.
type tiles struct{ first, size, count float64 }

func repeated(at, size, from, to float64, repeats bool) tiles {
	if !repeats {
		return tiles{at, size, 1}
	}
	first := at + math.Floor((from-at)/size)*size
	return tiles{first, size, math.Ceil((to - first) / size)}
}

func (t tiles) coarser() tiles {
	if t.count == 1 {
		return t
	}
	return tiles{t.first, 2 * t.size, math.Ceil(t.count / 2)}
}

// tileSize gives a gradient, which has no size of its own, that of its area.
func tileSize(image *style.BackgroundImage, area shape.Rect) shape.Point {
	natural, width, height := image.NaturalSize, &image.Size[0], &image.Size[1]
	if image.Gradient != nil {
		natural = shape.Point{X: area.Width, Y: area.Height}
	}
	size := shape.Point{X: width.Of(area.Width), Y: height.Of(area.Height)}
	switch {
	case width.Keyword == "cover":
		return natural.Times(max(area.Width/natural.X, area.Height/natural.Y))
	case width.Keyword == "contain":
		return natural.Times(min(area.Width/natural.X, area.Height/natural.Y))
	case width.IsAuto() && height.IsAuto():
		return natural
	case image.Gradient != nil && width.IsAuto():
		size.X = natural.X
	case image.Gradient != nil && height.IsAuto():
		size.Y = natural.Y
	case width.IsAuto():
		size.X = size.Y * natural.X / natural.Y
	case height.IsAuto():
		size.Y = size.X * natural.Y / natural.X
	}
	return size
}

// gradient paints narrow bands across its way, each of one colour.
func gradient(g *style.Gradient, area shape.Rect) (bands []page.Mark) {
	const mostBands = 256
	way := shape.Rotation(g.Degrees).Apply(shape.Point{Y: -1})
	if toCorner := (shape.Point{X: g.Corner.X * area.Height, Y: g.Corner.Y * area.Width}); toCorner.Length() > 0 {
		way = toCorner.Times(1 / toCorner.Length())
	}
	length := max(1, math.Abs(way.X)*area.Width+math.Abs(way.Y)*area.Height)
	stops := placedStops(g.Stops, length)
	reach := area.Width + area.Height
	at := func(share, aside float64) shape.Point {
		centre := shape.Point{X: area.X + area.Width/2, Y: area.Y + area.Height/2}
		return centre.Add(way.Times((share - 0.5) * length)).Add(shape.Point{X: -way.Y, Y: way.X}.Times(aside))
	}
	count := min(math.Ceil(length), mostBands)
	for i := range int(count) {
		from, to := float64(i)/count, float64(i+1)/count
		ink := css.ColourAt(stops, (from+to)/2)
		if ink.A == 0xff { // under the next, so that no seam shows
			to += 2 / length
		}
		path := shape.Polygon(at(from, -reach), at(to, -reach), at(to, reach), at(from, reach))
		bands = append(bands, &page.Fill{Rect: area, Path: path, Ink: page.Ink{Color: ink}})
	}
	return bands
}

// placedStops spreads those without a place between their neighbours. A clear one takes the colour that it fades from.
func placedStops(given []style.Stop, length float64) []css.Stop {
	stops := make([]css.Stop, len(given))
	last := 0
	for i, stop := range given {
		stops[i] = css.Stop{At: stop.At.Of(length) / length, Colour: stop.Color}
		if stop.Color.A == 0 {
			stops[i].Colour = given[max(i-1, 1-i)].Color
			stops[i].Colour.A = 0
		}
		switch {
		case stop.At.IsAuto() && i == len(given)-1:
			stops[i].At = 1
		case stop.At.IsAuto():
			continue
		}
		stops[i].At = max(stops[i].At, stops[last].At)
		for j := last + 1; j < i; j++ {
			stops[j].At = stops[last].At + (stops[i].At-stops[last].At)*float64(j-last)/float64(i-last)
		}
		last = i
	}
	return stops
}
