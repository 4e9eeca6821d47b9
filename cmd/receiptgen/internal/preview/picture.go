package preview

import (
	"bytes"
	"cmp"
	"context"
	"image/png"
	"slices"

	"github.com/receiptgen/receiptgen"
	"github.com/receiptgen/receiptgen/internal/filename"
	"github.com/receiptgen/receiptgen/internal/jsontree"
	"github.com/receiptgen/receiptgen/internal/listing"
	"github.com/receiptgen/receiptgen/receipt"
	"github.com/receiptgen/receiptgen/render"
)

// picture is one order's output, with what the page needs to show it.
type picture struct {
	Order     string        `json:"order"`
	Format    render.Format `json:"format"`
	MediaType string        `json:"mediaType"`
	FileName  string        `json:"fileName"`
	Output    []byte        `json:"output"`
	// Pages are drawings in SVG: of a PDF's pages, or of the paper that a job would give.
	Pages   [][]byte `json:"pages,omitempty"`
	Listing string   `json:"listing,omitempty"`
}

// newPicture leaves out a drawing or a listing that cannot be made. The page then shows the output itself.
func newPicture(ctx context.Context, renderer receiptgen.Renderer, data *receipt.Data, content []byte) picture {
	format, options := renderer.Format(), &renderer.Options
	drawn := picture{
		Format: format, MediaType: format.MediaType(), Output: content,
		FileName: filename.Stem("receipt", data.Order.Number) + format.Extension(),
	}
	printer := listing.Printer{Format: string(format), Profile: options.Profile, CodePages: options.CodePages}
	drawn.Listing, _, _ = printer.List(content)
	switch isLayout := slices.Contains(renderer.Template.Formats(), render.Text); {
	case format == render.JSON:
		drawn.Output = jsontree.Indent(content)
	case format == render.PDF && isLayout:
		drawn.Pages, _ = listing.PDFPictures(content)
	case format == render.ESCPOS:
		paper, err := listing.ESCPOSPicture(content, printer.Pages(), dotsOf(ctx, renderer, data))
		if err == nil {
			drawn.Pages = [][]byte{paper}
		}
	}
	return drawn
}

// dotsOf returns the printer's width. The template has a say in it, so it is read from the receipt's raster.
func dotsOf(ctx context.Context, renderer receiptgen.Renderer, data *receipt.Data) int {
	const usual = 576
	renderer.Options.Format = render.PNG
	renderer.Options.Raster = true
	var raster bytes.Buffer
	_, _ = renderer.RenderData(ctx, &raster, data) // without one, there is no size below
	size, _ := png.DecodeConfig(&raster)
	return cmp.Or(size.Width, usual)
}
