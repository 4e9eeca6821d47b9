package box

import (
	"cmp"
	"fmt"
	"net/url"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/cases"
	"golang.org/x/text/language"

	"github.com/receiptgen/receiptgen/internal/css"
	"github.com/receiptgen/receiptgen/internal/limit"
	"github.com/receiptgen/receiptgen/render/internal/page"
	"github.com/receiptgen/receiptgen/render/internal/webpage/dom"
	"github.com/receiptgen/receiptgen/render/internal/webpage/style"
)

// Builder makes the boxes of one page.
type Builder struct {
	Codes   []page.Bars // by the number in data-code
	Cascade *style.Cascade
	// Language decides how letters change their case.
	Language string
	// Stopped, if set, returns why the work is to end, or nil.
	Stopped func() error
	// Count is how many boxes there are so far.
	Count int

	counters  counters
	afterWord bool // the text so far ends within a word
	err       error
}

// Build returns the box of the <html> element.
func (b *Builder) Build(root *css.Element) (*Box, error) {
	styles := b.Cascade.Root(root)
	made := b.newBox(Block, styles.Own)
	made.Name = root.Name
	if styles.Own.Display != "none" {
		b.adopt(made, b.contents(root, styles, false))
	}
	return made, b.err
}

// Generated returns a block that holds only a style's generated content, with some counters set.
func (b *Builder) Generated(s *style.Style, values ...style.Counter) *Box {
	b.counters = values
	block := b.newBox(Block, s)
	b.adopt(block, []*Box{b.text(b.contentOf(s, new(css.Element)), s)})
	return block
}

func (b *Builder) newBox(kind Kind, s *style.Style) *Box {
	b.Count++
	if b.Count > limit.HTMLBoxes {
		b.err = fmt.Errorf("the page is over the limit of %d boxes", limit.HTMLBoxes)
	}
	return &Box{Style: s, Kind: kind, ID: b.Count - 1}
}

// element returns an element's boxes: usually one, but several for an inline one with blocks in it.
// isItem is true in a flex box or a grid.
func (b *Builder) element(e *css.Element, parent *style.Style, isItem bool) []*Box {
	if b.Stopped != nil && b.err == nil {
		b.err = b.Stopped()
	}
	if b.err != nil {
		return nil
	}
	styles := b.Cascade.For(e, parent)
	s := styles.Own
	if s.Display == "none" {
		return nil
	}
	b.counters.apply(s)
	b.warnOfUnknown(e, s)
	switch {
	case e.Name == "wbr":
		return []*Box{b.text("\u200b", s)}
	case e.Name == "br":
		lineBreak := b.newBox(LineBreak, s)
		lineBreak.IsInline = true
		b.afterWord = false
		return []*Box{lineBreak}
	case s.Display == "contents":
		return b.contents(e, styles, isItem)
	}
	made := b.boxFor(s, isItem)
	made.Name = e.Name
	made.Anchor = e.Get("id")
	switch e.Name {
	case "img", "svg":
		return b.replaced(made, e)
	case "input":
		return b.filled(made, []*Box{b.text(cmp.Or(textOf(e), "\u200b"), s)})
	case "a":
		made.Link = linkOf(e)
		made.Anchor = cmp.Or(made.Anchor, e.Get("name"))
	case "td", "th", "col", "colgroup":
		made.ColumnSpan = span(cmp.Or(e.Get("colspan"), e.Get("span")), 1, limit.HTMLColumns)
		made.RowSpan = span(e.Get("rowspan"), limit.HTMLBoxes, limit.HTMLBoxes)
	}
	marker := b.markerOf(made, e, styles)
	return b.filled(made, append(marker, b.contents(e, styles, made.Kind == Flex || made.Kind == Grid)...))
}

// warnOfUnknown names what an order has brought, which the template's own text did not show.
func (b *Builder) warnOfUnknown(e *css.Element, s *style.Style) {
	if what := dom.NotLaidOut(e); what != "" {
		b.Cascade.Warn(what + " is not laid out; only its text is shown")
	}
	if s.Page != "" && s.Page != b.Cascade.PageName {
		b.Cascade.Warn(fmt.Sprintf("the page %.40q is left out, since a named page must hold the whole document", s.Page))
	}
}

