package webpage

import (
	"cmp"
	"fmt"
	"maps"
	"path"
	"slices"
	"strings"

	"github.com/receiptgen/receiptgen/internal/css"
	"github.com/receiptgen/receiptgen/internal/limit"
	"github.com/receiptgen/receiptgen/internal/picture"
	"github.com/receiptgen/receiptgen/render/internal/layout"
	"github.com/receiptgen/receiptgen/render/internal/source"
	"github.com/receiptgen/receiptgen/render/internal/webpage/dom"
	"github.com/receiptgen/receiptgen/render/internal/webpage/style"
)

// undrawnInSVG are the elements that an inline SVG must not have.
var undrawnInSVG = []string{"text", "foreignobject", "filter", "pattern", "marker", "style", "use", "symbol"}

// unknownAttributes change how their element looks, in ways that are not laid out.
var unknownAttributes = []string{"background", "rules", "frame", "srcset", "reversed", "popover"}

// Verdict is what of a template is not laid out. All but the Obstacles are warnings.
type Verdict struct {
	// Obstacles would move or hide text, so the template needs a browser.
	Obstacles []*source.Finding
	// Decorations are left out.
	Decorations []*source.Finding
	// Unfetched are the style sheets and fonts on the web, which neither engine gets.
	Unfetched []*source.Finding
	// Pictures are the SVG files that only a browser can draw.
	Pictures []*source.Finding
}

// Check reads a template's files, in which its own syntax is masked. open returns a file of its folder, or nil.
func Check(files map[*source.File]string, open func(name string) *source.File) Verdict {
	c := &checker{open: open, opened: map[string]bool{}, variables: style.Variables{}}
	byName := func(a, b *source.File) int { return cmp.Compare(a.Name, b.Name) }
	for _, file := range slices.SortedFunc(maps.Keys(files), byName) {
		c.markup(stretch{file, files[file], 0})
	}
	printed := c.printedElements()
	c.useSheets(namesOf(printed, c.quoted))
	for _, e := range printed {
		if !e.isInSVG {
			c.element(e)
		} else if slices.Contains(undrawnInSVG, e.Name) {
			c.obstacle(e.at, fmt.Sprintf("<%s> in an SVG", e.Name))
		}
	}
	for _, found := range c.blocks {
		c.report(found.at, slices.Concat(found.block.Problems, c.variables.Check(found.block)))
	}
	for _, findings := range [][]*source.Finding{c.Obstacles, c.Decorations} {
		slices.SortStableFunc(findings, func(a, b *source.Finding) int {
			return cmp.Or(cmp.Compare(a.File, b.File), a.Line-b.Line, a.Column-b.Column)
		})
	}
	return c.Verdict
}

type checker struct {
	Verdict
	open      func(name string) *source.File
	opened    map[string]bool
	quoted    []string // the words in the strings of the template's own syntax
	elements  []placedElement
	sheets    []placedSheet
	variables style.Variables
	blocks    []placedBlock   // which are checked once all variables are known
	paging    []*css.Selector // of the rules that name a page
	resets    []*style.Block  // of the rules for every element
}

// stretch is a file's masked text from an offset on.
type stretch struct {
	file   *source.File
	masked string
	offset int
}

type placedSheet struct {
	*style.Sheet
	at stretch
}

type placedBlock struct {
	block *style.Block
	at    stretch
}

func (s stretch) from(offset int) stretch {
	s.offset += offset
	return s
}

// warn adds a warning to a list, up to a few, since each finding counts its line anew.
func (s stretch) warn(list *[]*source.Finding, format string, args ...any) {
	const most = 10
	if len(*list) < most {
		finding := source.Position{File: s.file, Offset: s.offset}.Finding(format, args...)
		finding.Warning = true
		*list = append(*list, finding)
	}
}

// obstacle stops at a few too.
func (c *checker) obstacle(at stretch, what string) {
	const most = 20
	if len(c.Obstacles) < most {
		c.Obstacles = append(c.Obstacles, source.Position{File: at.file, Offset: at.offset}.Finding("%s needs Chromium", what))
	}
}

func (c *checker) linked(at stretch, address, media, folder string) {
	name := path.Join(folder, address)
	switch {
	case picture.IsAddress(address):
		at.warn(&c.Unfetched, "the style sheet %.100q is on the web, and is not fetched; save it, with any fonts, beside the template", address)
	case !c.opened[name]:
		c.opened[name] = true
		if file := c.open(name); file != nil {
			c.sheet(stretch{file, file.Text, 0}, file.Text, media, path.Dir(name))
		}
	}
}

