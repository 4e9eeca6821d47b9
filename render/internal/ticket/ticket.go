// Package ticket sets a layout for a receipt printer, in any of their languages.
// A language only spells the commands; all of them get the same lines.
package ticket

import (
	"image"
	"slices"
	"strings"

	"github.com/receiptgen/receiptgen/internal/codepage"
	"github.com/receiptgen/receiptgen/internal/limit"
	"github.com/receiptgen/receiptgen/internal/symbol"
	"github.com/receiptgen/receiptgen/render/internal/engine"
	"github.com/receiptgen/receiptgen/render/internal/flow"
	"github.com/receiptgen/receiptgen/render/internal/fonts"
	"github.com/receiptgen/receiptgen/render/internal/layout"
	"github.com/receiptgen/receiptgen/render/internal/page"
	"github.com/receiptgen/receiptgen/render/internal/raster"
)

// Language writes a printer's commands.
type Language interface {
	// Image prints a picture from the left edge, on lines of its own.
	Image(raster.Bitmap)
	// Cut feeds the paper to the cutter, and cuts.
	Cut(full bool)
	Drawer(pin5 bool)
	Beep(drawers Drawers)
	// Bytes ends the job and returns it.
	Bytes() []byte
}

// Drawers are the connectors that a cash drawer may be on. Some printers drive a buzzer through the same.
type Drawers struct{ Pin2, Pin5 bool }

// TextLanguage is a language with a font of its own. Any other prints only pictures.
type TextLanguage interface {
	Language
	SetStyle(from, to layout.Style)
	SelectPage(*codepage.Page)
	// Put prints a character, which has that code in the selected page.
	Put(r rune, code byte)
	EndLine()
}

// BarcodeLanguage is a language in which the printer draws symbols itself.
type BarcodeLanguage interface {
	// Barcode reports false for a symbol that it leaves to be sent as a picture.
	Barcode(code *flow.Barcode, align layout.Align, dots int) bool
}

// lineDots is the printer's default line pitch.
const lineDots = 30

// Printer describes the printer.
type Printer struct {
	Columns, Dots int
	CodePages     []codepage.Page
	// Symbologies are the barcode types that it can draw.
	Symbologies []string
	// IgnoresTemplatesDrawer is for a copy, for which no money changes hands, and for a caller that decides by itself.
	IgnoresTemplatesDrawer bool
	// OpensDrawer and Beeps happen once, before the first cut.
	OpensDrawer, Beeps bool
	// HasDrawer is true where the user has spoken of one, whether or not this job opens it.
	HasDrawer bool
	Shaper    *fonts.Shaper
}

type job struct {
	Printer
	language  Language
	text      TextLanguage // the same, where it is one
	style     layout.Style
	codePage  *codepage.Page // nil until one is selected
	imageSize int            // bytes of pictures so far
	drawers   Drawers        // that the template names
	err       error
}

// cell is the width of a column in dots.
func (p Printer) cell() int { return max(1, min(layout.DotsInColumn, p.Dots/p.Columns)) }

// Text prints in the printer's own font, but for lines that no code page can carry.
func (p Printer) Text(document *layout.Document, language TextLanguage) ([]byte, error) {
	j := &job{Printer: p, language: language, text: language, style: layout.Plain, drawers: drawersOf(document)}
	grid := flow.NewGrid(true)
	grid.Dot = 1 / float64(p.cell())
	grid.Warn = p.Shaper.Warn
	grid.RightToLeft = document.RightToLeft
	grid.Mirror = document.RightToLeft
	if j.pageFor('€') == nil {
		grid.Respell = strings.NewReplacer("€", "EUR").Replace
	}
	for items := range flow.Lines(grid.Set(document.ForPrinter(), float64(p.Columns))) {
		j.line(items)
	}
	j.signal()
	return language.Bytes(), j.err
}

