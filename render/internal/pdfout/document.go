// Package pdfout draws pages with gofpdf, which no other package touches.
package pdfout

import (
	"bytes"
	"fmt"
	"image/color"
	"io"
	"math"
	"strconv"
	"time"

	"github.com/jung-kurt/gofpdf"

	"github.com/receiptgen/receiptgen/internal/colour"
	"github.com/receiptgen/receiptgen/render/internal/page"
)

// Document is a PDF under way. It is not safe for concurrent use.
type Document struct {
	pdf       *gofpdf.Fpdf
	fonts     map[*subset]bool
	invisible map[rune]invisibleCode
	language  string
	images    map[imageKey]string
	widths    map[int]bool // of the images, in pixels
	drawn     int          // bytes of operators on all pages

	// The page being drawn. Its operators are gathered here, since gofpdf's
	// drawing calls spend most of their time in Sprintf.
	content []byte
	height  float64
	pen
}

// pen is what the operators so far have set.
type pen struct {
	color   color.RGBA
	opacity uint8
	font    *subset
	size    float64
}

// Info is what a PDF says about itself.
type Info struct {
	Title, Author string
	Language      string // a tag such as de-DE
	Created       time.Time
}

// New starts a document. The same info and pages give the same bytes.
func New(info Info) *Document {
	pdf := gofpdf.New("P", "pt", "A4", "")
	pdf.SetCatalogSort(true)
	pdf.SetAutoPageBreak(false, 0)
	pdf.SetProducer("receiptgen", false)
	pdf.SetTitle(utf16Text(info.Title), false)
	if info.Author != "" {
		pdf.SetAuthor(utf16Text(info.Author), false)
	}
	pdf.SetCreationDate(info.Created.UTC())
	pdf.SetModificationDate(info.Created.UTC())
	return &Document{
		pdf: pdf, language: info.Language, fonts: map[*subset]bool{}, invisible: map[rune]invisibleCode{},
		images: map[imageKey]string{}, widths: map[int]bool{},
	}
}

// Add draws a page.
func (d *Document) Add(p *page.Page, warn func(string)) {
	d.pdf.AddPageFormat("P", gofpdf.SizeType{Wd: p.Width, Ht: p.Height})
	d.height = p.Height
	d.pen = pen{color: colour.Black, opacity: 0xff}
	d.addInvisibleFonts(p)
	d.drawing(p.Drawing, warn)
	d.setOpacity(0xff)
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
	for _, link := range p.Links {
		d.pdf.LinkString(link.X, link.Y, link.Width, link.Height, link.Address)
	}
}

// Write finishes the document.
func (d *Document) Write(w io.Writer) error {
	// gofpdf sets up a compressor for each page, which takes longer than drawing it.
	const worthCompressing = 24 << 10
	d.pdf.SetCompression(d.drawn > worthCompressing)
	return d.pdf.Output(languageWriter{w, d.language})
}

// languageWriter adds the language, which gofpdf cannot, to a file that comes in
// one piece. The catalog is its last object, so only the cross-reference table moves.
type languageWriter struct {
	w        io.Writer
	language string
}

func (l languageWriter) Write(pdf []byte) (int, error) {
	const catalog, pointer = "/Type /Catalog\n", "startxref\n"
	entry := "/Lang (" + l.language + ")\n"
	at := bytes.LastIndex(pdf, []byte(catalog)) + len(catalog)
	end := bytes.LastIndex(pdf, []byte(pointer))
	table := bytes.LastIndex(pdf[:end], []byte("\nxref\n")) + 1 + len(entry)
	if _, err := l.w.Write(pdf[:at]); err != nil {
		return 0, err
	}
	_, err := fmt.Fprintf(l.w, "%s%s%s%d\n%%%%EOF\n", entry, pdf[at:end], pointer, table)
	return len(pdf), err
}

func (d *Document) flush() {
	if len(d.content) > 0 {
		d.pdf.RawWriteStr(string(d.content[:len(d.content)-1]))
		d.drawn += len(d.content)
		d.content = d.content[:0]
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
