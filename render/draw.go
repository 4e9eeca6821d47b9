package render

import (
	"fmt"

	"github.com/receiptgen/receiptgen/internal/profile"
	"github.com/receiptgen/receiptgen/render/internal/epos"
	"github.com/receiptgen/receiptgen/render/internal/escpos"
	"github.com/receiptgen/receiptgen/render/internal/fonts"
	"github.com/receiptgen/receiptgen/render/internal/htmlout"
	"github.com/receiptgen/receiptgen/render/internal/layout"
	"github.com/receiptgen/receiptgen/render/internal/page"
	"github.com/receiptgen/receiptgen/render/internal/raster"
	"github.com/receiptgen/receiptgen/render/internal/star"
	"github.com/receiptgen/receiptgen/render/internal/textout"
	"github.com/receiptgen/receiptgen/render/internal/ticket"
)

// draw turns a layout into the job's format.
func (j *job) draw(document *layout.Document, m medium) (err error) {
	if !m.paper.IsPage() || j.options.Format == Text {
		document.StampWatermarks()
	}
	switch j.options.Format {
	case Text:
		j.body = textout.Render(document, m.columns)
		j.separator = "\n\n"
		return nil
	case HTML:
		return j.drawHTML(document, m)
	case PDF:
		typesetter, err := j.typesetter(document, page.PaperOf(m.paper), m.columns)
		if err == nil {
			j.pages = typesetter.Pages(document)
			j.addLetterhead(j.pages, m.paper)
		}
		return err
	case PNG:
		j.body, err = j.drawPNG(document, m)
		return err
	}
	j.body, err = j.drawTicket(document, m)
	return err
}

// themeFont returns the shop's own font, or nil.
func (j *job) themeFont() (*fonts.Family, error) {
	theme := &j.data.Theme
	if theme.FontFile == "" {
		return nil, nil
	}
	family, err := fonts.LoadFamily(theme.FontFile, theme.BoldFontFile, theme.ItalicFontFile)
	if err != nil {
		return nil, fmt.Errorf("the theme's font: %w", err)
	}
	return &family, nil
}

func (j *job) htmlPage() (*htmlout.Page, error) {
	font, err := j.themeFont()
	theme := &j.data.Theme
	return &htmlout.Page{Title: j.info.Title, Language: j.info.Language, Font: font, FontFamily: theme.Font, Letterhead: theme.Letterhead}, err
}

func (j *job) drawHTML(document *layout.Document, m medium) error {
	file, err := j.htmlPage()
	if err != nil {
		return err
	}
	j.head = file.Head(m.paper)
	j.body = htmlout.Articles(document, m.paper, m.columns, j.warn)
	j.foot = htmlout.Foot
	if document.Sans {
		j.font = file.FontFor(string(j.body))
	}
	return nil
}

func (j *job) shaper() *fonts.Shaper {
	return &fonts.Shaper{Files: j.options.Fonts, NoSystem: j.options.NoSystemFonts, Language: j.info.Language, Warn: j.warn}
}

// typesetter gives proportional type the theme's font. Monospaced type keeps ours, so that its columns hold.
func (j *job) typesetter(document *layout.Document, paper page.Paper, columns int) (*page.Typesetter, error) {
	family, err := j.themeFont()
	if err != nil {
		return nil, err
	}
	if family == nil || !document.Sans {
		family = new(fonts.EmbeddedFamily(document.Sans))
	}
	return page.New(document, paper, columns, family, j.shaper()), nil
}

// drawPNG keeps a roll grey, as a printer takes it, unless the shop has chosen a colour.
func (j *job) drawPNG(document *layout.Document, m medium) ([]byte, error) {
	typesetter, err := j.typesetter(document, page.PaperOf(m.paper).AtDots(m.dots), m.columns)
	if err != nil {
		return nil, err
	}
	mode := j.pictureMode(m.paper.IsPage() || j.data.Theme.Accent != "")
	strip := []page.Page{typesetter.Strip(document.Unpaged())}
	typesetter.Watermark(&strip[0], document.Sections[0].Watermark)
	j.addLetterhead(strip, m.paper)
	return raster.PNG(&strip[0], mode, j.warn)
}

// addLetterhead leaves a roll alone. A picture that is shorter than the paper is lengthened.
func (j *job) addLetterhead(pages []page.Page, paper layout.Paper) {
	if j.data.Theme.Letterhead == "" || !paper.IsPage() {
		return
	}
	for i := range pages {
		p := &pages[i]
		if j.options.Format == PNG {
			p.Height = max(p.Height, p.Width*paper.Height/paper.Width)
		}
		letterhead, err := page.Letterhead(j.data.Theme.Letterhead, p.Width, p.Height)
		if err != nil {
			j.warn("the letterhead is left out: " + err.Error())
			return
		}
		p.PutBehind(letterhead)
	}
}

func (j *job) pictureMode(hasColour bool) raster.Mode {
	switch {
	case j.options.Raster:
		return raster.Printer
	case hasColour:
		return raster.Colour
	}
	return raster.Grey
}

// printer returns the printer with its language, and begins the part as that language does.
func (j *job) printer(m medium) (ticket.Printer, ticket.Language) {
	model, pages, _ := j.options.printer() // NewDocument has validated them
	printer := ticket.Printer{
		Columns: m.columns, Dots: m.dots, CodePages: pages, Symbologies: model.Symbologies,
		IgnoresTemplatesDrawer: j.options.Copy || j.options.Drawer != "", Shaper: j.shaper(),
		OpensDrawer: j.options.OpensDrawer(j.data), Beeps: j.options.Beep, HasDrawer: j.options.Drawer != "",
	}
	var language ticket.Language
	switch {
	case j.options.Format == EPOS:
		language = epos.New()
		j.head = epos.Head
		j.foot = epos.Foot
	case model.Language == profile.StarPRNT:
		language = star.NewPRNT()
	case model.Language == profile.StarRaster:
		language = &star.Raster{}
	default:
		language = escpos.New(model)
	}
	return printer, language
}

func (j *job) drawTicket(document *layout.Document, m medium) ([]byte, error) {
	printer, language := j.printer(m)
	if withFont, ok := language.(ticket.TextLanguage); ok && !j.options.Raster {
		return printer.Text(document, withFont)
	}
	typesetter, err := j.typesetter(document, page.PaperOf(m.paper).AtDots(m.dots), m.columns)
	if err != nil {
		return nil, err
	}
	return printer.Raster(document, typesetter, language)
}
