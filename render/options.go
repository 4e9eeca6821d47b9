package render

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"time"

	"github.com/receiptgen/receiptgen/internal/codepage"
	"github.com/receiptgen/receiptgen/internal/profile"
	"github.com/receiptgen/receiptgen/internal/suggest"
	"github.com/receiptgen/receiptgen/render/internal/layout"
)

// Format is a kind of output.
type Format string

// The formats.
const (
	Text   Format = "text"
	HTML   Format = "html"
	PDF    Format = "pdf"
	PNG    Format = "png"
	ESCPOS Format = "escpos"
	Star   Format = "star" // StarPRNT, or Star's raster where the profile has only that
	EPOS   Format = "epos" // Epson's ePOS-Print XML
	JSON   Format = "json" // the receipt data itself, on one line, whatever the template
	// XML is the format of an e-invoice that is no PDF. Options.EInvoice chooses it, so it is not among Formats.
	XML Format = "xml"
	// EML is an e-mail, which a receiptgen.Renderer makes of several templates. It is not among Formats either.
	EML Format = "eml"
)

var formatNames = map[Format]struct{ extension, mediaType string }{
	Text: {".txt", "text/plain; charset=utf-8"}, HTML: {".html", "text/html; charset=utf-8"},
	PDF: {".pdf", "application/pdf"}, PNG: {".png", "image/png"},
	ESCPOS: {".bin", "application/octet-stream"}, Star: {".bin", "application/octet-stream"},
	EPOS: {".epos.xml", "text/xml; charset=utf-8"}, JSON: {".json", "application/json"}, XML: {".xml", "application/xml"},
	EML: {".eml", "message/rfc822"},
}

// Formats returns every format.
func Formats() []Format { return []Format{Text, HTML, PDF, PNG, ESCPOS, Star, EPOS, JSON} }

func (f Format) check() error {
	if f == "" || f == XML || f == EML || slices.Contains(Formats(), f) {
		return nil
	}
	var names []string
	for _, format := range Formats() {
		names = append(names, string(format))
	}
	return fmt.Errorf("no format %q%s", f, suggest.HintOrList(string(f), names))
}

// Extension returns the ending of a file in the format, such as ".pdf".
func (f Format) Extension() string { return formatNames[f].extension }

// MediaType returns the format's Content-Type.
func (f Format) MediaType() string { return formatNames[f].mediaType }

func (f Format) isPrinterLanguage() bool { return f == ESCPOS || f == Star || f == EPOS }

// Paper is a paper size: one of the constants, a3, a5, a6, legal, a roll's
// width such as "112mm", or a page's size such as "100x150mm".
type Paper string

// The usual paper sizes.
const (
	Roll58 Paper = "58mm"
	Roll80 Paper = "80mm"
	A4     Paper = "a4"
	Letter Paper = "letter"
)

// Size returns the paper's size in millimetres. A roll's height is 0, and so is all of an unknown paper.
func (p Paper) Size() (width, height float64) {
	size, _ := layout.ParsePaper(string(p))
	return size.Width, size.Height
}

// Options choose the output. The zero value of each field is its default.
type Options struct {
	// Format defaults to the Profile's language, else to the first of the template's Formats.
	Format Format
	// EInvoice makes the output an electronic invoice, and decides the Format. With a template
	// for refunds it is a credit note. A document holds one, which the built-in engine draws.
	EInvoice EInvoice
	// Profile names a model of printer, such as "epson-tm-t88v". It gives the
	// defaults of Paper, Columns, Dots and CodePages, and the model's quirks.
	Profile string
	// Paper defaults to the template's, else to 80 mm.
	Paper Paper
	// Columns is the number of characters on a line. It defaults to what Dots
	// holds, else to the template's, else to 32 on 58 mm, 48 on 80 mm and 80 on A4.
	Columns int
	// Dots is the printer's width, for PNG and printers. It defaults to what
	// Columns needs, else to 384 on 58 mm and 576 on 80 mm.
	Dots int
	// Raster sends the whole receipt to a printer as a picture. It makes a PNG
	// that picture, with one bit for each dot.
	Raster bool
	// CodePages lists the printer's code pages, best first, with their numbers
	// where those are not the profile's: "cp437,cp858=14". It defaults to Epson's table.
	CodePages string
	// Fonts are files to try, before the system's, for what the embedded fonts lack.
	Fonts []string
	// NoSystemFonts turns the search for system fonts off, so that the same
	// input gives the same bytes on every machine.
	NoSystemFonts bool
	// Copy marks the receipt as a reprint, whatever its template, and keeps the cash drawer shut.
	Copy bool
	// Drawer and Beep open the cash drawer and sound the buzzer, in the printer languages.
	Drawer Drawer
	Beep   bool
	// Now is the time of printing, which a PDF has as its creation date. Left zero, it is the clock's.
	Now time.Time
	// Engine chooses what lays out an HTML template.
	Engine Engine
	// HTMLToPDFContext prints the output of an HTML template in a browser; package
	// chromium has one. With EngineAuto, it gets only the templates that need it.
	HTMLToPDFContext func(ctx context.Context, html []byte, paper Paper) ([]byte, error)
	// HasBrowser, if set, reports whether those two can work. Where they cannot, EngineAuto leaves
	// out an SVG that only a browser draws, and does not fail for its sake.
	HasBrowser func() bool
	// HTMLToPDF is HTMLToPDFContext for a function that cannot be told to stop.
	// Once the context is done, it is left to finish by itself.
	HTMLToPDF func(html []byte, paper Paper) ([]byte, error)
}

// Validate returns an error for an option that no template could honour.
func (o *Options) Validate() error {
	if err := cmp.Or(o.Format.check(), o.Drawer.check(), o.Engine.check(), o.checkEInvoice()); err != nil {
		return err
	}
	if o.Paper != "" {
		if _, err := layout.ParsePaper(string(o.Paper)); err != nil {
			return err
		}
	}
	if o.Columns != 0 && (o.Columns < layout.MinColumns || o.Columns > layout.MaxColumns) {
		return fmt.Errorf("columns: %d is not from %d to %d", o.Columns, layout.MinColumns, layout.MaxColumns)
	}
	if o.Dots != 0 && (o.Dots < layout.MinDots || o.Dots > layout.MaxDots) {
		return fmt.Errorf("dots: %d is not from %d to %d", o.Dots, layout.MinDots, layout.MaxDots)
	}
	_, _, err := o.printer()
	return err
}

// printer returns the model that the options are for, and its code pages.
func (o *Options) printer() (model profile.Profile, pages []codepage.Page, err error) {
	if model, err = profile.Choose(o.Profile, o.Format == Star); err != nil {
		return model, nil, err
	}
	if speaks := Format(model.Format()); o.Format.isPrinterLanguage() && (o.Format == Star) != (speaks == Star) {
		return model, nil, fmt.Errorf("the printer %s speaks %s, not %s", model.Name, speaks, o.Format)
	}
	if o.Format == EPOS { // it takes Unicode, and these are the letters that every model has
		model.CodePages = "cp858"
	}
	pages, err = model.Pages(o.CodePages)
	return model, pages, err
}
