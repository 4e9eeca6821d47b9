// Package webpage lays out the HTML of a template without a browser. The stages are its
// packages: dom, style, box, arrange, paging and paint. No script runs, and nothing is fetched.
package webpage

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"sync"
	"unicode/utf8"

	"github.com/receiptgen/receiptgen/internal/cache"
	"github.com/receiptgen/receiptgen/internal/limit"
	"github.com/receiptgen/receiptgen/internal/shape"
	"github.com/receiptgen/receiptgen/render/internal/fonts"
	"github.com/receiptgen/receiptgen/render/internal/page"
	"github.com/receiptgen/receiptgen/render/internal/webpage/arrange"
	"github.com/receiptgen/receiptgen/render/internal/webpage/box"
	"github.com/receiptgen/receiptgen/render/internal/webpage/dom"
	"github.com/receiptgen/receiptgen/render/internal/webpage/paging"
	"github.com/receiptgen/receiptgen/render/internal/webpage/paint"
	"github.com/receiptgen/receiptgen/render/internal/webpage/style"
	"github.com/receiptgen/receiptgen/render/internal/webpage/typeface"
)

// Engine lays out the pages of one template, and keeps its parsed styles and its fonts. It is safe for concurrent use.
type Engine struct {
	sheets     *cache.Cache[dom.StyleElement, *style.Sheet]
	attributes *cache.Cache[string, *style.Block]
	fonts      *cache.Cache[fontSource, *fonts.Face]
}

type fontSource struct {
	address string
	weight  int
}

// New returns an engine.
func New() *Engine {
	return &Engine{cache.New[dom.StyleElement, *style.Sheet](32), cache.New[string, *style.Block](2048), cache.New[fontSource, *fonts.Face](32)}
}

// Job is one receipt.
type Job struct {
	HTML   string
	Medium Medium
	Shaper *fonts.Shaper // with the language, and where warnings go
	// Theme is the shop's font, which the page knows as ThemeName. It may be nil.
	Theme     *fonts.Family
	ThemeName string
	// Codes are the barcodes that the HTML has as <svg data-code="N">, by their numbers.
	Codes []page.Bars
}

// Result is a receipt that is ready to draw.
type Result struct {
	Pages    []page.Page
	Title    string // or ""
	Language string // the page's lang, or ""
}

// run is a job under way.
type run struct {
	*Job
	*dom.Document
	ctx     context.Context
	engine  *Engine
	sheets  []*style.Sheet
	library *typeface.Library
	cascade *style.Cascade
}

var errTooSlow = fmt.Errorf("laying out the page is over the limit of %s", limit.HTMLTime)

// LayOut returns a receipt's pages.
func (e *Engine) LayOut(ctx context.Context, job *Job) (Result, error) {
	ctx, done := context.WithTimeoutCause(ctx, limit.HTMLTime, errTooSlow)
	defer done()
	parsed, err := dom.Parse(job.HTML)
	if err != nil {
		return Result{}, err
	}
	r := &run{Job: job, Document: parsed, ctx: ctx, engine: e}
	r.readStyles()
	pages, err := r.pages()
	return Result{pages, parsed.Title, parsed.Root.Get("lang")}, err
}

// onPrinter takes the margin off the body, since a print head has none to spare.
var onPrinter = sync.OnceValue(func() *style.Sheet { return style.ParseSheet(":where(body) { margin: 0 }", "") })

func (r *run) readStyles() {
	if r.Medium.Dots > 0 {
		r.sheets = append(r.sheets, onPrinter())
	}
	r.library = &typeface.Library{Shaper: r.Shaper, Sources: r.themeSources()}
	for _, source := range r.Sheets {
		sheet, _ := r.engine.sheets.Get(source, func() (*style.Sheet, error) { return style.ParseSheet(source.Text, source.Media), nil })
		r.sheets = append(r.sheets, sheet)
		for _, face := range sheet.FontFaces {
			r.library.Sources = append(r.library.Sources, r.sourceOf(face))
		}
	}
}

