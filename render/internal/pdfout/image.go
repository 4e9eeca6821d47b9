package pdfout

import (
	"bytes"
	"image"
	"image/png"
	"strconv"

	"github.com/jung-kurt/gofpdf"

	"github.com/receiptgen/receiptgen/internal/cache"
	"github.com/receiptgen/receiptgen/internal/picture"
	"github.com/receiptgen/receiptgen/render/internal/page"
)

type imageKey struct {
	source string
	size   image.Point
}

// encodedImages spares a batch from encoding its logo for every receipt.
var encodedImages = cache.New[imageKey, []byte](4)

func (d *Document) picture(p page.Picture) error {
	key := imageKey{p.Source, p.Size}
	name, ok := d.images[key]
	if !ok {
		pixels, err := picture.Size(p.Source)
		if err != nil {
			return err
		}
		if sharp := p.Size.Mul(2); sharp.X < pixels.X { // 400 dpi is plenty
			pixels = sharp
		}
		for d.widths[pixels.X] { // gofpdf writes images of equal width in random order
			pixels.X++
		}
		encoded, err := encodeImage(imageKey{p.Source, pixels})
		if err != nil {
			return err
		}
		name = strconv.Itoa(len(d.images))
		d.images[key] = name
		d.widths[pixels.X] = true
		d.pdf.RegisterImageOptionsReader(name, gofpdf.ImageOptions{ImageType: "png"}, bytes.NewReader(encoded))
	}
	d.flush()
	d.pdf.ImageOptions(name, p.X, p.Y, float64(p.Size.X)*page.Dot, float64(p.Size.Y)*page.Dot, false, gofpdf.ImageOptions{}, 0, "")
	return nil
}

// encodeImage returns a plain opaque PNG, the one kind that gofpdf reads safely.
func encodeImage(key imageKey) ([]byte, error) {
	return encodedImages.Get(key, func() ([]byte, error) {
		decoded, err := picture.Decode(key.source, key.size)
		if err != nil {
			return nil, err
		}
		var encoded bytes.Buffer
		err = png.Encode(&encoded, decoded)
		return encoded.Bytes(), err
	})
}
