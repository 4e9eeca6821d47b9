// Package arrange gives boxes their sizes and places, on a page without an end.
// Each kind of layout has a file. Lengths are CSS pixels.
package arrange

import (
	"context"
	"slices"

	"github.com/receiptgen/receiptgen/internal/shape"
	"github.com/receiptgen/receiptgen/render/internal/webpage/box"
	"github.com/receiptgen/receiptgen/render/internal/webpage/dom"
	"github.com/receiptgen/receiptgen/render/internal/webpage/style"
	"github.com/receiptgen/receiptgen/render/internal/webpage/typeface"
)

// Fragment is a box, a line or a piece of text at its place.
type Fragment struct {
	// Rect is the border box, from the corner of the parent's.
	shape.Rect
	// Box is nil for a line of text or of flex items, and for a row of a grid.
	Box                     *box.Box
	Margin, Border, Padding Edges
	Children                []Fragment
	Flow                    Flow
	// SharesFloats is true of a block that is in its parent's formatting context.
	SharesFloats bool
	// Clearance is how far clear has moved a block down.
	Clearance float64

	Text *Text      // of a Text box
	Part *TablePart // of a table and of its cells

	firstBaseline, lastBaseline float64 // from the top
	hasBaseline                 bool
	below                       collapsed // the margins that adjoin its bottom
}

// Flow says how a fragment's children lie, and so where a page may end in it.
type Flow uint8

// The flows. What is Whole is never parted.
const (
	Whole Flow = iota
	Stacked
	Lines
	SideBySide
)

// Text is words in one style and direction. Their baseline is the font's ascent below the fragment's top.
type Text struct {
	Text          string
	IsRightToLeft bool
	Spacing       typeface.Spacing
}

// Edges are a length for each side, by style's indexes.
type Edges [4]float64

// The sides.
const (
	top    = style.Top
	right  = style.Right
	bottom = style.Bottom
	left   = style.Left
)

const indefinite = style.Indefinite

// Across returns the left and the right together.
func (e Edges) Across() float64 { return e[left] + e[right] }

// Down returns the top and the bottom together.
func (e Edges) Down() float64 { return e[top] + e[bottom] }

// Inside returns a rectangle less the edges.
func (e Edges) Inside(r shape.Rect) shape.Rect {
	return shape.Rect{X: r.X + e[left], Y: r.Y + e[top], Width: max(0, r.Width-e.Across()), Height: max(0, r.Height-e.Down())}
}

func (e Edges) plus(other Edges) Edges {
	for side := range e {
		e[side] += other[side]
	}
	return e
}

// Frame returns the border and the padding together.
func (f *Fragment) Frame() Edges { return f.Border.plus(f.Padding) }

// content returns the content box, from the fragment's own corner.
func (f *Fragment) content() shape.Rect {
	return f.Frame().Inside(shape.Rect{Width: f.Width, Height: f.Height})
}

// IsOutOfFlow reports whether the fragment floats or is absolutely positioned.
func (f *Fragment) IsOutOfFlow() bool { return f.Box != nil && f.Box.IsOutOfFlow() }

// takeBaselines notes a child's, which has its place.
func (f *Fragment) takeBaselines(child *Fragment) {
	if !child.hasBaseline {
		return
	}
	if !f.hasBaseline {
		f.firstBaseline = child.Y + child.firstBaseline
	}
	f.lastBaseline = child.Y + child.lastBaseline
	f.hasBaseline = true
}

// baseline is the first, or the bottom edge of what has none.
func (f *Fragment) baseline() float64 {
	if f.hasBaseline {
		return f.firstBaseline
	}
	return f.Height
}

// lower moves what is in a fragment down. The children are copied, since a layout is kept for reuse.
func (f *Fragment) lower(distance float64) {
	if distance == 0 {
		return
	}
	f.Children = slices.Clone(f.Children)
	for i := range f.Children {
		f.Children[i].Y += distance
	}
	f.firstBaseline += distance
	f.lastBaseline += distance
}

// Engine lays out the boxes of one page.
type Engine struct {
	ctx   context.Context
	mode  dom.Mode
	notes []notes // by the box's ID
	steps int
	// Err is why the work has stopped. What is returned after that is of no use.
	Err error
}

// notes are what is worked out once for a box. They keep nested flex boxes and tables from taking exponential time.
type notes struct {
	extent    extent
	hasExtent bool
	layouts   []outcome
	paragraph *paragraph
	table     *table
	border    *Edges // where a table's borders collapse
}

type outcome struct {
	request  request
	fragment Fragment
}

// request is what a parent has decided for a child.
type request struct {
	width, height float64     // of the border box; the height may be indefinite
	base          shape.Point // what percentages are of; Y may be indefinite
	ignoresHeight bool        // the box's own height does not count, since its content's is asked for
}

// New returns an engine.
func New(ctx context.Context, mode dom.Mode) *Engine { return &Engine{ctx: ctx, mode: mode} }

func (e *Engine) notesOf(b *box.Box) *notes { return &e.notes[b.ID] }

// Arrange lays out a tree of that many boxes in an area. It returns the area's fragment, which is as tall as they are.
func (e *Engine) Arrange(root *box.Box, boxes int, area shape.Point) Fragment {
	e.notes = make([]notes, boxes)
	f := e.layOut(root, request{width: e.widthOf(root, area, area.X, true), height: indefinite, base: area})
	f.X = offsetIn(area.X, &f, root.Style)
	f.Y = f.Margin[top]
	return Fragment{Rect: shape.Rect{Width: area.X, Height: f.Bottom() + f.Margin[bottom]}, Children: []Fragment{f}, Flow: Stacked}
}

// hasStopped counts a step of work.
func (e *Engine) hasStopped() bool {
	const stepsBetweenLooks = 1024
	e.steps++
	if e.steps%stepsBetweenLooks == 0 && e.ctx.Err() != nil {
		e.Err = context.Cause(e.ctx)
	}
	return e.Err != nil
}

// layOut lays out a box that floats outside it do not reach into.
func (e *Engine) layOut(b *box.Box, r request) Fragment {
	notes := e.notesOf(b)
	if i := slices.IndexFunc(notes.layouts, func(known outcome) bool { return known.request == r }); i >= 0 {
		return notes.layouts[i].fragment
	}
	f := e.begin(b, r)
	switch {
	case e.hasStopped():
	case b.Kind == box.Replaced:
		e.replaced(&f, r)
	case b.Kind == box.Flex:
		e.flex(&f, r)
	case b.Kind == box.Grid:
		e.grid(&f, r)
	case b.Kind == box.Table:
		e.table(&f, r)
	default:
		e.block(&f, r, nil)
	}
	notes.layouts = append(notes.layouts, outcome{r, f})
	return f
}

// begin returns a box's fragment with what is known before its content is laid out.
func (e *Engine) begin(b *box.Box, r request) Fragment {
	f := Fragment{Box: b, Rect: shape.Rect{Width: r.width}, Margin: marginOf(b, r.base.X)}
	f.Border, f.Padding = e.frameOf(b, r.base.X)
	f.below = collapsedOf(b, bottom, r.base.X)
	return f
}

// stretched lays a fragment out again at another height.
func (e *Engine) stretched(f Fragment, r request, height float64) Fragment {
	hasPercent := slices.ContainsFunc(f.Box.Children, func(child *box.Box) bool { return child.Height.HasPercent || child.MaxHeight.HasPercent })
	if height == f.Height && !hasPercent {
		return f
	}
	r.height = height
	r.ignoresHeight = false
	return e.layOut(f.Box, r)
}