// pages shrinks a page whose content is too wide, as Chromium does.
func (r *run) pages() ([]page.Page, error) {
	usual := r.Medium.usual()
	environment := &style.Environment{Fonts: r.library, Viewport: usual.viewport(), IsQuirks: r.Mode == dom.Quirks, Warn: r.Shaper.Warn}
	r.cascade = style.NewCascade(environment, r.Root, r.sheets, math.Floor(usual.exactArea().X), r.engine.attributes)
	if r.cascade.Selectors() > limit.HTMLSelectors {
		return nil, fmt.Errorf("the style sheets are over the limit of %d selectors", limit.HTMLSelectors)
	}
	rules, laterRules := r.cascade.Pages(r.Root)
	printed := r.Medium.with(rules, laterRules)
	environment.Viewport = printed.viewport()
	builder := &box.Builder{Cascade: r.cascade, Language: cmp.Or(r.Root.Get("lang"), r.Shaper.Language), Codes: r.Codes, Stopped: r.ctx.Err}
	root, err := builder.Build(r.Root)
	if err != nil {
		return nil, cmp.Or(context.Cause(r.ctx), err)
	}
	laid, err := r.arrange(root, builder.Count, &printed)
	if err == nil && printed.shrinkFor(laid.width) {
		laid, err = r.arrange(root, builder.Count, &printed)
	}
	if err != nil {
		return nil, err
	}
	printed.endAfter(laid.height)
	count := max(1, int(math.Ceil((laid.height-0.5)/printed.area.Y)))
	if count > limit.HTMLPages {
		return nil, fmt.Errorf("the receipt is over the limit of %d pages", limit.HTMLPages)
	}
	pages := paint.Paint(&laid.Fragment).Pages(printed.forPaint(), count)
	r.warnOf(paint.LostOn(pages, printed.paper))
	for i := range pages {
		pages[i].Width = printed.paper.X
		pages[i].Height = printed.paper.Y
		pages[i].Marks = append(pages[i].Marks, r.marginBoxes(rules, &printed, i+1, count)...)
		rules = laterRules
	}
	return pages, nil
}

func (r *run) warnOf(lost paint.Lost) {
	if lost.OffPaper != nil {
		r.Shaper.Warn("text falls off the paper: " + quoted(lost.OffPaper) + "; overflow-wrap: anywhere in the template's CSS lets a long word break")
	}
	if lost.Hidden != nil {
		r.Shaper.Warn("text does not fit in a box with overflow: hidden, and is not shown: " + quoted(lost.Hidden))
	}
}

// quoted returns the first few of some texts, shortened.
func quoted(texts []string) string {
	const mostTexts, longest = 8, 60
	var quotes []string
	for _, text := range texts[:min(len(texts), mostTexts)] {
		if utf8.RuneCountInString(text) > longest {
			text = fmt.Sprintf("%.*s…", longest, text)
		}
		quotes = append(quotes, strconv.Quote(text))
	}
	if len(texts) > mostTexts {
		return fmt.Sprintf("%s and %d more", strings.Join(quotes, ", "), len(texts)-mostTexts)
	}
	return strings.Join(quotes, ", ")
}

// arranged is a page's fragment with how far its content reaches.
type arranged struct {
	arrange.Fragment
	width, height float64
}

func (r *run) arrange(root *box.Box, boxes int, printed *pageBox) (arranged, error) {
	engine := arrange.New(r.ctx, r.Mode)
	area := printed.containingBlock()
	f := engine.Arrange(root, boxes, area)
	if engine.Err != nil {
		return arranged{}, engine.Err
	}
	f.Y = printed.start()
	pager := &paging.Pager{Height: printed.area.Y, Start: f.Y}
	if !printed.isStrip {
		pager.Break(&f, f.Y)
	}
	positioner := arrange.Positioner{Engine: engine, Page: shape.Rect{Y: f.Y, Width: area.X, Height: area.Y}, Break: pager.Break}
	positioner.Position(&f)
	html := &f.Children[0]
	if printed.height == fixedHeight && html.Frame()[style.Bottom] == 0 { // a last margin begins no page
		html.Height = min(html.Height, 1)
	}
	reach := html.Reach()
	laid := arranged{f, reach.Right(), f.Y + reach.Bottom()}
	if isRightToLeft(root) { // then it overflows to the left
		laid.width = area.X - reach.X
	}
	return laid, engine.Err
}

// isRightToLeft reports the direction of the page, which is that of its body.
func isRightToLeft(root *box.Box) bool {
	return slices.ContainsFunc(root.Children, func(b *box.Box) bool { return b.Name == "body" && b.IsRightToLeft() })
}

// marginBoxes returns a page's running heads and feet, each across the whole width, and in the middle of its margin.
func (r *run) marginBoxes(rules style.Page, printed *pageBox, number, count int) (marks []page.Mark) {
	for _, name := range style.MarginBoxes {
		s := rules.MarginBoxes[name]
		if s == nil || s.Content == nil || printed.isStrip {
			continue
		}
		builder := &box.Builder{Cascade: r.cascade, Language: r.Shaper.Language}
		block := builder.Generated(s, style.Counter{Name: "page", Value: number}, style.Counter{Name: "pages", Value: count})
		area := printed.marginArea(number, strings.HasPrefix(name, "top"))
		f := arrange.New(r.ctx, dom.Standards).Arrange(block, builder.Count, shape.Point{X: area.Width, Y: area.Height})
		f.Children[0].Y += (area.Height - f.Height) / 2
		at := paint.PageArea{Size: shape.Point{X: area.Width, Y: max(area.Height, 1)}, Corner: shape.Point{X: area.X, Y: area.Y}.Times(pointsInPixel), Scale: pointsInPixel}
		marks = append(marks, paint.Paint(&f).Pages(at, 1)[0].Marks...)
	}
	return marks
}
