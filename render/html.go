package render

import (
	"cmp"
	"fmt"
	"html"
	"slices"
	"strings"

	"github.com/receiptgen/receiptgen/render/internal/engine"
	"github.com/receiptgen/receiptgen/render/internal/htmlout"
	"github.com/receiptgen/receiptgen/render/internal/layout"
	"github.com/receiptgen/receiptgen/render/internal/raster"
	"github.com/receiptgen/receiptgen/render/internal/source"
	"github.com/receiptgen/receiptgen/render/internal/webpage"
)

// Engine is what lays out an HTML template, for any format but HTML itself.
type Engine string

// The engines. Left zero, it is EngineAuto, but for a PDF where the options have a function that prints HTML.
const (
	// EngineAuto is EngineBuiltin, unless the template has something that needs Chromium.
	EngineAuto Engine = "auto"
	// EngineBuiltin needs no other program, and gives pictures and printers' bytes too.
	EngineBuiltin Engine = "builtin"
	// EngineChromium is the options' HTMLToPDFContext or HTMLToPDF, and gives only PDF.
	EngineChromium Engine = "chromium"
)

func (e Engine) check() error {
	if !slices.Contains([]Engine{"", EngineAuto, EngineBuiltin, EngineChromium}, e) {
		return fmt.Errorf("engine: %q is not auto, builtin or chromium", e)
	}
	return nil
}

// Engine returns the one that EngineAuto chooses for an HTML template, from its source alone, and "" for any other kind.
func (t *Template) Engine() Engine {
	switch {
	case t.language != engine.HTML:
		return ""
	case len(t.verdict().Obstacles) > 0:
		return EngineChromium
	}
	return EngineBuiltin
}

// NotLaidOut returns what the built-in engine does not know of an HTML template. A finding
// that is a Warning is left out, such as a decoration; any other needs Chromium.
func (t *Template) NotLaidOut() (findings []*Finding) {
	if t.language != engine.HTML {
		return nil
	}
	verdict := t.verdict()
	for _, finding := range slices.Concat(verdict.Obstacles, verdict.Decorations, verdict.Unfetched, verdict.Pictures) {
		findings = append(findings, new(Finding(*finding)))
	}
	return findings
}

func (t *Template) checkHTML() webpage.Verdict {
	return webpage.Check(t.program.Masked(), func(name string) *source.File {
		name, _, _ = strings.Cut(name, "?")
		sheet, _ := engine.Folder{Files: t.folder.Files, Name: t.folder.Name}.Partial(name) // rendering warns of one that cannot be read
		return sheet
	})
}

// engineFor returns the engine for the options' format, or "" where none is needed.
func (t *Template) engineFor(o *Options) (Engine, error) {
	const advice = "a layout template (.xml.tmpl or .xml)"
	hasBrowser := o.HTMLToPDF != nil || o.HTMLToPDFContext != nil
	switch {
	case t.language != engine.HTML || o.Format == HTML || o.Format == JSON || o.Format == XML:
		return "", nil
	case o.Format == Text:
		return "", fmt.Errorf("%s: an HTML template gives HTML, PDF, PNG or a printer's bytes, not text; %s gives every format", t.file.Name, advice)
	case o.EInvoice != "" && t.Engine() == EngineBuiltin:
		return EngineBuiltin, nil
	case o.EInvoice != "":
		return "", t.needsChromium(", which cannot make a Factur-X invoice")
	case o.Format == PDF && hasBrowser && (o.Engine == "" || o.Engine == EngineChromium):
		return EngineChromium, nil
	case o.Engine == EngineChromium && o.Format == PDF:
		return "", fmt.Errorf("%s: the engine chromium needs a browser in the options, and they have none", t.file.Name)
	case o.Engine == EngineChromium:
		return "", fmt.Errorf("%s: Chromium gives only PDF, not %s; the built-in engine gives that too", t.file.Name, o.Format)
	case o.Format == PDF && o.Engine == EngineAuto && hasBrowser && t.verdict().Pictures != nil && (o.HasBrowser == nil || o.HasBrowser()):
		return EngineChromium, nil
	case t.Engine() == EngineBuiltin:
		return EngineBuiltin, nil
	case o.Format != PDF:
		return "", t.needsChromium(fmt.Sprintf(", which gives only PDF, not %s", o.Format))
	case o.Engine == EngineBuiltin:
		return "", t.needsChromium(", and the built-in engine was chosen")
	case !hasBrowser:
		return "", t.needsChromium(", and the options have no browser")
	}
	return EngineChromium, nil
}

