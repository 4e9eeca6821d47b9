// Package pdfout draws pages with gofpdf, which no other package touches.
package pdfout

import (
	"image/color"
	"io"
	"math"
	"strconv"
	"time"

	"github.com/jung-kurt/gofpdf"

	"github.com/receiptgen/receiptgen/render/internal/page"
)

// Document is a PDF under way. It is not safe for concurrent use.
type Document struct {
	pdf    *gofpdf.Fpdf
	fonts  map[subsetKey]*subset
	images map[imageKey]string
	widths map[int]bool // of the images, in pixels
	drawn  int          // bytes of operators on all pages

	// The page being drawn. Its operators are gathered here, since gofpdf's
	// drawing calls spend most of their time in Sprintf.
	content []byte
	height  float64
	color   color.RGBA
	font    subsetKey
	size    float64
}

// New starts a document. The same title, time and pages give the same bytes.
func New(title string, created time.Time) *Document {
	pdf := gofpdf.New("P", "pt", "A4", "")
	pdf.SetCatalogSort(true)
	pdf.SetAutoPageBreak(false, 0)
	pdf.SetProducer("receiptgen", false)
	pdf.SetTitle(utf16Text(title), false)
	if created.IsZero() { // gofpdf would read the clock
		created = time.Unix(0, 0)
	}
	pdf.SetCreationDate(created.UTC())
	pdf.SetModificationDate(created.UTC())
	return &Document{pdf: pdf, fonts: map[subsetKey]*subset{}, images: map[imageKey]string{}, widths: map[int]bool{}}
}

// Add draws a page.
func (d *Document) Add(p *page.Page, warn func(string)) {
	d.pdf.AddPageFormat("P", gofpdf.SizeType{Wd: p.Width, Ht: p.Height})
	d.height, d.color, d.font = p.Height, page.Black, subsetKey{}
	for _, rects := range [][]page.Rect{p.Backgrounds, p.Inks} {
		for _, rect := range rects {
			d.rect(rect)
		}
	}
	for _, picture := range p.Pictures {
		if err := d.picture(picture); err != nil {
			warn("an image is left out: " + err.Error())
		}
	}
	for _, barcode := range p.Barcodes {
		d.barcode(barcode)
	}
	for i := range p.Texts {
		d.text(&p.Texts[i])
	}
	d.flush()
}

// Write finishes the document.
func (d *Document) Write(w io.Writer) error {
	// gofpdf sets up a compressor for each page, which takes longer than drawing it.
	const worthCompressing = 24 << 10
	d.pdf.SetCompression(d.drawn > worthCompressing)
	return d.pdf.Output(w)
}

func (d *Document) flush() {
	if len(d.content) > 0 {
		d.pdf.RawWriteStr(string(d.content[:len(d.content)-1]))
		d.content, d.drawn = d.content[:0], d.drawn+len(d.content)
	}
}

// op writes an operator after its operands, to two decimals.
func (d *Document) op(operator string, operands ...float64) { d.preciseOp(2, operator, operands...) }

func (d *Document) preciseOp(decimals int, operator string, operands ...float64) {
	for _, operand := range operands {
		d.content = append(appendNumber(d.content, operand, decimals), ' ')
	}
	d.content = append(append(d.content, operator...), '\n')
}

func appendNumber(out []byte, number float64, decimals int) []byte {
	scale := math.Pow10(decimals)
	scaled := int64(math.Round(math.Abs(number) * scale))
	if number < 0 && scaled != 0 {
		out = append(out, '-')
	}
	out = strconv.AppendInt(out, scaled/int64(scale), 10)
	if fraction := scaled % int64(scale); fraction != 0 {
		point := len(out)
		out = strconv.AppendInt(out, int64(scale)+fraction, 10)
		out[point] = '.'
	}
	return out
}

func (d *Document) setColor(c color.RGBA) {
	if c != d.color {
		d.color = c
		d.preciseOp(3, "rg", float64(c.R)/0xff, float64(c.G)/0xff, float64(c.B)/0xff)
	}
}

func (d *Document) rect(r page.Rect) {
	if r.Dash == 0 {
		d.setColor(r.Color)
		d.op("re f", r.X, d.height-r.Y, r.Width, -r.Height)
		return
	}
	y := d.height - r.Y - r.Height/2
	d.op("q")
	d.preciseOp(3, "RG", float64(r.Color.R)/0xff, float64(r.Color.G)/0xff, float64(r.Color.B)/0xff)
	d.op("w [", r.Height)
	d.op("] 0 d", r.Dash, r.Gap)
	d.op("m", r.X, y)
	d.op("l S Q", r.X+r.Width, y)
}

func (d *Document) barcode(code page.Barcode) {
	module := code.ModuleSize()
	d.setColor(page.Black)
	d.op("q")
	d.preciseOp(5, "cm", float64(module.X)*page.Dot, 0, 0, -float64(module.Y)*page.Dot, code.X, d.height-code.Y)
	for bar := range code.Bars() {
		d.op("re", float64(bar.Min.X), float64(bar.Min.Y), float64(bar.Dx()), 1)
	}
	d.op("f Q")
}