// Raster prints the receipt as pictures, set as for a PNG, with the commands between them.
func (p Printer) Raster(document *layout.Document, typesetter *page.Typesetter, language Language) ([]byte, error) {
	j := &job{Printer: p, language: language, drawers: drawersOf(document)}
	typesetter.ForPrinter = true
	strip := typesetter.Strip(document.ForPrinter())
	bitmap, err := raster.DrawBitmap(&strip, p.Shaper.Warn)
	if err != nil {
		return nil, err
	}
	sent := 0
	sendUpTo := func(row int) {
		part := bitmap.Rows(sent, min(max(row, sent), bitmap.Height()))
		if sent == 0 && row > raster.Dots(typesetter.Top) || slices.ContainsFunc(part.Bits, func(b byte) bool { return b != 0 }) {
			language.Image(part)
			sent += part.Height()
		}
	}
	for _, command := range strip.Commands {
		sendUpTo(raster.Dots(command.Y))
		j.command(command.Block)
	}
	sendUpTo(bitmap.Height())
	j.signal()
	return language.Bytes(), nil
}

func (j *job) command(block layout.Block) {
	switch block := block.(type) {
	case *layout.Cut:
		j.signal()
		j.language.Cut(block.Full)
	case *layout.Drawer:
		if !j.IgnoresTemplatesDrawer {
			j.language.Drawer(block.Pin5)
		}
	}
}

func drawersOf(document *layout.Document) (named Drawers) {
	for _, block := range document.ForPrinter() {
		if drawer, isDrawer := block.(*layout.Drawer); isDrawer {
			named.Pin2 = named.Pin2 || !drawer.Pin5
			named.Pin5 = named.Pin5 || drawer.Pin5
		}
	}
	return named
}

// signal opens the drawer and sounds the buzzer, if that is still to do.
func (j *job) signal() {
	if j.OpensDrawer {
		j.language.Drawer(j.drawers.Pin5)
	}
	if j.Beeps {
		j.language.Beep(Drawers{Pin2: j.drawers.Pin2 || j.HasDrawer, Pin5: j.drawers.Pin5})
	}
	j.OpensDrawer = false
	j.Beeps = false
}

// line prints the text of a line first. Graphics take lines of their own.
func (j *job) line(items []flow.Item) {
	var texts []flow.Item
	for _, item := range items {
		if _, ok := item.Shape.(*flow.Text); ok {
			texts = append(texts, item)
		}
	}
	if len(texts) > 0 || len(items) == 0 {
		j.textLine(texts)
	}
	for _, item := range items {
		switch shape := item.Shape.(type) {
		case *flow.Command:
			j.command(shape.Block)
		case *flow.Barcode:
			j.barcode(shape, &item)
		case *flow.Picture:
			strip, x := j.stripFor(&item, shape.Size)
			strip.AddPicture(shape, x, 0)
			j.image(strip)
		}
	}
}

func (j *job) barcode(code *flow.Barcode, item *flow.Item) {
	language, draws := j.language.(BarcodeLanguage)
	if draws && slices.Contains(j.Symbologies, code.Type) && language.Barcode(code, item.Align, j.Dots) {
		return
	}
	strip, x := j.stripFor(item, code.Size())
	quiet := 0.0
	if code.Type == symbol.QR {
		quiet = float64(symbol.QRQuietZone*code.Module) * page.Dot
	}
	strip.Height += 2 * quiet
	strip.AddBarcode(code, x, quiet)
	j.image(strip)
}

// stripFor returns an empty page for a picture of that size, and where on it the item stands.
func (j *job) stripFor(item *flow.Item, size image.Point) (strip *page.Page, x float64) {
	cell := float64(j.cell())
	left := item.Left(float64(size.X)/cell) * cell
	return &page.Page{Width: (left + float64(size.X)) * page.Dot, Height: float64(size.Y) * page.Dot}, left * page.Dot
}

func (j *job) image(strip *page.Page) {
	if j.imageSize > limit.OutputBytes {
		j.err = engine.ErrOutput
		return
	}
	bitmap, err := raster.DrawBitmap(strip, j.Shaper.Warn)
	if err != nil {
		j.err = err
		return
	}
	j.imageSize += len(bitmap.Bits)
	j.language.Image(bitmap)
}

// Bit returns 1 for true, as commands spell a choice.
func Bit(on bool) byte {
	if on {
		return 1
	}
	return 0
}

// Picture prints a page that is as wide as the printer, and cuts.
func (p Printer) Picture(strip *page.Page, language Language) ([]byte, error) {
	j := &job{Printer: p, language: language}
	j.image(strip)
	j.command(&layout.Cut{})
	return language.Bytes(), j.err
}
