package webpage

import (
	"cmp"
	"fmt"
	"maps"
	"path"
	"slices"
	"strings"

	"golang.org/x/net/html"

	"github.com/receiptgen/receiptgen/internal/picture"
	"github.com/receiptgen/receiptgen/render/internal/layout"
	"github.com/receiptgen/receiptgen/render/internal/source"
	"github.com/receiptgen/receiptgen/render/internal/webpage/dom"
	"github.com/receiptgen/receiptgen/render/internal/webpage/style"
)

// undrawnInSVG are the elements that an inline SVG must not have.
var undrawnInSVG = []string{"text", "foreignobject", "filter", "pattern", "marker", "style", "use", "symbol"}

// unknownAttributes change how their element looks, in ways that are not laid out.
var unknownAttributes = []string{"background", "rules", "frame", "srcset", "reversed", "popover", "link"}

// Verdict is what of a template is not laid out.
type Verdict struct {
	// Obstacles would move or hide text, so the template needs a browser.
	Obstacles []*source.Finding
	// Decorations are left out.
	Decorations []*source.Finding
}

// Check reads a template's files, in which its own syntax is masked. open returns a style sheet of its folder, or nil.
func Check(files map[*source.File]string, open func(name string) *source.File) Verdict {
	c := &checker{open: open, opened: map[string]bool{}, variables: style.Variables{}}
	byName := func(a, b *source.File) int { return cmp.Compare(a.Name, b.Name) }
	for _, file := range slices.SortedFunc(maps.Keys(files), byName) {
		c.markup(stretch{file, files[file], 0})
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
	variables style.Variables
	blocks    []placedBlock // which are checked once all variables are known
}

// stretch is a file's masked text from an offset on.
type stretch struct {
	file   *source.File
	masked string
	offset int
}

type placedBlock struct {
	block *style.Block
	at    stretch
}

func (s stretch) from(offset int) stretch {
	s.offset += offset
	return s
}

// obstacle stops at a few, since each finding counts its line anew.
func (c *checker) obstacle(at stretch, what string) {
	const most = 20
	if len(c.Obstacles) < most {
		c.Obstacles = append(c.Obstacles, source.Position{File: at.file, Offset: at.offset}.Finding("%s needs Chromium", what))
	}
}

func (c *checker) markup(whole stretch) {
	tokens := html.NewTokenizer(strings.NewReader(strings.ReplaceAll(whole.masked, layout.Masked, " ")))
	at, svgDepth := whole, 0
	var before html.Token
	for kind := tokens.Next(); kind != html.ErrorToken; kind = tokens.Next() {
		raw := string(tokens.Raw())
		token := tokens.Token()
		isStart := kind == html.StartTagToken || kind == html.SelfClosingTagToken
		switch {
		case kind == html.TextToken && before.Type == html.StartTagToken && before.Data == "style":
			c.sheet(at, raw, attribute(before, "media"), ".")
		case isStart && svgDepth > 0 && slices.Contains(undrawnInSVG, token.Data):
			c.obstacle(at, fmt.Sprintf("<%s> in an SVG", token.Data))
		case isStart && svgDepth == 0:
			c.element(at, raw, token)
		}
		if kind == html.StartTagToken && token.Data == "noscript" {
			tokens.NextIsNotRawText()
		}
		if token.Data == "svg" && kind == html.StartTagToken {
			svgDepth++
		} else if token.Data == "svg" && kind == html.EndTagToken {
			svgDepth = max(0, svgDepth-1)
		}
		at, before = at.from(len(raw)), token
	}
}

func attribute(token html.Token, name string) string {
	for _, a := range token.Attr {
		if a.Key == name {
			return a.Val
		}
	}
	return ""
}

func (c *checker) element(at stretch, raw string, token html.Token) {
	if !dom.IsKnown(token.Data) {
		c.obstacle(at, fmt.Sprintf("the element <%.40s>", token.Data))
	}
	for _, a := range token.Attr {
		if slices.Contains(unknownAttributes, a.Key) {
			c.obstacle(at, "the attribute "+a.Key)
		}
		if a.Key == "style" { // there are several where the template chooses between them
			c.block(at.from(valueOffset(raw, a.Val)), style.ParseBlock(a.Val))
		}
	}
	if token.Data == "link" && strings.EqualFold(attribute(token, "rel"), "stylesheet") {
		c.linked(attribute(token, "href"), attribute(token, "media"), ".")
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

func (c *checker) linked(address, media, folder string) {
	name := path.Join(folder, address)
	if c.opened[name] || !picture.IsFileName(address) {
		return
	}
	c.opened[name] = true
	if file := c.open(name); file != nil {
		c.sheet(stretch{file, file.Text, 0}, file.Text, media, path.Dir(name))
	}
}

func (c *checker) sheet(at stretch, text, media, folder string) {
	sheet := style.ParseSheet(text, media)
	c.report(at, sheet.Problems)
	for _, block := range sheet.Blocks {
		c.block(at, block)
	}
	for _, address := range sheet.Imports {
		c.linked(address, media, folder)
	}
}

func (c *checker) block(at stretch, block *style.Block) {
	c.variables.Add(block)
	c.blocks = append(c.blocks, placedBlock{block, at})
}

func (c *checker) report(sheet stretch, problems []style.Problem) {
	const mostDecorations = 10
	for _, problem := range problems {
		at := sheet.from(problem.Offset)
		switch {
		case problem.IsOfValue && at.hasDataBefore(problem.End-problem.Offset): // it is named when an order gives it
		case !problem.IsDecoration:
			c.obstacle(at, problem.What)
		case len(c.Decorations) < mostDecorations:
			finding := source.Position{File: at.file, Offset: at.offset}.Finding("%s is left out; only Chromium draws it", problem.What)
			finding.Warning = true
			c.Decorations = append(c.Decorations, finding)
		}
	}
}

// hasDataBefore reports whether the template puts something into the next bytes, or right after them.
func (s stretch) hasDataBefore(length int) bool {
	rest := s.masked[min(s.offset, len(s.masked)):]
	length = min(length, len(rest))
	return strings.Contains(rest[:length], layout.Masked) || strings.HasPrefix(strings.TrimLeft(rest[length:], " "), layout.Masked)
}
