// Package paint turns fragments into the marks that the PDF and the rasteriser draw, in CSS's painting order (CSS 2.2, appendix E), and shares those among the pages.
package paint

import (
	"math"
	"slices"

	"github.com/receiptgen/receiptgen/internal/shape"
	"github.com/receiptgen/receiptgen/render/internal/page"
	"github.com/receiptgen/receiptgen/render/internal/webpage/arrange"
	"github.com/receiptgen/receiptgen/render/internal/webpage/box"
)

type fragment = arrange.Fragment

// Drawing is all that is painted, in pixels from the corner of the first page's area.
type Drawing struct {
	marks   []page.Mark
	links   []page.Link
	anchors []page.Anchor
	fixed   map[page.Mark]*box.Box // the groups that stand on every page
	// canvas is the box whose background is that of the pages, or nil.
	canvas *box.Box
}

// phases are the marks of a box's content, which are painted one kind after the other.
type phases struct{ backgrounds, rules, floats, contents []page.Mark }

// layer is something positioned, which is painted by its z-index.
type layer struct {
	z     int
	marks []page.Mark
}

// painter is the state at one fragment.
type painter struct {
	*Drawing
	*phases
	// layers takes what is positioned, and absolutes what is absolutely so, which may escape a clip.
	layers, absolutes *[]layer
	corner            shape.Point // of the parent
	areItems          bool        // the children are a flex box's or a grid's
	backdrops         []backdrop  // of the cells of the current row
}

// Paint draws a page's fragment.
func Paint(root *fragment) *Drawing {
	d := &Drawing{fixed: map[page.Mark]*box.Box{}}
	html := root.Children[0].Box
	for _, b := range slices.Concat(html.Children, []*box.Box{html}) {
		if (b.Name == "html" || b.Name == "body") && b.HasBackground() {
			d.canvas = b
		}
	}
	d.marks = painter{Drawing: d, corner: shape.Point{Y: root.Y}}.stackingContext(&root.Children[0])
	return d
}

func (p painter) rectOf(f *fragment) shape.Rect {
	return shape.Rect{X: p.corner.X + f.X, Y: p.corner.Y + f.Y, Width: f.Width, Height: f.Height}
}

// faded gives marks an opacity together. What is fixed among them stays so.
func (p painter) faded(marks []page.Mark, opacity float64) []page.Mark {
	if opacity == 0 {
		return nil
	}
	if p.hasFixed(marks) {
		return []page.Mark{page.SeeThrough(marks, opacity)}
	}
	return page.FadedTogether(marks, opacity)
}

func (p painter) hasFixed(marks []page.Mark) bool {
	return slices.ContainsFunc(marks, func(mark page.Mark) bool {
		group, isGroup := mark.(*page.Group)
		return isGroup && (p.fixed[mark] != nil || p.hasFixed(group.Marks))
	})
}

// snapped puts a rectangle's edges on whole pixels, as Chromium paints them.
func snapped(r shape.Rect) shape.Rect {
	x, y := math.Round(r.X), math.Round(r.Y)
	return shape.Rect{X: x, Y: y, Width: math.Round(r.Right()) - x, Height: math.Round(r.Bottom()) - y}
}

func (p painter) visit(f *fragment) {
	switch {
	case f.Text != nil:
		p.contents = append(p.contents, p.text(f)...)
	case f.Box == nil:
		p.children(f)
	case f.Box.IsClippedAway && f.Box.IsAbsolute(), f.Box.IsCutAway:
	case f.IsPositioned() || f.Box.Opacity < 1 || p.areItems && f.Box.ZIndex != nil:
		p.addLayer(f)
	case f.Box.IsFloat():
		marks := p.whole(f)
		p.floats = append(p.floats, marks...)
	case f.Box.IsInline || p.areItems:
		marks := p.whole(f)
		p.contents = append(p.contents, marks...)
	default:
		p.backgrounds = append(p.backgrounds, p.aroundGaps(f, p.decoration(f))...)
		p.inside(f)
	}
}