// textOf returns what an <input> shows.
func textOf(input *css.Element) string {
	usual := map[string]string{"submit": "Submit", "reset": "Reset"}[strings.ToLower(input.Get("type"))]
	return cmp.Or(input.Get("value"), input.Get("placeholder"), usual)
}

func (b *Builder) boxFor(s *style.Style, isItem bool) *Box {
	display := s.Display
	if isItem {
		display = style.Blockified(display)
	}
	made := b.newBox(kindOf(display), s)
	made.IsInline = strings.HasPrefix(display, "inline")
	made.ColumnSpan = 1
	made.RowSpan = 1
	b.afterWord = b.afterWord && made.Kind == Inline
	return made
}

// span reads a number of rows or columns.
func span(attribute string, forZero, most int) int {
	count, err := strconv.Atoi(strings.TrimSpace(attribute))
	switch {
	case err != nil || count < 0:
		return 1
	case count == 0:
		return forZero
	}
	return min(count, most)
}

// linkOf returns only an address that runs nothing, or # and the name of a place in the document.
func linkOf(e *css.Element) string {
	address := strings.TrimSpace(e.Get("href"))
	if strings.HasPrefix(address, "#") {
		if unescaped, err := url.PathUnescape(address); err == nil {
			return unescaped
		}
		return address
	}
	scheme, _, _ := strings.Cut(strings.ToLower(address), ":")
	if !slices.Contains([]string{"https", "http", "mailto", "tel"}, scheme) {
		return ""
	}
	return address
}

// contents returns the boxes of what is in an element.
func (b *Builder) contents(e *css.Element, styles *style.Styles, areItems bool) (boxes []*Box) {
	inScope := len(b.counters)
	b.counters.open(styles.Own)
	boxes = b.pseudoElement(e, styles.Before, areItems)
	for _, child := range e.Children {
		if child.Name == "" {
			boxes = append(boxes, b.text(child.Text, styles.Own))
		} else {
			boxes = append(boxes, b.element(child, styles.Own, areItems)...)
		}
	}
	boxes = append(boxes, b.pseudoElement(e, styles.After, areItems)...)
	b.counters = b.counters[:inScope]
	return boxes
}

func (b *Builder) pseudoElement(e *css.Element, s *style.Style, isItem bool) []*Box {
	if s == nil || s.Content == nil || s.Display == "none" {
		return nil
	}
	b.counters.apply(s)
	return b.filled(b.boxFor(s, isItem), []*Box{b.text(b.contentOf(s, e), s)})
}

func (b *Builder) contentOf(s *style.Style, e *css.Element) (text string) {
	for _, part := range s.Content {
		switch {
		case part.Counter != "":
			text += spell(b.counters.find(part.Counter).Value, part.Style)
		case part.Attribute != "":
			text += e.Get(part.Attribute)
		default:
			text += part.Text
		}
	}
	return text
}

func (b *Builder) text(text string, s *style.Style) *Box {
	made := b.newBox(Text, s)
	made.IsInline = true
	made.Text = b.transformed(strings.Map(printable, text), s.TextTransform)
	if last, size := utf8.DecodeLastRuneInString(text); size > 0 {
		b.afterWord = isInWord(last)
	}
	return made
}

// printable drops control characters and soft hyphens.
func printable(r rune) rune {
	switch {
	case r == '\t' || r == '\n':
		return r
	case r == '\r' || r == '\f':
		return ' '
	case unicode.IsControl(r) || r == '\u00ad':
		return -1
	}
	return r
}

func isInWord(r rune) bool {
	return unicode.In(r, unicode.L, unicode.N, unicode.M) || strings.ContainsRune("'’_", r)
}

func (b *Builder) transformed(text, transform string) string {
	if transform == "none" {
		return text
	}
	tag, _ := language.Parse(b.Language) // an unknown language has no rules of its own
	switch transform {
	case "uppercase":
		return cases.Upper(tag).String(text)
	case "lowercase":
		return cases.Lower(tag).String(text)
	}
	isWithin := b.afterWord
	return strings.Map(func(r rune) rune {
		wasWithin := isWithin
		isWithin = isInWord(r)
		if wasWithin {
			return r
		}
		return unicode.ToTitle(r)
	}, text)
}
