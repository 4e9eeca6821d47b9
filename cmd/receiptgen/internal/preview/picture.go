package preview

import (
	"bytes"
	"cmp"
	"context"
	"image/png"
	"slices"

	"github.com/receiptgen/receiptgen/internal/jsontree"
	"github.com/receiptgen/receiptgen/internal/pipeline"
	"github.com/receiptgen/receiptgen/internal/pipeline/listing"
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
func newPicture(ctx context.Context, line *pipeline.Pipeline, result pipeline.Receipt) picture {
	format := line.Format()
	drawn := picture{
		Format: format.Name, MediaType: format.MediaType, Output: result.Output,
		FileName: pipeline.FileStem("receipt", result.Data.Order.Number) + format.Extension,
	}
	drawn.Listing, _, _ = line.Listing(result.Output)
	switch isLayout := slices.Contains(line.Templates[0].Formats(), render.Text); {
	case format.Name == pipeline.JSON:
		drawn.Output = jsontree.Indent(result.Output)
	case format.Name == render.PDF && isLayout:
		drawn.Pages, _ = listing.PDFPictures(result.Output)
	case format.Name == render.ESCPOS:
		paper, err := listing.ESCPOSPicture(result.Output, pipeline.CodePages(line.Options), dotsOf(ctx, *line, result.Data))
		if err == nil {
			drawn.Pages = [][]byte{paper}
		}
	}
	return drawn
}

// dotsOf returns the printer's width. The template has a say in it, so it is read from the receipt's raster.
func dotsOf(ctx context.Context, line pipeline.Pipeline, data *receipt.Data) int {
	const usual = 576
	line.Options.Format = render.PNG
	line.Options.Raster = true
	raster, _ := line.Render(ctx, data) // without one, there is no size below
	size, _ := png.DecodeConfig(bytes.NewReader(raster.Output))
	return cmp.Or(size.Width, usual)
}