// aroundGaps keeps a parted cell's marks out of the rows that its table repeats.
func (p painter) aroundGaps(f *fragment, marks []page.Mark) []page.Mark {
	if f.Part == nil || f.Part.Gaps == nil {
		return marks
	}
	const forBorders = 64
	r := p.rectOf(f)
	var clip shape.Path
	var from float64 = -forBorders
	for _, gap := range append(slices.Clip(f.Part.Gaps), [2]float64{r.Height + forBorders}) {
		clip = append(clip, shape.Rect{X: r.X - forBorders, Y: r.Y + from, Width: r.Width + 2*forBorders, Height: gap[0] - from}.Path()...)
		from = gap[1]
	}
	return []page.Mark{page.Clipped(marks, clip)}
}

func (p painter) children(f *fragment) {
	r := p.rectOf(f)
	p.corner = shape.Point{X: r.X, Y: r.Y}
	if f.Box != nil {
		p.areItems = f.Box.Kind == box.Flex || f.Box.Kind == box.Grid
		p.backdrops = backdropsWithin(f, r, p.backdrops)
	}
	for i := range f.Children {
		p.visit(&f.Children[i])
	}
}

// inside paints what is in a box, within its clip.
func (p painter) inside(f *fragment) {
	p.contents = append(p.contents, p.ownContent(f)...)
	if f.Box.Kind == box.Cell {
		p.rules = append(p.rules, p.aroundGaps(f, p.collapsedBorders(f))...)
	}
	if !f.Box.Clips() || f.Box.Kind == box.Inline || f.Box.Name == "html" || f.Box.Name == "body" {
		p.children(f)
		return
	}
	within := p
	within.phases = new(phases)
	within.layers = new([]layer)
	if f.IsPositioned() {
		within.absolutes = within.layers
	}
	within.children(f)
	inner := frameOf(f, p.rectOf(f)).inset(f.Border)
	clipped := page.Clipped(stacked(nil, within.all(), *within.layers), inner.path())
	p.backgrounds = append(p.backgrounds, clipped)
}

func (ph *phases) all() []page.Mark {
	return slices.Concat(ph.backgrounds, ph.rules, ph.floats, ph.contents)
}

// whole paints a box in one piece, but for what is positioned in it.
func (p painter) whole(f *fragment) []page.Mark {
	p.phases = &phases{backgrounds: p.decoration(f)}
	p.inside(f)
	return p.all()
}

func (p painter) stackingContext(f *fragment) []page.Mark {
	p.layers = new([]layer)
	p.absolutes = p.layers
	p.phases = new(phases)
	p.inside(f)
	return stacked(p.decoration(f), p.all(), *p.layers)
}

// stacked puts the layers with a negative z-index between a box's own background and its content, and the others on top.
func stacked(background, content []page.Mark, layers []layer) []page.Mark {
	slices.SortStableFunc(layers, func(a, b layer) int { return a.z - b.z })
	marks := background
	for _, l := range layers {
		if l.z >= 0 {
			marks = append(marks, content...)
			content = nil
		}
		marks = append(marks, l.marks...)
	}
	return append(marks, content...)
}

func (p painter) addLayer(f *fragment) {
	b := f.Box
	if b.IsAbsolute() {
		p.layers = p.absolutes
	}
	p.absolutes = p.layers
	place := len(*p.layers) // before those in it
	*p.layers = append(*p.layers, layer{})
	var made layer
	if b.ZIndex != nil {
		made.z = *b.ZIndex
	}
	if b.ZIndex != nil || b.Opacity < 1 || f.IsTransformed() || b.Position == "fixed" {
		made.marks = p.stackingContext(f)
	} else {
		made.marks = p.whole(f)
	}
	if b.Opacity < 1 {
		made.marks = p.faded(made.marks, b.Opacity)
	}
	if f.IsTransformed() {
		r := p.rectOf(f)
		made.marks = []page.Mark{&page.Group{Marks: made.marks, Transform: f.Transform().About(shape.Point{X: r.X, Y: r.Y})}}
	}
	if b.Position == "fixed" {
		made.marks = []page.Mark{&page.Group{Marks: made.marks, Transform: shape.Identity}}
		p.fixed[made.marks[0]] = b
	}
	(*p.layers)[place] = made
}
