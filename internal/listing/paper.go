package listing

import (
	"bytes"
	"encoding/base64"
	"fmt"
	"html"
	"image"
	"image/color"
	"image/png"
	"strings"

	"github.com/receiptgen/receiptgen/internal/codepage"
	"github.com/receiptgen/receiptgen/internal/symbol"
)

// The cell of a printer's font A, its line pitch, and the paper beside the print head, in dots.
const (
	cellWidth  = 12
	cellHeight = 24
	linePitch  = 30
	paperEdge  = 32
)

// paper is a printer at work, drawing an SVG.
type paper struct {
	svg      strings.Builder
	line     []printedCell
	y, width int

	style                      printedCell
	align, barHeight, barWidth int
	qrModule                   int
	qrData                     string
}

type printedCell struct {
	character               rune
	bold, underline, invert bool
	width, height           int
}

// ESCPOSPicture returns an SVG of what a printer that many dots wide makes of a job.
func ESCPOSPicture(job []byte, pages []codepage.Page, dots int) ([]byte, error) {
	steps, err := escpos(pages).steps(job)
	p := &paper{width: dots, style: printedCell{width: 1, height: 1}}
	for i := range steps {
		p.follow(&steps[i])
	}
	width, height := dots+2*paperEdge, p.y+2*paperEdge
	return fmt.Appendf(nil, `<svg xmlns="http://www.w3.org/2000/svg" width="%d" height="%d" viewBox="%d %[3]d %d %d" style="background:#fff" `+
		`font-family="DejaVu Sans Mono,Menlo,Consolas,monospace" font-size="20">%s</svg>`,
		width*2/3, height*2/3, -paperEdge, width, height, &p.svg), err
}

func (p *paper) follow(s *step) {
	first := 0
	if len(s.parameters) > 0 {
		first = int(s.parameters[0])
	}
	switch s.name {
	case "":
		p.put(s.character)
	case "bold":
		p.style.bold = first > 0
	case "underline":
		p.style.underline = first > 0
	case "invert":
		p.style.invert = first > 0
	case "size":
		p.style.width = first>>4 + 1
		p.style.height = first&0xf + 1
	case "align":
		p.align = first
	case "bar-height":
		p.barHeight = first
	case "bar-module":
		p.barWidth = first
	case "barcode":
		p.barcode(first, string(s.data))
	case "qr":
		p.qr(s.parameters[4], s.data)
	case "raster":
		p.raster(s)
	case "cut", "full-cut", "partial-cut":
		p.y += linePitch
		fmt.Fprintf(&p.svg, `<path d="M%d %dh%d" stroke="#999" stroke-width="2" stroke-dasharray="10"/>`, -paperEdge, p.y, p.width+2*paperEdge)
		p.y += linePitch / 2
	}
}

// put wraps a line that is too long, as the printer does.
func (p *paper) put(character rune) {
	used := 0
	for _, cell := range p.line {
		used += cell.width
	}
	if character == '\n' || (used+p.style.width)*cellWidth > p.width {
		p.endLine()
	}
	if character != '\n' {
		cell := p.style
		cell.character = character
		p.line = append(p.line, cell)
	}
}

func (p *paper) endLine() {
	tallest := 1
	for _, cell := range p.line {
		tallest = max(tallest, cell.height)
	}
	bottom, x := p.y+tallest*cellHeight, 0
	for _, cell := range p.line {
		p.drawCell(cell, x, bottom)
		x += cell.width * cellWidth
	}
	p.y = bottom + linePitch - cellHeight
	p.line = nil
}

func (p *paper) drawCell(cell printedCell, x, bottom int) {
	width, ink, weight := cell.width*cellWidth, "#000", "normal"
	if cell.invert {
		p.fill(image.Rect(x, bottom-cell.height*cellHeight, x+width, bottom))
		ink = "#fff"
	}
	if cell.underline {
		p.fill(image.Rect(x, bottom-1, x+width, bottom))
	}
	if cell.bold {
		weight = "bold"
	}
	if cell.character != ' ' {
		fmt.Fprintf(&p.svg, `<text transform="matrix(%d 0 0 %d %d %d)" y="-5" fill=%q font-weight=%q>%s</text>`,
			cell.width, cell.height, x, bottom, ink, weight, html.EscapeString(string(cell.character)))
	}
}

func (p *paper) fill(r image.Rectangle) {
	fmt.Fprintf(&p.svg, `<path d="M%d %dH%dV%dH%[1]dz" shape-rendering="crispEdges"/>`, r.Min.X, r.Min.Y, r.Max.X, r.Max.Y)
}

func (p *paper) barcode(kind int, data string) {
	types := []string{"upca", "upca", "ean13", "ean8", "code39", "itf", "codabar", "code93", "code128"} // UPC-E comes in its long form
	if i := kind - 65; i >= 0 && i < len(types) {
		value := strings.ReplaceAll(strings.TrimPrefix(data, "{B"), "{{", "{")
		p.symbol(types[i], value, image.Pt(p.barWidth, p.barHeight))
	}
}

func (p *paper) qr(function byte, data []byte) {
	switch {
	case len(data) == 0:
	case function == 67:
		p.qrModule = int(data[0])
	case function == 80:
		p.qrData = string(data[1:])
	case function == 81:
		p.symbol(symbol.QR, p.qrData, image.Pt(p.qrModule, p.qrModule))
	}
}

func (p *paper) symbol(kind, value string, module image.Point) {
	code, err := symbol.Encode(kind, value)
	if err != nil {
		return // and so would a printer print nothing
	}
	origin := image.Pt((p.width-code.Width*module.X)*p.align/2, p.y)
	for bar := range code.Bars() {
		p.fill(image.Rect(bar.Min.X*module.X, bar.Min.Y*module.Y, bar.Max.X*module.X, bar.Max.Y*module.Y).Add(origin))
	}
	p.y += code.Height * module.Y
}

func (p *paper) raster(s *step) {
	picture := image.NewPaletted(image.Rect(0, 0, 8*s.stride(), s.rows()), color.Palette{color.White, color.Black})
	for i := range picture.Pix {
		picture.Pix[i] = s.data[i/8] >> (7 - i%8) & 1
	}
	var encoded bytes.Buffer
	if png.Encode(&encoded, picture) == nil { // it refuses only an empty one
		fmt.Fprintf(&p.svg, `<image y="%d" width="%d" height="%d" href="data:image/png;base64,%s"/>`,
			p.y, 8*s.stride(), s.rows(), base64.StdEncoding.EncodeToString(encoded.Bytes()))
	}
	p.y += s.rows()
}
