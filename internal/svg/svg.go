// Package svg draws the SVG pictures that design programs export, as a browser
// does, or says what it cannot draw. Its work is bounded, and it runs no script.
package svg

import (
	"cmp"
	"errors"
	"fmt"
	"image"
	"slices"
	"strings"

	"github.com/receiptgen/receiptgen/internal/css"
	"github.com/receiptgen/receiptgen/internal/shape"
)

// Picture is a parsed SVG.
type Picture struct {
	root  *css.Element
	ids   map[string]*css.Element
	rules []rule
	// Width and Height are its size in CSS pixels.
	Width, Height float64
}

// Unsupported names what a picture has that cannot be drawn.
type Unsupported string

func (u Unsupported) Error() string {
	return "the SVG has " + string(u) + ", which cannot be drawn; use a PNG"
}

// ErrText is for a picture whose letters would need the designer's fonts.
var ErrText = errors.New("the SVG has text in it, which cannot be drawn; convert its text to outlines, or use a PNG")

// The bounds on one picture, in which each use of an element counts.
const (
	mostElements    = 50_000
	deepest         = 100
	mostWork        = 300_000_000 // pixels, or steps that cost as much
	mostLayerPixels = 24_000_000  // at one time
	pointCost       = 100
)

const errTooComplex = Unsupported("more shapes or layers than any logo needs")

// Parse reads an SVG.
func Parse(text string) (*Picture, error) {
	root, err := readTree(text)
	if err != nil {
		return nil, fmt.Errorf("the SVG cannot be read: %w", err)
	}
	p := &Picture{root: root, ids: map[string]*css.Element{}}
	for e := range root.All() {
		if id := e.Get("id"); id != "" && p.ids[id] == nil {
			p.ids[id] = e
		}
		if e.Name == "style" {
			err = cmp.Or(err, p.addRules(e.Content()))
		}
	}
	return p, cmp.Or(err, p.findSize())
}

// findSize takes the viewBox's for a size that is missing or in percent.
func (p *Picture) findSize() error {
	box, hasBox := viewBox(p.root)
	p.Width = length(p.root, "width", 0, "0")
	p.Height = length(p.root, "height", 0, "0")
	switch {
	case p.Width > 0 && p.Height > 0:
	case !hasBox:
		return errors.New("the SVG has no size; give it a viewBox")
	case p.Width > 0:
		p.Height = p.Width * box.Height / box.Width
	case p.Height > 0:
		p.Width = p.Height * box.Width / box.Height
	default:
		p.Width = box.Width
		p.Height = box.Height
	}
	return nil
}

// Draw returns the picture with that many pixels on its longer side.
func (p *Picture) Draw(pixels int) (*image.RGBA, error) {
	scale := float64(pixels) / max(p.Width, p.Height)
	canvas := image.NewRGBA(image.Rect(0, 0, max(1, int(p.Width*scale+0.5)), max(1, int(p.Height*scale+0.5))))
	d := &drawer{Picture: p, styles: map[*css.Element]properties{}}
	d.element(p.root, initialState(canvas, shape.Scaling(scale, scale), shape.Point{X: p.Width, Y: p.Height}))
	return canvas, d.err
}

// drawer is one drawing of a picture. It stops at its first error.
type drawer struct {
	*Picture
	styles                      map[*css.Element]properties
	open                        []*css.Element // being drawn, from the root
	elements, work, layerPixels int
	err                         error
}

func (d *drawer) fail(err error) { d.err = cmp.Or(d.err, err) }

// spend reports whether the drawing may go on.
func (d *drawer) spend(work int) bool {
	d.work += work
	if d.work > mostWork {
		d.fail(errTooComplex)
	}
	return d.err == nil
}

// visit runs work for an element, within the bounds.
func (d *drawer) visit(e *css.Element, work func()) {
	d.elements++
	if slices.Contains(d.open, e) {
		d.fail(Unsupported("a part that refers to itself"))
	}
	if d.elements > mostElements || len(d.open) > deepest {
		d.fail(errTooComplex)
	}
	if d.err == nil {
		d.open = append(d.open, e)
		work()
		d.open = d.open[:len(d.open)-1]
	}
}

// target returns what an address such as "#a" names, or nil.
func (d *drawer) target(address string) *css.Element {
	id, isLocal := strings.CutPrefix(address, "#")
	if !isLocal && address != "" {
		d.fail(Unsupported("a reference to another file"))
	}
	return d.ids[id]
}
