package raster

import (
	"bytes"
	"image"
	"image/color"
	"image/png"
	"iter"
	"slices"
	"sync"

	"github.com/receiptgen/receiptgen/render/internal/page"
)

// threshold parts ink from paper. It is above the middle, so that thin strokes survive.
const threshold = 160

// Bitmap is a printer's picture: rows of bits from the left, where 1 is ink.
type Bitmap struct {
	Stride int // bytes in a row
	Bits   []byte
}

// Height returns the number of rows.
func (b Bitmap) Height() int { return len(b.Bits) / b.Stride }

// Rows returns a part of the picture.
func (b Bitmap) Rows(from, to int) Bitmap {
	return Bitmap{b.Stride, b.Bits[from*b.Stride : to*b.Stride]}
}

// Slices yields the picture in parts of at most that many rows, for a printer's buffer.
func (b Bitmap) Slices(rows int) iter.Seq[Bitmap] {
	return func(yield func(Bitmap) bool) {
		for bits := range slices.Chunk(b.Bits, rows*b.Stride) {
			if !yield(Bitmap{b.Stride, bits}) {
				return
			}
		}
	}
}

// DrawBitmap returns a page as a printer takes it.
func DrawBitmap(p *page.Page, warn func(message string)) (Bitmap, error) {
	drawn, err := Draw(p, Printer, warn)
	if err != nil {
		return Bitmap{}, err
	}
	grey := drawn.(*image.Gray)
	bitmap := Bitmap{Stride: max(1, (grey.Stride+7)/8)}
	bitmap.Bits = make([]byte, bitmap.Stride*grey.Rect.Dy())
	for y := range grey.Rect.Dy() {
		row := bitmap.Bits[y*bitmap.Stride:]
		for x, shade := range grey.Pix[y*grey.Stride:][:grey.Stride] {
			if shade < threshold {
				row[x>>3] |= 0x80 >> (x & 7)
			}
		}
	}
	return bitmap, nil
}

// PNG returns a page as a PNG file. In Printer mode it has one bit for each dot.
func PNG(p *page.Page, mode Mode, warn func(message string)) ([]byte, error) {
	drawn, err := Draw(p, mode, warn)
	if err != nil {
		return nil, err
	}
	if grey, ok := drawn.(*image.Gray); ok {
		drawn = withPalette(grey, mode)
	}
	var encoded bytes.Buffer
	encoder := png.Encoder{CompressionLevel: png.BestSpeed, BufferPool: &encoderBuffers}
	err = encoder.Encode(&encoded, drawn)
	return encoded.Bytes(), err
}

// withPalette spares the encoder its search for each row's best filter, which
// takes most of its time and makes text no smaller.
func withPalette(grey *image.Gray, mode Mode) *image.Paletted {
	paletted := &image.Paletted{Pix: grey.Pix, Stride: grey.Stride, Rect: grey.Rect}
	if mode == Grey {
		for shade := range 256 {
			paletted.Palette = append(paletted.Palette, color.Gray{Y: uint8(shade)})
		}
		return paletted
	}
	paletted.Palette = color.Palette{color.Black, color.White}
	for i, shade := range grey.Pix {
		paletted.Pix[i] = min(shade/threshold, 1)
	}
	return paletted
}

// bufferPool keeps the encoder's compressor from one receipt to the next.
type bufferPool struct{ pool sync.Pool }

var encoderBuffers bufferPool

func (b *bufferPool) Get() *png.EncoderBuffer {
	buffer, _ := b.pool.Get().(*png.EncoderBuffer) // the encoder takes nil for a new one
	return buffer
}

func (b *bufferPool) Put(buffer *png.EncoderBuffer) { b.pool.Put(buffer) }
