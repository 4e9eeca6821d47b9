// Package testpage makes the page from which a shop reads its printer's settings.
package testpage

import (
	"bytes"
	"cmp"
	_ "embed"
	"encoding/base64"
	"fmt"
	"image"
	"image/png"
	"io"
	"unicode"

	"github.com/receiptgen/receiptgen/internal/codepage"
	"github.com/receiptgen/receiptgen/internal/listing"
	"github.com/receiptgen/receiptgen/internal/overlay"
	"github.com/receiptgen/receiptgen/internal/profile"
	"github.com/receiptgen/receiptgen/receipt"
	"github.com/receiptgen/receiptgen/render"
)

//go:embed testpage.xml.tmpl
var source string

// rulerColumns is wider than any roll, so that the printer itself wraps the ruler.
const rulerColumns = 70

// page is a document of several parts, since each code page needs options of its own.
type page struct {
	template *render.Template
	document *render.Document
	err      error
}

// add appends one of the template's sections.
func (p *page) add(options render.Options, section string, vars map[string]string) {
	if p.err != nil {
		return
	}
	p.err = func() error {
		own, err := p.template.NewDocument(io.Discard, options)
		if err != nil {
			return err
		}
		part, err := own.Prepare(&receipt.Data{Vars: overlay.Map(vars, map[string]string{"section": section})})
		if err != nil {
			return err
		}
		return p.document.Append(part)
	}()
}

// Render returns the page in the options' format. status is what the printer has reported.
func Render(options render.Options, status string) ([]byte, error) {
	template, err := render.Parse("testpage.xml.tmpl", source, nil)
	if err != nil {
		return nil, err
	}
	var out bytes.Buffer
	document, err := template.NewDocument(&out, options)
	if err != nil {
		return nil, err
	}
	p := &page{template: template, document: document}
	p.addSections(options, status)
	if p.err != nil {
		return nil, p.err
	}
	err = document.Close()
	return out.Bytes(), err
}

func (p *page) addSections(options render.Options, status string) {
	if options.Format == render.PDF { // which brings its own fonts, and would give each section a page
		options.Paper = cmp.Or(options.Paper, render.A4)
		p.add(options, "sheet", map[string]string{"picture": picture(), "paper": string(options.Paper)})
		return
	}
	p.add(options, "head", map[string]string{"profile": options.Profile, "format": string(options.Format), "status": status})
	if model, _ := profile.Find(options.Profile); !options.Raster && model.Language != profile.StarRaster { // without one, it has a font
		wide := options
		wide.Columns = rulerColumns
		p.add(options, "about the ruler", nil)
		p.add(wide, "ruler", nil)
		p.addCodePages(options)
	}
	p.add(options, "graphics", map[string]string{"picture": picture()})
}

// addCodePages prints each page's letters in the printer's font, and below them as a picture.
func (p *page) addCodePages(options render.Options) {
	if options.Format == render.EPOS { // it takes Unicode
		return
	}
	p.add(options, "about code pages", nil)
	printer := listing.Printer{Format: string(options.Format), Profile: options.Profile, CodePages: options.CodePages}
	for _, codePage := range printer.Pages() {
		only := options
		only.CodePages = fmt.Sprintf("%s=%d", codePage.Name, codePage.Number)
		vars := map[string]string{"name": only.CodePages, "letters": letters(codePage)}
		p.add(only, "code page", vars)
		p.add(only, "code page as a picture", vars) // no page has its arrow, so the whole line is drawn
	}
}

// letters returns some of what sets a page apart from cp437, in which every printer starts.
func letters(page codepage.Page) string {
	const most = 12
	var found []rune
	for code := 0x80; code <= 0xff; code++ {
		r := page.DecodeByte(byte(code))
		if unicode.IsLetter(r) && (page.Name == "cp437" || !codepage.Epson[0].Holds(r)) {
			found = append(found, r)
		}
	}
	var spread []rune
	for i := range min(most, len(found)) {
		spread = append(spread, found[i*len(found)/min(most, len(found))])
	}
	if page.Holds('€') {
		spread = append(spread, '€')
	}
	return string(spread)
}

// picture returns a frame around a ramp from black to white, as a data: URI.
func picture() string {
	const width, height, frame = 1024, 96, 8
	ramp := image.NewGray(image.Rect(0, 0, width, height))
	for y := frame; y < height-frame; y++ {
		for x := frame; x < width-frame; x++ {
			ramp.Pix[ramp.PixOffset(x, y)] = uint8(x * 256 / width)
		}
	}
	var file bytes.Buffer
	_ = png.Encode(&file, ramp) // into memory, it cannot fail
	return "data:image/png;base64," + base64.StdEncoding.EncodeToString(file.Bytes())
}