// needsChromium returns the template's first obstacle, with why Chromium cannot help.
func (t *Template) needsChromium(why string) *Finding {
	obstacles := t.verdict().Obstacles
	first := Finding(*obstacles[0])
	first.Message += why
	if len(obstacles) > 1 {
		first.Message += "; lint lists the rest"
	}
	return &first
}

func (j *job) finishHTML(text string) error {
	if strings.TrimSpace(text) == "" {
		j.warn(j.file.Name + ": the template wrote nothing, so the page is blank")
	}
	file, err := j.htmlPage()
	if err != nil {
		return err
	}

	if j.engine != "" {
		for _, finding := range j.verdict().Unfetched {
			j.warn(finding.Error())
		}
	}
	assets := htmlout.Assets{Folder: j.folder.Files, IsNamed: j.names, Warn: j.warn, IsForEngine: j.engine == EngineBuiltin}
	graphics := htmlout.Graphics{Folder: j.folder.Files, Warn: j.warn, IsForEngine: j.engine == EngineBuiltin}
	head, body, foot := file.Split(graphics.Finish(assets.Inline(htmlout.KeepNumbersInOrder(text))))
	j.paper = cmp.Or(j.options.Paper, Paper(htmlout.RollFor(body)), Paper(j.data.Theme.Paper), A4)
	if mark := j.copyMark(); mark != "" {
		body = `<p style="text-align:center;font-weight:bold">` + html.EscapeString(mark) + "</p>\n" + body
	}
	if j.engine == EngineBuiltin {
		return j.drawWebPage(&webpage.Job{HTML: head + body + foot, Shaper: j.shaper(), Theme: file.Font, ThemeName: file.FontFamily, Codes: graphics.Codes})
	}
	if file.Font != nil && strings.Contains(head+body, file.FontFamily) {
		j.font = file.FontFor(body)
	}
	if j.engine == EngineChromium && file.Letterhead != "" {
		j.warn("the letterhead is left out, since Chromium cannot draw behind a page's margins")
	}
	j.head = head
	j.body = []byte(body)
	j.foot = foot
	j.separator = htmlout.PageBreak
	return nil
}

func (j *job) drawWebPage(page *webpage.Job) (err error) {
	for _, finding := range j.verdict().Decorations {
		j.warn(finding.Error())
	}
	paper, _ := layout.ParsePaper(string(j.paper)) // Validate has seen to it
	page.Medium = webpage.Medium{Width: paper.Width, Height: paper.Height, IsPicture: j.options.Format != PDF}
	m := j.options.medium(&layout.Document{Paper: paper})
	if page.Medium.IsPicture {
		page.Medium.Dots = m.dots
	}
	result, err := j.webPages.LayOut(j.ctx, page)
	if err != nil {
		return fmt.Errorf("%s: %w", j.file.Name, err)
	}
	j.info.Title = cmp.Or(result.Title, j.info.Title)
	if result.Language != "" {
		j.info.Language = languageTag(result.Language)
	}
	j.addLetterhead(result.Pages, m.paper)
	switch j.options.Format {
	case PDF:
		j.pages = result.Pages
	case PNG:
		j.body, err = raster.PNG(&result.Pages[0], j.pictureMode(true), j.warn)
	default:
		printer, language := j.printer(m)
		j.body, err = printer.Picture(&result.Pages[0], language)
	}
	return err
}
