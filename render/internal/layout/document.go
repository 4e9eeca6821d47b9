package layout

import (
	"slices"
)

// Document is a parsed receipt.
type Document struct {
	Columns     int   // 0 where the markup does not say
	Paper       Paper // without a Name where the markup does not say
	Margin      *Margin
	Landscape   bool
	Sans        bool // proportional type on pages
	RightToLeft bool
	Title       string
	Sections    []Section // at least one
}

// Section has its own footer and page numbers, as one credit note among several has.
type Section struct {
	Blocks []Block
	Footer []Block // repeated on each page of a PDF, else printed last
	// Watermark lies across each page. It may be nil.
	Watermark *Stamp
}

// Of returns a document of plain blocks.
func Of(blocks ...Block) *Document { return &Document{Sections: []Section{{Blocks: blocks}}} }

// Body returns the blocks without the feeds and the cut that end a receipt on
// a printer, which mean nothing elsewhere.
func (s *Section) Body() []Block {
	for end := len(s.Blocks); end > 0; end-- {
		switch s.Blocks[end-1].(type) {
		case *Feed, *Cut, *Drawer, *PageBreak:
		default:
			return s.Blocks[:end:end]
		}
	}
	return nil
}

// Unpaged returns each section's body and then its footer, for a medium without pages.
func (d *Document) Unpaged() (blocks []Block) {
	for i := range d.Sections {
		if i > 0 {
			blocks = append(blocks, &PageBreak{})
		}
		blocks = slices.Concat(blocks, d.Sections[i].Body(), d.Sections[i].Footer)
	}
	return blocks
}

// ForPrinter is Unpaged with the feeds and cuts. A section that ends without a cut gets one, unless it is the last.
func (d *Document) ForPrinter() (blocks []Block) {
	for i, section := range d.Sections {
		body := section.Body()
		ending := section.Blocks[len(body):]
		blocks = slices.Concat(blocks, body, section.Footer, ending)
		isCut := slices.ContainsFunc(ending, func(block Block) bool {
			_, is := block.(*Cut)
			return is
		})
		if i+1 < len(d.Sections) && !isCut {
			blocks = append(blocks, &PageBreak{})
		}
	}
	return blocks
}

// StampWatermarks puts each at the top of its section, for a medium that has nothing behind its text.
func (d *Document) StampWatermarks() {
	for i := range d.Sections {
		if section := &d.Sections[i]; section.Watermark != nil {
			section.Blocks = append([]Block{section.Watermark, &Feed{Lines: 1}}, section.Blocks...)
			section.Watermark = nil
		}
	}
}
