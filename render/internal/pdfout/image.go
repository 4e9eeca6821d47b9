package pdfout

import (
	"bytes"
	"cmp"
	"image"
	"image/draw"
	"image/png"
	"slices"
	"strconv"

	"github.com/jung-kurt/gofpdf"

	"github.com/receiptgen/receiptgen/internal/cache"
	"github.com/receiptgen/receiptgen/internal/picture"
	"github.com/receiptgen/receiptgen/render/internal/page"
)

type imageKey struct {
	source       string
	size         image.Point
	isSeeThrough bool // else it stands on white
}

// encodedImages spares a batch from encoding its logo for every receipt.
var encodedImages = cache.New[imageKey, []byte](32)

func (d *Document) picture(placed *page.Image) error {
	d.setOpacity(placed.Opacity)
	dots := cmp.Or(placed.Dots, image.Pt(max(1, int(placed.Width/page.Dot)), max(1, int(placed.Height/page.Dot))))
	key := imageKey{placed.Source, dots, !placed.IsOnWhite}
	name, ok := d.images[key]
	if !ok {
		pixels, err := picture.Size(key.source)
		if err != nil {
			return err
		}
		if sharp := key.size.Mul(2); sharp.X < pixels.X { // 400 dpi is plenty
			pixels = sharp
		}
		for d.widths[pixels.X] { // gofpdf writes images of equal width in random order
			pixels.X++
		}
		encoded, err := encodeImage(imageKey{key.source, pixels, key.isSeeThrough})
		if err != nil {
			return err
		}
		name = strconv.Itoa(len(d.images))
		d.images[key] = name
		d.widths[pixels.X] = true
		d.pdf.RegisterImageOptionsReader(name, gofpdf.ImageOptions{ImageType: "png"}, bytes.NewReader(encoded))
	}
	d.flush()
	d.pdf.ImageOptions(name, placed.X, placed.Y, placed.Width, placed.Height, false, gofpdf.ImageOptions{AllowNegativePosition: true}, 0, "")
	return nil
}

// encodeImage returns a PNG of eight bits for each channel, the one kind that gofpdf reads safely.
func encodeImage(key imageKey) ([]byte, error) {
	return encodedImages.Get(key, func() ([]byte, error) {
		ground := image.White
		if key.isSeeThrough {
			ground = image.Transparent
		}
		decoded, err := picture.DecodeOn(ground, key.source, key.size)
		if err != nil {
			return nil, err
		}
		var encoded bytes.Buffer
		err = png.Encode(&encoded, whiteWhereClear(decoded))
		return encoded.Bytes(), err
	})
}

// whiteWhereClear keeps a reader that smooths the picture from drawing a dark edge around it.
func whiteWhereClear(picture *image.RGBA) image.Image {
	if picture.Opaque() {
		return picture
	}
	straight := image.NewNRGBA(picture.Rect)
	draw.Draw(straight, straight.Rect, picture, image.Point{}, draw.Src)
	for pixel := range slices.Chunk(straight.Pix, 4) {
		if pixel[3] == 0 {
			copy(pixel, "\xff\xff\xff")
		}
	}
	return straight
}