func (c *checker) sheet(at stretch, text, media, folder string) {
	sheet := style.ParseSheet(text, media)
	c.sheets = append(c.sheets, placedSheet{sheet, at})
	for _, imported := range sheet.Imports {
		c.linked(at.from(imported.Offset), imported.Address, media, folder)
	}
	for _, face := range sheet.FontFaces {
		if isOnTheWeb(face) {
			at.from(face.Offset).warn(&c.Unfetched, "the font %.60q is on the web, and is not fetched; save its file beside the template", face.Family)
		}
	}
}

// useSheets takes the rules that can match something in the template.
func (c *checker) useSheets(names *names) {
	selectors := 0
	for _, sheet := range c.sheets {
		sheet.AddInitials(c.variables)
		use := sheet.UseBy(names.has)
		c.report(sheet.at, use.Problems)
		for _, block := range use.Blocks {
			c.block(sheet.at, block)
		}
		for _, rule := range use.Rules {
			if rule.IsForAnyWidth && rule.IsUniversal {
				c.resets = append(c.resets, rule.Block)
			}
			if namesPage(rule.Block) {
				c.paging = append(c.paging, rule.Selector)
			}
		}
		if selectors <= limit.HTMLSelectors && selectors+len(use.Rules) > limit.HTMLSelectors {
			c.obstacle(sheet.at, fmt.Sprintf("a page with over %d selectors", limit.HTMLSelectors))
		}
		selectors += len(use.Rules)
	}
}

func namesPage(block *style.Block) bool {
	name, _ := block.Says("page")
	return name != "" && name != "auto"
}

// isTurnedOff reports whether a property is none on every element, as many sheets make shadows for print.
func (c *checker) isTurnedOff(property string) bool {
	return slices.ContainsFunc(c.resets, func(block *style.Block) bool {
		keyword, isImportant := block.Says(property)
		return keyword == "none" && isImportant
	})
}

func (c *checker) element(e placedElement) {
	obstacle := dom.NotLaidOut(e.Element)
	hasNamedPage := slices.ContainsFunc(c.paging, func(s *css.Selector) bool { return s.Matches(e.Element) })
	for _, a := range e.Attributes {
		if slices.Contains(unknownAttributes, a.Name) || a.Name == "link" && e.Name == "body" {
			obstacle = "the attribute " + a.Name
		}
		if a.Name == "style" { // there are several where the template chooses between them
			block := style.ParseBlock(a.Value)
			c.block(e.at.from(valueOffset(e.raw, a.Value)), block)
			hasNamedPage = hasNamedPage || namesPage(block)
		}
	}
	if hasNamedPage && !style.HoldsAll(e.Element) {
		obstacle = "a named page that holds only a part of the document"
	}
	if obstacle != "" {
		c.obstacle(e.at, obstacle)
	}
	if src, _, _ := strings.Cut(e.Get("src"), "?"); e.Name == "img" && picture.IsSVGName(src) {
		c.svgFile(e.at, src)
	}
}

func (c *checker) svgFile(at stretch, name string) {
	file := c.open(name)
	if file == nil { // rendering warns of it
		return
	}
	if _, err := picture.NaturalSize(picture.SVGURI([]byte(file.Text))); err != nil {
		at.warn(&c.Pictures, "%s is left out, but for a PDF where Chromium is installed: %v", name, err)
	}
}

// valueOffset finds an attribute's value in its tag, by its start, since entities and line ends may have changed the rest.
func valueOffset(tag, value string) int {
	if end := strings.IndexAny(value, "\n&\"'"); end >= 0 {
		value = value[:end]
	}
	name := max(0, strings.Index(strings.ToLower(tag), "style"))
	return name + max(0, strings.Index(tag[min(name, len(tag)):], value))
}

func (c *checker) block(at stretch, block *style.Block) {
	c.variables.Add(block)
	c.blocks = append(c.blocks, placedBlock{block, at})
}

func (c *checker) report(sheet stretch, problems []style.Problem) {
	for _, problem := range problems {
		at := sheet.from(problem.Offset)
		switch {
		case problem.IsOfValue && at.hasDataBefore(problem.End-problem.Offset): // it is named when an order gives it
		case c.isTurnedOff(problem.Property):
		case problem.IsDecoration:
			at.warn(&c.Decorations, "%s is left out; only Chromium draws it", problem.What)
		default:
			c.obstacle(at, problem.What)
		}
	}
}

// hasDataBefore reports whether the template puts something into the next bytes, or right after them.
func (s stretch) hasDataBefore(length int) bool {
	rest := s.masked[min(s.offset, len(s.masked)):]
	length = min(length, len(rest))
	return strings.Contains(rest[:length], layout.Masked) || strings.HasPrefix(strings.TrimLeft(rest[length:], " "), layout.Masked)
}
