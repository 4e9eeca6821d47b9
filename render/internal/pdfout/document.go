// Package pdfout draws pages with gofpdf, which no other package touches.
package pdfout

import (
	"bytes"
	"image/color"
	"io"
	"math"
	"strconv"
	"strings"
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
	info      Info
	forms     []form
	warn      func(message string)
	images    map[imageKey]string
	widths    map[int]bool // of the images, in pixels
	drawn     int          // bytes of operators on all pages

	// The page being drawn. Its operators are gathered here, since gofpdf's
	// drawing calls spend most of their time in Sprintf.
	content       []byte
	width, height float64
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
	// Invoice is the XML of a Factur-X invoice. With it, the file is PDF/A-3b.
	Invoice []byte
}

// date returns Created as a PDF's string (ISO 32000, 7.9.4).
func (i *Info) date() string {
	return "(D:" + strings.Replace(i.Created.Format("20060102150405-07:00"), ":", "'", 1) + "')"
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
	return &Document{
		pdf: pdf, info: info, fonts: map[*subset]bool{}, invisible: map[rune]invisibleCode{},
		images: map[imageKey]string{}, widths: map[int]bool{},
	}
}

// Add draws the pages of one receipt.
func (d *Document) Add(pages []page.Page, warn func(string)) {
	d.warn = warn
	anchors := d.anchorsOf(pages)
	for i := range pages {
		p := &pages[i]
		d.beginPage(p.Width, p.Height)
		d.addInvisibleFonts(p)
		d.marks(p.Marks)
		d.setOpacity(0xff)
		d.flush()
		for _, link := range p.Links {
			d.link(link, anchors)
		}
	}
}

func (d *Document) beginPage(width, height float64) {
	d.pdf.AddPageFormat("P", gofpdf.SizeType{Wd: width, Ht: height})
	d.width = width
	d.height = height
	d.pen = pen{color: colour.Black, opacity: 0xff}
}

// Write finishes the document.
func (d *Document) Write(w io.Writer) error {
	pages := d.pdf.PageCount()
	d.drawForms()
	// gofpdf sets up a compressor for each page, which takes longer than drawing it.
	const worthCompressing = 24 << 10
	d.pdf.SetCompression(d.drawn > worthCompressing)
	var written bytes.Buffer
	if err := d.pdf.Output(&written); err != nil {
		return err
	}
	f := takeApart(written.Bytes())
	d.makeForms(f, pages)
	f.replace(f.catalog, "/Type /Catalog", "\n", "/Type /Catalog\n/Lang ("+d.info.Language+")")
	f.replace(f.info, "\n/CreationDate (D:", "\n>>", "\n/CreationDate "+d.info.date()+"\n/ModDate "+d.info.date())
	if d.isArchival() {
		d.archive(f, pages)
	}
	complete, err := f.bytes()
	if err != nil {
		return err
	}
	_, err = w.Write(complete)
	return err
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
